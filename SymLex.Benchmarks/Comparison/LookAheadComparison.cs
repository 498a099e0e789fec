using System.Numerics;
using SymLex.Applications;

namespace SymLex.Benchmarks;

/// <summary>
/// Times the search on problems with little symmetry, on one thread, beside plain solvers that branch where they like, and
/// beside cliquer. It also times all threads, which must not undo what looking ahead has gained.
/// </summary>
internal static class LookAheadComparison
{
    private const int Rounds = 5;

    private static readonly TimeSpan PatienceWithCliquer = TimeSpan.FromSeconds(20);

    public static int Run()
    {
        Console.WriteLine("| Problem | Results | SymLex | All threads | Plain solver | Ratio | Cliquer |");
        Console.WriteLine("|---|--:|--:|--:|--:|--:|--:|");
        CompareCovers("Sudoku of 16 × 16, 54% blank", Puzzles.Sudoku(4, 4, 0.54, seed: 1));
        CompareCovers("Sudoku of 12 × 12, 64% blank", Puzzles.Sudoku(3, 4, 0.64, seed: 2));
        CompareCovers("Latin square of order 20, 34% blank", Puzzles.LatinSquare(20, 0.34, seed: 3));
        CompareCovers("Langford pairs up to 12", Puzzles.LangfordPairs(12));
        CompareCovers("Y pentominoes in 5 × 4 × 4", Puzzles.Polycubes(5, 4, 4));
        CompareColoredCovers("Edge matching of 7 × 7, 8 colours", EdgeMatching.Placements(7, 8, seed: 4));
        CompareColoredCovers("Edge matching of 5 × 5, 3 colours", EdgeMatching.Placements(5, 3, seed: 4));
        CompareCliques("400 vertices, density 0.5", RandomGraph(400, static (_, _) => 0.5));
        CompareCliques("200 vertices, density 0.75", RandomGraph(200, static (_, _) => 0.75));
        CompareCliques("140 vertices, density 0.9", RandomGraph(140, static (_, _) => 0.9));
        CompareCliques("130 vertices, density 0.95", RandomGraph(130, static (_, _) => 0.95));
        CompareCliques("300 vertices of uneven degrees", UnevenGraph(300));
        CompareCliques("500 vertices with a hidden clique", GraphWithHiddenClique(500, cliqueSize: 20));
        return 0;
    }

    private static Graph RandomGraph(int vertexCount, Func<int, int, double> chance)
    {
        var random = new Random(vertexCount);
        return Graph.FromAdjacency(vertexCount, (first, second) => random.NextDouble() < chance(first, second));
    }

    /// <summary>Each vertex adds up to a quarter to the density of its edges, in an order that has no visible pattern.</summary>
    private static Graph UnevenGraph(int vertexCount)
    {
        const int Scrambler = 37;
        return RandomGraph(vertexCount, (first, second) => 0.5 + Bonus(first) + Bonus(second));

        double Bonus(int vertex) => vertex * Scrambler % vertexCount / (4.0 * vertexCount);
    }

    private static Graph GraphWithHiddenClique(int vertexCount, int cliqueSize)
    {
        int spacing = vertexCount / cliqueSize;
        return RandomGraph(vertexCount, (first, second) => IsHidden(first) && IsHidden(second) ? 1 : 0.5);

        bool IsHidden(int vertex) => vertex % spacing == spacing / 2;
    }

    private static void CompareCovers(string name, int[][] options) =>
        Compare(name, run => TotalByVisiting(Boards.Tilings(options), run), () => new DancingLinks(options).Count());

    private static void CompareColoredCovers(string name, ColoredOption[] options)
    {
        Compare(name, TotalOfCovers, () => new DancingLinks(options).Count());

        BigInteger TotalOfCovers(SearchOptions run)
        {
            var covers = Covers.Of(options)
                .Each(static option => option.Primary, 1, 1)
                .AgreeingOn(static option => option.Secondary);
            return TotalByVisiting(covers, run);
        }
    }

    private static void CompareCliques(string name, Graph graph) => Compare(
        $"Largest cliques: {name}",
        run => Cliques.Of(graph).Maximum().Count(run).Total,
        () => new PlainCliqueSolver(graph).CountLargest(),
        TimeCliquer(graph));

    private static BigInteger TotalByVisiting<T>(Search<T> search, SearchOptions run) => search.Visit(static _ => { }, run).Total;

    private static string TimeCliquer(Graph graph)
    {
        string[] edges = [.. graph.Edges().Select(static edge => $"e {edge.First + 1} {edge.Second + 1}\n")];
        string dimacs = $"p edge {graph.VertexCount} {edges.Length}\n{string.Concat(edges)}";
        var run = ProcessRun.Of(["cliquer", "--all", "--unweighted", "-q", "-q", "-"], dimacs, PatienceWithCliquer);
        return FormattableString.Invariant($"{(run.Output is null ? "more than " : "")}{run.Time.TotalSeconds:F2} s");
    }

    private static void Compare(string name, Func<SearchOptions, BigInteger> bySymLex, Func<BigInteger> byPlainSolver, string cliquer = "")
    {
        BigInteger results = 0;
        double[] seconds = Timing.SideBySide(Rounds, () => results = byPlainSolver(), OnOneThread, OnAllThreads);
        var (plain, own, onAll) = (seconds[0], seconds[1], seconds[2]);
        Console.WriteLine(FormattableString.Invariant(
            $"| {name} | {results:N0} | {own:F2} s | {onAll:F2} s | {plain:F2} s | {own / plain:F2} | {cliquer} |"));

        BigInteger OnOneThread() => bySymLex(Timing.OneThread);

        BigInteger OnAllThreads() => bySymLex(new SearchOptions());
    }
}
