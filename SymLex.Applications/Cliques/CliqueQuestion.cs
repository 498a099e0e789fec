namespace SymLex.Applications;

/// <summary>Which <see cref="Cliques"/> are asked for.</summary>
internal sealed record CliqueQuestion(Graph Graph, Lazy<PermutationGroup> Symmetries)
{
    public DataRules Data { get; init; } = new();

    /// <summary>Whether the size is still to be found, as the greatest that occurs.</summary>
    public bool IsMaximum { get; init; }

    /// <summary>
    /// Everything except the symmetries that decides the results and the numbering of the
    /// elements. Stored files depend on this text.
    /// </summary>
    public string Identity(SubsetDownset downset)
    {
        int[] buffer = new int[Graph.VertexCount];
        var orbits = Enumerable.Range(0, downset.ElementCount)
            .Select(element => string.Join(',', downset.Decode([element], buffer).ToArray()));
        var edges = Graph.Edges().Select(static edge => $"{edge.First}-{edge.Second}");
        string coMinimal = Data.IsCoMinimal ? $" co-minimal fixed by {Data.Prescribed}" : "";
        return $"cliques maximal={Data.IsMaximal} size={Data.Size} vertices={Graph.VertexCount} "
            + $"edges={string.Join(' ', edges)} orbits={string.Join(' ', orbits)}{coMinimal}";
    }
}
