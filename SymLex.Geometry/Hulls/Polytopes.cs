using System.Numerics;

namespace SymLex.Geometry;

/// <summary>Makes the configurations that toric geometry derives from a polytope.</summary>
public static class Polytopes
{
    /// <summary>The vertices of the polar dual of the convex hull, in lex order, without any given symmetries.</summary>
    /// <param name="points">
    /// One of their homogeneous coordinates must be 1 throughout, as the last is after <c>FromPoints</c>.
    /// It is 1 in the dual too.
    /// </param>
    /// <remarks>
    /// The dual holds the points whose product with every given point is at least -1.
    /// Unless it is a lattice polytope, it has fractions.
    /// </remarks>
    /// <exception cref="ArgumentException">No coordinate is 1 throughout, or the origin is not in the interior of the hull.</exception>
    public static PointConfiguration PolarDual(this PointConfiguration points)
    {
        ArgumentNullException.ThrowIfNull(points);
        Rational[][] vectors = points.Coordinates.Given;
        int length = vectors[0].Length;
        int constant = LastAxisOfOnes(vectors);
        if (constant < 0)
        {
            throw new ArgumentException(
                "A polar dual needs affine points, but no homogeneous coordinate is 1 for all. "
                + "If the rows are plain points, read them with --coordinates affine (ReadOptions.Coordinates).",
                nameof(points));
        }

        if (points.Rank < length || length == 1)
        {
            throw new ArgumentException(
                "A polar dual needs the origin in the interior of the hull, "
                + $"but that has dimension {points.Rank - 1} in a space of dimension {length - 1}.",
                nameof(points));
        }

        BigInteger[][] integral = Array.ConvertAll(vectors, static vector => IntegerVectors.Cleared(vector, out _));
        BigInteger[][] normals = [.. new LowerHull(integral).FacetNormals];

        // A facet's normal, taken at the origin, is its constant term.
        int side = normals.Min(normal => normal[constant].Sign);
        if (side <= 0)
        {
            string place = side == 0 ? "on its boundary" : "outside";
            throw new ArgumentException($"A polar dual needs the origin in the interior of the hull, but it lies {place}.", nameof(points));
        }

        Rational[][] vertices = Array.ConvertAll(normals, normal => Divide(normal, normal[constant]));
        Array.Sort(vertices, static (left, right) => left.AsSpan().SequenceCompareTo(right));
        return new PointConfiguration(vertices, symmetries: null);
    }

    /// <summary>The points, in their order, that do not lie in the relative interior of a facet. Given symmetries carry over.</summary>
    /// <remarks>The hull stays the same, so a segment keeps its two ends.</remarks>
    /// <exception cref="ArgumentException">The input is vectors rather than points.</exception>
    public static PointConfiguration WithoutFacetInteriors(this PointConfiguration points)
    {
        const int RankOfSegment = 2;
        ArgumentNullException.ThrowIfNull(points);
        if (!points.IsAffine)
        {
            throw new ArgumentException(
                "The interiors of facets can be left out only of points, but these are vectors on no common hyperplane.", nameof(points));
        }

        if (points.Rank <= RankOfSegment)
        {
            return points;
        }

        // The boundary of a facet lies in other facets too.
        int[] facetCounts = new int[points.Count];
        foreach (int label in points.Facets().SelectMany(static facet => facet))
        {
            facetCounts[label]++;
        }

        int[] kept = [.. Enumerable.Range(0, points.Count).Where(label => facetCounts[label] != 1)];
        if (kept.Length == points.Count)
        {
            return points;
        }

        var symmetries = points.GivenSymmetries?.On(kept, static (symmetry, label) => symmetry[label]);
        return new PointConfiguration(Array.ConvertAll(kept, label => points.Coordinates.Given[label]), symmetries);
    }

    /// <summary>The last coordinate that is 1 in every vector, or -1.</summary>
    private static int LastAxisOfOnes(Rational[][] vectors) => Enumerable
        .Range(0, vectors[0].Length)
        .LastOrDefault(axis => Array.TrueForAll(vectors, vector => vector[axis] == Rational.One), -1);

    private static Rational[] Divide(BigInteger[] vector, BigInteger divisor) =>
        Array.ConvertAll(vector, entry => new Rational(entry, divisor));
}
