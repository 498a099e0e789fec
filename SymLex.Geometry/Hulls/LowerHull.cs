using System.Numerics;
using System.Runtime.InteropServices;
using CommunityToolkit.HighPerformance.Helpers;

namespace SymLex.Geometry;

/// <summary>
/// The regular triangulation of integer vectors of full rank under some heights, built point by point. It needs no chirotope.
/// </summary>
/// <remarks>
/// A point takes the place of the cells that it lies strictly below, and is joined to the facets around them and to the
/// boundary facets that it sees. So a point on the lifted hull counts as just above it, which refines ties regularly.
/// </remarks>
internal sealed class LowerHull
{
    private static readonly EqualityComparer<int[]> SameLabels = EqualityComparer<int[]>.Create(
        static (left, right) => left.AsSpan().SequenceEqual(right),
        static labels => HashCode<int>.Combine(labels));

    // Each vector, with its height as a last coordinate.
    private readonly BigInteger[][] _lifted;
    private readonly int _rank;
    private readonly List<Simplex> _cells = [];

    // The facets that lie in just one cell, with their inward normals.
    private readonly Dictionary<int[], LinearForm> _boundary = new(SameLabels);

    /// <param name="vectors">They must span their space.</param>
    /// <param name="heights">One for each; null for the placing triangulation. Unless the vectors are points, none may be negative.</param>
    public LowerHull(BigInteger[][] vectors, BigInteger[]? heights = null)
    {
        _rank = vectors[0].Length;
        _lifted = [.. vectors.Select((vector, label) => (BigInteger[])[.. vector, heights?[label] ?? 0])];
        int[] basis = new EchelonForm(vectors).Basis.ToArray();
        Add(basis);
        foreach (int point in Enumerable.Range(0, vectors.Length).Except(basis))
        {
            CancellationScope.ThrowIfCancellationRequested();
            Insert(point);
        }
    }

    public IEnumerable<int[]> Cells => _cells.Select(static cell => cell.Labels);

    /// <summary>The facets of cells on the boundary, each with the normal that points inward.</summary>
    public IEnumerable<(int[] Labels, BigInteger[] Normal)> Boundary =>
        _boundary.Select(static facet => (facet.Key, facet.Value.Coefficients));

    /// <summary>One inward normal for each facet of the hull.</summary>
    public IEnumerable<BigInteger[]> FacetNormals => Boundary
        .Select(static facet => IntegerVectors.Primitive(facet.Normal))
        .DistinctBy(static normal => string.Join(' ', normal));

    private static int[] Without(int[] labels, int position) => [.. labels.AsSpan(0, position), .. labels.AsSpan(position + 1)];

    /// <summary>The facets that lie between two of these cells.</summary>
    private static IEnumerable<int[]> SharedFacets(List<Simplex> cells) => cells
        .SelectMany(static cell => cell.Labels.Select((_, position) => Without(cell.Labels, position)))
        .CountBy(static facet => facet, SameLabels)
        .Where(static facet => facet.Value == 2)
        .Select(static facet => facet.Key);

    /// <summary>The facets of a cell that have the point strictly on the same side as the cell.</summary>
    private static IEnumerable<int[]> FacetsFacing(Simplex cell, RoundedVector point) => cell.Normals
        .Index()
        .Where(normal => normal.Item.Sign(point) > 0)
        .Select(normal => Without(cell.Labels, normal.Index));

    private void Insert(int label)
    {
        var point = new RoundedVector(_lifted[label]);
        List<Simplex> removed = RemoveCellsAbove(point);

        // The point is joined to what it sees of the cells that are left, and to the hull's own facets that the removed cells leave bare.
        var seen = _boundary.Where(facet => facet.Value.Sign(point) < 0).Select(static facet => facet.Key);
        var bare = removed.SelectMany(cell => FacetsFacing(cell, point));
        List<int[]> facets = [.. seen.Union(bare, SameLabels).Except(SharedFacets(removed), SameLabels)];
        foreach (int[] facet in facets)
        {
            Add([.. facet.Append(label).Order()]);
        }
    }

