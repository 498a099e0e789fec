using System.Numerics;
using SymLex.Geometry;

namespace SymLex.Applications;

/// <summary>The number of simplices, as an objective.</summary>
/// <remarks>Its lower bound adds the simplices that it takes to cover the open facets, or to fill the volume that is left.</remarks>
internal readonly struct FewestSimplices : IObjective<TriangulationNode>
{
    // Keeps a sum of volumes far from overflowing.
    private const int MaxVolumeBits = 40;

    private readonly TriangulationTables _tables;

    // For each element, its volume. Empty if the volumes of a triangulation do not add up to a constant, or are too large.
    private readonly long[] _volumes = [];

    // For each element, the largest volume of a simplex in it or in any later element.
    private readonly long[] _largestLater = [];
    private readonly long _totalVolume;

    public FewestSimplices(TriangulationQuery query, TriangulationTables tables)
    {
        _tables = tables;
        if (query is not { IsBoundary: false, Configuration: PointConfiguration { IsAffine: true } points })
        {
            return;
        }

        // A GKZ vector counts the volume of each simplex once for each of its vertices.
        var anyTriangulation = new FlipGraph(points).PlacingTriangulation();
        var total = anyTriangulation.GkzVector(points).Aggregate(BigInteger.Add) / points.Rank;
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

    private static long DivideRoundingUp(long dividend, long divisor) => (dividend + divisor - 1) / divisor;

    // A simplex has as many facets as vertices, and so covers at most that many.
    private long ToCoverFacets(in TriangulationNode node)
    {
        int openFacets = 0;
        foreach (ulong sides in node.Sides.AsSpan(node.FirstSideWord))
        {
            openFacets += BitOperations.PopCount(FacetTable.OpenSides(sides));
        }

        return DivideRoundingUp(openFacets, _tables.SimplexSize);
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

        return DivideRoundingUp(left, _largestLater[subset[^1] + 1]);
    }
}
