using System.Runtime.CompilerServices;

namespace SymLex.Applications;

/// <summary>Stops the children of a clique where they can no longer become maximal, or large enough.</summary>
/// <remarks>It is the <see cref="SubsetPruner"/> for a <see cref="CliqueDownset"/>. It has no state, so all workers may share it.</remarks>
public readonly struct CliquePruner : IPruner<CliqueNode>
{
    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Pruning Prune(ReadOnlySpan<int> subset, in CliqueNode node) => default(SubsetPruner).Prune(subset, in node.Inner);
}
