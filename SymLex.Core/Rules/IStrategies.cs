namespace SymLex;

/// <summary>A downset with its pruners, checker and objective, whose types are hidden.</summary>
internal interface IStrategies
{
    PermutationGroup Group { get; }

    bool HasRules { get; }

    /// <summary>Whether a checker or an objective of the user's needs this very downset.</summary>
    bool NeedsItsDownset { get; }

    /// <summary>What the spot check has found in the lambdas that the downset itself holds.</summary>
    IReadOnlyList<string> Warnings { get; }

    /// <param name="group">The group of the search.</param>
    /// <param name="createJudge">Makes one worker's judge; null for no rules.</param>
    /// <param name="incumbent">The best result so far, for a downset with an objective; null to ignore the objective.</param>
    SearchTree CreateTree(PermutationGroup group, Func<Judge>? createJudge, Incumbent? incumbent);
}
