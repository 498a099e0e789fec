using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace SymLex;

/// <summary>Lets one worker's search skip the children that lead to no result, wherever a <see cref="Solver"/> is faster.</summary>
/// <remarks>
/// <para>
/// The solver finishes a subtree first, and the search follows its completions. The search still builds every subset on the way to
/// a result, in its own order. So representatives, checks, checkpoints and shards stay as they are.
/// Only where there is nothing to check does the guide report small subtrees itself.
/// </para>
/// <para>
/// The solver works on credit. It earns a small share of the search's nodes, and spends that on the whole unit and on subtrees that
/// the search has been in for a while. Such a subtree shows how much faster the solver is. If it is faster, each further success is paid
/// back with a share of what it has saved, and the solver is asked first at every node. If it is far faster several times in a row,
/// and by more than symmetry could make up for, it is trusted with the whole unit.
/// </para>
/// </remarks>
/// <param name="createSolver">Called when the search has run for a while. It may give null.</param>
/// <param name="groupOrder">The most that symmetry can save the search.</param>
/// <param name="elementCount">The number of elements.</param>
/// <param name="mostBytes">The memory that completions may take.</param>
internal sealed class Guide(Func<Solver?> createSolver, double groupOrder, int elementCount, long mostBytes)
{
    public const int NoChild = int.MaxValue;

    private const int NotGuiding = int.MaxValue;

    // The solver earns this share of the search's nodes, which is about what it costs where it never helps.
    private const double Share = 0.03;

    // The search calls Look no more often than once in so many nodes.
    private const int LeastNodesBetweenLooks = 4096;

    // While the solver has shown no gain, the next look waits for one part in so many of all nodes so far.
    private const int NodesPerLook = 4;

    // A node costs more where there are many elements, so the first look comes once nodes times elements reach this.
    private const int ElementsBeforeFirstLook = 1 << 18;

    // The solver is compared on a subtree in which the search has spent at least so many nodes, if there is one.
    private const int LeastNodesToCompare = LeastNodesBetweenLooks / 4;

    // From this gain on the solver counts as faster, and is asked first at every node.
    private const double LeastGain = 1.5;

    // Beyond this, a gain earns the solver nothing more.
    private const double MostGain = 150;

    // A comparison is a win if the gain reaches both this and the order of the group, which is the most that symmetry can save.
    private const int LeastGainOfWin = 16;

    // After so many wins in a row, the solver is trusted with the whole unit.
    private const int WinsForTrust = 3;

    // A solver that beats the plain search is trusted at once if there is no symmetry.
    // Otherwise it gets this share of the search's nodes, divided by the square of the group's order.
    private const double ShareOfBetterSolver = 2;

    // Until such a solver has won, it gives up at so many results, since it saves the search nothing where there are many.
    private const int FewResults = 1 << 14;

    // A worker can be stopped or relieved only between two steps, so one step reports no more results than this.
    private const int MostResultsPerStep = 256;

    // An allowance that can still be added to the work so far without overflow.
    private const long Unlimited = long.MaxValue / 2;

    // For each subset on the path from _depth on, the completions that begin as it does.
    private readonly List<(int Start, int End)> _ranges = [];
    private Solver? _solver;
    private Completions _completions = null!;
    private int[]? _result;
    private long _nodesAtLastLook;

    // The work that the solver may still do.
    private double _credit;

    // How many times as fast as the search the solver was in the last comparison; 0 if it failed, or has since run out of credit.
    private double _gain;

    // The comparisons that the solver has won in a row.
    private int _wins;

    // The looks alternate between a try at the whole unit and a comparison.
    private bool _triesWholeUnit = true;

    // Once a try on trust has filled the completions, there is no other.
    private bool _hasFoundTooMany;

    // The depth of the subset that the completions are of.
    private int _depth = NotGuiding;

    // The timestamp by which following the completions will have taken as long as finding them did.
    private long _keptUntil;

    /// <summary>The nodes at which the search is to call <see cref="Look"/>.</summary>
    public long NextLook { get; private set; } = Math.Clamp(ElementsBeforeFirstLook / (elementCount + 1), 1, LeastNodesBetweenLooks);

    /// <summary>Whether the search is to call <see cref="NextChild"/> before each child.</summary>
    public bool IsActive => _depth != NotGuiding || IsSolverFaster;

