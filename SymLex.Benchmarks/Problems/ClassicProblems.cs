using System.Numerics;

namespace SymLex.Benchmarks;

/// <summary>The problems that everyone tries first, written by hand against the public API.</summary>
internal static class ClassicProblems
{
    public static SubsetSearch Graphs(int vertices) =>
        Subsets.Of(vertices * (vertices - 1) / 2).UpTo(PermutationGroup.Symmetric(vertices).OnSubsets(2));

    public static SubsetSearch TriangleFreeGraphs(int vertices)
    {
        (int First, int Second)[] edges =
            [.. from second in Enumerable.Range(0, vertices) from first in Enumerable.Range(0, second) select (first, second)];
        var group = Act(
            PermutationGroup.Symmetric(vertices),
            edges,
            (p, edge) => (Math.Min(p[edge.First], p[edge.Second]), Math.Max(p[edge.First], p[edge.Second])));
        return Subsets.Of<TriangleFree, TriangleFree.Node>(new TriangleFree(edges)).UpTo(group);
    }

    public static SubsetSearch SteinerTripleSystems(int points)
    {
        var all = Enumerable.Range(0, points);
        List<(int, int)> pairs = [.. from a in all from b in all where a < b select (a, b)];
        int[][] options =
        [
            .. from a in all
               from b in all
               from c in all
               where a < b && b < c
               select new[] { pairs.IndexOf((a, b)), pairs.IndexOf((a, c)), pairs.IndexOf((b, c)) },
        ];
        return ExactCover.Of(pairs.Count, options, PermutationGroup.Symmetric(points).OnSubsets(3));
    }

    /// <summary>Main classes: rows, columns and symbols are permuted, and may trade their roles.</summary>
    public static SubsetSearch LatinSquares(int order)
    {
        var all = Enumerable.Range(0, order);
        (int Row, int Column, int Symbol)[] cells = [.. from row in all from column in all from symbol in all select (row, column, symbol)];
        var group = Generate(
            cells,
            c => (c.Column, c.Row, c.Symbol),
            c => (c.Column, c.Symbol, c.Row),
            c => c with { Row = (c.Row + 1) % order },
            c => c with { Row = c.Row < 2 ? 1 - c.Row : c.Row });
        int square = order * order;
        var options = cells.Select(c => new[]
        {
            (c.Row * order) + c.Column,
            square + (c.Row * order) + c.Symbol,
            (2 * square) + (c.Column * order) + c.Symbol,
        });
        return ExactCover.Of(3 * square, [.. options], group);
    }

    /// <summary>Sets of points of the projective plane over a prime field, no three on a line.</summary>
    public static SubsetSearch Arcs(int prime)
    {
        var field = Enumerable.Range(0, prime);
        (int X, int Y, int Z)[] points =
            [.. from x in field from y in field from z in field where FirstNonzero(x, y, z) == 1 select (x, y, z)];
        int[][] lines = Array.ConvertAll(points, PointsOn);
        var stretches = field.Skip(2).Select(Stretch);
        var group = Generate<(int X, int Y, int Z)>(points, [p => Scaled(p.Y, p.Z, p.X), p => Scaled(p.X + p.Y, p.Y, p.Z), .. stretches]);
        return Subsets.Of<NoThreeOnALine, FreeElements>(new NoThreeOnALine(points.Length, lines)).UpTo(group);

        int FirstNonzero(params int[] coordinates) => Array.Find(coordinates, coordinate => coordinate % prime != 0);

        int[] PointsOn((int X, int Y, int Z) line) =>
        [
            .. from point in points.Index()
               where ((line.X * point.Item.X) + (line.Y * point.Item.Y) + (line.Z * point.Item.Z)) % prime == 0
               select point.Index,
        ];

        Func<(int X, int Y, int Z), (int, int, int)> Stretch(int factor) => p => Scaled(factor * p.X, p.Y, p.Z);

        (int, int, int) Scaled(int x, int y, int z)
        {
            int inverse = (int)BigInteger.ModPow(FirstNonzero(x, y, z), prime - 2, prime);
            return (x * inverse % prime, y * inverse % prime, z * inverse % prime);
        }
    }

    public static SubsetSearch CubeSubsets(int dimension)
    {
        var cube = Graph.FromAdjacency(1 << dimension, static (first, second) => BitOperations.IsPow2(first ^ second));
        return Subsets.Of(cube.VertexCount).UpTo(cube.Automorphisms());
    }

    private static PermutationGroup Generate<T>(T[] elements, params Func<T, T>[] maps) =>
        PermutationGroup.Generate(elements.Length, maps.Select(map => Number(elements, map)));

    private static PermutationGroup Act<T>(PermutationGroup group, T[] elements, Func<Permutation, T, T> action) =>
        group.Induce(elements.Length, permutation => Number(elements, element => action(permutation, element)));

    private static Permutation Number<T>(T[] elements, Func<T, T> map) =>
        new(Array.ConvertAll(elements, element => Array.IndexOf(elements, map(element))));
}
