namespace SymLex.Applications;

/// <summary>Counts colourings with many colours of a given content, one colour after the other.</summary>
/// <remarks>
/// Site by site, the state would hold a counter for every colour. Here it holds those of one stage, and how many cycles
/// of each kind are still blank, since it does not matter which ones they are.
/// </remarks>
internal readonly struct ContentSpace(ContentTable table, Fingerprint seed) : IStateSpace
{
    // With more counters than this, or more combinations of their values, counting site by site is slower.
    private const int MostCounters = 4;
    private const int MostCombinations = 2000;

    private readonly List<State> _states = [new(table)];

    public static bool Suits(ColoringQuestion question)
    {
        if (question.Rules.Conflicts is not null || question.Prescribed is not null)
        {
            return false;
        }

        // Site by site, each rule that binds needs a counter. That of the commonest colour follows from the others.
        double[] valueCounts = [.. question.Rules.Content.Where(static rule => rule.Binds).Select(ValuesOfCounter)];
        double combinations = valueCounts.Order().SkipLast(1).Aggregate(1.0, static (product, factor) => product * factor);
        return combinations > MostCombinations || valueCounts.Length > MostCounters;

        // Without an upper bound, a counter can stop at the lower one.
        static double ValuesOfCounter(ContentRule rule) => 1.0 + (rule.Most < rule.Sites.Length ? rule.Most : rule.Least);
    }

    /// <param name="question">Suits this count.</param>
    /// <param name="group">Its group.</param>
    /// <param name="cover">Its options.</param>
    /// <param name="elementNumbers">Takes each option to its element.</param>
    public static CountPlan Plan(ColoringQuestion question, PermutationGroup group, ColoringCover cover, Permutation elementNumbers)
    {
        return CountPlan.Of<ContentSpace>(group, (symmetry, keys) =>
        {
            var (ofSites, ofColors) = question.Split(symmetry);
            var table = new ContentTable(question.Rules, ofSites, ofColors, ElementOf);
            return () => new(table, keys[0]);
        });

        int ElementOf(int site, int color)
        {
            int option = cover.OptionOf(site, color);
            return option == ColoringCover.None ? option : elementNumbers[option];
        }
    }

    public int Branch(int depth, int rule)
    {
        if (depth == 0)
        {
            // The start is a step of its own, which fails if some cycle cannot be coloured at all.
            return Array.Exists(table.Cycles, static cycle => cycle.LastStage < 0) ? 0 : 1;
        }

        // Each way to colour the cycle is a choice. A last choice leaves it to a later stage, if one can colour it.
        var state = _states[depth];
        var cycle = table.Cycles[state.Next];
        return cycle.Ways[state.Stage].Length + (state.Stage < cycle.LastStage ? 1 : 0);
    }

    public StateKind Step(int depth, int choice)
    {
        if (depth + 1 == _states.Count)
        {
            _states.Add(new(table));
        }

        var parent = _states[depth];
        var state = _states[depth + 1];
        state.CopyFrom(parent);
        if (depth > 0)
        {
            var ways = table.Cycles[parent.Next].Ways[parent.Stage];
            if (choice < ways.Length && !TryColor(state, ways[choice]))
            {
                return StateKind.Dead;
            }

            state.Next++;
        }

        state.Path = (parent.Path + new Fingerprint((ulong)choice, 0)).Scrambled();
        return Advance(state);
    }

    public Fingerprint KeyOf(int depth)
    {
        var state = _states[depth];
        int kind = table.Cycles[state.Next].Kind;
        int undecided = 0;
        for (int cycle = state.Next; cycle < table.Cycles.Length && table.Cycles[cycle].Kind == kind; cycle++)
        {
            undecided += Bits.Contains(state.Colored, cycle) ? 0 : 1;
        }

        var key = new StateWriter(seed);
        foreach (int number in (ReadOnlySpan<int>)[state.Stage, kind, undecided, .. state.ColoredOfKind, .. state.Uses])
        {
            key.Write(number);
        }

        return key.Fingerprint;
    }

    public Fingerprint ExactKeyOf(int depth) => _states[depth].Path;

    public ReadOnlySpan<int> ElementsAddedAt(int depth) => _states[depth].Added?.Elements;

    public int SizeAddedAt(int depth) => _states[depth].Added?.Size ?? 0;

    private bool TryColor(State state, ContentTable.Way way)
    {
        state.Added = way;
        Bits.Add(state.Colored, state.Next);
        state.ColoredOfKind[table.Cycles[state.Next].Kind]++;
        var rules = table.Rules[state.Stage];
        for (int rule = 0; rule < rules.Length; rule++)
        {
            state.Uses[rule] += way.Uses[rule];
            if (state.Uses[rule] > rules[rule].Most)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Moves on to the next cycle that is blank and can be coloured, in this stage or a later one.</summary>
    private StateKind Advance(State state)
    {
        for (; state.Stage < table.Rules.Length; state.Stage++)
        {
            for (; state.Next < table.Cycles.Length; state.Next++)
            {
                if (!Bits.Contains(state.Colored, state.Next) && table.Cycles[state.Next].Ways[state.Stage].Length > 0)
                {
                    return StateKind.Open;
                }
            }

            var rules = table.Rules[state.Stage];
            for (int rule = 0; rule < rules.Length; rule++)
            {
                if (state.Uses[rule] < rules[rule].Least)
                {
                    return StateKind.Dead;
                }
            }

            Array.Clear(state.Uses);
            state.Next = 0;
        }

        return StateKind.Finished;
    }

    private sealed class State(ContentTable table)
    {
        public int Stage { get; set; }

        /// <summary>The cycle to decide on.</summary>
        public int Next { get; set; }

        public ulong[] Colored { get; } = Bits.Create(table.Cycles.Length);

        public int[] ColoredOfKind { get; } = new int[table.KindCount];

        /// <summary>For each rule of the stage, the number of sites that it has counted so far.</summary>
        public int[] Uses { get; } = new int[table.Rules.Select(static rules => rules.Length).DefaultIfEmpty().Max()];

        /// <summary>Null if the last step coloured nothing.</summary>
        public ContentTable.Way? Added { get; set; }

        /// <summary>Stands for all choices so far.</summary>
        public Fingerprint Path { get; set; }

        public void CopyFrom(State other)
        {
            Stage = other.Stage;
            Next = other.Next;
            Added = null;
            other.Colored.CopyTo(Colored, 0);
            other.ColoredOfKind.CopyTo(ColoredOfKind, 0);
            other.Uses.CopyTo(Uses, 0);
        }
    }
}
