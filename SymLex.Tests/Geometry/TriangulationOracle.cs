using System.Numerics;
using SymLex.Geometry;

namespace SymLex.Tests;

/// <summary>Triangulations, flips and regularity straight from their definitions, for a few points. Sets are bit masks.</summary>
internal sealed class TriangulationOracle
{
    private readonly PointConfiguration _points;
    private readonly (int Positive, int Negative)[] _circuits;

    public TriangulationOracle(PointConfiguration points)
    {
        _points = points;
        Simplices = [.. Subsets(points.Rank).Where(simplex => points.Orientation(Labels(simplex)) != 0)];
        _circuits = [.. Subsets(points.Rank + 1).Select(Dependency)
            .Select(vector => (Mask(vector, 1), Mask(vector, -1)))
            .SelectMany(circuit => new[] { circuit, (circuit.Item2, circuit.Item1) })
            .Where(circuit => circuit != (0, 0)).Distinct()];
    }

    public int[] Simplices { get; }

    /// <summary>Points on a small grid, so that many are collinear or repeated; or vectors, which may be zero or totally cyclic.</summary>
    public static PointConfiguration RandomConfiguration(Random random, int maxCorank = 4)
    {
        int rank = random.Next(1, 5);
        int width = random.Next(1, 4);
        int[][] rows = [.. Enumerable.Range(0, rank + Math.Min(maxCorank, random.Next(0, 7)))
            .Select(_ => Enumerable.Range(0, rank).Select(_ => random.Next(-width, width + 1)).ToArray())];
        return random.Next(3) == 0 ? PointConfiguration.FromVectors(rows) : PointConfiguration.FromPoints(rows.Select(row => row[1..]));
    }

    /// <summary>Two nested triangles, scaled, with the coordinates of the inner points moved.</summary>
    public static PointConfiguration NestedTriangles(Rational scale, params Rational[] moves)
    {
        Rational[][] points = [[0, 0], [4, 0], [0, 4], [1, 1], [2, 1], [1, 2]];
        for (int i = 0; i < moves.Length; i++)
        {
            points[3 + (i / 2)][i % 2] += moves[i];
        }

        return PointConfiguration.FromPoints(points.Select(point => point.Select(entry => entry * scale)));
    }

    public static int[] Masks(Triangulation triangulation) =>
        [.. Enumerable.Range(0, triangulation.Count).Select(i => triangulation[i].ToArray().Sum(label => 1 << label))];

    public static Triangulation ToTriangulation(IEnumerable<int> simplices) => Triangulation.FromSimplices(simplices.Select(Labels));

    public static int[] Labels(int mask) => [.. Enumerable.Range(0, 31).Where(label => ((mask >> label) & 1) != 0)];

    public bool IsValid(int[] simplices) =>
        simplices.Length > 0 && simplices.All(one => simplices.All(other => MeetProperly(one, other))) && !FreeFacets(simplices).Any();

    public List<Triangulation> All() =>
        [.. Simplices.SelectMany(simplex => Extensions([simplex])).Select(ToTriangulation)];

    /// <summary>The results of all flips: each circuit whose cells on one side all have the same link.</summary>
    public IEnumerable<Triangulation> Neighbors(Triangulation triangulation)
    {
        int[] simplices = Masks(triangulation);
        foreach ((int positive, int negative) in _circuits.Where(circuit => circuit is { Positive: not 0, Negative: not 0 }))
        {
            int[] before = CellsWithout(positive);
            int[] after = CellsWithout(negative);
            int[] link = Link(before[0]);
            if (link.Length > 0 && before.All(cell => Link(cell).SequenceEqual(link)))
            {
                yield return ToTriangulation(simplices.Except(Join(before)).Concat(Join(after)));
            }

            int[] CellsWithout(int side) => [.. Labels(side).Select(label => (positive | negative) & ~(1 << label))];
            int[] Link(int cell) => [.. simplices.Where(simplex => (cell & ~simplex) == 0).Select(simplex => simplex & ~cell).Order()];
            IEnumerable<int> Join(int[] cells) => cells.SelectMany(cell => link.Select(rest => cell | rest));
        }
    }

    /// <summary>Whether the heights lift every other point strictly above each simplex.</summary>
    public bool IsLowerHull(int[] simplices, IReadOnlyList<BigInteger> heights) =>
        Inequalities(simplices).All(row => row.Zip(heights, BigInteger.Multiply).Aggregate(BigInteger.Add) > 0);

    /// <summary>Whether such heights exist, by Fourier–Motzkin elimination.</summary>
    public bool HasHeights(int[] simplices)
    {
        BigInteger[][] rows = [.. Inequalities(simplices)];
        foreach (int column in Labels(((1 << _points.Count) - 1) & ~simplices[0]))
        {
            BigInteger[][] distinct = [.. rows.DistinctBy(row => string.Join(',', row))];
            var combined =
                from up in distinct
                where up[column] > 0
                from down in distinct
                where down[column] < 0
                select up.Zip(down, (x, y) => (y * up[column]) - (x * down[column])).ToArray();
            rows = [.. distinct.Where(row => row[column] == 0), .. combined];
        }

        return rows.Length == 0;
    }

    private static int Mask(BigInteger[] vector, int sign) =>
        Enumerable.Range(0, vector.Length).Where(i => vector[i].Sign == sign).Sum(i => 1 << i);

    private IEnumerable<int> Subsets(int size) => Enumerable.Range(0, 1 << _points.Count).Where(set => int.PopCount(set) == size);

    private BigInteger[] Dependency(int set)
    {
        var vector = new BigInteger[_points.Count];
        foreach ((int position, int label) in Labels(set).Index())
        {
            int[] rest = Labels(set & ~(1 << label));
            vector[label] = (position % 2 == 0 ? 1 : -1) * _points.Orientation(rest) * _points.Volume(rest);
        }

        return vector;
    }

    private IEnumerable<BigInteger[]> Inequalities(int[] simplices) =>
        from simplex in simplices
        from point in Labels(((1 << _points.Count) - 1) & ~simplex)
        let vector = Dependency(simplex | (1 << point))
        select Array.ConvertAll(vector, entry => entry * vector[point].Sign);

    private bool MeetProperly(int one, int other) =>
        !_circuits.Any(circuit => (circuit.Positive & ~one) == 0 && (circuit.Negative & ~other) == 0);

    private IEnumerable<int> FreeFacets(int[] simplices) =>
        simplices.SelectMany(simplex => Labels(simplex).Select(label => simplex & ~(1 << label)))
            .CountBy(facet => facet).Where(facet => facet.Value == 1).Select(facet => facet.Key)
            .Where(HasPointsOnBothSides);

    private bool HasPointsOnBothSides(int facet)
    {
        var sides = Enumerable.Range(0, _points.Count).Select(point => _points.Orientation([.. Labels(facet), point]));
        return sides.ToHashSet().IsSupersetOf([-1, 1]);
    }

    // The first simplex is the least, so that each triangulation arises once.
    private IEnumerable<int[]> Extensions(int[] simplices)
    {
        int facet = FreeFacets(simplices).FirstOrDefault(-1);
        if (facet < 0)
        {
            return [simplices];
        }

        return Simplices
            .Where(next => next > simplices[0] && (facet & ~next) == 0 && !simplices.Contains(next))
            .Where(next => simplices.All(old => MeetProperly(old, next)))
            .SelectMany(next => Extensions([.. simplices, next]));
    }
}
