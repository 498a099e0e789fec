namespace SymLex.Applications;

/// <summary>Which covers are asked for.</summary>
internal sealed record CoverQuestion(CoverProblem Problem)
{
    /// <summary>The group that was asked for; null for all symmetries.</summary>
    public PermutationGroup? Given { get; init; }

    public DataRules Data { get; init; } = new();

    /// <summary>Whether a solution is judged by the sets around it, which the table of a cover knows nothing of.</summary>
    public bool HasTarget => Data.IsMaximal || Data.IsCoMinimal;

    /// <summary>The group under which the classes are taken.</summary>
    public PermutationGroup FindGroup(SearchOptions options)
    {
        options.Phase?.Report(Phases.Symmetries);
        var group = Given ?? Problem.Symmetries;
        if (!Problem.HasFound(group))
        {
            RequireSymmetries(group);
        }

        if (Data.Prescribed is not { } prescribed)
        {
            return group;
        }

        options.Phase?.Report(Phases.Subgroup);
        return group.Normalizer(prescribed);
    }

    public CoverQuestion Relabel(Permutation newLabels) =>
        new(Problem.Relabel(newLabels)) { Given = Given?.Relabel(newLabels), Data = Data.Relabel(newLabels) };

    private void RequireSymmetries(PermutationGroup group)
    {
        if (group.Generators.FirstOrDefault(generator => !Problem.IsSymmetry(generator)) is { } odd)
        {
            string pairs = Problem.Conflicts is null ? "" : ", or breaks the rule given to Pairwise";
            throw Refusal.Because(
                $"The generator {odd} does not map the items to items with the same bounds{pairs}, so the counts would be wrong.");
        }
    }
}
