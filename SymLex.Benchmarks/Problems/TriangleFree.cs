using System.Runtime.CompilerServices;

namespace SymLex.Benchmarks;

/// <summary>The graphs without a triangle, on at most 16 vertices.</summary>
internal readonly struct TriangleFree((int First, int Second)[] edges) : IDownset<TriangleFree.Node>
{
    public int ElementCount => edges.Length;

    public Node CreateNode() => new() { EdgeCount = edges.Length };

    public NodeKind Start(ref Node root)
    {
        root.Neighbors = default;
        return NodeKind.Result | NodeKind.Branch;
    }

    public NodeKind Extend(ReadOnlySpan<int> subset, in Node parent, ref Node node)
    {
        var (first, second) = edges[subset[^1]];
        bool closesTriangle = (parent.Neighbors[first] & parent.Neighbors[second]) != 0;
        return closesTriangle ? NodeKind.None : NodeKind.Result | NodeKind.Branch;
    }

    public NodeKind Confirm(ReadOnlySpan<int> subset, in Node parent, ref Node node, NodeKind kind)
    {
        var (first, second) = edges[subset[^1]];
        node.Neighbors = parent.Neighbors;
        node.Neighbors[first] |= (ushort)(1 << second);
        node.Neighbors[second] |= (ushort)(1 << first);
        return kind;
    }

    public struct Node : INodeData
    {
        public Rows Neighbors;
        public int EdgeCount;

        public readonly int NextCandidate(int from) => from < EdgeCount ? from : -1;
    }

    [InlineArray(16)]
    public struct Rows
    {
        private ushort _first;
    }
}
