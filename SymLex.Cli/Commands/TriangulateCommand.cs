using System.Collections.Immutable;
using System.CommandLine;
using System.Text.Json;
using SymLex.Geometry;

namespace SymLex.Cli;

/// <summary><c>symlex triangulate</c>.</summary>
internal sealed class TriangulateCommand : ToolCommand
{
    private readonly ConfigurationOptions _input;
    private readonly Switch _full;
    private readonly Switch _central;
    private readonly Setting _heights;
    private readonly Setting _seed;
    private readonly Switch _json;

    public TriangulateCommand()
        : base("triangulate", "Print one regular triangulation, of given or random heights.")
    {
        _full = AddSwitch("--full", "Use every point.");
        _central = AddSwitch("--central", "Cone from the one interior point.");
        _heights = AddSetting("--heights", "FILE", "One height for each point. Default: random ones.");
        _seed = AddSetting("--seed", "N", "Fixes the random heights. Default: 0.");
        _json = AddSwitch("--json", "Print the triangulation and the points as one JSON line.");
        _input = new ConfigurationOptions(this);
    }

    public override int Run(ParseResult parsed, Host host)
    {
        Refuse(
            _heights.Text(parsed) is not null && _seed.Text(parsed) is not null,
            "--seed is for random heights, and cannot go with --heights.");
        var options = new LiftingOptions
        {
            Heights = ReadHeights(parsed, host),
            Seed = _seed.Integer(parsed, 0).GetValueOrDefault(),
            Full = _full.IsOn(parsed),
            Central = _central.IsOn(parsed),
        };

        // The summary of a stop must not pass for a result, so it goes where that of a listing does.
        var settings = new RunSettings(new(), Lists: true, IsJson: false, OutputPath: null, TimeLimit: null, WantsProgress: false);
        return Session.Run(host, settings, ReadQuestion(parsed), PrintAll);

        int PrintAll(Session session) =>
            _input.ForEach(parsed, session, (part, input) => Print(parsed, part, input, options), defaultSymmetry: "none");
    }

    /// <summary>The default value, which stands for random heights, if none are given.</summary>
    private ImmutableArray<Rational> ReadHeights(ParseResult parsed, Host host)
    {
        if (_heights.Text(parsed) is not { } path)
        {
            return default;
        }

        ImmutableArray<Rational> heights = ConfigurationFile.ReadNumbers(host.ReadText(path));
        Refuse(heights.IsEmpty, "The file of --heights holds no number.");
        return heights;
    }

    private int Print(ParseResult parsed, Session session, LoadedConfiguration input, LiftingOptions options)
    {
        if (input.Configuration is not PointConfiguration points)
        {
            throw new UsageException("Heights need coordinates, but a chirotope has only signs.");
        }

        Triangulation triangulation = points.Triangulate(options);
        var vectors = Enumerable.Range(0, points.Count).Select(label => points.Vector(label).ToArray());
        Report report = new Report()
            .Field("triangulation", json => json.WriteSimplices(triangulation))
            .Field("points", json => json.WriteArray(vectors, vector => WriteVector(json, vector)));
        session.Host.Write(_json.IsOn(parsed) ? report.ToJson() : $"{triangulation}\n");
        return ExitCode.Done;
    }

    private static void WriteVector(Utf8JsonWriter json, Rational[] vector) =>
        json.WriteArray(vector, entry => json.WriteStringValue(entry.ToString()));
}
