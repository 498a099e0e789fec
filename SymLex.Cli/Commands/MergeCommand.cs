using System.CommandLine;

namespace SymLex.Cli;

/// <summary><c>symlex merge</c>.</summary>
internal sealed class MergeCommand : ToolCommand
{
    // A summary is one short line; whatever is listed before it is not read.
    private const int TailBytes = 1 << 20;

    // The release that wrote shard format 1, which does not name it.
    private const string FirstRelease = "1.0.0";

    private readonly Argument<string[]> _results = new("RESULT")
    {
        Description = "The --json output of each shard.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Switch _json;

    public MergeCommand()
        : base("merge", "Add up the results of all shards of a search.")
    {
        Arguments.Add(_results);
        _json = AddSwitch("--json", "Print the summary as one JSON line.");
    }

    public override int Run(ParseResult parsed, Host host)
    {
        List<ShardResult> shards = [.. parsed.GetRequiredValue(_results).SelectMany(path => ReadSummaries(path, host))];
        SearchSummary merged = SearchSummary.Merge(shards.Select(static shard => shard.Summary));

        // Results of format 1 do not say what they counted.
        ShardResult? model = shards.Find(static shard => shard.Question is not null);
        Report report = new Report()
            .Row("Input", model is null ? $"{shards.Count} shards" : $"{shards.Count} shards of {model.Input}")
            .Row("Group", $"order {Report.Grouped(merged.GroupOrder)}")
            .Count("groupOrder", merged.GroupOrder);
        Reports.AddCounts(report, merged);
        if (model is { Question: { } question, Input: { } input })
        {
            string versions = string.Join(", ", shards.Select(static shard => shard.Question?.Version ?? FirstRelease).Distinct());
            if (question.Conditions.Contains("--maximum"))
            {
                Reports.AddSize(report, merged);
            }

            report.Tail.Text("input", input);
            (question with { Version = versions }).AddTo(report);
        }

        host.Write(_json.IsOn(parsed) ? report.ToJson() : report.ToText());
        return ExitCode.Done;
    }

    // Standard input may hold all summaries. A file ends in one, perhaps after those of runs that were stopped.
    private static IEnumerable<ShardResult> ReadSummaries(string path, Host host)
    {
        bool isStandardInput = path == "-";
        InputText input = isStandardInput ? host.ReadText(path) : ReadTail(path, host);
        string[] lines = input.Text.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        Refuse(lines.Length == 0, $"'{path}' is empty, so its shard is unfinished.");
        string[] summaries = isStandardInput ? lines : lines[^1..];
        return summaries.Select(line => ShardResult.Parse(line, path));
    }

    private static InputText ReadTail(string path, Host host)
    {
        if (new FileInfo(path) is not { Exists: true, Length: > TailBytes })
        {
            return host.ReadText(path);
        }

        using FileStream file = File.OpenRead(path);
        file.Seek(-TailBytes, SeekOrigin.End);
        return InputText.FromStream(file, path);
    }
}
