using System.Collections.Immutable;
using System.Runtime.CompilerServices;

namespace SymLex.Applications;

/// <summary>The cliques as a downset. <see cref="Cliques.ToDownset"/> makes one.</summary>
/// <remarks>The elements are the vertices or, under a prescribed group, those of its orbits that are cliques. All workers may share it.</remarks>
public readonly struct CliqueDownset : IDownset<CliqueNode>
{
    private readonly CliqueTable _table;
    private readonly int _leastSize, _greatestSize;

    internal CliqueDownset(CliqueTable table, PermutationGroup symmetries)
    {
        _table = table;
        (_leastSize, _greatestSize) = (table.Size ?? 0, table.GreatestSize);
        Symmetries = table.OnElements(symmetries);
    }

    /// <inheritdoc cref="CircuitDownset.Symmetries"/>
    public PermutationGroup Symmetries { get; }

    /// <inheritdoc/>
    public int ElementCount => _table.ElementCount;

    /// <inheritdoc cref="CircuitDownset.Search"/>
    public DownsetSearch<CliqueDownset, CliqueNode, NoPruner<CliqueNode>> Search() => Subsets.Of<CliqueDownset, CliqueNode>(this).UpTo(Symmetries);

    /// <summary>The vertices that some elements stand for, in increasing order.</summary>
    public ImmutableArray<int> Decode(ReadOnlySpan<int> subset) => new CliqueReader(_table).Result(subset);

    /// <inheritdoc/>
    public CliqueNode CreateNode() => new(_table);

    /// <inheritdoc/>
    public NodeKind Start(ref CliqueNode root)
    {
        Bits.Fill(root.Common, _table.Rows.Length);
        root.VertexCount = 0;
        return Judge(in root, canGrow: _table.Rows.Length > 0, from: 0);
    }

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public NodeKind Extend(ReadOnlySpan<int> subset, in CliqueNode parent, ref CliqueNode node)
    {
        int element = subset[^1];
        node.VertexCount = parent.VertexCount + _table.Weights[element];
        return Judge(in node, Bits.Intersect(parent.Common, _table.Rows[element], node.Common), element + 1);
    }

    /// <inheritdoc/>
    public NodeKind Confirm(ReadOnlySpan<int> subset, in CliqueNode parent, ref CliqueNode node, NodeKind kind) => kind;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private NodeKind Judge(in CliqueNode node, bool canGrow, int from)
    {
        bool isResult = node.VertexCount >= _leastSize && node.VertexCount <= _greatestSize && !(_table.IsMaximal && canGrow);
        bool isBranch = canGrow && node.VertexCount < _greatestSize && node.NextCandidate(from) >= 0;
        return (isResult ? NodeKind.Result : NodeKind.None) | (isBranch ? NodeKind.Branch : NodeKind.None);
    }
}
