using System.Numerics;
using SymLex.Applications;

namespace SymLex.Benchmarks;

/// <summary>Times counts on one thread: where merging wins, and what trying it costs where the search wins.</summary>
internal static class CountComparison
{
    private const int Rounds = 3;

    /// <param name="only">If not empty, only the problems whose names hold one of these are run.</param>
    public static int Run(string[] only)
    {
        (string Name, int[][] Options, Func<int[][], Covers<int[]>> State)[] merging =
        [
            ("Dominoes on 16 × 16", Boards.Dominoes(16, 16), Boards.Tilings),
            ("Trominoes on 12 × 12", Boards.Trominoes(12), Boards.Tilings),
            ("A square of side 12 into squares", Boards.Squares(12), Boards.Tilings),
            ("20 kings on 20 × 20", Boards.Kings(20), static options => Boards.Packings(options, 20)),
            ("Perfect matchings of the 6-cube", Boards.CubeEdges(6), Boards.Tilings),
            ("Graphs on 20 vertices", [.. ClassicCovers.Choose(20, 2)], static edges => Covers.Of(edges).Each(static edge => edge, 0, 19)),
        ];
        double unit = Timing.Geng();
        Console.WriteLine(FormattableString.Invariant($"geng -u 10: {unit:F2} s\n"));
        Console.WriteLine("| Problem | Classes | States | `Count()` | ÷ geng -u 10 | Shuffled |\n|---|--:|--:|--:|--:|--:|");
        foreach (var (name, options, state) in merging.Where(problem => IsWanted(problem.Name)))
        {
            SearchSummary summary = null!;
            int seed = 0;
            BigInteger CountAsGiven()
            {
                summary = state(options).Count(Timing.OneThread);
                return summary.Classes;
            }

            BigInteger CountShuffled()
            {
                int[][] shuffled = Boards.Shuffled(options, seed);
                seed++;
                return state(shuffled).Count(Timing.OneThread).Classes;
            }

            double[] seconds = Timing.SideBySide(Rounds, CountAsGiven, CountShuffled);
            var (asGiven, whenShuffled) = (seconds[0], seconds[1]);
            double classes = (double)summary.Classes;
            Console.WriteLine(FormattableString.Invariant(
                $"| {name} | {classes:0.0e0} | {summary.Nodes:N0} | {asGiven:F2} s | {asGiven / unit:F2} | {whenShuffled:F2} s |"));
        }

        Console.WriteLine("\n| Problem | Search | Automatic | Ratio |\n|---|--:|--:|--:|");
        Compare("Steiner triple systems on 15 points", static () => ClassicCovers.SteinerTripleSystems(15));
        Compare("Latin squares of order 7", static () => ClassicCovers.LatinSquares(7));
        Compare("Arcs in PG(2,17)", static () => ClassicCovers.Arcs(17));
        Compare("14 queens", static () => Boards.Queens(14));
        Compare("Pentominoes in 6 × 10", static () => Boards.Tilings(ClassicCovers.Placements(6, 10)));
        Compare("Cubic graphs on 18 vertices", static () => Covers.Of(ClassicCovers.Choose(18, 2)).Each(static edge => edge, 3, 3));
        return 0;

        bool IsWanted(string name) => only.Length == 0 || only.Any(name.Contains);

        void Compare<T>(string name, Func<Search<T>> create)
        {
            if (IsWanted(name))
            {
                double[] seconds = Timing.SideBySide(
                    Rounds,
                    () => create().Count(Timing.BySearch).Classes,
                    () => create().Count(Timing.OneThread).Classes);
                var (search, automatic) = (seconds[0], seconds[1]);
                Console.WriteLine(FormattableString.Invariant($"| {name} | {search:F2} s | {automatic:F2} s | {automatic / search:F2} |"));
            }
        }
    }
}
