using System.Collections.Immutable;
using System.CommandLine;
using SymLex.Applications;

namespace SymLex.Cli;

/// <summary><c>symlex cliques</c>.</summary>
internal sealed class CliquesCommand : SearchCommand
{
    private readonly Argument<string> _input;
    private readonly Setting _symmetry;
    private readonly Switch _all;
    private readonly Setting _size;
    private readonly Switch _maximal;
    private readonly Switch _maximum;
    private readonly Setting _invariant;
    private readonly Switch _fileLabels;

    public CliquesCommand()
        : base("cliques", "Count, list or sample the maximal cliques of a graph.", hasFrontierMethod: true)
    {
        _input = AddArgument(
            "INPUT", "A graph (DIMACS, graph6, Matrix Market, edges, adjacency lists or a matrix), or - for standard input.");
        _symmetry = Deciding(AddSetting(
            "--symmetry", "GROUP", "One of combinatorial, none, or a file of generators. Default: all automorphisms."));
        _all = Deciding(AddSwitch("--all", "Take every clique, the empty one too."));
        _size = Deciding(AddSetting("--size", "K", "Take the cliques with this many vertices, maximal or not."));
        _maximal = Deciding(AddSwitch("--maximal", "With --size: only the maximal ones."));
        _maximum = Deciding(AddSwitch("--maximum", "Take the largest cliques."));
        _invariant = Deciding(AddSetting("--invariant", "FILE", "Only those fixed by the group of these generators."));
        _fileLabels = AddSwitch("--file-labels", "List vertices by their numbers in the file, rather than from 0.");
    }

    protected override int Run(ParseResult parsed, Session session)
    {
        long? size = _size.Integer(parsed, 0, int.MaxValue);
        Refuse(_all.IsOn(parsed) && _maximal.IsOn(parsed), "--all cannot go with --maximal.");
        Refuse(_maximum.IsOn(parsed) && (_all.IsOn(parsed) || size is not null), "--maximum cannot go with --all or --size.");
        IEnumerable<GraphFile> files = session.Host.ReadAll(parsed.GetRequiredValue(_input), GraphFile.ReadAll);
        return Batch.Run(session, files, (part, file) => Run(parsed, part, file, size));
    }

    private int Run(ParseResult parsed, Session session, GraphFile file, long? size)
    {
        string name = parsed.GetRequiredValue(_input);
        LoadedGraph input = session.Prepare(() => LoadedGraph.Load(file, name, _symmetry.Text(parsed), session.Host));
        Graph graph = input.File.Graph;
        Cliques search = Cliques.Of(graph).UpTo(input.Subject.Group);
        if (size is not null)
        {
            search = search.OfSize((int)size);
        }

        bool isMaximalByDefault = size is null && !_all.IsOn(parsed) && !_maximum.IsOn(parsed);
        if (_maximal.IsOn(parsed) || isMaximalByDefault)
        {
            search = search.Maximal();
        }

        if (_invariant.Text(parsed) is { } path)
        {
            search = search.InvariantUnder(
                session.Prepare(() => session.Host.ReadSymmetries(path, graph.VertexCount, graph.IsAutomorphism)));
        }

        var format = new CliqueFormat(_fileLabels.IsOn(parsed) ? [.. input.File.Labels] : null);
        return _maximum.IsOn(parsed)
            ? RunMaximum(parsed, session, input.Subject, search, format)
            : Search(parsed, session, input.Subject, search, format);
    }

    /// <summary>Finds one largest clique first, so that a stop at any later time has one to show.</summary>
    private int RunMaximum(ParseResult parsed, Session session, Subject subject, Cliques search, CliqueFormat format)
    {
        Optimum<ImmutableArray<int>> largest;
        try
        {
            largest = search.FindLargest(session.Settings.Search, session.Token);
        }
        catch (SearchCanceledException stop)
        {
            // A bound has a field of its own, so that no script can take it for the maximum.
            session.NoteStop();
            largest = stop.BestSoFar<ImmutableArray<int>>();
            Report bound = Describe(parsed, subject, largest.Summary with { Classes = 0, Total = 0 })
                .Row("Largest", $"at least {Report.Quantity(largest.Value ?? 0, "vertex", "vertices")} (incomplete)")
                .Integer("sizeAtLeast", largest.Value ?? 0);
            AddExample(bound, largest, format);
            return session.Finish(bound);
        }

        search = search.OfSize((int)(largest.Value ?? 0));
        if (IsEstimating(parsed) || IsSampling(parsed))
        {
            return Search(parsed, session, subject, search, format);
        }

        TimeSpan spentBefore = largest.Summary.Elapsed;
        Report report = Count(parsed, session, subject, search, format, observer: null, spentBefore, recounted: search.Maximum());
        if (session.IsStopped)
        {
            report.Integer("sizeAtLeast", largest.Value ?? 0);
            AddExample(report, largest, format);
        }

        return session.Finish(report);
    }

    private static void AddExample(Report report, Optimum<ImmutableArray<int>> largest, CliqueFormat format)
    {
        if (largest.Best is { } best)
        {
            var example = new LineBuffer();
            format.WriteText(example, best.Representative);
            report.Row("Example", example.ToString()).Field("example", json => format.WriteVertices(json, best.Representative));
        }
    }

    // The summary of --maximum reads the size of the cliques from a count by size.
    protected override RunSettings ReadSettings(ParseResult parsed)
    {
        RunSettings settings = base.ReadSettings(parsed);
        return _maximum.IsOn(parsed) ? settings with { Search = settings.Search with { CountsBySize = true } } : settings;
    }

    protected override Report Describe(ParseResult parsed, Subject subject, SearchSummary summary)
    {
        Report report = base.Describe(parsed, subject, summary);
        if (_maximum.IsOn(parsed))
        {
            Reports.AddSize(report, summary);
        }

        return report;
    }
}
