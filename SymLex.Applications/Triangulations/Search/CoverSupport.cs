namespace SymLex.Applications;

/// <summary>One worker's state for <see cref="StrongPruner"/>.</summary>
internal sealed class CoverSupport(CompatibilityTable compatible)
{
    // For each open facet, the covers that are left. The lists are reused, so only the first _facetCount are valid.
    private readonly List<List<int>> _covers = [];
    private int _facetCount;

    public Pruning Prune(in TriangulationNode node)
    {
        ListCovers(node);
        int lastChild = int.MaxValue;
        bool hasChanged;
        do
        {
            hasChanged = false;
            for (int facet = 0; facet < _facetCount; facet++)
            {
                var covers = _covers[facet];
                hasChanged |= DropUnsupported(covers);
                if (covers.Count == 0)
                {
                    return Pruning.Cut;
                }

                lastChild = Math.Min(lastChild, covers[^1]);
            }
        }
        while (hasChanged);

        return Pruning.StopAfter(lastChild);
    }

    private void ListCovers(in TriangulationNode node)
    {
        var open = node.OpenFacets;
        _facetCount = open.Count;
        while (_covers.Count < _facetCount)
        {
            _covers.Add([]);
        }

        for (int facet = 0; facet < _facetCount; facet++)
        {
            _covers[facet].Clear();
            node.ListCovers(open[facet].MissingSide, _covers[facet]);
        }
    }

    /// <returns>Whether any cover was dropped.</returns>
    private bool DropUnsupported(List<int> covers)
    {
        int before = covers.Count;
        for (int index = before - 1; index >= 0; index--)
        {
            if (!IsSupported(compatible[covers[index]]))
            {
                covers.RemoveAt(index);
            }
        }

        return covers.Count < before;
    }

    /// <summary>Whether a row of compatible elements holds some cover of every open facet.</summary>
    private bool IsSupported(ReadOnlySpan<ulong> row)
    {
        for (int facet = 0; facet < _facetCount; facet++)
        {
            bool fits = false;
            foreach (int other in _covers[facet])
            {
                fits |= Bits.Contains(row, other);
            }

            if (!fits)
            {
                return false;
            }
        }

        return true;
    }
}
