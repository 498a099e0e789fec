using System.Numerics;

namespace SymLex.Geometry;

/// <summary>Lists the integer vectors in the convex hull of some points in lex order, one coordinate after another.</summary>
/// <remarks>
/// A coordinate that is an affine function of the earlier ones is computed. The range of any other comes from the facets
/// of the hull's projection onto the coordinates so far.
/// </remarks>
internal sealed class LatticePointSearch
{
    private const int StepsPerCancellationCheck = 256;

    // Its basis is the free coordinates, and it writes the others in terms of them.
    private readonly EchelonForm _dependencies;

    // For a free coordinate, the inward normals of the projection onto the free coordinates up to it. Null for the others.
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
            int[] axes = free[..count];
            BigInteger[][] projection = Array.ConvertAll(vectors, vector => Array.ConvertAll(axes, axis => vector[axis]));
            _normals[axes[^1]] = [.. new LowerHull(projection).FacetNormals];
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
        // Up to this distance from the first point, in every coordinate, the search does without a change of coordinates.
        const int SmallRange = 8;
        return ThinDirections.OffsetsFromFirst(points).Any(static offset => offset > SmallRange || offset < -SmallRange);
    }

    private static List<Rational[]> RunAsGiven(Rational[][] points)
    {
        var search = new LatticePointSearch(points);
        search.Extend(axis: 1, [BigInteger.One]);
        return search._found;
    }

    /// <summary>The quotient by a positive divisor, rounded down.</summary>
    private static BigInteger Floor(BigInteger dividend, BigInteger divisor)
    {
        var (quotient, remainder) = BigInteger.DivRem(dividend, divisor);
        return remainder.Sign < 0 ? quotient - 1 : quotient;
    }

    /// <summary>The integers that the next free coordinate can take, given the values of the earlier ones.</summary>
    private static (BigInteger Least, BigInteger Most) RangeWithin(BigInteger[][] normals, BigInteger[] free)
    {
        // Each facet asks that Offset + Slope * value >= 0.
        var facets = Array.ConvertAll(normals, normal => (Slope: normal[^1], Offset: IntegerVectors.Dot(free, normal)));
        BigInteger least = facets.Where(static facet => facet.Slope.Sign > 0).Max(static facet => -Floor(facet.Offset, facet.Slope));
        BigInteger most = facets.Where(static facet => facet.Slope.Sign < 0).Min(static facet => Floor(facet.Offset, -facet.Slope));
        return (least, most);
    }

    /// <summary>Finds all ways to fill in the point from this axis on.</summary>
    /// <param name="axis">The first coordinate that is not set.</param>
    /// <param name="free">The values of the free coordinates before it. Only those recurse, so the depth is at most the rank.</param>
    private void Extend(int axis, BigInteger[] free)
    {
        _steps++;
        if (_steps % StepsPerCancellationCheck == 0)
        {
            CancellationScope.ThrowIfCancellationRequested();
        }

        for (; axis < _point.Length && _normals[axis] is null; axis++)
        {
            if (!TrySetDependent(axis, free))
            {
                return;
            }
        }

        if (axis == _point.Length)
        {
            KeepPoint();
            return;
        }

        var (least, most) = RangeWithin(_normals[axis]!, free);
        for (BigInteger value = least; value <= most; value++)
        {
            _point[axis] = value;
            Extend(axis + 1, [.. free, value]);
        }
    }

    /// <summary>Computes a coordinate from the free ones before it. False if it is no integer.</summary>
    private bool TrySetDependent(int axis, BigInteger[] free)
    {
        BigInteger numerator = BigInteger.Zero;
        for (int row = 0; row < free.Length; row++)
        {
            numerator += free[row] * _dependencies[row, axis];
        }

        if (!(numerator % _dependencies.Denominator).IsZero)
        {
            return false;
        }

        _point[axis] = numerator / _dependencies.Denominator;
        return true;
    }

    private void KeepPoint()
    {
        if (_found.Count >= Reading.MaxPoints)
        {
            throw new ArgumentException("The hull has more than 100,000 lattice points.");
        }

        _found.Add([.. _point[1..].Select(static entry => (Rational)entry)]);
    }
}
