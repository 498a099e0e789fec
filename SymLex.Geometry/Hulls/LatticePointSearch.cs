using System.Numerics;

namespace SymLex.Geometry;

/// <summary>Lists the integer vectors in the convex hull of some points in lex order, one coordinate after another.</summary>
/// <remarks>
/// A coordinate that is an affine function of the earlier ones is computed. The range of any other comes from the facets
/// of the hull's projection onto the coordinates so far.
/// </remarks>
internal sealed class LatticePointSearch
{
    private readonly EchelonForm _dependencies;
    private readonly BigInteger[][]?[] _normals;
    private readonly List<Rational[]> _found = [];

    // Coordinate 0 is the constant 1.
    private readonly BigInteger[] _point;
    private long _steps;

    private LatticePointSearch(Rational[][] points)
    {
        BigInteger[][] vectors = Array.ConvertAll(points, static point => IntegerVectors.Cleared([Rational.One, .. point], out _));
        _dependencies = new EchelonForm(IntegerVectors.Transpose(vectors));
        _point = new BigInteger[vectors[0].Length];
        _point[0] = BigInteger.One;
        _normals = new BigInteger[_point.Length][][];
        int[] free = _dependencies.Basis.ToArray();
        for (int count = 2; count <= free.Length; count++)
        {
            _normals[free[count - 1]] = [.. new LowerHull(Array.ConvertAll(vectors, vector => Array.ConvertAll(free[..count], axis => vector[axis]))).FacetNormals];
        }
    }

    /// <exception cref="ArgumentException">There are too many.</exception>
    public static List<Rational[]> Run(Rational[][] points)
    {
        if (!IsWide(points))
        {
            return RunAsGiven(points);
        }

        var directions = new ThinDirections(points);
        var found = RunAsGiven(Array.ConvertAll(points, directions.ToThin)).ConvertAll(directions.FromThin);
        found.Sort(static (left, right) => left.AsSpan().SequenceCompareTo(right));
        return found;
    }

    /// <summary>Whether the box around the points may hold too many lattice points to try.</summary>
    private static bool IsWide(Rational[][] points)
    {
        const int SmallRange = 8;
        return points.Any(point => point.Zip(points[0], static (entry, origin) => entry - origin).Any(static range => range > SmallRange || range < -SmallRange));
    }

    private static List<Rational[]> RunAsGiven(Rational[][] points)
    {
        var search = new LatticePointSearch(points);
        search.Extend(axis: 1, [BigInteger.One]);
        return search._found;
    }

    private static BigInteger Floor(BigInteger dividend, BigInteger divisor) =>
        BigInteger.DivRem(dividend, divisor) is var (quotient, remainder) && remainder.Sign < 0 ? quotient - 1 : quotient;

    // The free coordinates are those of the tableau's basis. Only they recurse, so the depth is at most the rank.
    private void Extend(int axis, BigInteger[] free)
    {
        if (++_steps % 256 == 0)
        {
            CancellationScope.ThrowIfCancellationRequested();
        }

        for (; axis < _point.Length && _normals[axis] is null; axis++)
        {
            var scaled = free.Select((value, row) => value * _dependencies[row, axis]).Aggregate(BigInteger.Add);
            if (!(scaled % _dependencies.Denominator).IsZero)
            {
                return;
            }

            _point[axis] = scaled / _dependencies.Denominator;
        }

        if (axis == _point.Length)
        {
            _found.Add(_found.Count < Reading.MaxPoints ? [.. _point[1..].Select(static entry => (Rational)entry)] : throw new ArgumentException("The hull has more than 100,000 lattice points."));
            return;
        }

        var bounds = Array.ConvertAll(_normals[axis]!, normal => (Slope: normal[^1], Offset: IntegerVectors.Dot(free, normal)));
        var most = bounds.Where(static facet => facet.Slope.Sign < 0).Min(static facet => Floor(facet.Offset, -facet.Slope));
        for (var value = bounds.Where(static facet => facet.Slope.Sign > 0).Max(static facet => -Floor(facet.Offset, facet.Slope)); value <= most; value++)
        {
            _point[axis] = value;
            Extend(axis + 1, [.. free, value]);
        }
    }
}
