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
        _input = AddArgument("INPUT", "A graph (DIMACS, graph6, Matrix Market, edges, adjacency lists or a matrix), or - for standard input.");
        _symmetry = Deciding(AddSetting("--symmetry", "GROUP", "One of combinatorial, none, or a file of generators. Default: all automorphisms."));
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
        if (_all.IsOn(parsed) && _maximal.IsOn(parsed))
        {
            throw new UsageException("--all cannot go with --maximal.");
        }

        if (_maximum.IsOn(parsed) && (_all.IsOn(parsed) || size is not null))
        {
            throw new UsageException("--maximum cannot go with --all or --size.");
        }

        return Batch.Run(session, session.Host.ReadAll(parsed.GetRequiredValue(_input), GraphFile.ReadAll), (part, file) => Run(parsed, part, file, size));
    }

    private int Run(ParseResult parsed, Session session, GraphFile file, long? size)
    {
        LoadedGraph input = session.Prepare(() => LoadedGraph.Load(file, parsed.GetRequiredValue(_input), _symmetry.Text(parsed), session.Host));
        Graph graph = input.File.Graph;
        Cliques search = Cliques.Of(graph).UpTo(input.Subject.Group);
        search = size is null ? search : search.OfSize((int)size);
        search = _maximal.IsOn(parsed) || (size is null && !_all.IsOn(parsed) && !_maximum.IsOn(parsed)) ? search.Maximal() : search;
        if (_invariant.Text(parsed) is { } path)
        {
            search = search.InvariantUnder(
                session.Prepare(() => session.Host.ReadSymmetries(path, graph.VertexCount, graph.IsAutomorphism)));
        }

        var format = new CliqueFormat(_fileLabels.IsOn(parsed) ? [.. input.File.Labels] : null);
        return _maximum.IsOn(parsed) ? RunMaximum(parsed, session, input.Subject, search, format) : Search(parsed, session, input.Subject, search, format);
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
                .Row("Largest", $"at least {largest.Value ?? 0} vertices (incomplete)")
                .Integer("sizeAtLeast", largest.Value ?? 0);
            return session.Finish(WithExample(bound, largest, format));
        }

        search = search.OfSize((int)(largest.Value ?? 0));
        if (IsEstimating(parsed) || IsSampling(parsed))
        {
            return Search(parsed, session, subject, search, format);
        }

        Report report = Count(parsed, session, subject, search, format, observer: null, spentBefore: largest.Summary.Elapsed, recounted: search.Maximum());
        return session.Finish(session.IsStopped ? WithExample(report.Integer("sizeAtLeast", largest.Value ?? 0), largest, format) : report);
    }

    private static Report WithExample(Report report, Optimum<ImmutableArray<int>> largest, CliqueFormat format)
    {
        if (largest.Best is not { } best)
        {
            return report;
        }

        var example = new LineBuffer();
        format.WriteText(example, best.Representative);
        return report.Row("Example", example.ToString()).Field("example", json => format.WriteVertices(json, best.Representative));
    }

    protected override RunSettings ReadSettings(ParseResult parsed) => base.ReadSettings(parsed) is var settings && _maximum.IsOn(parsed)
        ? settings with { Search = settings.Search with { CountsBySize = true } }
        : settings;

    protected override Report Describe(ParseResult parsed, Subject subject, SearchSummary summary) =>
        base.Describe(parsed, subject, summary) is var report && _maximum.IsOn(parsed) ? Reports.AddSize(report, summary) : report;
}
