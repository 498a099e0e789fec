namespace SymLex;

/// <summary>Rules on all subsets of some elements. Those that are data are compiled to the tuned downset.</summary>
/// <param name="Group">The symmetries of the elements.</param>
/// <param name="Rules">The rules.</param>
/// <param name="CreateReader">Makes one worker's reader.</param>
internal sealed record SubsetQuestion<TPart, TResult>(
    PermutationGroup Group, SearchRules<TPart, TResult> Rules, Func<SubsetReader<TPart, TResult>> CreateReader)
    where TPart : allows ref struct
    where TResult : allows ref struct
{
    /// <summary>The pairs that go together, before the tests of <see cref="Rules"/>; null for all.</summary>
    public Graph? Graph { get; init; }

    /// <summary>The generators as the user gave them, identities included, if they were functions.</summary>
    public Permutation[]? Maps { get; init; }

    /// <summary>What a message calls an element.</summary>
    public Func<int, string> NameOf { get; init; } = static element => $"{element}";

    /// <summary>Renames the elements for a second count. That shows no result, so none is renamed back.</summary>
    public Permutation? NewLabels { get; init; }

    public int ElementCount => Group.Degree;

    /// <param name="decode">Builds the result that some elements stand for.</param>
    /// <param name="options">The memory budget.</param>
    /// <param name="identify">Describes the question for stored files, given its pairs.</param>
    /// <param name="allowsOrbits">False if the subsets of the plan must be sets of the user's elements.</param>
    public SearchPlan<T> Plan<T>(
        Func<ReadOnlySpan<int>, T> decode, SearchOptions options, Func<PairTable?, string> identify, bool allowsOrbits = true)
    {
        var pairs = FindPairs(options);
        var compiled = Compile(pairs, options, allowsOrbits);
        var plan = Plan(decode, compiled);
        return plan with
        {
            Identity = Rules.Name is null ? null : () => identify(pairs),
            States = Rules.Target == Target.CoMinimal ? null : PlanStates,
        };

        CountPlan PlanStates() => CoverPlans.Of(compiled.Table, plan.Search.Group, compiled.Constraints.Prescribed, options.MemoryBudget);
    }

    /// <summary>The downset hides its lambdas from every search of it, so they are spot-checked here.</summary>
    /// <param name="options">The memory budget, and whether to check.</param>
    /// <param name="allowsOrbits">False if the elements of the downset must be the user's.</param>
    public SubsetDownset ToDownset(SearchOptions options, bool allowsOrbits = false)
    {
        var compiled = Compile(FindPairs(options), options, allowsOrbits);
        var (table, group, constraints) = compiled;
        if (!Rules.AsksAtEveryStep && constraints.IsEmpty)
        {
            return new(table, table.OnElements(group));
        }

        var plan = Plan(static _ => 0, compiled);
        var check = plan.Search.CreateSpotCheck(options with { Warnings = null }, plan.Invariance);
        check?.TryRandomSets();
        return new(table, group, () => new Judge(constraints, CreateLambdas())) { Warnings = check?.Warnings ?? [] };
    }

    /// <summary>The same question in other forms, for a second count.</summary>
    public (SubsetQuestion<TPart, TResult> Question, string Difference)[] Rephrase(Func<int, Permutation> shuffle)
    {
        if (Rules.Prune is not null)
        {
            // A pruner depends on the order of the elements, so the labels stay and the pruner goes.
            var unpruned = this with { Rules = Rules with { Prune = null } };
            return [(unpruned, SecondCount.NoPruners), (this, SecondCount.SameSearch)];
        }

        var shuffled = this with { NewLabels = shuffle(ElementCount) };
        return [(shuffled, SecondCount.ShuffledLabels), (this, SecondCount.SameSearch)];
    }

    private SearchPlan<T> Plan<T>(Func<ReadOnlySpan<int>, T> decode, Compiled compiled)
    {
        var (table, group, constraints) = compiled;
        var downset = new SubsetDownset(table, table.OnElements(group));
        IStrategies strategies = table.IsFree
            ? Subsets.Of<FreeDownset, FreeNode>(new FreeDownset(ElementCount))
            : downset.Search().PruneWith(default(SubsetPruner));
        int[] buffer = new int[table.HasOrbits ? ElementCount : 0];
        var search = new RuledSearch(strategies, downset.Symmetries, constraints, CreateLambdas);
        return new SearchPlan<T>(search, subset => decode(table.Decode(subset, buffer)))
        {
            Group = group,
            Labels = table.HasOrbits ? subset => table.Decode(subset, buffer) : null,
            StabilizerOfSubset = table.HasOrbits ? subset => group.SetStabilizer(downset.Decode(subset).AsSpan()) : null,
            Invariance = Rules.AsksAtEveryStep ? Invariance.Presumed : Invariance.Proven,
        };
    }

    private Lambdas CreateLambdas()
    {
        var lambdas = Lambdas.Of(Rules, CreateReader()) with { SizeOf = null };
        return NewLabels is null ? lambdas : lambdas.Relabel(NewLabels);
    }

    private PairTable? FindPairs(SearchOptions options)
    {
        var pairs = PairTable.Of(ElementCount, Graph, Rules.PairTest, options.MemoryBudget);
        pairs?.RequireKeptBy(Maps ?? [.. Group.Generators], Maps is null ? "Generator" : "Map", NameOf);
        return pairs;
    }

    /// <summary>Gives the table every rule that it can take, and leaves the others to a judge.</summary>
    private Compiled Compile(PairTable? pairs, SearchOptions options, bool allowsOrbits)
    {
        var prescribed = Rules.Prescribed;
        var group = prescribed is null ? Group : Group.Normalizer(prescribed);
        if (NewLabels is not null)
        {
            pairs = pairs?.Relabel(NewLabels);
            prescribed = prescribed?.Relabel(NewLabels);
            group = group.Relabel(NewLabels);
        }

        if (Rules.Target == Target.CoMinimal)
        {
            var allRules = new Constraints(ElementCount, Rules.Size, pairs, Target.CoMinimal, prescribed);
            return new Compiled(SubsetTable.Free(ElementCount), group, allRules);
        }

        // Lambdas are promised that a set grows by one larger element at a time, so with them no whole orbit is added.
        bool takesOrbits = allowsOrbits && !Rules.AsksAtEveryStep;
        bool takesMaximal = Rules.Target == Target.Maximal && Rules.IsMember is null;
        var tableGroup = takesOrbits ? prescribed : null;
        var table = new SubsetTable(ElementCount, pairs, tableGroup, Rules.Size, takesMaximal, options.MemoryBudget);

        // The table always takes the size and the pairs. A judge needs the pairs too, if it has to tell what is maximal.
        var target = takesMaximal ? Target.Members : Rules.Target;
        var rest = new Constraints(
            ElementCount,
            size: null,
            pairs: target == Target.Maximal ? pairs : null,
            target,
            prescribed: takesOrbits ? null : prescribed);
        return new Compiled(table, group, rest);
    }

    /// <param name="Table">The rules that the tuned downset keeps.</param>
    /// <param name="Group">The symmetries of the user's elements that keep the rules.</param>
    /// <param name="Constraints">The rules that are data and are left to a judge.</param>
    private sealed record Compiled(SubsetTable Table, PermutationGroup Group, Constraints Constraints);
}
