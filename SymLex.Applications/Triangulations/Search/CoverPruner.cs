using System.Runtime.CompilerServices;

namespace SymLex.Applications;

/// <summary>
/// The least open facet needs one of its few covers, and elements are added in order, so no child comes after the last cover that fits.
/// </summary>
/// <remarks>This is the default. It has no state, so all workers may share it.</remarks>
public readonly struct CoverPruner : IPruner<TriangulationNode>
{
    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Pruning Prune(ReadOnlySpan<int> subset, in TriangulationNode node)
    {
        int lastElement = node.Trail.Element;
        if (lastElement < 0)
        {
            // The root has no open facet, but some seed must cover the generic point.
            return Pruning.StopAfter(node.Table.LastSeed);
        }

        // The bits up to the last element may be stale. That does no harm, since a cover found there cuts all children, as none would.
        var covers = node.Facets.CoversOf(node.LeastOpenSide);
        return Pruning.StopAfter(StepKernel.LastInBoth(covers, node.ParentAdmissible, node.Compatible[lastElement]));
    }
}
