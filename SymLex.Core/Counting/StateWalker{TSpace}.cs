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

    // A step of a cover costs less than a wait for the memo, so it pays to make some twice. The compiler knows the answer.
    private static bool LooksAhead => typeof(TSpace) == typeof(CoverSpace);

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
                Include(level, SizeOfStep(depth), done.Value);
                continue;
            }

            if (!TryInclude(level, depth))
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
        if (LooksAhead)
        {
            LookAhead(level, depth);
        }

        return level;
    }

    /// <summary>Makes every step once, for its key alone, so that the waits for the memo overlap.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void LookAhead(Level level, int depth)
    {
        if (level.Children.Length < level.ChoiceCount)
        {
            level.Children = new Child[2 * level.ChoiceCount];
        }

        // Backwards, so that the first to be needed is the one that the space stands on.
        for (int turn = level.ChoiceCount - 1; turn >= 0; turn--)
        {
            ref var child = ref level.Children[turn];
            child.Kind = _space.Step(depth, ChoiceAt(level, turn));
            child.Size = SizeOfStep(depth + 1);
            if (child.Kind == StateKind.Open)
            {
                child.Key = KeyOf(depth + 1);
                _memo.Prefetch(child.Key);
            }
        }
    }

    /// <summary>Adds the value of the next child, if it is known. If not, the space stands on that child.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryInclude(Level level, int depth)
    {
        var child = LooksAhead ? level.Children[level.Done] : MakeChild(level, depth);
        var next = LevelAt(depth + 1);
        if (child.Kind == StateKind.Dead)
        {
            level.Done++;
            return true;
        }

        if (child.Kind == StateKind.Finished || _memo.TryGet(child.Key, next.Value))
        {
            Include(level, child.Size, child.Kind == StateKind.Finished ? ValueOfEnd(child.Kind) : next.Value);
            return true;
        }

        if (LooksAhead && level.Done > 0)
        {
            _space.Step(depth, ChoiceAt(level, level.Done));
        }

        next.Key = child.Key;
        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Child MakeChild(Level level, int depth)
    {
        var kind = _space.Step(depth, ChoiceAt(level, level.Done));
        var key = kind == StateKind.Open ? KeyOf(depth + 1) : default;
        return new() { Kind = kind, Key = key, Size = kind == StateKind.Dead ? 0 : SizeOfStep(depth + 1) };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int SizeOfStep(int depth) => _shape.HasSizes ? _space.SizeAddedAt(depth) : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Include(Level parent, int stepSize, ulong[] childValue)
    {
        _shape.Add(parent.Value, stepSize, childValue);
        parent.Done++;
    }

    private bool Poll()
    {
        CancellationScope.ThrowIfCancellationRequested();
        return MayGoOn();
    }
}
