using System.CommandLine;
using SymLex.Applications;
using SymLex.Geometry;

namespace SymLex.Cli;

/// <summary><c>symlex triangulations</c>.</summary>
internal sealed class TriangulationsCommand : SearchCommand
{
    private const int MaxDrawn = 1_000;

    private readonly ConfigurationOptions _input;
    private readonly TriangulationConditions _conditions;
    private readonly Choice<TriangulationPruning?> _pruning;
    private readonly Switch _heights;
    private readonly Switch _minimal;
    private readonly Setting _svg;

    public TriangulationsCommand()
        : base("triangulations", "Count, list or sample the triangulations of a configuration.", hasFrontierMethod: true)
    {
        _pruning = AddChoice<TriangulationPruning?>(
            "--pruning",
            "The pruner of the search.",
            ["auto", "cover", "lex", "strong", "none"],
            [null, TriangulationPruning.Cover, TriangulationPruning.Lex, TriangulationPruning.Strong, TriangulationPruning.None]);
        _input = new ConfigurationOptions(this);
        _conditions = new TriangulationConditions(this);
        _heights = AddSwitch("--heights", "With --list or --minimal: add the heights that show a triangulation to be regular.");
        _minimal = Deciding(AddSwitch("--minimal", "Find one with the fewest simplices."));
        _svg = AddSetting("--svg", "FILE", "Draw the first 1,000 classes of a planar configuration.");
    }

    protected override int Run(ParseResult parsed, Session session)
    {
        RefuseConflicts(parsed, session.Settings);
        try
        {
            return _input.ForEach(parsed, session, (part, input) => Run(parsed, part, input));
        }
        catch (MemoryBudgetException refusal)
        {
            throw new UsageException($"{refusal.Message} For just one triangulation, use 'symlex triangulate'.");
        }
    }

    private int Run(ParseResult parsed, Session session, LoadedConfiguration input)
    {
        Triangulations search = session.Prepare(() => _conditions.Apply(parsed, session.Host, input.Configuration, Seed(parsed)));
        if (_pruning.Value(parsed) is { } pruning)
        {
            search = search.WithPruning(pruning);
        }

        bool showsHeights = _heights.IsOn(parsed);
        bool hasCoordinates = input.Configuration is PointConfiguration;
        Refuse(showsHeights && !hasCoordinates, "--heights needs coordinates, but a chirotope has only signs.");
        var format = new TriangulationFormat(showsHeights ? search : null);
        if (_svg.Text(parsed) is { } path)
        {
            return session.Finish(Draw(session, input, path, MinimizeOrCount));
        }

        if (_minimal.IsOn(parsed))
        {
            return session.Finish(Minimize(session, input.Subject, search, format, observer: null));
        }

        return Search(parsed, session, input.Subject, search, format);

        Report MinimizeOrCount(Action<Orbit<Triangulation>> observer) => _minimal.IsOn(parsed)
            ? Minimize(session, input.Subject, search, format, observer)
            : Count(parsed, session, input.Subject, search, format, observer);
    }

    protected override RunSettings ReadSettings(ParseResult parsed) =>
        base.ReadSettings(parsed) with { Draws = _svg.Text(parsed) is not null };

    /// <summary>Runs a search that shows its classes to an observer, and draws the first of them into a file.</summary>
    private static Report Draw(Session session, LoadedConfiguration input, string path, Func<Action<Orbit<Triangulation>>, Report> search)
    {
        // The file is opened first, so that a bad path is not found out only after a long search.
        var sheet = new ContactSheet(input.Configuration);
        session.Host.Claim("--svg", path);
        using StreamWriter image = File.CreateText(path);
        List<Orbit<Triangulation>> drawn = [];
        Report report = search(orbit =>
        {
            if (drawn.Count < MaxDrawn)
            {
                drawn.Add(orbit);
            }
        });
        drawn.Sort(static (left, right) => left.Representative.Labels.SequenceCompareTo(right.Representative.Labels));
        image.Write(sheet.Draw(drawn));
        return report.Row("Drawn", $"{Report.Grouped(drawn.Count)} of the classes, in {path}").Integer("drawn", drawn.Count);
    }

    private static Report Minimize(
        Session session, Subject subject, Triangulations search, TriangulationFormat format, Action<Orbit<Triangulation>>? observer)
    {
        using Listing? listing = session.OpenListing();
        Optimum<Triangulation> optimum;
        try
        {
            optimum = search.FindSmallest(session.Settings.Search, session.Token);
        }
        catch (SearchCanceledException stop) when (Enumeration.HadBegun(stop))
        {
            session.NoteStop();
            optimum = stop.BestSoFar<Triangulation>();
        }

        // A bound has a field of its own, so that no script can take it for the minimum.
        Report report = subject.StartReport(optimum.Summary.GroupOrder)
            .Row("Minimum", DescribeMinimum(optimum))
            .Integer(optimum.Summary.IsComplete ? "minimum" : "minimumAtMost", optimum.Value)
            .Count("classes", optimum.Summary.Classes);
        Reports.AddTotal(report, optimum.Summary);
        if (optimum.Best is { } best)
        {
            var example = new LineBuffer();
            format.WriteText(example, best.Representative);
            report.Row("Example", example.ToString()).Field("example", json => json.WriteSimplices(best.Representative));
            listing?.Write(format, best.Representative, best.Size);
            listing?.Flush();
            observer?.Invoke(best);
        }

        return Reports.AddWork(report, optimum.Summary);
    }

    private static string DescribeMinimum(Optimum<Triangulation> optimum) => (optimum.Summary.IsComplete, optimum.Value) switch
    {
        (true, null) => "none, as there is no such triangulation",
        (true, long value) => Report.Quantity(value, "simplex", "simplices"),
        (false, null) => "no triangulation was found so far (incomplete)",
        (false, long value) => $"at most {Report.Quantity(value, "simplex", "simplices")} (incomplete)",
    };

    private void RefuseConflicts(ParseResult parsed, RunSettings settings)
    {
        bool draws = settings.Draws;
        bool isMinimal = _minimal.IsOn(parsed);
        bool visits = draws || (settings.Lists && !IsSampling(parsed));
        Refuse(_heights.IsOn(parsed) && !settings.Lists && !isMinimal, "--heights needs --list, --output or --minimal.");
        Refuse(IsSampling(parsed) && (draws || isMinimal), "--sample and --sample-classes cannot go with --svg or --minimal.");
        Refuse(isMinimal && settings.Search.CountsBySize, "--by-size is for a count, and cannot go with --minimal.");
        Refuse(IsEstimating(parsed) && (draws || isMinimal), "--estimate is for a whole count, and cannot go with --svg or --minimal.");
        Refuse(IsVerifying(parsed) && isMinimal, "--verify is for a count. To confirm a minimum, run --minimal with each --count-by.");
        Refuse(draws && settings.Search.Checkpoint is not null, "--svg cannot go with --checkpoint, since a drawing cannot be resumed.");
        Refuse(
            settings.Search.CountBy == CountBy.Frontier && !isMinimal && visits,
            "--count-by frontier visits no triangulation, and cannot go with --list, --output or --svg.");
    }
}
