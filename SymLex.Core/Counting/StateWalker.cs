using System.Runtime.CompilerServices;

namespace SymLex;

/// <summary>One worker's path through a state space whose type is hidden, and the values of the states on it.</summary>
/// <remarks>
/// <para>
/// The value of a state sums up the ways to finish it, in the form that a <see cref="ValueShape"/> gives. A dead state has no way,
/// a finished one has one, and an open one has those of all its children. <see cref="Evaluate"/> finds the values depth first,
/// and keeps them in the <see cref="Memo"/>, so that a state which is reached again is not walked again.
/// </para>
/// <para>
/// All workers evaluate the same start, each going through the choices in another order. They share only the memo,
/// through which each gets what the others have finished.
/// </para>
/// </remarks>
internal abstract class StateWalker
{
    /// <summary>Entry <c>d</c> is about the state at depth <c>d</c> of the path.</summary>
    private protected Level[] _levels = [];

    private protected Memo _memo = null!;
    private protected ValueShape _shape = null!;

    /// <inheritdoc cref="FixedResults.Salt"/>
    private protected Fingerprint _salt;

    /// <summary>The number of the rule by which the space branches.</summary>
    private protected int _rule;

    /// <summary>During an evaluation, the depth of the deepest state that is open.</summary>
    private protected int _depth;

    // The values of the states at which a path ends.
    private ulong[] _finished = [];
    private ulong[] _dead = [];

    private int _workerIndex;
    private int _levelCount;

    /// <summary>The states that it has branched on. Other threads may read it.</summary>
    public long Nodes { get; private protected set; }

    /// <summary>Asked now and then during an evaluation, which ends without a value unless the answer is true.</summary>
    public Func<bool> MayGoOn { get; set; } = static () => true;

    /// <summary>During an evaluation of the start, or after one that was given up: about how many results it has accounted for.</summary>
    public double Counted => _levels.Take(_depth + 1).Sum(level => _shape.Magnitude(level.Value));

    /// <summary>Stands on the start, and branches there.</summary>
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

    /// <summary>Works out the value of an open state; null if <see cref="MayGoOn"/> ended the work.</summary>
    /// <param name="top">The depth of the state. It has branched, and has its key from <see cref="Start"/> or <see cref="Recall"/>.</param>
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

    /// <summary>The choice at some place in this worker's order.</summary>
    /// <remarks>The first two workers start from opposite ends. Each further one starts anywhere, and wraps around.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private protected int ChoiceAt(Level level, int place) => _workerIndex switch
    {
        0 => place,
        1 => level.ChoiceCount - 1 - place,
        _ => (int)((FirstChoiceOfThisWorker(level) + (ulong)place) % (ulong)level.ChoiceCount),
    };

    private ulong FirstChoiceOfThisWorker(Level level) =>
        Fingerprint.Fold(level.Key.High, SplitMix.GoldenRatio * (ulong)_workerIndex) >> 32;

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

    /// <summary>A state on the path, and how far its evaluation has come.</summary>
    private protected sealed class Level(ulong[] value)
    {
        /// <summary>The sum over the choices that are done. Once all are, it is the value of the state.</summary>
        public ulong[] Value { get; } = value;

        /// <summary>The key under which the memo keeps that value.</summary>
        public Fingerprint Key { get; set; }

        public int ChoiceCount { get; set; }

        /// <summary>How many choices are done, which is also the place of the next one in this worker's order.</summary>
        public int DoneCount { get; set; }

        /// <summary>The walker's <see cref="Nodes"/> when it opened the state.</summary>
        public long NodesBefore { get; set; }

        /// <summary>For a walker that prefetches: where the choices lead, in this worker's order.</summary>
        public Child[] Children { get; set; } = [];
    }

    /// <summary>Where one choice leads.</summary>
    private protected struct Child
    {
        /// <summary>Has a meaning only if the child is open.</summary>
        public Fingerprint Key;

        public StateKind Kind;

        /// <summary>What the step adds to the size of a result; 0 if sizes are not followed.</summary>
        public int StepSize;
    }
}
