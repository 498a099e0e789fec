using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SymLex;

/// <summary>One worker's path of partial covers.</summary>
/// <remarks>
/// It always decides on the first option that still fits, and on the rest of that option's <see cref="CoverLayout.Run"/>.
/// Each choice takes one of those options. Where the run may be empty, a last choice drops them all.
/// The start has a single choice, which only makes the forced moves.
/// </remarks>
internal readonly struct CoverSpace(CoverLayout layout) : IStateSpace
{
    private readonly CoverState _state = new(layout);
    private readonly List<int> _elements = [];

    // A step settles at least one option, and the start is a step of its own.
    private readonly Level[] _levels = new Level[layout.Sizes.Length + 2];

    // The options of each level's run that still fit, from the place of its first option on. Runs on one path never overlap.
    private readonly int[] _choices = new int[layout.Sizes.Length];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Branch(int depth, int rule)
    {
        if (depth == 0)
        {
            return layout.IsContradictory ? 0 : 1;
        }

        ref var level = ref _levels[depth];
        _state.ReturnTo(level.Mark);
        var run = layout.Runs[level.First];
        var options = _state.Options;
        int count = 0;
        for (int option = level.First; option < run.End; option++)
        {
            // An option that does not fit is overwritten by the next, which saves a branch.
            _choices[level.First + count] = option;
            count += Bits.Contains(options, option) ? 1 : 0;
        }

        level.OptionCount = count;
        return run.MayBeEmpty ? count + 1 : count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public StateKind Step(int depth, int choice)
    {
        ref var level = ref _levels[depth];
        _state.ReturnTo(level.Mark);
        if (depth == 0)
        {
            _state.Apply(layout.CheckingAll());
        }
        else if (choice < level.OptionCount)
        {
            _state.Take(_choices[level.First + choice]);
        }
        else
        {
            foreach (int option in _choices.AsSpan(level.First, level.OptionCount))
            {
                _state.Apply(layout.Dropping(option));
            }
        }

        bool isAlive = _state.Settle();
        ref var next = ref _levels[depth + 1];
        next.Mark = _state.Now;
        if (!isAlive)
        {
            return StateKind.Dead;
        }

        next.First = Bits.Next(_state.Options, level.First);
        return next.First < 0 ? StateKind.Finished : StateKind.Open;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Fingerprint KeyOf(int depth) => _levels[depth].Mark.Key;

    public Fingerprint ExactKeyOf(int depth) => KeyOf(depth);

    public ReadOnlySpan<int> ElementsAddedAt(int depth)
    {
        _elements.Clear();
        foreach (int option in OptionsAddedAt(depth))
        {
            _elements.AddRange(layout.Elements[option]);
        }

        return CollectionsMarshal.AsSpan(_elements);
    }

    public int SizeAddedAt(int depth)
    {
        int size = 0;
        foreach (int option in OptionsAddedAt(depth))
        {
            size += layout.Sizes[option];
        }

        return size;
    }

    private ReadOnlySpan<int> OptionsAddedAt(int depth) =>
        _state.Taken[_levels[depth - 1].Mark.TakenCount.._levels[depth].Mark.TakenCount];

    private struct Level
    {
        public CoverState.Mark Mark;

        /// <summary>The first option that still fits.</summary>
        public int First;

        /// <summary>How many of its run still fit.</summary>
        public int OptionCount;
    }
}
