namespace SymLex.Applications;

/// <summary>Strong pruning: drops covers that fit with no cover of some other free facet, until a facet has none or nothing changes.</summary>
/// <remarks>It has scratch space, so each worker needs its own.</remarks>
internal readonly struct StrongPruner(CompatibilityTable compatible, FacetTable facets) : IPruner<TriangulationNode>
{
    private readonly List<int> _openSides = [];
    private readonly List<List<int>> _covers = [];

    public Pruning Prune(ReadOnlySpan<int> subset, in TriangulationNode node)
    {
        if (subset.IsEmpty)
        {
            return Pruning.Keep;
        }

        ListCovers(subset[^1], node);
        int lastChild = int.MaxValue;
        for (bool hasChanged = true; hasChanged && lastChild >= 0;)
        {
            hasChanged = false;
            for (int facet = 0; facet < _openSides.Count && lastChild >= 0; facet++)
            {
                hasChanged |= DropUnsupported(_covers[facet]);
                lastChild = Math.Min(lastChild, _covers[facet] is [.., int last] ? last : -1);
            }
        }

        return Pruning.StopAfter(lastChild);
    }

    private void ListCovers(int last, in TriangulationNode node)
    {
        node.ListOpenSides(_openSides);
        while (_covers.Count < _openSides.Count)
        {
            _covers.Add([]);
        }

        for (int facet = 0; facet < _openSides.Count; facet++)
        {
            _covers[facet].Clear();
            foreach (int cover in facets.CoversOf(_openSides[facet]))
            {
                if (cover > last && node.Admits(cover, compatible[last]))
                {
                    _covers[facet].Add(cover);
                }
            }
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
        for (int facet = 0; facet < _openSides.Count; facet++)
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
