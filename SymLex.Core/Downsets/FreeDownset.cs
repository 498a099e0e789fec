namespace SymLex;

/// <summary>All subsets of some elements.</summary>
internal readonly struct FreeDownset(int elementCount) : IDownset<FreeNode>
{
    public int ElementCount => elementCount;

    public FreeNode CreateNode() => new(elementCount);

    public NodeKind Start(ref FreeNode root) => NodeKind.Result | NodeKind.Branch;

    public NodeKind Extend(ReadOnlySpan<int> subset, in FreeNode parent, ref FreeNode node) => NodeKind.Result | NodeKind.Branch;

    public NodeKind Confirm(ReadOnlySpan<int> subset, in FreeNode parent, ref FreeNode node, NodeKind kind) => kind;
}

/// <summary>The frame of a <see cref="FreeDownset"/>. It keeps nothing, so every larger element is a candidate.</summary>
internal readonly struct FreeNode(int elementCount) : INodeData
{
    public int NextCandidate(int from) => from < elementCount ? from : -1;
}
