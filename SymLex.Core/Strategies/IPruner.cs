namespace SymLex;

/// <summary>Cuts parts of the search tree that hold no result. It may change the running time, never the results.</summary>
/// <typeparam name="TNode">The frame of the downset that it prunes.</typeparam>
/// <remarks>
/// <para>
/// A pruner is asked about every branch, the root included: after <see cref="IDownset{TNode}.Extend"/> and before
/// the symmetry test. Its answer is about the sets that arise by adding larger elements, not about the subset itself,
/// and must hold for all of them. It need not be invariant under the group.
/// </para>
/// <para>
/// The last subset of the parent's size that a worker's pruner was asked about is the parent, so a pruner may keep
/// state by depth. Such a pruner must come from a factory, because a single instance serves all workers at once.
/// </para>
/// </remarks>
public interface IPruner<TNode>
    where TNode : struct, INodeData
{
    /// <summary>Says which children of a subset can still lead to a result.</summary>
    /// <param name="subset">The elements in increasing order.</param>
    /// <param name="node">The subset's frame.</param>
    Pruning Prune(ReadOnlySpan<int> subset, in TNode node);
}
