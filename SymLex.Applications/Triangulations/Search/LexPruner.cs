namespace SymLex.Applications;

/// <summary>Lex-breaking and lex-pruning: a simplex whose first facet comes after the least open facet cannot cover it, nor can any later one.</summary>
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

    private static int LastStartingBy(TriangulationTables tables, int facetRank)
    {
        int low = 0, high = tables.Count;
        while (low < high)
        {
            int middle = (low + high) / 2;
            var simplex = tables.Simplices[tables.Elements[middle][0]];
            (low, high) = tables.Simplices.Space.FacetRanks.Of(simplex[..^1]) <= facetRank ? (middle + 1, high) : (low, middle);
        }

        return low - 1;
    }
}
