using System.Runtime.CompilerServices;

namespace SymLex.Applications;

/// <summary>The least free facet needs one of its few covers, and elements are added in order, so no child comes after the last that fits.</summary>
/// <param name="compatible">Which elements fit together.</param>
/// <param name="facets">Their facets.</param>
/// <param name="lastSeed">The last element that holds some generic point, which likewise must be covered; -1 if none does.</param>
internal readonly struct CoverPruner(CompatibilityTable compatible, FacetTable facets, int lastSeed) : IPruner<TriangulationNode>
{
    // A cover that is not after the last element may be read from stale bits, but it cuts all children either way.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Pruning Prune(ReadOnlySpan<int> subset, in TriangulationNode node) =>
        Pruning.StopAfter(subset.IsEmpty ? lastSeed : StepKernel.LastInBoth(facets.CoversOf(node.LeastOpenSide), node.ParentAdmissible, compatible[subset[^1]]));
}
