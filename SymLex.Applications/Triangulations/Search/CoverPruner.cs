using System.Runtime.CompilerServices;

namespace SymLex.Applications;

/// <summary>The least open facet needs one of its few covers, and elements are added in order, so no child comes after the last that fits.</summary>
/// <remarks>This is the default. It has no state, so all workers may share it.</remarks>
public readonly struct CoverPruner : IPruner<TriangulationNode>
{
    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Pruning Prune(ReadOnlySpan<int> subset, in TriangulationNode node)
    {
        // A cover that is not after the last element may be read from stale bits, but it cuts all children either way.
        int last = node.Trail.Element;
        return Pruning.StopAfter(last < 0 ? node.Table.LastSeed : StepKernel.LastInBoth(node.Facets.CoversOf(node.LeastOpenSide), node.ParentAdmissible, node.Compatible[last]));
    }
}
