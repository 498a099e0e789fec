using System.Runtime.CompilerServices;

namespace SymLex.Applications;

/// <summary>A clique, as a pruner of a <see cref="CliqueDownset"/> sees it.</summary>
public struct CliqueNode : INodeData
{
    internal SubsetNode Inner;

    /// <summary>The number of its vertices.</summary>
    public readonly int VertexCount => Inner.Size;

    /// <summary>
    /// The least element from this one on that is adjacent to the whole clique, or -1. A pruner may ask about any element.
    /// </summary>
    /// <param name="from">At least 0.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int NextCandidate(int from) => Inner.NextCandidate(from);
}
