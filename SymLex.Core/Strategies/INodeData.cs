namespace SymLex;

/// <summary>What a downset remembers about one subset, so that the subset's children are cheap to judge.</summary>
/// <remarks>
/// Implement this as a struct. Each worker keeps one frame for each depth and reuses it for every subset of that
/// size, so a frame still holds an earlier subset's data when it is handed out to be written.
/// </remarks>
public interface INodeData
{
    /// <summary>The least element, at least <paramref name="from"/>, that is worth adding; -1 if there is none.</summary>
    /// <param name="from">Greater than every element of the subset, and at most the number of elements.</param>
    /// <remarks>
    /// Asked only of confirmed branches, in any order, and must not change the answers. To skip an element is to
    /// promise that adding it leads to no result.
    /// </remarks>
    int NextCandidate(int from);
}
