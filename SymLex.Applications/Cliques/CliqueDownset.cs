using System.Runtime.CompilerServices;

namespace SymLex.Applications;

/// <summary>What is known about one clique.</summary>
internal struct CliqueNode(CliqueTable table) : INodeData
{
    private readonly int _elementCount = table.ElementCount;

    /// <summary>The rows that are compatible with every member, also those too small to be added any more.</summary>
    public ulong[] Common { get; } = Bits.Create(table.Rows.Length);

    public int VertexCount { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int NextCandidate(int from) => Bits.Next(Common, from) is int next && next < _elementCount ? next : -1;
}

/// <summary>The cliques as a downset. A clique's candidates are its common neighbours, so every child is a clique.</summary>
internal readonly struct CliqueDownset(CliqueTable table, bool isMaximal, int? size) : IDownset<CliqueNode>
{
    private readonly int _leastSize = size ?? 0;
    private readonly int _greatestSize = size ?? int.MaxValue;

    public int ElementCount => table.ElementCount;

    public CliqueNode CreateNode() => new(table);

    public NodeKind Start(ref CliqueNode root)
    {
        Bits.Fill(root.Common, table.Rows.Length);
        root.VertexCount = 0;
        return Judge(in root, canGrow: table.Rows.Length > 0, from: 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public NodeKind Extend(ReadOnlySpan<int> subset, in CliqueNode parent, ref CliqueNode node)
    {
        int element = subset[^1];
        node.VertexCount = parent.VertexCount + table.Weights[element];
        return Judge(in node, Bits.Intersect(parent.Common, table.Rows[element], node.Common), element + 1);
    }

    public NodeKind Confirm(ReadOnlySpan<int> subset, in CliqueNode parent, ref CliqueNode node, NodeKind kind) => kind;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private NodeKind Judge(in CliqueNode node, bool canGrow, int from)
    {
        bool isResult = node.VertexCount >= _leastSize && node.VertexCount <= _greatestSize && !(isMaximal && canGrow);
        bool isBranch = canGrow && node.VertexCount < _greatestSize && node.NextCandidate(from) >= 0;
        return (isResult ? NodeKind.Result : NodeKind.None) | (isBranch ? NodeKind.Branch : NodeKind.None);
    }
}
