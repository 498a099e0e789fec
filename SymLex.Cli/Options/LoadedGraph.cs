using SymLex.Geometry;

namespace SymLex.Cli;

/// <summary>A graph as it was read, and what to say about it and its group.</summary>
internal sealed record LoadedGraph(GraphFile File, Subject Subject)
{
    /// <summary>Reads a graph, and chooses its group as <c>--symmetry</c> says.</summary>
    public static LoadedGraph Load(string name, string? symmetry, Host host)
    {
        GraphFile file = GraphFile.Read(host.ReadText(name));
        Graph graph = file.Graph;
        host.Phase?.Report("finding symmetries");
        (PermutationGroup group, string origin) = symmetry switch
        {
            null or "combinatorial" => (graph.Automorphisms(), "all automorphisms"),
            "none" => (PermutationGroup.Trivial(graph.VertexCount), "as asked"),
            "given" => (PermutationGroup.Trivial(graph.VertexCount), "since the input gives no generators"),
            "affine" => throw new UsageException("A graph has no coordinates, and so no affine symmetries. Use --symmetry combinatorial."),
            _ => (ConfigurationFile.ReadSymmetries(host.ReadText(symmetry), graph.VertexCount, graph.IsAutomorphism), $"from {symmetry}"),
        };
        string description = $"{Host.NameOf(name)}, {file.Description}: {graph.VertexCount} vertices and {graph.EdgeCount} edges";
        return new LoadedGraph(file, new Subject(description, [.. file.Notes], group, origin));
    }
}