    /// <summary>Removes and returns the cells that the lifted point lies strictly below. The others keep their order.</summary>
    private List<Simplex> RemoveCellsAbove(RoundedVector point)
    {
        List<Simplex> removed = [];
        Span<Simplex> cells = CollectionsMarshal.AsSpan(_cells);
        int kept = 0;
        foreach (Simplex cell in cells)
        {
            if (cell.Height.Sign(point) < 0)
            {
                removed.Add(cell);
                ToggleFacets(cell, isAdded: false);
            }
            else
            {
                cells[kept] = cell;
                kept++;
            }
        }

        _cells.RemoveRange(kept, removed.Count);
        return removed;
    }

    private void Add(int[] labels)
    {
        // Beside the vertices, the unit vectors give the inverse of their matrix, whose rows are the facets' normals.
        var inverse = new EchelonForm([.. labels.Select(label => _lifted[label][.._rank]), .. IntegerVectors.UnitVectors(_rank)]);
        var normals = new LinearForm[_rank];
        var height = new BigInteger[_rank + 1];
        for (int position = 0; position < _rank; position++)
        {
            normals[position] = new([.. Enumerable.Range(_rank, _rank).Select(column => inverse[position, column])]);
            IntegerVectors.SubtractMultiple(height.AsSpan(0, _rank), _lifted[labels[position]][_rank], normals[position].Coefficients);
        }

        height[_rank] = inverse.Denominator;
        var cell = new Simplex(labels, normals, new LinearForm(height));
        _cells.Add(cell);
        ToggleFacets(cell, isAdded: true);
    }

    /// <summary>Updates the boundary for a cell that comes or goes: each of its facets leaves the boundary, or else joins it.</summary>
    private void ToggleFacets(Simplex cell, bool isAdded)
    {
        for (int position = 0; position < _rank; position++)
        {
            int[] facet = Without(cell.Labels, position);
            if (!_boundary.Remove(facet))
            {
                // When a cell goes, the inside is with its neighbour.
                LinearForm normal = cell.Normals[position];
                _boundary.Add(facet, isAdded ? normal : normal.Negated());
            }
        }
    }

    /// <param name="Labels">Its vertices, in increasing order.</param>
    /// <param name="Normals">The inward normal of the facet opposite each vertex.</param>
    /// <param name="Height">A form that is negative on the lifted points below the simplex.</param>
    private sealed record Simplex(int[] Labels, LinearForm[] Normals, LinearForm Height);

    /// <summary>An integer vector together with its nearest doubles.</summary>
    private readonly struct RoundedVector(BigInteger[] exact)
    {
        public BigInteger[] Exact { get; } = exact;

        public double[] Rounded { get; } = Array.ConvertAll(exact, static entry => (double)entry);
    }

    private sealed class LinearForm(BigInteger[] coefficients)
    {
        // For each term, a generous bound on the relative error: one rounding makes about 1e-16.
        private const double ErrorPerTerm = 1e-14;

        private readonly RoundedVector _coefficients = new(coefficients);

        public BigInteger[] Coefficients => _coefficients.Exact;

        public LinearForm Negated() => new(Array.ConvertAll(Coefficients, BigInteger.Negate));

        /// <summary>The exact sign of the form on a vector, whose further coordinates are ignored.</summary>
        public int Sign(RoundedVector vector)
        {
            double[] rounded = _coefficients.Rounded;
            double sum = 0;
            double size = 0;
            for (int axis = 0; axis < rounded.Length; axis++)
            {
                double term = rounded[axis] * vector.Rounded[axis];
                sum += term;
                size += Math.Abs(term);
            }

            // Doubles decide where the sum is far beyond what rounding can do to it. An overflow fails that test too.
            bool isCertain = Math.Abs(sum) > ErrorPerTerm * rounded.Length * size;
            return isCertain ? Math.Sign(sum) : IntegerVectors.Dot(Coefficients, vector.Exact).Sign;
        }
    }
}
