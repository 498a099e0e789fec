using System.Collections.Immutable;
using System.Numerics;
using System.Runtime.InteropServices;

namespace SymLex.Geometry;

/// <summary>Exact questions about the convex hull of points, or the cone of vectors. None needs the chirotope, so there may be hundreds of points.</summary>
public static class ConvexHulls
{
    private const int NoiseRange = 1 << 30;

    /// <summary>Builds one regular triangulation: the lower hull of the points, lifted to given or random heights.</summary>
    /// <param name="points">The points or vectors.</param>
    /// <param name="options">The heights and conditions; null for random heights from seed 0.</param>
    /// <exception cref="ArgumentException">The heights do not fit the points, or no triangulation meets the conditions. The message says why.</exception>
    public static Triangulation Triangulate(this PointConfiguration points, LiftingOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(points);
        options ??= new();
        if (points.Rank == 0)
        {
            throw new ArgumentException("Zero vectors have no triangulation.", nameof(points));
        }

        var hull = new LowerHull(points.Coordinates.Integral, options.Heights.IsEmpty ? RandomHeights(points, options) : GivenHeights(points, options));
        List<int[]> cells = [.. options.Central && FindCenter(points, hull) is int center ? hull.Boundary.Select(facet => (int[])[.. facet.Labels, center]) : hull.Cells];
        var triangulation = Triangulation.FromSimplices(cells);
        return options.Full && VertexCount(triangulation) < points.Count ? Refine(points, triangulation) : triangulation;
    }

    /// <summary>The facets, each as all the points on it, in lex order. Vectors that positively span their space have none.</summary>
    public static ImmutableArray<ImmutableArray<int>> Facets(this PointConfiguration points)
    {
        ArgumentNullException.ThrowIfNull(points);
        var vectors = points.Coordinates.Integral;
        return
        [
            .. new LowerHull(vectors).FacetNormals
                .Select(normal => Enumerable.Range(0, points.Count).Where(label => IntegerVectors.Dot(normal, vectors[label]).IsZero).ToImmutableArray())
                .Order(Comparer<ImmutableArray<int>>.Create(static (left, right) => left.AsSpan().SequenceCompareTo(right.AsSpan()))),
        ];
    }

    /// <summary>The vertices, or extreme rays, in increasing order. Of a repeated one, the last copy counts.</summary>
    public static ImmutableArray<int> Vertices(this PointConfiguration points)
    {
        var facets = Facets(points);
        var vectors = points.Coordinates.Integral;
        int[] labels = [.. Enumerable.Range(0, points.Count).Where(label => Array.Exists(vectors[label], static entry => !entry.IsZero))];
        return [.. labels.Where(label =>
        {
            // The least face that holds a vertex has only its copies.
            int[] face = facets.Where(facet => facet.Contains(label)).Aggregate(labels, static (common, facet) => [.. common.Intersect(facet)]);
            return face[^1] == label && Array.TrueForAll(face, other => IntegerVectors.Primitive(vectors[other]).SequenceEqual(IntegerVectors.Primitive(vectors[label])));
        })];
    }

    /// <summary>The sum of the absolute determinants of the placing triangulation's simplices: for affine points, d! times the volume.</summary>
    /// <remarks>It is taken in the coordinates as given or, if the points do not span those, in the lattice that they generate.</remarks>
    public static Rational HullVolume(this PointConfiguration points)
    {
        ArgumentNullException.ThrowIfNull(points);
        int[][] cells = [.. new LowerHull(points.Coordinates.Integral).Cells];
        BigInteger volume = cells.Aggregate(BigInteger.Zero, (sum, cell) => sum + points.Volume(cell));
        if (points.Vector(0).Length != points.Rank)
        {
            return volume;
        }

        // One simplex shows how the two scales compare.
        BigInteger scale = points.Volume(cells[0]);
        BigInteger[][] rows = Array.ConvertAll(cells[0], label =>
        {
            BigInteger[] row = IntegerVectors.Cleared(points.Vector(label), out BigInteger factor);
            scale *= factor;
            return row;
        });
        return new Rational(volume * new EchelonForm(rows).Denominator, scale);
    }

    /// <summary>All points with integer coordinates in the convex hull, in lex order, without any given symmetries.</summary>
    /// <exception cref="ArgumentException">The input is vectors rather than points, or the hull has no lattice point or more than 100,000.</exception>
    public static PointConfiguration LatticePoints(this PointConfiguration points)
    {
        ArgumentNullException.ThrowIfNull(points);
        return !points.IsAffine ? throw new ArgumentException("Lattice points need affine points, but these are vectors on no common hyperplane.", nameof(points))
            : LatticePointSearch.Run(points.Coordinates.Given) is [_, ..] found ? new PointConfiguration([.. found], null)
            : throw new ArgumentException("The hull has no lattice point.", nameof(points));
    }

    private static int VertexCount(Triangulation triangulation) => triangulation.Labels.ToArray().Distinct().Count();

    private static BigInteger[] GivenHeights(PointConfiguration points, LiftingOptions options)
    {
        if (options.Heights.Length != points.Count)
        {
            throw new ArgumentException($"There are {points.Count} points, but {options.Heights.Length} heights.", nameof(options));
        }

        return points.IsAffine || options.Heights.All(static height => height.Sign >= 0)
            ? IntegerVectors.Cleared(options.Heights.AsSpan(), out _)
            : throw new ArgumentException("Vectors need heights that are not negative, since others may have no lower hull.", nameof(options));
    }

    // Under a sum of squares of lattice forms, a point lies at least 1 below the hull of the others, which no noise undoes.
    private static BigInteger[] RandomHeights(PointConfiguration points, LiftingOptions options)
    {
        var random = new SplitMix((ulong)options.Seed);
        BigInteger[][] forms = [.. Enumerable.Range(0, points.Rank).Select(_ => Enumerable.Range(0, points.Rank).Select(_ => (BigInteger)random.Next(3) - 1).ToArray())];
        bool isConvex = options.Full && points.IsAffine;
        return Array.ConvertAll(points.Coordinates.Integral, vector => random.Next(NoiseRange)
            + (isConvex ? NoiseRange * forms.Aggregate(IntegerVectors.Dot(vector, vector), (sum, form) => sum + BigInteger.Pow(IntegerVectors.Dot(form, vector), 2)) : 0));
    }

    private static int FindCenter(PointConfiguration points, LowerHull hull)
    {
        BigInteger[][] normals = [.. hull.FacetNormals];
        int[] interior = [.. Enumerable.Range(0, points.Count).Where(label => Array.TrueForAll(normals, normal => IntegerVectors.Dot(normal, points.Coordinates.Integral[label]).Sign > 0))];
        return interior is [int center] && normals.Length > 0
            ? center
            : throw new ArgumentException($"A central triangulation needs exactly one interior point, but there are {interior.Length}.", nameof(points));
    }

    private static Triangulation Refine(PointConfiguration points, Triangulation coarse)
    {
        var table = new CellTable(points);
        List<Cell> cells = [];
        table.FindCells(coarse.Labels, cells);
        var fine = table.ToTriangulation(CollectionsMarshal.AsSpan(Placing.Refine(table, cells)));
        return VertexCount(fine) == points.Count ? fine : throw new ArgumentException("No triangulation uses every point, since one is repeated or is the zero vector.", nameof(points));
    }
}
