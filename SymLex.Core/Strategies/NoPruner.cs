namespace SymLex;

/// <summary>The pruner of a search that has not been given one: it keeps everything.</summary>
/// <typeparam name="TNode">The frame of the downset.</typeparam>
public readonly struct NoPruner<TNode> : IPruner<TNode>
    where TNode : struct, INodeData
{
    /// <inheritdoc/>
    public Pruning Prune(ReadOnlySpan<int> subset, in TNode node) => Pruning.Keep;
}
