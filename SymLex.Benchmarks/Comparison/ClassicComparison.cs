using System.Numerics;
using SymLex.Applications;

namespace SymLex.Benchmarks;

/// <summary>Times the classic problems on one thread, written by hand and as covers, beside nauty's geng and dancing links.</summary>
internal static class ClassicComparison
{
    private const int Repeats = 3;
    private const int SymmetriesOfARectangle = 4;

    public static int Run()
    {
        int[][] placements = ClassicCovers.Placements(6, 10);
        double unit = Timing.Geng(Repeats);
        double triangleFree = Timing.Program(Repeats, "nauty-geng", "-tu", "12");
        Console.WriteLine(FormattableString.Invariant($"geng -u 10: {unit:F2} s; geng -tu 12: {triangleFree:F2} s\n"));
        Console.WriteLine("| Problem | Classes | By hand | ÷ geng -u 10 | As a cover |\n|---|--:|--:|--:|--:|");
        Compare(
            "Graphs on 10 vertices",
            12_005_168,
            () => Classes(ClassicProblems.Graphs(10)),
            () => Classes(ClassicCovers.Graphs(10)));
        Compare(
            "Triangle-free graphs on 12",
            1_262_180,
            () => Classes(ClassicProblems.TriangleFreeGraphs(12)),
            () => Classes(ClassicCovers.TriangleFreeGraphs(12)));
        Compare(
            "Steiner triple systems on 15 points",
            80,
            () => Classes(ClassicProblems.SteinerTripleSystems(15)),
            () => Classes(ClassicCovers.SteinerTripleSystems(15)));
        Compare(
            "Latin squares of order 7",
            147,
            () => Classes(ClassicProblems.LatinSquares(7)),
            () => Classes(ClassicCovers.LatinSquares(7)));
        Compare("Arcs in PG(2,17)", 52_420, () => Classes(ClassicProblems.Arcs(17)), () => Classes(ClassicCovers.Arcs(17)));
        Compare("Subsets of the 5-cube", 1_228_158, () => Classes(ClassicProblems.CubeSubsets(5)), asCover: null);
        Compare(
            "Pentominoes in 6 × 10, by hand with dancing links",
            2_339,
            () => new DancingLinks(placements).Count() / SymmetriesOfARectangle,
            () => Classes(Covers.Of(placements).Each(static items => items, 1, 1)));
        return 0;

        void Compare(string name, long classes, Func<BigInteger> byHand, Func<BigInteger>? asCover)
        {
            double hand = Time(byHand, classes);
            double? cover = asCover is null ? null : Time(asCover, classes);
            Console.WriteLine(FormattableString.Invariant($"| {name} | {classes:N0} | {hand:F2} s | {hand / unit:F2} | {cover:0.00 s} |"));
        }
    }

    private static BigInteger Classes<T>(Search<T> search) => search.Count(Timing.BySearch).Classes;

    private static double Time(Func<BigInteger> count, long expected) => Timing.SideBySide(Repeats, () =>
    {
        var found = count();
        return found == expected ? found : throw new InvalidOperationException($"Counted {found} classes, not {expected}.");
    })[0];
}
