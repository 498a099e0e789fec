namespace SymLex;

/// <summary>Turns a downset into branch-and-bound: only what can beat the best value so far is a result or a branch.</summary>
internal struct BoundedDownset<TDownset, TNode, TObjective>(TDownset inner, TObjective objective, Incumbent incumbent) : IDownset<TNode>
    where TDownset : IDownset<TNode>
    where TNode : struct, INodeData
    where TObjective : IObjective<TNode>
{
    // The value of the result that Extend saw last, which Confirm offers.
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
            if (!incumbent.IsBeatenBy(_value))
            {
                kind &= ~NodeKind.Result;
            }
        }

        if ((kind & NodeKind.Branch) != 0 && !incumbent.IsBeatenBy(objective.LowerBound(subset, in node)))
        {
            kind &= ~NodeKind.Branch;
        }

        return kind;
    }

    public NodeKind Confirm(ReadOnlySpan<int> subset, in TNode parent, ref TNode node, NodeKind kind)
    {
        kind &= inner.Confirm(subset, in parent, ref node, kind);
        if ((kind & NodeKind.Result) == 0)
        {
            return kind;
        }

        bool isNewBest = incumbent.Offer(subset, _value);
        return isNewBest ? kind : kind & ~NodeKind.Result;
    }
}
