namespace SymLex;

/// <summary>Turns a downset into branch-and-bound: only what can beat the best value so far is a result or a branch.</summary>
internal struct BoundedDownset<TDownset, TNode, TObjective>(TDownset inner, TObjective objective, Incumbent incumbent) : IDownset<TNode>
    where TDownset : IDownset<TNode>
    where TNode : struct, INodeData
    where TObjective : IObjective<TNode>
{
    private long _value;

    public readonly TDownset Inner => inner;

    public int ElementCount => inner.ElementCount;

    public TNode CreateNode() => inner.CreateNode();

    // The root is offered again whenever it is rebuilt, and must stay a result until it has been reported.
    public NodeKind Start(ref TNode root)
    {
        var kind = inner.Start(ref root);
        if ((kind & NodeKind.Result) != 0)
        {
            incumbent.Offer([], objective.Value([], in root));
        }

        return kind;
    }

    public NodeKind Extend(ReadOnlySpan<int> subset, in TNode parent, ref TNode node)
    {
        var kind = inner.Extend(subset, in parent, ref node);
        if ((kind & NodeKind.Result) != 0)
        {
            _value = objective.Value(subset, in node);
            kind = incumbent.IsBeatenBy(_value) ? kind : kind & ~NodeKind.Result;
        }

        return (kind & NodeKind.Branch) == 0 || incumbent.IsBeatenBy(objective.LowerBound(subset, in node)) ? kind : kind & ~NodeKind.Branch;
    }

    public NodeKind Confirm(ReadOnlySpan<int> subset, in TNode parent, ref TNode node, NodeKind kind)
    {
        kind &= inner.Confirm(subset, in parent, ref node, kind);
        return (kind & NodeKind.Result) == 0 || incumbent.Offer(subset, _value) ? kind : kind & ~NodeKind.Result;
    }
}
