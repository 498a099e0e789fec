using System.Collections.Immutable;
using SymLex.Applications;
using SymLex.Geometry;

namespace SymLex.Cli;

/// <summary>TOPCOM's programs for triangulations and flips. "Fine" is its word for full.</summary>
internal static class TriangulationPrograms
{
    /// <summary>The <c>all</c> programs: every triangulation, found by extension.</summary>
    public static void All(TopcomCall call, bool fine, bool lists)
    {
        var tally = new TriangulationTally(call, lists, isComponent: false);
        bool searchSelects = tally.SelectsWholeClasses && !(call.Flags.Regular && call.Flags.NonRegular);
        Triangulations search = Triangulations.Of(call.Configuration).UpTo(call.Group);
        if (fine)
        {
            search = search.Full();
        }

        if (searchSelects)
        {
            search = WithRegularity(search, call.Flags);
        }

        var options = new SearchOptions { Threads = call.Threads(lists) };
        if (searchSelects && !lists)
        {
            SearchSummary summary = search.Count(options);
            call.Finish(lists, summary.Classes, summary.Total, "triangulations");
            return;
        }

        search.Visit(result => tally.Add(result.Labels, result.OrbitSize, searchSelects), options);
        tally.Finish();
    }

    /// <summary>The other listings and counts: what flips reach from the seed, which by default is regular.</summary>
    public static void Component(TopcomCall call, bool fine, bool lists)
    {
        var tally = new TriangulationTally(call, lists, isComponent: true);
        bool searchSelects = tally.SelectsWholeClasses && !call.Flags.NonRegular;
        var graph = new FlipGraph(call.Configuration);
        Triangulation seed = Seed(call, graph, fine);
        var options = new ComponentOptions
        {
            Symmetries = call.Group,
            RegularOnly = call.Flags.Regular && tally.SelectsWholeClasses,
            KeepVertices = fine,
            Threads = call.Threads(lists),
        };
        if (searchSelects && !lists)
        {
            ComponentSummary summary = graph.CountComponent(seed, options);
            call.Finish(lists, summary.Classes, summary.Total, "triangulations");
            return;
        }

        foreach (ComponentMember member in graph.EnumerateComponent(seed, options))
        {
            tally.Add(member.Representative.Labels, member.OrbitSize, searchSelects);
        }

        tally.Finish();
    }

    public static void Placing(TopcomCall call) => call.Output.WriteLine($"{new FlipGraph(call.Configuration).PlacingTriangulation()}");

    public static void Fine(TopcomCall call) => call.Output.WriteLine($"{new FlipGraph(call.Configuration).FullTriangulation()}");

    /// <summary>TOPCOM prints each improvement, and its clients read the last.</summary>
    public static void Smallest(TopcomCall call)
    {
        Triangulations search = WithRegularity(Triangulations.Of(call.Configuration).UpTo(call.Group), call.Flags);
        if (search.FindSmallest(new() { Threads = call.Threads(lists: true) }).Best is { } best)
        {
            call.Output.WriteLine($"T[0,0,0] := {best.Representative};");
        }
    }

    /// <summary>The flips of the seed. As in TOPCOM, neither generators nor <c>--regular</c> thin them out.</summary>
    public static void Flips(TopcomCall call, bool lists)
    {
        var graph = new FlipGraph(call.Configuration);
        ImmutableArray<Flip> flips = graph.FlipsOf(Seed(call, graph, fine: false));
        if (lists)
        {
            string circuits = string.Join(',', flips.Select(flip => $"{flip.Circuit}->0"));
            call.Output.WriteLine("[" + call.Header + "{" + circuits + "}]");
        }
        else
        {
            call.Output.WriteLine($"{flips.Length}");
        }
    }

    public static void CheckRegularity(TopcomCall call)
    {
        var checker = new RegularityChecker(call.Points);
        int count = 0;
        int nonRegular = 0;
        while (call.ReadTriangulation() is { } triangulation)
        {
            count++;
            bool isRegular = checker.IsRegular(triangulation.Labels);
            if (!isRegular)
            {
                nonRegular++;
            }

            call.Output.WriteLine($"T[{count}] := {triangulation} is {(isRegular ? "regular" : "non-regular")}.");
            if (isRegular && call.Flags.Heights)
            {
                call.Output.WriteLine($"h[{count}] := {TriangulationTally.Heights(checker, triangulation.Labels)};");
            }

            call.Report($"checked {count} triangulations, {nonRegular} non-regular so far.");
        }
    }

    private static Triangulations WithRegularity(Triangulations search, TopcomFlags flags)
    {
        if (flags.Regular)
        {
            search = search.Regular();
        }

        if (flags.NonRegular)
        {
            search = search.NonRegular();
        }

        return search;
    }

    private static Triangulation Seed(TopcomCall call, FlipGraph graph, bool fine)
    {
        Triangulation? given = call.ReadTriangulation();
        if (given is null)
        {
            return fine ? graph.FullTriangulation() : graph.PlacingTriangulation();
        }

        if (fine && VertexCount(given) < VertexCount(graph.FullTriangulation()))
        {
            throw new UsageException("fine triangulations are asked for, but the given one leaves out a point.");
        }

        return given;

        static int VertexCount(Triangulation triangulation) => triangulation.Labels.ToArray().Distinct().Count();
    }
}
