using System.Numerics;
using System.Runtime.CompilerServices;

namespace SymLex;

/// <summary>The loop of the frontier method, compiled for one state space.</summary>
/// <remarks>
/// <para>Each pass of the loop in <see cref="Evaluate"/> does one of three things at the deepest open state.</para>
/// <list type="number">
/// <item>If the next child's value is known, because the child is an end or the memo has its key, it adds that value to the state's.</item>
/// <item>If that value is not known, it branches at the child, which becomes the deepest open state.</item>
/// <item>If no child is left, it stores the state's value in the memo, adds it to the parent's, and goes back to the parent.</item>
/// </list>
/// </remarks>
internal sealed class StateWalker<TSpace>(TSpace space) : StateWalker
    where TSpace : struct, IStateSpace
{
    private const int NodesBetweenPolls = 128;

#pragma warning disable IDE0044 // A readonly struct would be copied for every call, and lose its changes.
    private TSpace _space = space;
#pragma warning restore IDE0044

    // A step of a cover costs less than a wait for the memo, so it pays to make some steps twice. The JIT makes this a constant.
    private static bool Prefetches => typeof(TSpace) == typeof(CoverSpace);

    public override void Branch(int depth) => LevelAt(depth).ChoiceCount = _space.Branch(depth, _rule);

    public override StateKind Step(int depth, int choice) => _space.Step(depth, choice);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public override Fingerprint KeyOf(int depth) => _space.KeyOf(depth) + _salt;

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

        level.Key = KeyOf(depth);
        return _memo.TryGet(level.Key, level.Value) ? level.Value : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override ulong[]? Evaluate(int top)
    {
        var level = Open(top);
        while (true)
        {
            int depth = _depth;
            if (level.DoneCount == level.ChoiceCount)
            {
                Remember(level);
                ulong[] value = level.Value;
                if (depth == top)
                {
                    return value;
                }

                // Back to the parent, for which this state was one choice.
                _depth = depth - 1;
                level = _levels[depth - 1];
                Include(level, SizeOfStep(depth), value);
                continue;
            }

            if (!TryIncludeNextChild(level, depth))
            {
                // Down to the child, whose value has to be worked out.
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

    /// <summary>Makes a state that has branched the deepest open one, with none of its choices done.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Level Open(int depth)
    {
        var level = _levels[depth];
        level.Value.AsSpan().Clear();
        level.DoneCount = 0;
        level.NodesBefore = Nodes;
        _depth = depth;
        if (Prefetches)
        {
            PrefetchChildren(level, depth);
        }

        return level;
    }

    /// <summary>Adds the next child's value, if it is known. If not, the space stands on that child, and its level has its key.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryIncludeNextChild(Level level, int depth)
    {
        var child = Prefetches ? level.Children[level.DoneCount] : StepToNextChild(level, depth);
        var childLevel = LevelAt(depth + 1);
        if (child.Kind == StateKind.Dead)
        {
            level.DoneCount++;
            return true;
        }

        // The memo copies a value that it knows into the child's level.
        if (child.Kind == StateKind.Finished || _memo.TryGet(child.Key, childLevel.Value))
        {
            ulong[] value = child.Kind == StateKind.Finished ? ValueOfEnd(child.Kind) : childLevel.Value;
            Include(level, child.StepSize, value);
            return true;
        }

        // Prefetching has left the space on the first child, so the step to any other must be made again.
        if (Prefetches && level.DoneCount > 0)
        {
            _space.Step(depth, ChoiceAt(level, level.DoneCount));
        }

        childLevel.Key = child.Key;
        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Child StepToNextChild(Level level, int depth)
    {
        var kind = _space.Step(depth, ChoiceAt(level, level.DoneCount));
        var key = kind == StateKind.Open ? KeyOf(depth + 1) : default;
        int stepSize = kind == StateKind.Dead ? 0 : SizeOfStep(depth + 1);
        return new() { Kind = kind, Key = key, StepSize = stepSize };
    }

    /// <summary>Steps to every child once and notes its key, so that the waits for the memo overlap.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void PrefetchChildren(Level level, int depth)
    {
        if (level.Children.Length < level.ChoiceCount)
        {
            level.Children = new Child[2 * level.ChoiceCount];
        }

        // Backwards, so that the space is left on the child that is needed first.
        for (int place = level.ChoiceCount - 1; place >= 0; place--)
        {
            ref var child = ref level.Children[place];
            child.Kind = _space.Step(depth, ChoiceAt(level, place));
            child.StepSize = SizeOfStep(depth + 1);
            if (child.Kind == StateKind.Open)
            {
                child.Key = KeyOf(depth + 1);
                _memo.Prefetch(child.Key);
            }
        }
    }

    /// <summary>Stores the value of a state whose choices are all done. A full memo prefers the values that took the most work.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Remember(Level level)
    {
        long work = Nodes - level.NodesBefore + 1;
        _memo.Set(level.Key, level.Value, BitOperations.Log2((ulong)work));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int SizeOfStep(int depth) => _shape.HasSizes ? _space.SizeAddedAt(depth) : 0;

    /// <summary>Adds a child's value to its parent's, which completes one choice of the parent.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Include(Level parent, int stepSize, ulong[] childValue)
    {
        _shape.Add(parent.Value, stepSize, childValue);
        parent.DoneCount++;
    }

    private bool Poll()
    {
        CancellationScope.ThrowIfCancellationRequested();
        return MayGoOn();
    }
}
