using SymLex.Geometry;

namespace SymLex.Applications;

/// <summary>
/// The sets of points that do not span, whose maximal members are the hyperplanes. <see cref="Cocircuits.ToCoplanarDownset"/> makes one.
/// </summary>
/// <remarks>This is the paper's strategy, and needs <see cref="RankPruner"/> for all but tiny inputs. All workers may share it.</remarks>
public readonly struct CoplanarDownset : IDownset<CoplanarNode>
{
    private readonly Func<Tableau> _createTableau;

    internal CoplanarDownset(Configuration configuration, PermutationGroup symmetries)
    {
        _createTableau = Tableau.Factory(configuration, TableauUse.Flats);
        Symmetries = symmetries;
    }

    /// <inheritdoc cref="CircuitDownset.Symmetries"/>
    public PermutationGroup Symmetries { get; }

    /// <inheritdoc/>
    public int ElementCount => Symmetries.Degree;

    /// <inheritdoc cref="CircuitDownset.Search"/>
    public DownsetSearch<CoplanarDownset, CoplanarNode, NoPruner<CoplanarNode>> Search() =>
        Subsets.Of<CoplanarDownset, CoplanarNode>(this).UpTo(Symmetries);

    /// <inheritdoc cref="CircuitDownset.Decode"/>
    public SignedSet Decode(ReadOnlySpan<int> subset) => CreateReader().Result(subset);

    /// <inheritdoc/>
    public CoplanarNode CreateNode() => new(_createTableau);

    /// <inheritdoc/>
    public NodeKind Start(ref CoplanarNode root) => root.Span.Rank == 0 ? NodeKind.None : Classify(size: 0, ref root);

    /// <inheritdoc/>
    public NodeKind Extend(ReadOnlySpan<int> subset, in CoplanarNode parent, ref CoplanarNode node)
    {
        node.Span = parent.Span;
        if (Bits.Contains(parent.OutsideSpan, subset[^1]))
        {
            if (IsHyperplane(parent.Span))
            {
                return NodeKind.None;
            }

            node.Span = node.Spare;
            node.Span.Choose(parent.Span, subset[^1]);
        }

        return Classify(subset.Length, ref node);
    }

    /// <inheritdoc/>
    public NodeKind Confirm(ReadOnlySpan<int> subset, in CoplanarNode parent, ref CoplanarNode node, NodeKind kind) => kind;

    internal SignedSetReader CreateReader() => new CocircuitReader(ElementCount, _createTableau, takesSpans: false);

    private static bool IsHyperplane(Tableau span) => span.Depth == span.Rank - 1;

    /// <summary>Finds the points outside a node's span. The node is a result if it has all points of a hyperplane.</summary>
    private NodeKind Classify(int size, ref CoplanarNode node)
    {
        node.Span.Classify(from: 0, independent: node.OutsideSpan, closing: []);
        bool isWholeHyperplane = IsHyperplane(node.Span) && size + Bits.Count(node.OutsideSpan) == ElementCount;
        return isWholeHyperplane ? NodeKind.Result : NodeKind.Branch;
    }
}
