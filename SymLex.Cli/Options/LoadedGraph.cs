namespace SymLex.Cli;

/// <summary>A graph as it was read, and what to say about it and its group.</summary>
internal sealed record LoadedGraph(GraphFile File, Subject Subject)
{
    /// <summary>Reads a graph, and chooses its group as <c>--symmetry</c> says.</summary>
    public static LoadedGraph Load(string name, string? symmetry, Host host)
    {
        GraphFile file = GraphFile.Read(host.ReadText(name));
        Graph graph = file.Graph;
        string description = $"{Host.NameOf(name)}, {file.Description}: {graph.VertexCount} vertices and {graph.EdgeCount} edges";
        return new LoadedGraph(file, Subject.WithoutCoordinates(description, [.. file.Notes], symmetry, host, graph.VertexCount, () => graph.Automorphisms(), graph.IsAutomorphism));
    }
}
