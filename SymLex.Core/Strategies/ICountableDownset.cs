namespace SymLex;

/// <summary>
/// A downset whose results can be counted and sampled without visiting them, because it can say
/// when two subsets have the same future.
/// </summary>
/// <typeparam name="TNode">The frame that describes one subset.</typeparam>
/// <remarks>
/// The frontier method builds subsets whether they are lex-min or not, so no answer of the downset or its pruners may rely on that.
/// It cannot serve a frame that is an <see cref="IClosureNode"/>.
/// </remarks>
public interface ICountableDownset<TNode> : IDownset<TNode>
    where TNode : struct, INodeData
{
    /// <summary>Writes all that decides which sets of elements from <paramref name="from"/> on make the subset a result.</summary>
    /// <param name="subset">The elements in increasing order. It is a confirmed branch.</param>
    /// <param name="node">Its frame.</param>
    /// <param name="from">
    /// The least element that may still be added. It is greater than those of the subset, and below the number of elements.
    /// </param>
    /// <param name="state">Takes the state. It already knows <paramref name="from"/>, and whether the subset is a result as it is.</param>
    /// <remarks>
    /// Subsets that write the same are finished only once. So writing too much costs time, and writing too little gives a wrong count.
    /// Each run spot-checks that, and the testing kit has a law for it.
    /// </remarks>
    void WriteState(ReadOnlySpan<int> subset, in TNode node, int from, ref StateWriter state);
}
