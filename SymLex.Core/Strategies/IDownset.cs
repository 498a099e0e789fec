namespace SymLex;

/// <summary>A family of subsets that is closed under removing elements, and which sets at or beside it are results.</summary>
/// <typeparam name="TNode">The frame that describes one subset.</typeparam>
/// <remarks>
/// <para>
/// The search builds each subset by adding its elements in increasing order. For each candidate it calls
/// <see cref="Extend"/>, then the pruner, then the lex-min checker, then <see cref="Confirm"/>, and stops at the
/// first that drops the subset. Every call implies that the parent passed all four as a branch; only the
/// lex-min test of an only child that is no result may be put off until its own children are tested.
/// </para>
/// <para>
/// The results must be invariant under the group of the search. Answers must depend on the subset alone: a subset
/// may be built again, on another thread or in another process, when work is shared or resumed.
/// </para>
/// <para>
/// Implement this as a struct, so that its calls are inlined. One instance serves all workers at once, so keep
/// mutable state in the frames, or give the search a factory that makes an instance for each worker.
/// </para>
/// </remarks>
public interface IDownset<TNode>
    where TNode : struct, INodeData
{
    /// <summary>The size of the ground set, whose elements are 0, 1, and so on.</summary>
    int ElementCount { get; }

    /// <summary>Allocates one frame. Called once for each depth that a worker reaches.</summary>
    TNode CreateNode();

    /// <summary>Writes the frame of the empty set, and says what it is.</summary>
    NodeKind Start(ref TNode root);

    /// <summary>Judges a subset before the symmetry test, and writes as much of its frame as that and the pruner need.</summary>
    /// <param name="subset">The elements in increasing order; the last one is new.</param>
    /// <param name="parent">The frame of the subset without its last element.</param>
    /// <param name="node">The frame to write. It holds stale data.</param>
    /// <returns>What the subset may be; <see cref="Confirm"/> can still take flags away.</returns>
    NodeKind Extend(ReadOnlySpan<int> subset, in TNode parent, ref TNode node);

    /// <summary>Does the costly work that only lex-min subsets deserve. Return <paramref name="kind"/> if there is none.</summary>
    /// <param name="subset">The elements in increasing order; the last one is new.</param>
    /// <param name="parent">The frame of the subset without its last element.</param>
    /// <param name="node">The frame as <see cref="Extend"/> left it, to be finished if the subset is a branch.</param>
    /// <param name="kind">
    /// The flags that are still in question; never <see cref="NodeKind.None"/>. A path that is
    /// built again asks for the branch alone.
    /// </param>
    /// <returns>The flags of <paramref name="kind"/> that hold.</returns>
    NodeKind Confirm(ReadOnlySpan<int> subset, in TNode parent, ref TNode node, NodeKind kind);

    /// <summary>What messages and counterexamples call a subset; by default, its numbers, such as <c>{0,1,4}</c>.</summary>
    /// <param name="subset">Any elements in increasing order.</param>
    string Describe(ReadOnlySpan<int> subset) => SetText.Of(subset.ToArray());
}
