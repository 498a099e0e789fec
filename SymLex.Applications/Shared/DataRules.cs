namespace SymLex.Applications;

/// <summary>The rules of cliques and covers that are data, and the two ways to have them kept.</summary>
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
        pairwise = Size is int size ? pairwise.OfSize(size) : pairwise;
        pairwise = IsMaximal ? pairwise.Maximal() : pairwise;
        pairwise = Prescribed is null ? pairwise : pairwise.InvariantUnder(Prescribed);
        return pairwise.ToDownsetOfOrbits(options);
    }

    /// <summary>Adds them to a user's rules, for a downset that holds none of them.</summary>
    public SearchRules<TPart, TResult> AddTo<TPart, TResult>(SearchRules<TPart, TResult> rules)
        where TPart : allows ref struct
    {
        rules = Size is int size ? rules.OfSize(size) : rules;
        rules = IsMaximal ? rules.Maximal() : rules;
        rules = IsCoMinimal ? rules.CoMinimal() : rules;
        return Prescribed is null ? rules : rules.InvariantUnder(Prescribed);
    }

    private static InvalidOperationException NotBoth() => new("A search is for maximal members or for co-minimal sets, not for both.");
}
