using System.Numerics;
using System.Runtime.CompilerServices;

namespace SymLex.Applications;

/// <summary>One worker's depth-first walk over frontiers.</summary>
/// <remarks>
/// All workers evaluate the same root, each going through the covers in another order. They share only the memo,
/// through which each gets what the others have finished.
/// </remarks>
/// <param name="tables">The problem.</param>
/// <param name="pointKeys">A random number for each point.</param>
/// <param name="memo">The values that are known.</param>
/// <param name="rule">Where to branch, at first.</param>
/// <param name="workerIndex">Decides the order of the covers.</param>
internal sealed class FrontierWalker(FrontierTables tables, Fingerprint[] pointKeys, FrontierMemo memo, BranchRule rule, int workerIndex)
{
    private const int NodesBetweenPolls = 128;

    private readonly FrontierKeys _keys = new(tables, pointKeys);
    private readonly ValueShape _shape = memo.Shape;
    private readonly ulong[] _finished = memo.Shape.Finished(), _dead = new ulong[memo.Shape.Words];
    private Brancher _brancher = new(tables, rule);
    private FrontierMemo _memo = memo;
    private Level[] _levels = [];
    private Invariants _invariants = null!;
    private int _depth;

    /// <summary>The frontiers that it has branched on. Other threads may read it.</summary>
    public long Nodes { get; private set; }

    /// <summary>Asked now and then during an evaluation, which ends without a value unless the answer is true.</summary>
    public Func<bool> MayGoOn { get; set; } = static () =>
    {
        CancellationScope.ThrowIfCancellationRequested();
        return true;
    };

    /// <summary>During an evaluation of the root, about how many triangulations it has accounted for.</summary>
    public double Counted => _levels[..(_depth + 1)].Sum(level => _shape.Magnitude(level.Value));

    /// <summary>Stands on the empty triangulation, at depth 0.</summary>
    public void Start(Invariants invariants)
    {
        _invariants = invariants;
        var root = LevelAt(0);
        root.Frontier.Start(invariants);
        (root.Key, root.Slot, root.CoverCount) = (invariants.Salt, 0, root.Frontier.CoverCount(0));
    }

    /// <summary>Goes on from the open frontier at a depth with another rule, and another memo of the same shape.</summary>
    public void Switch(int depth, BranchRule newRule, FrontierMemo newMemo)
    {
        (_brancher, _memo) = (new(tables, newRule), newMemo);
        if (depth > 0)
        {
            Choose(_levels[depth]);
        }
    }

    /// <summary>The elements of the step that led to a depth.</summary>
    public List<int> Added(int depth) => _levels[depth].Frontier.Added;

    /// <summary>The fingerprint of the open frontier at a depth, as it is and not up to symmetry.</summary>
    public Fingerprint ExactKey(int depth) => _keys.OfImage(_levels[depth].Frontier, tables.Symmetries[0]);

    /// <summary>The elements of all steps down to a depth.</summary>
    public int[] Elements(int depth)
    {
        List<int> elements = [];
        for (int step = 1; step <= depth; step++)
        {
            elements.AddRange(Added(step));
        }

        return [.. elements];
    }

    /// <summary>The number of ways on from an open frontier.</summary>
    public int CoverCount(int depth) => _levels[depth].CoverCount;

    /// <summary>Takes one of the ways on from an open frontier.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Frontier.State Step(int depth, int cover)
    {
        var level = _levels[depth];
        return LevelAt(depth + 1).Frontier.Step(level.Frontier, level.Frontier.Cover(level.Slot, cover), _invariants);
    }

    /// <summary>Chooses where to branch at the open frontier that a step has reached.</summary>
    public void Branch(int depth) => Choose(_levels[depth]);

    /// <summary>The value of the frontier that a step has just reached, until the next step; null if it is not known.</summary>
    public ulong[]? Recall(int depth, Frontier.State state) => Recall(_levels[depth], state);

    /// <summary>Like <see cref="Recall(int, Frontier.State)"/>, but evaluates what is not known.</summary>
    /// <exception cref="OperationCanceledException">The ambient token is cancelled.</exception>
    public ulong[] ValueAt(int depth, Frontier.State state)
    {
        if (Recall(depth, state) is { } known)
        {
            return known;
        }

        Branch(depth);
        return Evaluate(depth)!;
    }

    /// <summary>The simplices of the step that led to a depth.</summary>
    public int SimplexCount(int depth)
    {
        int count = 0;
        foreach (int element in Added(depth))
        {
            count += tables.Tables.Elements[element].Length;
        }

        return count;
    }

    /// <summary>The value of the open frontier at a depth; null if <see cref="MayGoOn"/> ended the work.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ulong[]? Evaluate(int top)
    {
        Open(_levels[top]);
        for (int depth = top; ;)
        {
            var level = _levels[depth];
            if (level.Done < level.CoverCount)
            {
                var state = Step(depth, NextCover(level));
                if (Recall(_levels[depth + 1], state) is { } known)
                {
                    Include(depth, known);
                    continue;
                }

                Choose(_levels[_depth = ++depth]);
                Open(_levels[depth]);
                if (++Nodes % NodesBetweenPolls == 0 && !MayGoOn())
                {
                    return null;
                }

                continue;
            }

            _memo.Set(level.Key, level.Value, BitOperations.Log2((ulong)(Nodes - level.NodesBefore + 1)));
            if (depth == top)
            {
                return level.Value;
            }

            Include(--depth, level.Value);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong[]? Recall(Level level, Frontier.State state) =>
        state != Frontier.State.Open ? (state == Frontier.State.Finished ? _finished : _dead)
        : _memo.TryGet(level.Key = _keys.Of(level.Frontier, _invariants), level.Value) ? level.Value
        : null;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Include(int depth, ulong[] rest)
    {
        _shape.Add(_levels[depth].Value, _shape.HasSizes ? SimplexCount(depth + 1) : 0, rest);
        _levels[depth].Done++;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Open(Level level)
    {
        level.Value.AsSpan().Clear();
        (level.Done, level.NodesBefore) = (0, Nodes);
    }

    // The first two workers start from opposite ends, and further ones anywhere.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int NextCover(Level level) => workerIndex switch
    {
        0 => level.Done,
        1 => level.CoverCount - 1 - level.Done,
        _ => (int)(((Fingerprint.Fold(level.Key.High, 0x9E3779B97F4A7C15 * (ulong)workerIndex) >> 32) + (ulong)level.Done) % (ulong)level.CoverCount),
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Choose(Level level) => level.CoverCount = level.Frontier.CoverCount(level.Slot = _brancher.Choose(level.Frontier));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Level LevelAt(int depth) => depth < _levels.Length ? _levels[depth] : AddLevel();

    private Level AddLevel() => (_levels = [.. _levels, new Level(new Frontier(tables), new ulong[_shape.Words])])[^1];

    private sealed class Level(Frontier frontier, ulong[] value)
    {
        public Frontier Frontier { get; } = frontier;

        /// <summary>Of the covers that are done.</summary>
        public ulong[] Value { get; } = value;

        public Fingerprint Key { get; set; }

        /// <summary>The side to branch on.</summary>
        public int Slot { get; set; }

        public int CoverCount { get; set; }

        public int Done { get; set; }

        public long NodesBefore { get; set; }
    }
}
