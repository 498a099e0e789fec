using SymLex;

namespace OwnDownset;

/// <summary>The sets of vertices without an edge among them. The results are those of one size.</summary>
/// <param name="graph">The graph.</param>
/// <param name="size">The size of the results.</param>
public readonly struct IndependentSets(Graph graph, int size) : IDownset<Placement>
{
    public int ElementCount => graph.VertexCount;

    public Placement CreateNode() => new(ElementCount);

    public NodeKind Start(ref Placement root)
    {
        Bits.Fill(root.Free, ElementCount);
        return KindOf(0);
    }

    // The frame still holds another set, so all of it is overwritten.
    public NodeKind Extend(ReadOnlySpan<int> subset, in Placement parent, ref Placement node)
    {
        int newest = subset[^1];
        parent.Free.CopyTo(node.Free, 0);
        Bits.Remove(node.Free, newest);
        foreach (int neighbor in graph.Neighbors(newest))
        {
            Bits.Remove(node.Free, neighbor);
        }

        return KindOf(subset.Length);
    }

    // There is no costly test that could wait until a set is known to be the least of its class.
    public NodeKind Confirm(ReadOnlySpan<int> subset, in Placement parent, ref Placement node, NodeKind kind) => kind;

    private NodeKind KindOf(int length) => length == size ? NodeKind.Result : NodeKind.Branch;
}
