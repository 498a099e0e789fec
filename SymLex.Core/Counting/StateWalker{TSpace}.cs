using System.Numerics;
using System.Runtime.CompilerServices;

namespace SymLex;

/// <summary>The loop of the frontier method, compiled for one state space.</summary>
internal sealed class StateWalker<TSpace>(TSpace space) : StateWalker
    where TSpace : struct, IStateSpace
{
    private const int NodesBetweenPolls = 128;

#pragma warning disable IDE0044 // A readonly struct would be copied for every call, and lose its changes.
    private TSpace _space = space;
#pragma warning restore IDE0044

    public override void Branch(int depth) => LevelAt(depth).ChoiceCount = _space.Branch(depth, _rule);

    public override StateKind Step(int depth, int choice) => _space.Step(depth, choice);

    public override Fingerprint ExactKeyOf(int depth) => _space.ExactKeyOf(depth);

    public override ReadOnlySpan<int> ElementsAddedAt(int depth) => _space.ElementsAddedAt(depth);

    public override int SizeAddedAt(int depth) => _space.SizeAddedAt(depth);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public override ulong[]? Recall(int depth, StateKind kind)
    {
        var level = LevelAt(depth);
        if (kind != StateKind.Open)
        {
            return ValueOfEnd(kind);
        }

        level.Key = _space.KeyOf(depth) + _salt;
        return _memo.TryGet(level.Key, level.Value) ? level.Value : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override ulong[]? Evaluate(int top)
    {
        var level = Open(top);
        while (true)
        {
            int depth = _depth;
            if (level.Done == level.ChoiceCount)
            {
                var done = level;
                _memo.Set(done.Key, done.Value, BitOperations.Log2((ulong)(Nodes - done.NodesBefore + 1)));
                if (depth == top)
                {
                    return done.Value;
                }

                _depth = depth - 1;
                level = _levels[depth - 1];
                Include(level, depth, done.Value);
                continue;
            }

            var kind = _space.Step(depth, NextChoice(level));
            if (kind == StateKind.Dead)
            {
                level.Done++;
            }
            else if (Recall(depth + 1, kind) is { } known)
            {
                Include(level, depth + 1, known);
            }
            else
            {
                Branch(depth + 1);
                level = Open(depth + 1);
                Nodes++;
                if (Nodes % NodesBetweenPolls == 0 && !Poll())
                {
                    return null;
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Level Open(int depth)
    {
        var level = _levels[depth];
        level.Value.AsSpan().Clear();
        level.Done = 0;
        level.NodesBefore = Nodes;
        _depth = depth;
        return level;
    }

    /// <summary>Adds the value of a child to its parent's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Include(Level parent, int childDepth, ulong[] childValue)
    {
        _shape.Add(parent.Value, _shape.HasSizes ? _space.SizeAddedAt(childDepth) : 0, childValue);
        parent.Done++;
    }

    private bool Poll()
    {
        CancellationScope.ThrowIfCancellationRequested();
        return MayGoOn();
    }
}
