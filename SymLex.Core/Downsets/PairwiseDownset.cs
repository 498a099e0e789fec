using System.Runtime.CompilerServices;

namespace SymLex;

/// <summary>The sets whose pairs go together, as bit sets, and that pass some lambdas. One for each worker.</summary>
internal readonly struct PairwiseDownset(PairRules pairs, PredicateRules rules) : IDownset<PairwiseNode>
{
    private readonly PredicateDownset _predicates = new(rules);

    public int ElementCount => pairs.ElementCount;

    public PairwiseNode CreateNode() => new(ElementCount);

    public NodeKind Start(ref PairwiseNode root)
    {
        Bits.Fill(root.Common, ElementCount);
        _predicates.RequireEmptySet();
        return Confirm([], in root, ref root, KindOf(0));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public NodeKind Extend(ReadOnlySpan<int> subset, in PairwiseNode parent, ref PairwiseNode node)
    {
        if (!_predicates.IsMember(subset))
        {
            return NodeKind.None;
        }

        Bits.Intersect(parent.Common, pairs.Rows?[subset[^1]] ?? parent.Common, node.Common);
        Bits.Remove(node.Common, subset[^1]);
        return pairs.IsMaximal && rules.IsMember is null && node.NextCandidate(0) >= 0 ? KindOf(subset.Length) & NodeKind.Branch : KindOf(subset.Length);
    }

    public NodeKind Confirm(ReadOnlySpan<int> subset, in PairwiseNode parent, ref PairwiseNode node, NodeKind kind) =>
        (kind & NodeKind.Result) == 0 || ((!pairs.IsMaximal || _predicates.IsMaximal(subset, node.Common)) && (rules.IsFeasible?.Invoke(subset) ?? true))
            ? kind
            : kind & ~NodeKind.Result;

    private NodeKind KindOf(int size) => pairs.Size is not int wanted ? NodeKind.Result | NodeKind.Branch : size == wanted ? NodeKind.Result : NodeKind.Branch;
}
