using System.Collections.Immutable;
using System.Numerics;
using System.Runtime.InteropServices;

namespace SymLex.Geometry;

/// <summary>Exact questions about the convex hull of points, or the cone of vectors.</summary>
/// <remarks>None of them needs the chirotope, so there may be hundreds of points.</remarks>
public static class ConvexHulls
{
    /// <summary>Builds one regular triangulation: the lower hull of the points, lifted to given or random heights.</summary>
    /// <param name="points">The points or vectors.</param>
    /// <param name="options">The heights and conditions; null for random heights from seed 0.</param>
    /// <exception cref="ArgumentException">
    /// The heights do not fit the points, or no triangulation meets the conditions. The message says why.
    /// </exception>
    public static Triangulation Triangulate(this PointConfiguration points, LiftingOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(points);
        options ??= new();
        if (points.Rank == 0)
        {
            throw new ArgumentException("Zero vectors have no triangulation.", nameof(points));
        }

        BigInteger[] heights = options.Heights.IsEmpty ? LiftingHeights.Random(points, options) : LiftingHeights.Given(points, options);
        var hull = new LowerHull(points.Coordinates.Integral, heights);
        var triangulation = Triangulation.FromSimplices(options.Central ? ConeOverBoundary(points, hull) : hull.Cells);
        bool lacksPoints = options.Full && VertexCount(triangulation) < points.Count;
        return lacksPoints ? Refine(points, triangulation) : triangulation;
    }

    /// <summary>The facets, each as all the points on it, in lex order. Vectors that positively span their space have none.</summary>
    public static ImmutableArray<ImmutableArray<int>> Facets(this PointConfiguration points)
    {
        ArgumentNullException.ThrowIfNull(points);
        BigInteger[][] vectors = points.Coordinates.Integral;
        var lexOrder = Comparer<ImmutableArray<int>>.Create(static (left, right) => left.AsSpan().SequenceCompareTo(right.AsSpan()));
        return [.. new LowerHull(vectors).FacetNormals.Select(PointsOnFacet).Order(lexOrder)];

        ImmutableArray<int> PointsOnFacet(BigInteger[] normal) =>
            [.. Enumerable.Range(0, points.Count).Where(label => IntegerVectors.Dot(normal, vectors[label]).IsZero)];
    }

    /// <summary>The vertices, or extreme rays, in increasing order. Of a repeated one, the last copy counts.</summary>
    public static ImmutableArray<int> Vertices(this PointConfiguration points)
    {
        var facets = Facets(points);
        BigInteger[][] vectors = points.Coordinates.Integral;
        int[] nonZero = [.. Enumerable.Range(0, points.Count).Where(label => !IntegerVectors.IsZero(vectors[label]))];
        return [.. nonZero.Where(IsLastCopyOfVertex)];

        // The least face that holds a vertex has only its copies.
        bool IsLastCopyOfVertex(int label)
        {
            int[] face = nonZero;
            foreach (var facet in facets.Where(facet => facet.Contains(label)))
            {
                face = [.. face.Intersect(facet)];
            }

            BigInteger[] ray = IntegerVectors.Primitive(vectors[label]);
            return face[^1] == label && Array.TrueForAll(face, other => IntegerVectors.Primitive(vectors[other]).SequenceEqual(ray));
        }
    }

    /// <summary>
    /// The sum of the absolute determinants of the placing triangulation's simplices: for affine points, d! times the volume.
    /// </summary>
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
        return volume * VolumeAsGiven(points, cells[0]) / points.Volume(cells[0]);
    }

    /// <summary>All points with integer coordinates in the convex hull, in lex order, without any given symmetries.</summary>
    /// <exception cref="ArgumentException">
    /// The input is vectors rather than points, or the hull has no lattice point or more than 100,000.
    /// </exception>
    public static PointConfiguration LatticePoints(this PointConfiguration points)
    {
        ArgumentNullException.ThrowIfNull(points);
        if (!points.IsAffine)
        {
            throw new ArgumentException(
                "Lattice points need affine points, but these are vectors on no common hyperplane.", nameof(points));
        }

        List<Rational[]> found = LatticePointSearch.Run(points.Coordinates.Given);
        if (found.Count == 0)
        {
            throw new ArgumentException("The hull has no lattice point.", nameof(points));
        }

        return new PointConfiguration([.. found], symmetries: null);
    }

    private static int VertexCount(Triangulation triangulation) => triangulation.Labels.ToArray().Distinct().Count();

    /// <summary>The absolute determinant of a simplex in the given coordinates, which the points must span.</summary>
    private static Rational VolumeAsGiven(PointConfiguration points, int[] simplex)
    {
        var rows = new BigInteger[simplex.Length][];
        BigInteger scale = BigInteger.One;
        for (int i = 0; i < simplex.Length; i++)
        {
            rows[i] = IntegerVectors.Cleared(points.Vector(simplex[i]), out BigInteger factor);
            scale *= factor;
        }

        return new Rational(new EchelonForm(rows).Denominator, scale);
    }

    private static IEnumerable<int[]> ConeOverBoundary(PointConfiguration points, LowerHull hull)
    {
        int center = FindCenter(points, hull);
        return hull.Boundary.Select(facet => (int[])[.. facet.Labels, center]);
    }

    private static int FindCenter(PointConfiguration points, LowerHull hull)
    {
        BigInteger[][] normals = [.. hull.FacetNormals];
        BigInteger[][] vectors = points.Coordinates.Integral;
        int[] interior = [.. Enumerable.Range(0, points.Count).Where(IsInterior)];
        if (interior.Length != 1 || normals.Length == 0)
        {
            throw new ArgumentException(
                $"A central triangulation needs exactly one interior point, but there are {interior.Length}.", nameof(points));
        }

        return interior[0];

        bool IsInterior(int label) => Array.TrueForAll(normals, normal => IntegerVectors.Dot(normal, vectors[label]).Sign > 0);
    }

    private static Triangulation Refine(PointConfiguration points, Triangulation coarse)
    {
        var table = new CellTable(points);
        List<Cell> cells = [];
        table.FindCells(coarse.Labels, cells);
        var fine = table.ToTriangulation(CollectionsMarshal.AsSpan(Placing.Refine(table, cells)));
        if (VertexCount(fine) != points.Count)
        {
            throw new ArgumentException("No triangulation uses every point, since one is repeated or is the zero vector.", nameof(points));
        }

        return fine;
    }
}
