using System.Collections.Immutable;
using System.Numerics;
using SymLex.Applications;
using SymLex.Geometry;

namespace SymLex.Cli;

/// <summary>TOPCOM's programs for triangulations and flips. "Fine" is its word for full.</summary>
internal static class TriangulationPrograms
{
    /// <summary>The <c>all</c> programs: every triangulation, found by extension.</summary>
    public static void All(TopcomCall call, bool fine, bool lists)
    {
        Triangulations search = Triangulations.Of(call.Configuration).UpTo(call.Group);
        search = fine ? search.Full() : search;
        RegularityChecker? checker = call.Flags.Regular || call.Flags.NonRegular ? new RegularityChecker(call.Points) : null;
        if (call.Flags is { Regular: true, NonRegular: true })
        {
            call.Finish(lists, 0, 0, "triangulations");
            return;
        }

        search = call.Flags.Regular ? search.Regular() : call.Flags.NonRegular ? search.NonRegular() : search;
        var options = new SearchOptions { Threads = call.Threads(lists) };
        long index = 0;
        SearchSummary summary = lists ? search.Visit(Print, options) : search.Count(options);
        call.Finish(lists, summary.Classes, summary.Total, "triangulations");

        void Print(ResultView<Triangulation> result)
        {
            ReadOnlySpan<int> labels = result.Labels;
            lock (call.Output.Lock)
            {
                call.Output.WriteTriangulation("T[0,0,", index, call.Configuration.Rank, labels);
                if (call.Flags.Heights)
                {
                    call.Output.WriteLine($"h[0,0,{index}] := {Heights(checker!, labels)};");
                }

                index++;
            }
        }
    }

    /// <summary>The other listings and counts: what flips reach from the seed, which by default is regular.</summary>
    public static void Component(TopcomCall call, bool fine, bool lists)
    {
        var graph = new FlipGraph(call.Configuration);
        Triangulation seed = Seed(call, graph, fine);
        RegularityChecker? checker = call.Flags.Regular || call.Flags.NonRegular ? new RegularityChecker(call.Points) : null;
        var options = new ComponentOptions
        {
            Symmetries = call.Flags.NonRegular ? call.Group.Subgroup(call.Points.IsLinearSymmetry) : call.Group,
            RegularOnly = call.Flags.Regular,
            KeepVertices = fine,
            Threads = call.Threads(lists),
        };
        if (!lists && !call.Flags.NonRegular)
        {
            ComponentSummary summary = graph.CountComponent(seed, options);
            call.Finish(lists, summary.Classes, summary.Total, "triangulations");
            return;
        }

        long classes = 0, total = 0;
        foreach (ComponentMember member in graph.EnumerateComponent(seed, options).Where(member => !call.Flags.NonRegular || !checker!.IsRegular(member.Representative.Labels)))
        {
            if (lists)
            {
                PrintMember(call, classes, member.Representative, checker);
            }

            (classes, total) = (classes + 1, total + member.OrbitSize);
        }

        call.Finish(lists, classes, total, "triangulations");
    }

    public static void Placing(TopcomCall call) => call.Output.WriteLine($"{new FlipGraph(call.Configuration).PlacingTriangulation()}");

    public static void Fine(TopcomCall call) => call.Output.WriteLine($"{new FlipGraph(call.Configuration).FullTriangulation()}");

    /// <summary>The flips of the seed. As in TOPCOM, neither generators nor <c>--regular</c> thin them out.</summary>
    public static void Flips(TopcomCall call, bool lists)
    {
        var graph = new FlipGraph(call.Configuration);
        ImmutableArray<Flip> flips = graph.FlipsOf(Seed(call, graph, fine: false));
        call.Output.WriteLine(lists ? $"[{call.Header}{{{string.Join(',', flips.Select(flip => $"{flip.Circuit}->0"))}}}]" : $"{flips.Length}");
    }

    public static void CheckRegularity(TopcomCall call)
    {
        var checker = new RegularityChecker(call.Points);
        for (int count = 1, nonRegular = 0; call.ReadTriangulation() is { } triangulation; count++)
        {
            bool isRegular = checker.IsRegular(triangulation.Labels);
            nonRegular += isRegular ? 0 : 1;
            call.Output.WriteLine($"T[{count}] := {triangulation} is {(isRegular ? "regular" : "non-regular")}.");
            if (isRegular && call.Flags.Heights)
            {
                call.Output.WriteLine($"h[{count}] := {Heights(checker, triangulation.Labels)};");
            }

            call.Report($"checked {count} triangulations, {nonRegular} non-regular so far.");
        }
    }

    private static Triangulation Seed(TopcomCall call, FlipGraph graph, bool fine)
    {
        Triangulation? given = call.ReadTriangulation();
        return fine && given is not null && VertexCount(given) < VertexCount(graph.FullTriangulation())
            ? throw new UsageException("fine triangulations are asked for, but the given one leaves out a point.")
            : given ?? (fine ? graph.FullTriangulation() : graph.PlacingTriangulation());

        static int VertexCount(Triangulation triangulation) => triangulation.Labels.ToArray().Distinct().Count();
    }

    private static void PrintMember(TopcomCall call, long index, Triangulation triangulation, RegularityChecker? checker)
    {
        lock (call.Output.Lock)
        {
            if (call.Flags.Heights)
            {
                call.Output.WriteLine($"h[{triangulation}] := {Heights(checker!, triangulation.Labels)};");
            }

            call.Output.WriteTriangulation("T[", index, triangulation.SimplexSize, triangulation.Labels);
        }
    }

    private static string Heights(RegularityChecker checker, ReadOnlySpan<int> regular)
    {
        checker.TryFindHeights(regular, out ImmutableArray<BigInteger> heights);
        return $"[{string.Join(',', heights)}]";
    }
}
