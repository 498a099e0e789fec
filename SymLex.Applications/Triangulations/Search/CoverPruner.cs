using System.Runtime.CompilerServices;

namespace SymLex.Applications;

/// <summary>The least free facet needs one of its few covers, and elements are added in order, so no child comes after the last that fits.</summary>
/// <param name="compatible">Which elements fit together.</param>
/// <param name="facets">Their facets.</param>
/// <param name="lastSeed">The last element that holds some generic point, which likewise must be covered; -1 if none does.</param>
internal readonly struct CoverPruner(CompatibilityTable compatible, FacetTable facets, int lastSeed) : IPruner<TriangulationNode>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Pruning Prune(ReadOnlySpan<int> subset, in TriangulationNode node)
    {
        if (subset.IsEmpty)
        {
            return Pruning.StopAfter(lastSeed);
        }

        var row = compatible[subset[^1]];
        var covers = facets.CoversOf(node.LeastOpenSide);
        for (int index = covers.Length - 1; index >= 0 && covers[index] > subset[^1]; index--)
        {
            if (node.Admits(covers[index], row))
            {
                return Pruning.StopAfter(covers[index]);
            }
        }

        return Pruning.Cut;
    }
}
