using SymLex.Geometry;

namespace SymLex.Applications;

/// <summary>Inputs with their points renamed, for a second count. Each permutation takes a point to its new label.</summary>
internal static class Relabeling
{
    public const string Difference = "shuffled labels";

    public static Configuration Relabel(this Configuration configuration, Permutation newLabels)
    {
        var oldLabels = newLabels.Inverse();
        if (configuration is PointConfiguration points)
        {
            return PointConfiguration.FromVectors(oldLabels.Images.ToArray().Select(label => points.Vector(label).ToArray()));
        }

        sbyte[] signs = new sbyte[configuration.ToChirotope().Signs.Length];
        int[] basis = SubsetOrder.First(configuration.Rank);
        for (int index = 0; index < signs.Length; index++)
        {
            CancellationScope.ThrowIfCancellationRequested();
            signs[index] = (sbyte)configuration.Orientation(Array.ConvertAll(basis, label => oldLabels[label]));
            SubsetOrder.MoveNext(basis, configuration.Count);
        }

        return Chirotope.FromSigns(configuration.Count, configuration.Rank, signs);
    }

    public static Graph Relabel(this Graph graph, Permutation newLabels) =>
        Graph.FromEdges(graph.VertexCount, graph.Edges().Select(edge => (newLabels[edge.First], newLabels[edge.Second])));
}
