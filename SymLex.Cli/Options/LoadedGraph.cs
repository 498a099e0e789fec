namespace SymLex.Cli;

/// <summary>A graph as it was read, and what to say about it and its group.</summary>
internal sealed record LoadedGraph(GraphFile File, Subject Subject)
{
    /// <summary>Chooses a graph's group as <c>--symmetry</c> says.</summary>
    public static LoadedGraph Load(GraphFile file, string name, string? symmetry, Host host)
    {
        Graph graph = file.Graph;
        string description = $"{Host.NameOf(name)}, {file.Description}: {graph.VertexCount} vertices and {graph.EdgeCount} edges";
        var subject = Subject.WithoutCoordinates(
            description, [.. file.Notes], symmetry, host, graph.VertexCount, () => graph.Automorphisms(), graph.IsAutomorphism);
        return new LoadedGraph(file, subject);
    }
}
