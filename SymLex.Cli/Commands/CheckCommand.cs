using System.Collections.Immutable;
using System.CommandLine;
using System.Numerics;
using SymLex.Geometry;

namespace SymLex.Cli;

/// <summary><c>symlex check</c>.</summary>
internal sealed class CheckCommand : ToolCommand
{
    private readonly ConfigurationOptions _input;
    private readonly Argument<string> _triangulations;
    private readonly Switch _json;

    public CheckCommand()
        : base("check", "Tell whether given triangulations are valid, full, flag, unimodular and regular.")
    {
        _json = AddSwitch("--json", "Print one JSON line for each triangulation.");
        _input = new ConfigurationOptions(this);
        _triangulations = AddArgument(
            "TRIANGULATIONS", "A file, - for standard input, or {{0,1,2},...} itself. Default: those in INPUT.", isOptional: true);
    }

    public override int Run(ParseResult parsed, Host host)
    {
        LoadedConfiguration input = _input.Load(parsed, host, defaultSymmetry: "none");
        ImmutableArray<Triangulation> triangulations = input.ReadTriangulations(parsed.GetValue(_triangulations), host);
        Refuse(triangulations.IsEmpty, "There is no triangulation to check. Put some after the points, or name a file of them.");
        foreach ((int index, Triangulation triangulation) in triangulations.Index())
        {
            Report report = Check(triangulation, input.Configuration);
            string separator = index == 0 ? "" : "\n";
            host.Write(_json.IsOn(parsed) ? report.ToJson() : separator + report.ToText());
        }

        return ExitCode.Done;
    }

    private static Report Check(Triangulation triangulation, Configuration configuration)
    {
        Report report = new Report()
            .Row("Simplices", triangulation.ToString())
            .Field("triangulation", json => json.WriteSimplices(triangulation));
        if (triangulation.FindFault(configuration) is { } fault)
        {
            return report.Row("Valid", $"no: {fault}").Flag("valid", false).Text("fault", fault);
        }

        AddAnswer(report, "Valid", true);
        AddAnswer(report, "Full", triangulation.IsFull(configuration));
        AddAnswer(report, "Flag", triangulation.IsFlag());
        if (configuration is PointConfiguration points)
        {
            bool isRegular = triangulation.TryFindHeights(points, out ImmutableArray<BigInteger> heights);
            AddAnswer(report, "Unimodular", triangulation.IsUnimodular(points));
            AddAnswer(report, "Regular", isRegular);
            if (isRegular)
            {
                AddVector(report, "Heights", heights);
            }

            AddVector(report, "GKZ", triangulation.GkzVector(points));
        }

        return report;
    }

    private static void AddAnswer(Report report, string label, bool answer) =>
        report.Row(label, answer ? "yes" : "no").Flag(label.ToLowerInvariant(), answer);

    private static void AddVector(Report report, string label, ImmutableArray<BigInteger> vector) => report
        .Row(label, $"[{string.Join(',', vector)}]")
        .Field(label.ToLowerInvariant(), json => json.WriteArray(vector, json.WriteCount));
}
