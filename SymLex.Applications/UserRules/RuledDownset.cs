namespace SymLex.Applications;

/// <summary>A frame of a built-in downset, with the judge of its worker.</summary>
internal struct RuledNode<TNode>(TNode inner, IJudge judge) : INodeData
    where TNode : struct, INodeData
{
    public TNode Inner = inner;

    public readonly IJudge Judge => judge;

    public int NextCandidate(int from) => Inner.NextCandidate(from);
}

/// <summary>A built-in downset under a user's conditions. Beside a lambda, calling it through its interface costs nothing.</summary>
internal readonly struct RuledDownset<TNode>(IDownset<TNode> inner, IJudge judge) : IDownset<RuledNode<TNode>>
    where TNode : struct, INodeData
{
    public IDownset<TNode> Inner => inner;

    public int ElementCount => inner.ElementCount;

    public RuledNode<TNode> CreateNode() => new(inner.CreateNode(), judge);

    public NodeKind Start(ref RuledNode<TNode> root) => judge.Allows([])
        ? Filter([], inner.Start(ref root.Inner))
        : throw new InvalidOperationException(
            "The empty part fails the test given to Where, so nothing would be found. That test must hold for all parts of a result; use Accepting for other conditions.");

    public NodeKind Extend(ReadOnlySpan<int> subset, in RuledNode<TNode> parent, ref RuledNode<TNode> node) =>
        inner.Extend(subset, in parent.Inner, ref node.Inner) is not NodeKind.None and var kind && judge.Allows(subset) ? kind : NodeKind.None;

    public NodeKind Confirm(ReadOnlySpan<int> subset, in RuledNode<TNode> parent, ref RuledNode<TNode> node, NodeKind kind) =>
        Filter(subset, kind & inner.Confirm(subset, in parent.Inner, ref node.Inner, kind));

    private NodeKind Filter(ReadOnlySpan<int> subset, NodeKind kind) => (kind & NodeKind.Result) == 0 || judge.Accepts(subset) ? kind : kind & ~NodeKind.Result;
}

/// <summary>The built-in pruners, and then the user's.</summary>
internal readonly struct RuledPruner<TNode>(IPruner<TNode>[] builtIn) : IPruner<RuledNode<TNode>>
    where TNode : struct, INodeData
{
    public Pruning Prune(ReadOnlySpan<int> subset, in RuledNode<TNode> node)
    {
        int last = int.MaxValue, newest = subset.IsEmpty ? -1 : subset[^1];
        for (int index = 0; index < builtIn.Length && last > newest; index++)
        {
            last = Math.Min(last, builtIn[index].Prune(subset, in node.Inner).LastChild);
        }

        return last > newest ? Pruning.StopAfter(Math.Min(last, node.Judge.LastChild(subset))) : Pruning.Cut;
    }
}

/// <summary>A built-in objective, or else the user's cost.</summary>
internal readonly struct RuledObjective<TNode>(IObjective<TNode>? builtIn) : IObjective<RuledNode<TNode>>
    where TNode : struct, INodeData
{
    public long Value(ReadOnlySpan<int> subset, in RuledNode<TNode> node) => builtIn?.Value(subset, in node.Inner) ?? node.Judge.Cost(subset);

    public long LowerBound(ReadOnlySpan<int> subset, in RuledNode<TNode> node) => builtIn?.LowerBound(subset, in node.Inner) ?? node.Judge.LowerBound(subset);
}
