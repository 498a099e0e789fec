using System.Diagnostics;
using System.Numerics;
using SymLex.Applications;

namespace SymLex.Benchmarks;

/// <summary>Times the classic problems on one thread, written by hand and as covers, beside nauty's geng and dancing links.</summary>
internal static class ClassicComparison
{
    private const int Repeats = 3;

    public static int Run()
    {
        int[][] placements = ClassicCovers.Placements(6, 10);
        (string Name, long Classes, Func<BigInteger>? ByHand, Func<BigInteger>? AsCover)[] problems =
        [
            ("Graphs on 10 vertices", 12_005_168, () => Classes(ClassicProblems.Graphs(10)), () => Classes(ClassicCovers.Graphs(10))),
            ("Triangle-free graphs on 12", 1_262_180, () => Classes(ClassicProblems.TriangleFreeGraphs(12)), () => Classes(ClassicCovers.TriangleFreeGraphs(12))),
            ("Steiner triple systems on 15 points", 80, () => Classes(ClassicProblems.SteinerTripleSystems(15)), () => Classes(ClassicCovers.SteinerTripleSystems(15))),
            ("Latin squares of order 7", 147, () => Classes(ClassicProblems.LatinSquares(7)), () => Classes(ClassicCovers.LatinSquares(7))),
            ("Arcs in PG(2,17)", 52_420, () => Classes(ClassicProblems.Arcs(17)), () => Classes(ClassicCovers.Arcs(17))),
            ("Subsets of the 5-cube", 1_228_158, () => Classes(ClassicProblems.CubeSubsets(5)), null),
            ("Pentominoes in 6 × 10, by hand with dancing links", 2_339, () => new DancingLinks(placements).Count() / 4, () => Classes(Covers.Of(placements).Each(static items => items, 1, 1))),
        ];
        double unit = Median(static () => ProcessRun.Of(["nauty-geng", "-u", "10"]));
        Console.WriteLine(FormattableString.Invariant($"geng -u 10: {unit:F2} s; geng -tu 12: {Median(static () => ProcessRun.Of(["nauty-geng", "-tu", "12"])):F2} s\n"));
        Console.WriteLine("| Problem | Classes | By hand | ÷ geng -u 10 | As a cover |\n|---|--:|--:|--:|--:|");
        foreach (var (name, classes, byHand, asCover) in problems)
        {
            var (hand, cover) = (Time(byHand, classes), Time(asCover, classes));
            Console.WriteLine(FormattableString.Invariant($"| {name} | {classes:N0} | {hand:F2} s | {hand / unit:F2} | {cover:0.00 s} |"));
        }

        return 0;
    }

    private static BigInteger Classes<T>(Search<T> search) => search.Count(Timing.BySearch).Classes;

    private static double? Time(Func<BigInteger>? count, long expected) => count is null
        ? null
        : Median(() => _ = count() is var found && found == expected ? found : throw new InvalidOperationException($"Counted {found} classes, not {expected}."));

    private static double Median(Action run) => Enumerable.Range(0, Repeats).Select(_ =>
    {
        long started = Stopwatch.GetTimestamp();
        run();
        return Stopwatch.GetElapsedTime(started).TotalSeconds;
    }).Order().ElementAt(Repeats / 2);
}