    private bool IsSolverFaster
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _gain >= LeastGain;
    }

    /// <summary>Whether it knows the completions of the subset at a depth.</summary>
    public bool Guides(int depth) => depth >= _depth;

    /// <summary>Whether the children of the subset at a depth should stay with this worker, even if others are idle.</summary>
    /// <remarks>Another worker would have to solve them again. That pays only if following the completions is the larger job.</remarks>
    public bool Keeps(int depth) => Guides(depth) && Stopwatch.GetTimestamp() < _keptUntil;

    /// <summary>The search starts on another unit.</summary>
    public void Reset() => _depth = NotGuiding;

    /// <summary>Pays the solver its share, and lets it try a subtree that the search is in.</summary>
    /// <param name="path">The current subset.</param>
    /// <param name="top">The depth at which the unit starts.</param>
    /// <param name="nodes">The nodes of the search so far.</param>
    /// <param name="nodesAtEntry">Gives the nodes that there were when the search entered the subset at a depth.</param>
    public void Look(ReadOnlySpan<int> path, int top, long nodes, Func<int, long> nodesAtEntry)
    {
        long nodesSince = nodes - _nodesAtLastLook;
        _nodesAtLastLook = nodes;
        bool showsPromise = IsSolverFaster || _wins > 0;
        long gap = showsPromise ? LeastNodesBetweenLooks : Math.Max(LeastNodesBetweenLooks, nodes / NodesPerLook);
        NextLook = nodes + gap;
        if (_depth != NotGuiding)
        {
            return;
        }

        _solver ??= createSolver();
        if (_solver is null)
        {
            NextLook = long.MaxValue;
            return;
        }

        _completions ??= new(_solver.Elements, elementCount);
        _credit += Share * nodesSince;
        if (TryOnTrust(path, top, nodesSince))
        {
            return;
        }

        if (_triesWholeUnit && _wins == 0)
        {
            TrySolve(path, top, path[top], _credit);
        }
        else
        {
            Compare(path, top, nodes, nodesAtEntry);
        }

        _triesWholeUnit = !_triesWholeUnit;
        if (_wins >= WinsForTrust)
        {
            TryOnTrust(path, top, nodesSince);
        }
    }

    /// <summary>The next child of the current subset that may lead to a result, or <see cref="NoChild"/>.</summary>
    /// <param name="path">The subset.</param>
    /// <param name="from">The search's own next candidate.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int NextChild(ReadOnlySpan<int> path, int from)
    {
        if (!Guides(path.Length))
        {
            _depth = NotGuiding;
            if (!IsSolverFaster || !TrySolveFirst(path, from))
            {
                return from;
            }
        }

        var range = RangeOf(path);
        if (range.Start == range.End)
        {
            return NoChild;
        }

        // Most ranges are a single completion, whose next element is then the only child. One that ends here gives -1.
        int start = ElementAfter(path);
        int first = _completions.NextElement(range.Start, start);
        if (first >= from)
        {
            return first;
        }

        range.Start++;
        int next = _completions.FirstReaching(range, start, from);
        return next < range.End ? _completions.NextElement(next, start) : NoChild;
    }

    /// <summary>Reports the results that begin with a child of a guided subset, in lex order, if they are few and sure.</summary>
    /// <param name="path">The subset.</param>
    /// <param name="child">What <see cref="NextChild"/> gave.</param>
    /// <param name="worker">Takes the results.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryReportAll(ReadOnlySpan<int> path, int child, Worker worker)
    {
        if (!_solver!.FindsOnlyResults)
        {
            return false;
        }

        var range = _completions.Continuing(RangeOf(path), ElementAfter(path), child);
        if (range.End - range.Start > MostResultsPerStep)
        {
            return false;
        }

        _result ??= new int[elementCount];
        path.CopyTo(_result);
        for (int completion = range.Start; completion < range.End; completion++)
        {
            int added = _completions.WriteElements(completion, child, _result.AsSpan(path.Length));
            worker.CountNode();
            worker.Report(_result.AsSpan(0, path.Length + added));
        }

        return true;
    }

    /// <summary>The search has left a subset.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Leave(int depth)
    {
        if (depth <= _depth)
        {
            _depth = NotGuiding;
        }
    }

    /// <summary>The least element that may be added to a subset.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int ElementAfter(ReadOnlySpan<int> subset) => subset.IsEmpty ? 0 : subset[^1] + 1;

    /// <summary>Lets the solver try the whole unit at no charge, if it has earned that.</summary>
    private bool TryOnTrust(ReadOnlySpan<int> path, int top, long nodesSince)
    {
        bool hasWon = _wins >= WinsForTrust;
        bool isTrusted = hasWon || _solver!.BeatsPlainSearch;
        if (_hasFoundTooMany || !isTrusted)
        {
            return false;
        }

        bool hasNoLimit = hasWon || groupOrder == 1;
        long allowance = hasNoLimit ? Unlimited : (long)(ShareOfBetterSolver * nodesSince / (groupOrder * groupOrder));
        _depth = NotGuiding;
        _completions.Clear(mostBytes, hasWon ? int.MaxValue : FewResults);
        if (TryFollow(path, top, path[top], allowance))
        {
            return true;
        }

        _hasFoundTooMany = _completions.IsFull;
        return false;
    }

    /// <summary>Lets the solver do, from its start, the smallest subtree in which the search has spent a good many nodes.</summary>
    private void Compare(ReadOnlySpan<int> path, int top, long nodes, Func<int, long> nodesAtEntry)
    {
        double wanted = Math.Max(_credit, LeastNodesToCompare);
        int depth = path.Length - 1;
        while (depth > top + 1 && nodes - nodesAtEntry(depth) < wanted)
        {
            depth--;
        }

        if (depth <= top)
        {
            return;
        }

        // Even without credit, the solver may do as much work as a win would take.
        long searched = nodes - nodesAtEntry(depth);
        double allowance = Math.Min(searched, Math.Max(_credit, wanted / LeastGainOfWin));
        long before = _solver!.Work;
        bool isSolved = TrySolve(path, depth, path[depth - 1] + 1, allowance);
        long work = _solver.Work - before;

        // Building the subset is left out of the gain, since it is negligible in a larger subtree.
        _gain = isSolved ? Math.Min(MostGain, searched / (1.0 + work - _solver.WorkOfStart)) : 0;
        bool isWin = _gain >= Math.Max(LeastGainOfWin, groupOrder);
        _wins = isWin ? _wins + 1 : 0;
        Reward(work);
    }

    /// <summary>Lets the solver try the current subset before the search does.</summary>
    private bool TrySolveFirst(ReadOnlySpan<int> path, int from)
    {
        // It may spend half of its credit, so that a failure leaves enough for the children.
        long before = _solver!.Work;
        if (TrySolve(path, path.Length, from, _credit / 2))
        {
            Reward(_solver.Work - before);
            return true;
        }

        // Once the credit is gone, the search goes on alone until the next look.
        if (_credit <= 0)
        {
            _gain = 0;
        }

        return false;
    }

    /// <summary>Pays a faster solver its work back, with a share of the nodes that it has saved the search.</summary>
    private void Reward(long work)
    {
        if (IsSolverFaster)
        {
            _credit += work * (1 + (Share * _gain));
        }
    }

    /// <summary>Lets the solver complete a prefix of the path, and charges its work to its credit.</summary>
    private bool TrySolve(ReadOnlySpan<int> path, int depth, int from, double allowance)
    {
        if (allowance <= 0)
        {
            return false;
        }

        long before = _solver!.Work;
        _completions.Clear(mostBytes, int.MaxValue);
        bool isSolved = TryFollow(path, depth, from, (long)allowance);
        _credit -= _solver.Work - before;
        return isSolved;
    }

    /// <summary>Finds the completions of a prefix of the path, and starts to guide by them. False if the solver gave up.</summary>
    private bool TryFollow(ReadOnlySpan<int> path, int depth, int from, long allowance)
    {
        long started = Stopwatch.GetTimestamp();
        if (!_solver!.TryComplete(path[..depth], from, allowance, _completions))
        {
            return false;
        }

        _completions.Sort();
        _depth = depth;

        // Each range is found within that of its parent, so all along the path are needed.
        for (int length = depth; length <= path.Length; length++)
        {
            RangeOf(path[..length]);
        }

        long solved = Stopwatch.GetTimestamp();
        _keptUntil = solved + (solved - started);
        return true;
    }

    /// <summary>Finds and keeps the range of the completions that begin as a subset does. That of its parent must be kept.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int Start, int End) RangeOf(ReadOnlySpan<int> subset)
    {
        int place = subset.Length - _depth;
        var range = (Start: 0, End: _completions.Count);
        if (place > 0)
        {
            var parent = _ranges[place - 1];
            int start = subset.Length > 1 ? subset[^2] + 1 : 0;
            range = _completions.Continuing(parent, start, subset[^1]);
        }

        if (place == _ranges.Count)
        {
            _ranges.Add(range);
        }

        _ranges[place] = range;
        return range;
    }
}
