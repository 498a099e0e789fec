using System.Runtime.CompilerServices;

namespace SymLex;

/// <summary>One worker's path through a state space whose type is hidden, and the values of the states on it.</summary>
/// <remarks>
/// All workers evaluate the same start, each going through the choices in another order. They share only the memo,
/// through which each gets what the others have finished.
/// </remarks>
internal abstract class StateWalker
{
    private protected Level[] _levels = [];
    private protected Memo _memo = null!;
    private protected ValueShape _shape = null!;
    private protected Fingerprint _salt;
    private protected int _rule;

    /// <summary>During an evaluation, the depth of the deepest state that is open.</summary>
    private protected int _depth;

    private ulong[] _finished = [], _dead = [];
    private int _workerIndex;
    private int _levelCount;

    /// <summary>The states that it has branched on. Other threads may read it.</summary>
    public long Nodes { get; private protected set; }

    /// <summary>Asked now and then during an evaluation, which ends without a value unless the answer is true.</summary>
    public Func<bool> MayGoOn { get; set; } = static () => true;

    /// <summary>During an evaluation of the start, or after one that was given up: about how many results it has accounted for.</summary>
    public double Counted => _levels.Take(_depth + 1).Sum(level => _shape.Magnitude(level.Value));

    public void Start(Fingerprint salt, Memo memo, int rule, int workerIndex)
    {
        _salt = salt;
        _workerIndex = workerIndex;
        _shape = memo.Shape;
        _finished = _shape.Finished();
        _dead = new ulong[_shape.Words];
        LevelAt(0).Key = salt;
        Switch(depth: 0, rule, memo);
    }

    /// <summary>Branches anew at an open state, and goes on from there with another rule and another memo of the same shape.</summary>
    public void Switch(int depth, int rule, Memo memo)
    {
        _rule = rule;
        _memo = memo;
        Branch(depth);
    }

    /// <summary>The number of ways on from a state that has branched.</summary>
    public int ChoiceCount(int depth) => _levels[depth].ChoiceCount;

    /// <inheritdoc cref="IStateSpace.Branch"/>
    public abstract void Branch(int depth);

    /// <inheritdoc cref="IStateSpace.Step"/>
    public abstract StateKind Step(int depth, int choice);

    /// <summary>The key in the memo of the open state that a step has just reached.</summary>
    public abstract Fingerprint KeyOf(int depth);

    /// <inheritdoc cref="IStateSpace.ExactKeyOf"/>
    public abstract Fingerprint ExactKeyOf(int depth);

    /// <inheritdoc cref="IStateSpace.ElementsAddedAt"/>
    public abstract ReadOnlySpan<int> ElementsAddedAt(int depth);

    /// <inheritdoc cref="IStateSpace.SizeAddedAt"/>
    public abstract int SizeAddedAt(int depth);

    /// <summary>The value of the state that a step has just reached, until the next step; null if it is not known.</summary>
    public abstract ulong[]? Recall(int depth, StateKind kind);

    /// <summary>The value of a state that has been recalled in vain and has branched; null if <see cref="MayGoOn"/> ended the work.</summary>
    public abstract ulong[]? Evaluate(int top);

    /// <summary>Like <see cref="Recall"/>, but evaluates what is not known.</summary>
    public ulong[] ValueAt(int depth, StateKind kind)
    {
        if (Recall(depth, kind) is { } known)
        {
            return known;
        }

        Branch(depth);
        return Evaluate(depth)!;
    }

    /// <summary>The elements of all steps down to a depth, in increasing order.</summary>
    public int[] Elements(int depth)
    {
        List<int> elements = [];
        for (int step = 1; step <= depth; step++)
        {
            elements.AddRange(ElementsAddedAt(step));
        }

        elements.Sort();
        return [.. elements];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private protected ulong[] ValueOfEnd(StateKind kind) => kind == StateKind.Finished ? _finished : _dead;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private protected Level LevelAt(int depth) => depth < _levelCount ? _levels[depth] : AddLevel();

    // The first two workers start from opposite ends, and further ones anywhere.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private protected int ChoiceAt(Level level, int turn) => _workerIndex switch
    {
        0 => turn,
        1 => level.ChoiceCount - 1 - turn,
        _ => (int)((FirstChoiceOfThisWorker(level) + (ulong)turn) % (ulong)level.ChoiceCount),
    };

    private ulong FirstChoiceOfThisWorker(Level level) => Fingerprint.Fold(level.Key.High, SplitMix.GoldenRatio * (ulong)_workerIndex) >> 32;

    private Level AddLevel()
    {
        if (_levelCount == _levels.Length)
        {
            Array.Resize(ref _levels, (2 * _levelCount) + 1);
        }

        var level = new Level(new ulong[_shape.Words]);
        _levels[_levelCount] = level;
        _levelCount++;
        return level;
    }

    private protected sealed class Level(ulong[] value)
    {
        /// <summary>Of the choices that are done.</summary>
        public ulong[] Value { get; } = value;

        public Fingerprint Key { get; set; }

        public int ChoiceCount { get; set; }

        public int Done { get; set; }

        public long NodesBefore { get; set; }

        /// <summary>For a walker that looks ahead: where the choices lead, in the order in which it takes them.</summary>
        public Child[] Children { get; set; } = [];
    }

    private protected struct Child
    {
        public Fingerprint Key;
        public StateKind Kind;
        public int Size;
    }
}
