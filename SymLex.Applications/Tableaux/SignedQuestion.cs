using SymLex.Geometry;

namespace SymLex.Applications;

/// <summary>Which circuits or cocircuits are asked for.</summary>
internal sealed record SignedQuestion(Configuration Configuration)
{
    /// <summary>Null for the configuration's own symmetries.</summary>
    public PermutationGroup? Given { get; private init; }

    public PermutationGroup? Prescribed { get; private init; }

    /// <summary>Stored files depend on this text.</summary>
    public string Identity => ConfigurationIdentity.Of(Configuration) + (Prescribed is null ? "" : $" fixed by {Prescribed}");

    /// <summary>A pair of opposite signatures counts as one result.</summary>
    public static bool AreAlike(SignedSet left, SignedSet right) => left == right || left == right.Opposite();

    public SignedQuestion UpTo(PermutationGroup group)
    {
        Configuration.VerifySymmetries(group);
        return this with { Given = group };
    }

    public SignedQuestion InvariantUnder(PermutationGroup group)
    {
        var checkedGroup = Groups.OfDegree(group, Configuration.Count, "points in the configuration");
        return this with { Prescribed = Groups.Join(Prescribed, checkedGroup) };
    }

    /// <summary>The group under which the classes are taken.</summary>
    public PermutationGroup FindGroup()
    {
        var group = Given ?? Configuration.Symmetries;
        return Prescribed is null ? group : group.Normalizer(Prescribed);
    }

    /// <summary>Adds the test that the prescribed group keeps a result with its signs.</summary>
    public SearchRules<ReadOnlySpan<int>, SignedSet> Restrict(SearchRules<ReadOnlySpan<int>, SignedSet> rules)
    {
        if (Prescribed is not { } prescribed)
        {
            return rules;
        }

        return rules.Accepting(result => prescribed.Generators.All(generator => AreAlike(result.Permute(generator), result)));
    }

    public SignedQuestion Relabel(Permutation newLabels) => new(Configuration.Relabel(newLabels))
    {
        Given = (Given ?? Configuration.Symmetries).Relabel(newLabels),
        Prescribed = Prescribed?.Relabel(newLabels),
    };
}
