namespace SymLex.Applications;

/// <summary>Which <see cref="Cliques"/> are asked for.</summary>
internal sealed record CliqueQuestion(Graph Graph, Lazy<PermutationGroup> Symmetries)
{
    public bool IsMaximal { get; init; }

    public int? Size { get; init; }

    /// <summary>Whether <see cref="Size"/> is still to be found, as the greatest that occurs.</summary>
    public bool IsMaximum { get; init; }

    public PermutationGroup? Prescribed { get; init; }

    /// <summary>Everything but the symmetries that decides the results and the numbering of the elements. Stored files depend on this text.</summary>
    public string Identity(CliqueTable table)
    {
        int[] buffer = new int[Graph.VertexCount];
        var orbits = Enumerable.Range(0, table.ElementCount).Select(element => string.Join(',', table.Vertices([element], buffer).ToArray()));
        var edges = Graph.Edges().Select(static edge => $"{edge.First}-{edge.Second}");
        return $"cliques maximal={IsMaximal} size={Size} vertices={Graph.VertexCount} edges={string.Join(' ', edges)} orbits={string.Join(' ', orbits)}";
    }
}
