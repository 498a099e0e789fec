namespace SymLex.Applications;

/// <summary>Which <see cref="Cliques"/> are asked for.</summary>
internal sealed record CliqueQuestion(Graph Graph, Lazy<PermutationGroup> Symmetries)
{
    public bool IsMaximal { get; init; }

    public int? Size { get; init; }

    public PermutationGroup? Prescribed { get; init; }

    /// <summary>Everything but the symmetries that decides the results and the numbering of the elements.</summary>
    public string Identity() => FormattableString.Invariant($"cliques of {Graph}; maximal {IsMaximal}; size {Size}; invariant {Prescribed}");
}
