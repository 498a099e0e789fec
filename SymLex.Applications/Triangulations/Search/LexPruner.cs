namespace SymLex.Applications;

/// <summary>
/// Lex-breaking and lex-pruning: a simplex whose first facet comes after the least open facet cannot cover it, nor can any later one.
/// </summary>
/// <remarks>
/// It must be the simplex's first facet, interior or not. The paper takes its least interior facet, which does not
/// grow with the simplex, and so loses triangulations: two of the 3-cube's 74. All workers may share the pruner.
/// </remarks>
public readonly struct LexPruner : IPruner<TriangulationNode>
{
    /// <inheritdoc/>
    public Pruning Prune(ReadOnlySpan<int> subset, in TriangulationNode node)
    {
        if (subset.IsEmpty)
        {
            return Pruning.Keep;
        }

        int lastChild = LastStartingBy(node.Table.Tables, node.Facets.RankOf(node.LeastOpenSide));
        int least = node.NextFit();
        return least >= 0 && least <= lastChild ? Pruning.StopAfter(lastChild) : Pruning.Cut;
    }

    /// <summary>The last element whose first facet has at most this rank, or -1.</summary>
    private static int LastStartingBy(TriangulationTables tables, int facetRank)
    {
        int low = 0;
        int high = tables.Count;
        while (low < high)
        {
            int middle = (low + high) / 2;
            var simplex = tables.Simplices[tables.Elements[middle][0]];
            int firstFacetRank = tables.Simplices.Space.FacetRanks.Of(simplex[..^1]);
            if (firstFacetRank <= facetRank)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low - 1;
    }
}
