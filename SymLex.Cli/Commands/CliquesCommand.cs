using System.CommandLine;
using SymLex.Applications;
using SymLex.Geometry;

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
        _input = AddArgument("INPUT", "A DIMACS, graph6 or edge-list file, or - for standard input.");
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
        search = _maximum.IsOn(parsed) ? search.Maximum() : size is null ? search : search.OfSize((int)size);
        search = _maximal.IsOn(parsed) || (size is null && !_all.IsOn(parsed) && !_maximum.IsOn(parsed)) ? search.Maximal() : search;
        if (_invariant.Text(parsed) is { } path)
        {
            search = search.InvariantUnder(
                session.Prepare(() => ConfigurationFile.ReadSymmetries(session.Host.ReadText(path), graph.VertexCount, graph.IsAutomorphism)));
        }

        return Search(parsed, session, input.Subject, search, new CliqueFormat(_fileLabels.IsOn(parsed) ? [.. input.File.Labels] : null));
    }

    protected override RunSettings ReadSettings(ParseResult parsed) => base.ReadSettings(parsed) is var settings && _maximum.IsOn(parsed)
        ? settings with { Search = settings.Search with { CountsBySize = true } }
        : settings;

    protected override Report Describe(ParseResult parsed, Subject subject, SearchSummary summary) =>
        base.Describe(parsed, subject, summary) is var report && _maximum.IsOn(parsed) ? Reports.AddSize(report, summary) : report;
}
