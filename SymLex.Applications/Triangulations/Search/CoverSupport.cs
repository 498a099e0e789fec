namespace SymLex.Applications;

/// <summary>One worker's state for <see cref="StrongPruner"/>.</summary>
internal sealed class CoverSupport(CompatibilityTable compatible)
{
    private readonly List<List<int>> _covers = [];
    private int _facetCount;

    public Pruning Prune(in TriangulationNode node)
    {
        ListCovers(node);
        int lastChild = int.MaxValue;
        for (bool hasChanged = true; hasChanged && lastChild >= 0;)
        {
            hasChanged = false;
            for (int facet = 0; facet < _facetCount && lastChild >= 0; facet++)
            {
                hasChanged |= DropUnsupported(_covers[facet]);
                lastChild = Math.Min(lastChild, _covers[facet] is [.., int last] ? last : -1);
            }
        }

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
