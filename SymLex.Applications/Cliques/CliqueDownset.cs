using System.Collections.Immutable;
using System.Runtime.CompilerServices;

namespace SymLex.Applications;

/// <summary>The cliques as a downset. <see cref="Cliques.ToDownset"/> makes one.</summary>
/// <remarks>
/// The elements are the vertices or, under a prescribed group, those of its orbits that are cliques. All workers may share it.
/// </remarks>
public readonly struct CliqueDownset : IDownset<CliqueNode>
{
    private readonly SubsetDownset _inner;

    internal CliqueDownset(SubsetDownset inner) => _inner = inner;

    /// <inheritdoc cref="CircuitDownset.Symmetries"/>
    public PermutationGroup Symmetries => _inner.Symmetries;

    /// <inheritdoc/>
    public int ElementCount => _inner.ElementCount;

    /// <inheritdoc cref="CircuitDownset.Search"/>
    public DownsetSearch<CliqueDownset, CliqueNode, NoPruner<CliqueNode>> Search() =>
        Subsets.Of<CliqueDownset, CliqueNode>(this).UpTo(Symmetries);

    /// <summary>The vertices that some elements stand for, in increasing order.</summary>
    public ImmutableArray<int> Decode(ReadOnlySpan<int> subset) => _inner.Decode(subset);

    /// <inheritdoc/>
    public CliqueNode CreateNode() => new() { Inner = _inner.CreateNode() };

    /// <inheritdoc/>
    public NodeKind Start(ref CliqueNode root) => _inner.Start(ref root.Inner);

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public NodeKind Extend(ReadOnlySpan<int> subset, in CliqueNode parent, ref CliqueNode node) =>
        _inner.Extend(subset, in parent.Inner, ref node.Inner);

    /// <inheritdoc/>
    public NodeKind Confirm(ReadOnlySpan<int> subset, in CliqueNode parent, ref CliqueNode node, NodeKind kind) => kind;

    string IDownset<CliqueNode>.Describe(ReadOnlySpan<int> subset) => _inner.Describe(subset);
}
