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
        if (isRegular)
        {
            // An added center is the last point, and its height is left out.
            heights = heights[..query.Points.Count];
        }

        return isRegular;
    }

    // The sum of all vectors lies in the interior of their cone.
    private static PointConfiguration WithCenter(PointConfiguration points)
    {
        BigInteger[][] vectors = [.. Enumerable.Range(0, points.Count).Select(label => points.IntegerVector(label).ToArray())];
        var center = new BigInteger[points.Rank];
        foreach (var vector in vectors)
        {
            for (int axis = 0; axis < center.Length; axis++)
            {
                center[axis] += vector[axis];
            }
        }

        return PointConfiguration.FromVectors<BigInteger>([.. vectors, center]);
    }

    /// <summary>The labels of some simplices, with the center added to each if they are of the boundary.</summary>
    private ReadOnlySpan<int> FullDimensional(ReadOnlySpan<int> labels)
    {
        if (!query.IsBoundary)
        {
            return labels;
        }

        int simplexSize = _points.Rank - 1;
        int center = _points.Count - 1;
        _cone.Clear();
        do
        {
            _cone.AddRange(labels[..simplexSize]);
            _cone.Add(center);
            labels = labels[simplexSize..];
        }
        while (!labels.IsEmpty);

        return CollectionsMarshal.AsSpan(_cone);
    }
}
