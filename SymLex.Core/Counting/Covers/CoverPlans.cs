namespace SymLex;

/// <summary>Turns rules that are data into plans for the frontier method.</summary>
internal static class CoverPlans
{
    // The rules exist in a few orders at once, each with its inverse table.
    private const int BytesPerIncidence = 8 * sizeof(int);

    // The effects of one symmetry's moves may take one part in so many of the budget.
    private const int BudgetPerLayout = 16;

    // Effects that are worked out again and again are very slow, so even a tiny budget has room for some.
    private const long LeastLayoutBytes = 4 << 20;

    /// <param name="rules">The rules.</param>
    /// <param name="group">The symmetries of their elements.</param>
    /// <param name="budget">The memory budget.</param>
    public static CountPlan Of(CoverRules rules, PermutationGroup group, long budget)
    {
        var plan = Of(() => rules, group, prescribed: null, budget);
        return plan with { TableBytes = BytesPerIncidence * rules.Incidences, PrepareSolvers = PrepareSolvers };

        // Without a quota that needs one use, no branch is better than another.
        Func<Solver>? PrepareSolvers()
        {
            if (!Array.Exists(rules.Quotas, static quota => quota is { Least: 1, NeedsCounter: false }))
            {
                return null;
            }

            var layout = CoverSolver.LayOut(rules, LayoutBudget(budget));
            return () => new CoverSolver(layout, rules.OptionCount);
        }
    }

    /// <param name="table">The rules.</param>
    /// <param name="group">The symmetries of its elements.</param>
    /// <param name="prescribed">Must fix every result, and is normalised by the group; null for none.</param>
    /// <param name="budget">The memory budget.</param>
    public static CountPlan Of(SubsetTable table, PermutationGroup group, PermutationGroup? prescribed, long budget)
    {
        // Looking ahead needs no list of the pairs, which may be huge.
        var rules = new Lazy<CoverRules>(() => RulesOf(table, budget), LazyThreadSafetyMode.PublicationOnly);
        var plan = Of(() => rules.Value, group, prescribed, budget);
        return plan with { TableBytes = BytesPerIncidence * CountExcludedPairs(table), PrepareSolvers = PrepareSolvers };

        Func<Solver>? PrepareSolvers()
        {
            var graph = table.LeastSize == table.GreatestSize ? DegeneracyOrder.Of(table, budget) : null;
            return graph is null ? null : () => new CliqueSolver(graph, table.LeastSize);
        }
    }

    private static CountPlan Of(Func<CoverRules> getRules, PermutationGroup group, PermutationGroup? prescribed, long budget)
    {
        return CountPlan.Of(group, FixedBy) with { IsSweep = true };

        Func<CoverSpace> FixedBy(Permutation symmetry, Fingerprint[] keys)
        {
            var fixedRules = getRules().FixedBy([symmetry.ImageArray, .. prescribed?.GeneratorArrays ?? []]);
            var layout = new CoverLayout(Sweep.Arrange(fixedRules), keys[0], LayoutBudget(budget));
            return () => new CoverSpace(layout);
        }
    }

    private static long LayoutBudget(long budget) => Math.Max(budget / BudgetPerLayout, LeastLayoutBytes);

    private static long CountExcludedPairs(SubsetTable table) => table.Rows?.Sum(row => (long)table.Rows.Length - Bits.Count(row)) ?? 0;

    /// <exception cref="MemoryBudgetException">The pairs that exclude each other do not fit.</exception>
    private static CoverRules RulesOf(SubsetTable table, long budget)
    {
        int count = table.ElementCount;
        int[] everyPoint = [.. Enumerable.Range(0, count).SelectMany(element => Enumerable.Repeat(element, table.Weights[element]))];
        List<Quota> quotas = [new(everyPoint, table.LeastSize, table.GreatestSize)];
        if (table.Rows is not { } rows)
        {
            return CoverRules.Of(table.Weights, quotas, conflicts: null);
        }

        long pairCount = CountExcludedPairs(table);
        string subject = $"The list of the pairs among {count} elements that exclude each other";
        MemoryBudget.ThrowIfExceeded(subject, BytesPerIncidence * pairCount, Math.Max(budget, LeastLayoutBytes));

        // No row holds its own element, so each element is among those that it excludes.
        int[][] excluded = Array.ConvertAll(rows, row => ElementsOutside(row, count));
        if (table.IsMaximal)
        {
            // A set is maximal if everything is in it or excluded by it.
            quotas.AddRange(excluded.Select(static options => new Quota(options, Least: 1, Quota.Unbounded)));
        }

        int[][] conflicts = new int[count][];
        for (int element = 0; element < count; element++)
        {
            conflicts[element] = Array.FindAll(excluded[element], option => option != element);
        }

        return CoverRules.Of(table.Weights, quotas, conflicts);
    }

    private static int[] ElementsOutside(ulong[] row, int count)
    {
        CancellationScope.ThrowIfCancellationRequested();
        return [.. Enumerable.Range(0, count).Where(element => !Bits.Contains(row, element))];
    }
}
