using System.Numerics;
using CommunityToolkit.HighPerformance.Helpers;

namespace SymLex.Geometry;

/// <summary>The regular triangulation of integer vectors of full rank under some heights, built point by point. It needs no chirotope.</summary>
/// <remarks>
/// A point takes the place of the cells that it lies strictly below, and is joined to the facets around them and to the
/// boundary facets that it sees. So a point on the lifted hull counts as just above it, which refines ties regularly.
/// </remarks>
internal sealed class LowerHull
{
    private static readonly EqualityComparer<int[]> SameLabels =
        EqualityComparer<int[]>.Create(static (left, right) => left.AsSpan().SequenceEqual(right), static labels => HashCode<int>.Combine(labels));

    private readonly BigInteger[][] _lifted;
    private readonly int _rank;
    private readonly List<Simplex> _cells = [];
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
    public IEnumerable<(int[] Labels, BigInteger[] Normal)> Boundary => _boundary.Select(static facet => (facet.Key, facet.Value.Coefficients));

    /// <summary>One inward normal for each facet of the hull.</summary>
    public IEnumerable<BigInteger[]> FacetNormals => Boundary.Select(static facet => IntegerVectors.Primitive(facet.Normal)).DistinctBy(static normal => string.Join(' ', normal));

    private static int[] Without(int[] labels, int position) => [.. labels.AsSpan(0, position), .. labels.AsSpan(position + 1)];

    private void Insert(int point)
    {
        double[] rounded = Array.ConvertAll(_lifted[point], static entry => (double)entry);
        List<Simplex> removed = [];
        _cells.RemoveAll(cell => cell.Height.Sign(_lifted[point], rounded) < 0 && Take(cell));

        // It is joined to what it sees of the cells that are left, and to the hull's own facets that the others leave bare.
        removed.ForEach(cell => Toggle(cell, isAdded: false));
        var seen = _boundary.Where(facet => facet.Value.Sign(_lifted[point], rounded) < 0).Select(static facet => facet.Key).ToList();
        var uncovered = removed.SelectMany(cell => cell.Normals.Index()
            .Where(facet => facet.Item.Sign(_lifted[point], rounded) > 0).Select(facet => Without(cell.Labels, facet.Index)));
        var inner = removed.SelectMany(static cell => cell.Labels.Select((_, position) => Without(cell.Labels, position)))
            .CountBy(static facet => facet, SameLabels).Where(static facet => facet.Value == 2).Select(static facet => facet.Key);
        foreach (int[] facet in seen.Union(uncovered, SameLabels).Except(inner, SameLabels).ToList())
        {
            Add([.. facet.Append(point).Order()]);
        }

        bool Take(Simplex cell)
        {
            removed.Add(cell);
            return true;
        }
    }

    private void Add(int[] labels)
    {
        // Beside the vertices, the unit vectors give the inverse of their matrix, whose rows are the facets' normals.
        var inverse = new EchelonForm([.. labels.Select(label => _lifted[label][.._rank]), .. Enumerable.Range(0, _rank).Select(Unit)]);
        var normals = new LinearForm[_rank];
        var height = new BigInteger[_rank + 1];
        for (int position = 0; position < _rank; position++)
        {
            normals[position] = new([.. Enumerable.Range(_rank, _rank).Select(column => inverse[position, column])]);
            IntegerVectors.SubtractMultiple(height.AsSpan(0, _rank), _lifted[labels[position]][_rank], normals[position].Coefficients);
        }

        height[_rank] = inverse.Denominator;
        _cells.Add(new(labels, normals, new(height)));
        Toggle(_cells[^1], isAdded: true);

        BigInteger[] Unit(int axis) => [.. Enumerable.Range(0, _rank).Select(other => other == axis ? BigInteger.One : BigInteger.Zero)];
    }

    private void Toggle(Simplex cell, bool isAdded)
    {
        for (int position = 0; position < _rank; position++)
        {
            if (Without(cell.Labels, position) is var facet && !_boundary.Remove(facet))
            {
                _boundary.Add(facet, isAdded ? cell.Normals[position] : new(Array.ConvertAll(cell.Normals[position].Coefficients, BigInteger.Negate)));
            }
        }
    }

    /// <param name="Labels">Its vertices, in increasing order.</param>
    /// <param name="Normals">Of the facet opposite each, pointing inward.</param>
    /// <param name="Height">Negative on the lifted points below it.</param>
    private sealed record Simplex(int[] Labels, LinearForm[] Normals, LinearForm Height);

    private sealed class LinearForm(BigInteger[] coefficients)
    {
        private readonly double[] _rounded = Array.ConvertAll(coefficients, static entry => (double)entry);

        public BigInteger[] Coefficients => coefficients;

        // Doubles decide where the sum is far beyond what rounding can do to it. An overflow fails that test too.
        public int Sign(BigInteger[] vector, double[] roundedVector)
        {
            double sum = 0, size = 0;
            for (int axis = 0; axis < _rounded.Length; axis++)
            {
                sum += _rounded[axis] * roundedVector[axis];
                size += Math.Abs(_rounded[axis] * roundedVector[axis]);
            }

            return Math.Abs(sum) > 1e-14 * _rounded.Length * size ? Math.Sign(sum) : IntegerVectors.Dot(coefficients, vector).Sign;
        }
    }
}
