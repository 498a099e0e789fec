namespace SymLex;

/// <summary>What branch-and-bound minimises, with the bound that lets it skip branches. To maximise, negate both.</summary>
/// <typeparam name="TNode">The frame of the downset.</typeparam>
/// <remarks>
/// Both methods see the frame as <see cref="IDownset{TNode}.Extend"/> left it, and are called from all workers at once.
/// </remarks>
public interface IObjective<TNode>
    where TNode : struct, INodeData
{
    /// <summary>The value that a subset has if it is a result. It must be invariant under the group of the search.</summary>
    long Value(ReadOnlySpan<int> subset, in TNode node);

    /// <summary>At most the value of every result that arises from this branch by adding larger elements.</summary>
    long LowerBound(ReadOnlySpan<int> subset, in TNode node);
}
