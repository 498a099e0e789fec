using SymLex.Geometry;

namespace SymLex.Applications;

/// <summary>A set of points that does not span, and its span.</summary>
internal struct CoplanarNode(Tableau spare) : INodeData
{
    /// <summary>This frame's own tableau, used if its last point raised the rank.</summary>
    public Tableau Spare { get; } = spare;

    /// <summary>The tableau of the span: the spare one, or the parent's.</summary>
    public Tableau Span { get; set; } = spare;

    public ulong[] OutsideSpan { get; } = Bits.Create(spare.Count);

    public readonly int NextCandidate(int from) => from < Spare.Count ? from : -1;
}

/// <summary>The sets that do not span, whose maximal members are the hyperplanes. This is the paper's strategy.</summary>
internal readonly struct CoplanarDownset(Configuration configuration, Func<Tableau> createTableau) : IDownset<CoplanarNode>
{
    public int ElementCount => configuration.Count;

    public CoplanarNode CreateNode() => new(createTableau());

    public NodeKind Start(ref CoplanarNode root) => configuration.Rank == 0 ? NodeKind.None : Describe(size: 0, ref root);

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

        return Describe(subset.Length, ref node);
    }

    public NodeKind Confirm(ReadOnlySpan<int> subset, in CoplanarNode parent, ref CoplanarNode node, NodeKind kind) => kind;

    private static bool IsHyperplane(Tableau span) => span.Depth == span.Rank - 1;

    private NodeKind Describe(int size, ref CoplanarNode node)
    {
        node.Span.Classify(0, node.OutsideSpan, []);
        return IsHyperplane(node.Span) && size + Bits.Count(node.OutsideSpan) == ElementCount ? NodeKind.Result : NodeKind.Branch;
    }
}
