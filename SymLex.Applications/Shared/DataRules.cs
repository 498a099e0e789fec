namespace SymLex.Applications;

/// <summary>The rules of cliques and covers that are data. Either the tuned downset keeps them, or they join the user's rules.</summary>
internal sealed record DataRules
{
    public int? Size { get; init; }

    public bool IsMaximal { get; private init; }

    public bool IsCoMinimal { get; private init; }

    public PermutationGroup? Prescribed { get; init; }

    public DataRules OfSize(int size)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(size);
        return this with { Size = size };
    }

    public DataRules Maximal() => IsCoMinimal ? throw NotBoth() : this with { IsMaximal = true };

    public DataRules CoMinimal() => IsMaximal ? throw NotBoth() : this with { IsCoMinimal = true };

    public DataRules InvariantUnder(PermutationGroup group) => this with { Prescribed = Groups.Join(Prescribed, group) };

    public DataRules Relabel(Permutation newLabels) => this with { Prescribed = Prescribed?.Relabel(newLabels) };

    /// <summary>Compiles them into the tuned search for sets whose pairs go together. They must not ask for co-minimal sets.</summary>
    public SubsetDownset Compile(PredicateSearch pairwise, SearchOptions options)
    {
        if (Size is int size)
        {
            pairwise = pairwise.OfSize(size);
        }

        if (IsMaximal)
        {
            pairwise = pairwise.Maximal();
        }

        if (Prescribed is not null)
        {
            pairwise = pairwise.InvariantUnder(Prescribed);
        }

        return pairwise.ToDownsetOfOrbits(options);
    }

    /// <summary>Adds them to a user's rules, for a downset that holds none of them.</summary>
    public SearchRules<TPart, TResult> AddTo<TPart, TResult>(SearchRules<TPart, TResult> rules)
        where TPart : allows ref struct
    {
        if (Size is int size)
        {
            rules = rules.OfSize(size);
        }

        if (IsMaximal)
        {
            rules = rules.Maximal();
        }

        if (IsCoMinimal)
        {
            rules = rules.CoMinimal();
        }

        if (Prescribed is not null)
        {
            rules = rules.InvariantUnder(Prescribed);
        }

        return rules;
    }

    private static InvalidOperationException NotBoth() => new("A search is for maximal members or for co-minimal sets, not for both.");
}
