namespace SymLex;

/// <summary>The frame of a subset that stands for its closure, as a basis stands for its span.</summary>
/// <remarks>
/// A symmetry keeps the closures, but not the subsets that stand for them. So a search whose frames implement this
/// compares closures, whatever its group. The subset must be the greedy basis of its closure: each of its elements is
/// the least that the earlier ones do not span. A frame that wraps such a frame must implement this too.
/// </remarks>
public interface IClosureNode : INodeData
{
    /// <summary>What the closure gained over its parent's: the subset's last element, and any greater ones, in any order.</summary>
    /// <remarks>
    /// Asked of every subset except the empty one, as soon as <see cref="IDownset{TNode}.Extend"/> has written the frame.
    /// </remarks>
    ReadOnlySpan<int> Gained { get; }
}
