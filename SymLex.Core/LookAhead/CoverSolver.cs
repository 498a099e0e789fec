using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SymLex;

/// <summary>Completes a cover by always deciding on an option of the quota that has the fewest to spare.</summary>
internal sealed class CoverSolver : Solver
{
    private const int None = -1;

    // Looking at so many masks, or at so many elements, is one unit of work.
    private const int MasksPerWork = 48;
    private const int ElementsPerWork = 16;

    // The units of work for taking or dropping one option.
    private const int WorkPerMove = 2;

    private const int WorkBetweenPolls = 256;

    private readonly CoverLayout _layout;
    private readonly CoverState _state;
    private readonly CoverState.Mark _start;
    private readonly Effect _checkingAll;
    private readonly int[] _optionOf;

    // The options that were taken by choice and are still to be decided against, each with the state before it.
    private readonly Stack<(CoverState.Mark Mark, int Option)> _decisions = [];

    // The completion that was recorded last: its options in the order in which they were taken, and as a set.
    private readonly List<int> _recorded = [];
    private readonly ulong[] _completion;
    private long _workAtNextPoll;

    /// <param name="layout">Each option is one element, and they are in the order of the elements.</param>
    /// <param name="elementCount">The number of elements. Those that never fit have no option.</param>
    public CoverSolver(CoverLayout layout, int elementCount)
    {
        _layout = layout;
        _state = new(layout);
        _start = _state.Now;
        _checkingAll = layout.CheckingAll();
        _completion = Bits.Create(layout.Elements.Length);
        Elements = Array.ConvertAll(layout.Elements, static elements => elements[0]);
        _optionOf = new int[elementCount];
        Array.Fill(_optionOf, None);
        for (int option = 0; option < Elements.Length; option++)
        {
            _optionOf[Elements[option]] = option;
        }
    }

    public override bool FindsOnlyResults => true;

    public override int[] Elements { get; }

