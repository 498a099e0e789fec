using System.Collections.Immutable;
using System.Numerics;
using System.Runtime.InteropServices;
using SymLex.Geometry;

namespace SymLex.Applications;

/// <summary>One thread's regularity checker for a query. A boundary is tested as the cone over it from an added interior point.</summary>
internal sealed class RegularityTest(TriangulationQuery query)
{
    private readonly PointConfiguration _points = query.IsBoundary ? WithCenter(query.Points) : query.Points;
    private readonly List<int> _cone = [];

    private RegularityChecker Checker => field ??= new RegularityChecker(_points);

    public bool IsRegular(ReadOnlySpan<int> labels) => Checker.IsRegular(FullDimensional(labels));

    public bool MayExtendToRegular(ReadOnlySpan<int> labels) => Checker.MayExtendToRegular(FullDimensional(labels));

    public bool TryFindHeights(Triangulation triangulation, out ImmutableArray<BigInteger> heights)
    {
        var whole = query.IsBoundary ? new Triangulation(_points.Rank, FullDimensional(triangulation.Labels)) : triangulation;
        bool isRegular = whole.TryFindHeights(_points, out heights);
        heights = isRegular ? heights[..query.Points.Count] : heights;
        return isRegular;
    }

    // The sum of all vectors lies in the interior of their cone.
    private static PointConfiguration WithCenter(PointConfiguration points)
    {
        BigInteger[][] vectors = [.. Enumerable.Range(0, points.Count).Select(label => points.IntegerVector(label).ToArray())];
        BigInteger[] center = [.. Enumerable.Range(0, points.Rank).Select(axis => vectors.Aggregate(BigInteger.Zero, (sum, vector) => sum + vector[axis]))];
        return PointConfiguration.FromVectors<BigInteger>([.. vectors, center]);
    }

    private ReadOnlySpan<int> FullDimensional(ReadOnlySpan<int> labels)
    {
        if (!query.IsBoundary)
        {
            return labels;
        }

        _cone.Clear();
        do
        {
            _cone.AddRange(labels[..(_points.Rank - 1)]);
            _cone.Add(_points.Count - 1);
            labels = labels[(_points.Rank - 1)..];
        }
        while (!labels.IsEmpty);
        return CollectionsMarshal.AsSpan(_cone);
    }
}
