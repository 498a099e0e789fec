using System.Numerics;
using SymLex.Geometry;

namespace SymLex.Applications;

/// <summary>The number of simplices, bounded below by what it takes to cover the open facets and to fill the volume that is left.</summary>
internal readonly struct FewestSimplices : IObjective<TriangulationNode>
{
    // Keeps a sum of volumes far from overflowing.
    private const int MaxVolumeBits = 40;

    private readonly TriangulationTables _tables;

    // Empty where volumes do not add up to a constant. For each element, and for the largest simplex from it on.
    private readonly long[] _volumes = [], _largestLater = [];
    private readonly long _totalVolume;

    public FewestSimplices(TriangulationQuery query, TriangulationTables tables)
    {
        _tables = tables;
        if (query is not { IsBoundary: false, Configuration: PointConfiguration { IsAffine: true } points })
        {
            return;
        }

        var total = new FlipGraph(points).PlacingTriangulation().GkzVector(points).Aggregate(BigInteger.Add) / points.Rank;
        if (total.GetBitLength() > MaxVolumeBits)
        {
            return;
        }

        _totalVolume = (long)total;
        _volumes = new long[tables.Count];
        _largestLater = new long[tables.Count + 1];
        _largestLater[^1] = 1;
        for (int element = tables.Count - 1; element >= 0; element--)
        {
            Polling.Poll(element);
            _largestLater[element] = _largestLater[element + 1];
            foreach (int simplex in tables.Elements[element])
            {
                long volume = (long)points.Volume(tables.Simplices[simplex]);
                _volumes[element] += volume;
                _largestLater[element] = Math.Max(_largestLater[element], volume);
            }
        }
    }

    public long Value(ReadOnlySpan<int> subset, in TriangulationNode node)
    {
        int count = 0;
        foreach (int element in subset)
        {
            count += _tables.Elements[element].Length;
        }

        return count;
    }

    public long LowerBound(ReadOnlySpan<int> subset, in TriangulationNode node) =>
        Value(subset, node) + Math.Max(ToCoverFacets(node), ToFillVolume(subset));

    private long ToCoverFacets(in TriangulationNode node)
    {
        int openFacets = 0;
        foreach (ulong sides in node.Sides.AsSpan(node.FirstSideWord))
        {
            openFacets += BitOperations.PopCount(FacetTable.OpenSides(sides));
        }

        return (openFacets + _tables.SimplexSize - 1) / _tables.SimplexSize;
    }

    private long ToFillVolume(ReadOnlySpan<int> subset)
    {
        if (_volumes.Length == 0)
        {
            return 0;
        }

        long left = _totalVolume;
        foreach (int element in subset)
        {
            left -= _volumes[element];
        }

        long largest = _largestLater[subset[^1] + 1];
        return (left + largest - 1) / largest;
    }
}