    /// <summary>Lays out the rules without the options that forced moves rule out, as the clues of a puzzle do with most.</summary>
    /// <param name="rules">Each option is one element.</param>
    /// <param name="budget">The bytes of effects to keep.</param>
    public static CoverLayout LayOut(CoverRules rules, long budget)
    {
        var fitting = rules.FixedBy([]);
        var layout = new CoverLayout(fitting, seed: default, budget);
        var state = new CoverState(layout);
        state.DropAllBefore(0, layout.CheckingAll());
        if (layout.IsContradictory || !state.Settle())
        {
            return layout;
        }

        HashSet<int> forced = [.. state.Taken[..state.Now.TakenCount]];
        int[] possible = [.. Enumerable.Range(0, fitting.OptionCount).Where(IsPossible)];
        if (possible.Length == fitting.OptionCount)
        {
            return layout;
        }

        return new(fitting.Select(possible, fitting.Quotas), seed: default, budget);

        bool IsPossible(int option) => forced.Contains(option) || Bits.Contains(state.Options, option);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool TryComplete(ReadOnlySpan<int> subset, int from, long allowance, Completions completions)
    {
        long before = Work;
        bool isAlive = TryStart(subset, from);
        WorkOfStart = Work - before;
        long lastWork = Work + allowance;
        while (isAlive || _decisions.Count > 0)
        {
            if (Work > lastWork)
            {
                return false;
            }

            if (!isAlive)
            {
                // A dead end.
                isAlive = TryOtherWay();
                continue;
            }

            int option = ChooseOption();
            if (option != None)
            {
                isAlive = TryTake(option);
                continue;
            }

            // Every quota is met and no option is left, so this is a result. Record it, and go back for the next.
            if (!TryRecord(subset.Length, completions))
            {
                return false;
            }

            isAlive = TryOtherWay();
        }

        return true;
    }

    private bool TryStart(ReadOnlySpan<int> subset, int from)
    {
        _decisions.Clear();
        _state.ReturnTo(_start);
        Work += WorkPerMove + subset.Length + (_layout.OptionsOfFlag.Length / ElementsPerWork);
        foreach (int element in subset)
        {
            if (_optionOf[element] == None || !Bits.Contains(_state.Options, _optionOf[element]))
            {
                return false;
            }

            _state.Take(_optionOf[element]);
        }

        int offset = _optionOf.AsSpan(from).IndexOfAnyExcept(None);
        int firstOption = offset < 0 ? _layout.Elements.Length : _optionOf[from + offset];
        _state.DropAllBefore(firstOption, _checkingAll);
        return !_layout.IsContradictory && TrySettle();
    }

    private bool TryTake(int option)
    {
        _decisions.Push((_state.Now, option));
        _state.Take(option);
        return TrySettle();
    }

    /// <summary>Decides against the option that was chosen last. False if that is a dead end, or if there is no such option.</summary>
    private bool TryOtherWay()
    {
        if (_decisions.Count == 0)
        {
            return false;
        }

        if (Work >= _workAtNextPoll)
        {
            CancellationScope.ThrowIfCancellationRequested();
            _workAtNextPoll = Work + WorkBetweenPolls;
        }

        var (mark, option) = _decisions.Pop();
        _state.ReturnTo(mark);
        _state.Apply(_layout.Dropping(option));
        return TrySettle();
    }

    private bool TrySettle()
    {
        int before = _state.Now.TakenCount;
        bool isAlive = _state.Settle();
        Work += WorkPerMove * (1 + _state.Now.TakenCount - before);
        return isAlive;
    }

    /// <summary>An option of the tightest quota; any option if no quota is needy; or <see cref="None"/> if no option fits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ChooseOption()
    {
        // In a settled state no quota has fewer ways than two.
        const int FewestWays = 2;
        var cells = _state.Cells;
        var flags = cells[_layout.OptionCells.._layout.FirstCounterCell];
        CellMask[]? best = null;
        int bestWays = int.MaxValue;
        int masks = 0;
        for (int flag = Bits.Next(flags, 0); flag >= 0 && bestWays > FewestWays; flag = Bits.Next(flags, flag + 1))
        {
            Offer(_layout.OptionsOfFlag[flag], need: 1, cells);
        }

        for (int counter = 0; counter < _layout.Counters.Length && bestWays > FewestWays; counter++)
        {
            int need = CoverLayout.Unpack(cells[_layout.FirstCounterCell + counter]).Need;
            if (need > 0)
            {
                Offer(_layout.Counters[counter].Options, need, cells);
            }
        }

        Work += masks / MasksPerWork;
        return best is null ? Bits.Next(_state.Options, 0) : _state.AnyFitting(best);

        void Offer(CellMask[] options, int need, ReadOnlySpan<ulong> contents)
        {
            // One more than the uses that the quota has to spare.
            int ways = 1 - need;
            for (int index = 0; index < options.Length && ways < bestWays; index++)
            {
                ways += BitOperations.PopCount(contents[options[index].Cell] & options[index].Bits) * options[index].Times;
                masks++;
            }

            if (ways < bestWays)
            {
                best = options;
                bestWays = ways;
            }
        }
    }

    /// <summary>Adds the options that were taken, except those of the given subset, to the completions.</summary>
    /// <returns>False if no further completion fits.</returns>
    private bool TryRecord(int given, Completions completions)
    {
        var added = _state.Taken[given.._state.Now.TakenCount];

        // One completion differs from the last only in the options that were taken last.
        int kept = added.CommonPrefixLength(CollectionsMarshal.AsSpan(_recorded));
        foreach (int option in CollectionsMarshal.AsSpan(_recorded)[kept..])
        {
            Bits.Remove(_completion, option);
        }

        foreach (int option in added[kept..])
        {
            Bits.Add(_completion, option);
        }

        CollectionsMarshal.SetCount(_recorded, kept);
        _recorded.AddRange(added[kept..]);
        completions.Add(_completion);
        Work += 1 + ((added.Length + _completion.Length) / ElementsPerWork);
        return !completions.IsFull;
    }
}
