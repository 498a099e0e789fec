using System.Runtime.CompilerServices;

namespace SymLex;

/// <summary>Lets one worker's search skip the children that lead to no result, wherever a <see cref="Solver"/> can finish a subtree first.</summary>
/// <remarks>
/// <para>
/// The search still builds every subset on the way to a result, in its own order. So representatives, checks, checkpoints and shards stay as they are.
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
    private const double Share = 0.03;

    // The search looks up after this many nodes, or after this fraction of all so far.
    private const int LeastNodesBetweenLooks = 4096, NodesPerLook = 4;

    // A node costs more where there are many elements, so the first look comes once nodes times elements reach this.
    private const int ElementsBeforeFirstLook = 1 << 18;

    // From this factor on the solver counts as faster, and beyond the next its factor earns it nothing more.
    private const double LeastGain = 1.5, MostGain = 150;

    // So many times in a row it must gain this factor, and more than the order of the group, to be trusted.
    private const int WinsForTrust = 3, LeastGainOfWin = 16;

    // A solver that beats the plain search is trusted without symmetry. Otherwise it gets this share, divided by the square of the
    // group's order. Either way it must find few results, since it saves the search nothing where there are many.
    private const double ShareOfBetterSolver = 2;
    private const int FewResults = 1 << 14;

    // A worker can be stopped or relieved only between two steps, so one step reports no more results than this.
    private const int MostResultsPerStep = 256;

    private const long Unlimited = long.MaxValue / 2;

    private readonly List<(int Start, int End)> _ranges = [];
    private Solver? _solver;
    private Completions _completions = null!;
    private int[]? _result;
    private double _credit, _gain;
    private long _nodesAtLastLook;
    private int _wins;
    private bool _triesWholeUnit = true, _hasFoundTooMany;

    // The depth of the subset that the completions are of.
    private int _depth = NotGuiding;

    /// <summary>The nodes at which the search is to call <see cref="Look"/>.</summary>
    public long NextLook { get; private set; } = Math.Clamp(ElementsBeforeFirstLook / (elementCount + 1), 1, LeastNodesBetweenLooks);

    /// <summary>Whether the search is to call <see cref="NextChild"/> before each child.</summary>
    public bool IsActive => _depth != NotGuiding || _gain >= LeastGain;

    /// <summary>Whether it knows the completions of the subset at a depth.</summary>
    public bool Guides(int depth) => depth >= _depth;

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
        NextLook = nodes + (_gain >= LeastGain || _wins > 0 ? LeastNodesBetweenLooks : Math.Max(LeastNodesBetweenLooks, nodes / NodesPerLook));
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
            if (_gain < LeastGain || !TrySolveFirst(path, from))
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
        int start = path.IsEmpty ? 0 : path[^1] + 1;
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

        int start = path.IsEmpty ? 0 : path[^1] + 1;
        var range = _completions.Continuing(RangeOf(path), start, child);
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
    public void Leave(int depth) => _depth = depth <= _depth ? NotGuiding : _depth;

    /// <summary>Lets the solver try the whole unit at no charge, if it has earned that.</summary>
    private bool TryOnTrust(ReadOnlySpan<int> path, int top, long nodesSince)
    {
        bool hasWon = _wins >= WinsForTrust;
        if (_hasFoundTooMany || !(hasWon || _solver!.BeatsPlainSearch))
        {
            return false;
        }

        long allowance = hasWon || groupOrder == 1 ? Unlimited : (long)(ShareOfBetterSolver * nodesSince / (groupOrder * groupOrder));
        _depth = NotGuiding;
        _completions.Clear(mostBytes, hasWon ? int.MaxValue : FewResults);
        if (_solver!.TryComplete(path[..top], path[top], allowance, _completions))
        {
            Follow(path, top);
            return true;
        }

        _hasFoundTooMany = _completions.IsFull;
        return false;
    }

    /// <summary>Lets the solver do, from its start, the smallest subtree in which the search has spent a good many nodes.</summary>
    private void Compare(ReadOnlySpan<int> path, int top, long nodes, Func<int, long> nodesAtEntry)
    {
        double wanted = Math.Max(_credit, LeastNodesBetweenLooks / 4);
        int depth = path.Length - 1;
        while (depth > top + 1 && nodes - nodesAtEntry(depth) < wanted)
        {
            depth--;
        }

        if (depth <= top)
        {
            return;
        }

        // Building the subset is left out of the gain, since it is negligible in a larger subtree.
        long searched = nodes - nodesAtEntry(depth);
        long before = _solver!.Work;
        bool isSolved = TrySolve(path, depth, path[depth - 1] + 1, Math.Min(searched, Math.Max(_credit, wanted / LeastGainOfWin)));
        long work = _solver.Work - before;
        _gain = isSolved ? Math.Min(MostGain, searched / (1.0 + work - _solver.WorkOfStart)) : 0;
        _wins = _gain >= Math.Max(LeastGainOfWin, groupOrder) ? _wins + 1 : 0;
        Reward(work);
    }

    private bool TrySolveFirst(ReadOnlySpan<int> path, int from)
    {
        // A failure must leave enough for the children. Once the credit is gone, the search goes on alone until the next look.
        long before = _solver!.Work;
        if (!TrySolve(path, path.Length, from, _credit / 2))
        {
            _gain = _credit > 0 ? _gain : 0;
            return false;
        }

        Reward(_solver.Work - before);
        return true;
    }

    private void Reward(long work) => _credit += _gain >= LeastGain ? work * (1 + (Share * _gain)) : 0;

    private bool TrySolve(ReadOnlySpan<int> path, int depth, int from, double allowance)
    {
        if (allowance <= 0)
        {
            return false;
        }

        long before = _solver!.Work;
        _completions.Clear(mostBytes, int.MaxValue);
        bool isSolved = _solver.TryComplete(path[..depth], from, (long)allowance, _completions);
        _credit -= _solver.Work - before;
        if (isSolved)
        {
            Follow(path, depth);
        }

        return isSolved;
    }

    /// <summary>Starts to guide by the completions of a prefix of the path.</summary>
    private void Follow(ReadOnlySpan<int> path, int depth)
    {
        _completions.Sort();
        _depth = depth;
        for (int length = depth; length <= path.Length; length++)
        {
            RangeOf(path[..length]);
        }
    }

    /// <summary>The completions that begin as a subset does. Those of its parent are known.</summary>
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
