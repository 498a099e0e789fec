using System.CommandLine;
using System.Diagnostics;
using System.Numerics;
using SymLex.Geometry;

namespace SymLex.Cli;

/// <summary><c>symlex flips</c>.</summary>
internal sealed class FlipsCommand : ToolCommand
{
    private readonly RunOptions _run;
    private readonly ConfigurationOptions _input;
    private readonly Argument<string> _seed;
    private readonly Switch _regular;
    private readonly Switch _keepVertices;

    public FlipsCommand()
        : base("flips", "Count or list the triangulations that flips reach from a given one.")
    {
        _run = new RunOptions(this);
        _regular = Deciding(AddSwitch("--regular", "Pass only through regular triangulations."));
        _keepVertices = Deciding(AddSwitch("--full", "Neither add nor remove a vertex; the default start then uses every point."));
        _input = new ConfigurationOptions(this);
        _seed = AddArgument(
            "START",
            "A file, - for standard input, or {{0,1,2},...} itself. Default: the first in INPUT, else the placing triangulation.",
            isOptional: true);
    }

    public override int Run(ParseResult parsed, Host host) =>
        Session.Run(host, _run.Read(parsed), ReadQuestion(parsed), session => Run(parsed, session));

    /// <summary>Counts and lists the members, and tells how many flips the last one is from the start.</summary>
    /// <remarks>The caller fills in the order of the group.</remarks>
    private static (SearchSummary Summary, int Distance) Explore(IEnumerable<ComponentMember> members, Session session)
    {
        long started = Stopwatch.GetTimestamp();
        long classes = 0;
        int distance = 0;
        BigInteger total = BigInteger.Zero;
        bool isComplete = true;
        var format = new TriangulationFormat();
        using Listing? listing = session.OpenListing();
        session.Progress?.Report("flipping");
        try
        {
            foreach (ComponentMember member in members)
            {
                listing?.Write(format, member.Representative, member.OrbitSize);
                classes++;
                total += member.OrbitSize;
                distance = member.Distance;
                session.Progress?.Report(
                    new SearchProgress { Classes = classes, Nodes = classes, Elapsed = Stopwatch.GetElapsedTime(started) });
                if (classes == session.Settings.Search.Limit)
                {
                    isComplete = false;
                    break;
                }
            }
        }
        catch (OperationCanceledException)
        {
            session.NoteStop();
            isComplete = false;
        }

        listing?.Flush();
        var summary = new SearchSummary
        {
            Classes = classes,
            Total = total,
            GroupOrder = 0,
            IsComplete = isComplete,
            Method = "flips",
            Nodes = classes,
            Elapsed = Stopwatch.GetElapsedTime(started),
        };
        return (summary, distance);
    }

    private int Run(ParseResult parsed, Session session)
    {
        LoadedConfiguration input = session.Prepare(() => _input.Load(parsed, session.Host));
        var graph = new FlipGraph(input.Configuration);
        Triangulation seed = session.Prepare(() => ChooseStart(parsed, session.Host, input, graph));
        PermutationGroup group = ChooseGroup(parsed, input);
        var options = new ComponentOptions
        {
            Symmetries = group,
            RegularOnly = _regular.IsOn(parsed),
            KeepVertices = _keepVertices.IsOn(parsed),
            Threads = session.Settings.Search.Threads,
            MemoryBudget = session.Settings.Search.MemoryBudget,
        };
        var (summary, distance) = Explore(graph.EnumerateComponent(seed, options, session.Token), session);
        Report report = Reports.OfSummary(input.Subject, summary with { GroupOrder = group.Order })
            .Row("Distance", $"up to {Report.Quantity(distance, "flip", "flips")} from the start")
            .Integer("distance", distance);
        return session.Finish(report);
    }

    private Triangulation ChooseStart(ParseResult parsed, Host host, LoadedConfiguration input, FlipGraph graph)
    {
        string? argument = parsed.GetValue(_seed);
        if (input.ReadTriangulations(argument, host) is [var first, ..])
        {
            return first;
        }

        Refuse(argument is not null, $"There is no triangulation in '{argument}'.");
        return _keepVertices.IsOn(parsed) ? graph.FullTriangulation() : graph.PlacingTriangulation();
    }

    private PermutationGroup ChooseGroup(ParseResult parsed, LoadedConfiguration input)
    {
        if (!_regular.IsOn(parsed))
        {
            return input.Subject.Group;
        }

        // Only the linear symmetries keep regularity.
        return input.Configuration is PointConfiguration points
            ? points.LinearPart(input.Subject.Group)
            : throw new UsageException("Regularity needs coordinates, but the configuration is a chirotope.");
    }
}
