using System.Numerics;
using SymLex.Applications;

namespace SymLex.Benchmarks;

/// <summary>Times the search on problems with little symmetry, on one thread, beside plain solvers that branch where they like.</summary>
internal static class LookAheadComparison
{
    private const int Rounds = 3;

    public static int Run()
    {
        Console.WriteLine("| Problem | Results | SymLex | Plain solver | Ratio |\n|---|--:|--:|--:|--:|");
        CompareCovers("Sudoku of 16 × 16, 54% blank", Puzzles.Sudoku(4, 4, 0.54, seed: 1));
        CompareCovers("Sudoku of 12 × 12, 64% blank", Puzzles.Sudoku(3, 4, 0.64, seed: 2));
        CompareCovers("Latin square of order 20, 34% blank", Puzzles.LatinSquare(20, 0.34, seed: 3));
        CompareCovers("Langford pairs up to 12", Puzzles.LangfordPairs(12));
        CompareCovers("Y pentominoes in 5 × 4 × 4", Puzzles.Polycubes(5, 4, 4));
        CompareCliques("400 vertices, density 0.5", RandomGraph(400, static (_, _) => 0.5));
        CompareCliques("200 vertices, density 0.75", RandomGraph(200, static (_, _) => 0.75));
        CompareCliques("140 vertices, density 0.9", RandomGraph(140, static (_, _) => 0.9));
        CompareCliques("130 vertices, density 0.95", RandomGraph(130, static (_, _) => 0.95));
        CompareCliques("300 vertices of uneven degrees", RandomGraph(300, static (first, second) => 0.5 + (((first * 37 % 300) + (second * 37 % 300)) / 1200.0)));
        CompareCliques("500 vertices with a hidden clique", RandomGraph(500, static (first, second) => first % 25 == 7 && second % 25 == 7 ? 1 : 0.5));
        return 0;
    }

    private static Graph RandomGraph(int vertexCount, Func<int, int, double> chance)
    {
        var random = new Random(vertexCount);
        return Graph.FromAdjacency(vertexCount, (first, second) => random.NextDouble() < chance(first, second));
    }

    private static void CompareCovers(string name, int[][] options) => Compare(
        name,
        () => Boards.Tilings(options).Visit(static _ => { }, Timing.OneThread).Total,
        () => new DancingLinks(options.Max(static items => items.Max()) + 1, options).Count());

    private static void CompareCliques(string name, Graph graph) => Compare(
        $"Largest cliques: {name}",
        () => Cliques.Of(graph).Maximum().Count(Timing.OneThread).Total,
        () => new PlainCliqueSolver(graph).CountLargest());

    private static void Compare(string name, Func<BigInteger> bySymLex, Func<BigInteger> byPlainSolver)
    {
        BigInteger results = 0;
        double[] seconds = Timing.SideBySide(Rounds, () => results = byPlainSolver(), bySymLex);
        Console.WriteLine(FormattableString.Invariant($"| {name} | {results:N0} | {seconds[1]:F2} s | {seconds[0]:F2} s | {seconds[1] / seconds[0]:F2} |"));
    }
}
