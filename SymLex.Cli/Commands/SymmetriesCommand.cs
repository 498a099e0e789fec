using System.CommandLine;
using SymLex.Geometry;

namespace SymLex.Cli;

/// <summary><c>symlex symmetries</c>.</summary>
internal sealed class SymmetriesCommand : ToolCommand
{
    private readonly ConfigurationOptions _input;
    private readonly Switch _json;
    private readonly Switch _cycles;
    private readonly Switch _graph;

    public SymmetriesCommand()
        : base("symmetries", "Detect the symmetries of a configuration, whatever generators it has, and print a file for --symmetry.")
    {
        _json = AddSwitch("--json", "Print the order and the generators as one JSON line.");
        _cycles = AddSwitch("--cycles", "Print the generators in cycle notation, one to a line, rather than as lists of images.");
        _graph = AddSwitch("--graph", "Read INPUT as a graph.");
        _input = new ConfigurationOptions(this);
    }

    public override int Run(ParseResult parsed, Host host)
    {
        Subject subject = _graph.IsOn(parsed)
            ? _input.LoadGraph(parsed, host).Subject
            : _input.Load(parsed, host, defaultSymmetry: "detect").Subject;
        Report report = subject.StartReport(subject.Group.Order)
            .Field("generators", json => json.WriteArray(subject.Group.Generators, generator => json.WriteLabels(generator.Images)));
        string generators = _cycles.IsOn(parsed)
            ? string.Concat(subject.Group.Generators.Select(generator => $"{generator}\n"))
            : ConfigurationFile.Format(subject.Group);
        host.Write(_json.IsOn(parsed) ? report.ToJson() : report.ToText(linePrefix: "# ") + generators);
        return ExitCode.Done;
    }
}
