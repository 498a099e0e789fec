using System.CommandLine;
using System.Globalization;
using System.Numerics;
using System.Text.Json;

namespace SymLex.Cli;

/// <summary><c>symlex merge</c>.</summary>
internal sealed class MergeCommand : ToolCommand
{
    // A summary is one short line; whatever is listed before it is not read.
    private const int TailBytes = 1 << 20;

    private readonly Argument<string[]> _results = new("RESULT") { Description = "The --json output of each shard.", Arity = ArgumentArity.OneOrMore };
    private readonly Switch _json;

    public MergeCommand()
        : base("merge", "Add up the results of all shards of a search.")
    {
        Arguments.Add(_results);
        _json = AddSwitch("--json", "Print the summary as one JSON line.");
    }

    public override int Run(ParseResult parsed, Host host)
    {
        List<SearchSummary> shards = [.. parsed.GetRequiredValue(_results).SelectMany(path => ReadSummaries(path, host))];
        SearchSummary merged = SearchSummary.Merge(shards);
        Report report = new Report()
            .Row("Input", $"{shards.Count} shards")
            .Row("Group", $"order {Report.Grouped(merged.GroupOrder)}")
            .Count("groupOrder", merged.GroupOrder);
        Reports.AddCounts(report, merged);
        host.Write(_json.IsOn(parsed) ? report.ToJson() : report.ToText());
        return ExitCode.Done;
    }

    // Standard input may hold all summaries. A file ends in one, perhaps after those of runs that were stopped.
    private static IEnumerable<SearchSummary> ReadSummaries(string path, Host host)
    {
        string[] lines = (path == "-" ? host.ReadText(path) : ReadTail(path, host)).Text
            .Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        return lines.Length == 0
            ? throw new UsageException($"'{path}' is empty, so its shard is unfinished.")
            : (path == "-" ? lines : lines[^1..]).Select(line => ParseSummary(line, path));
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

    private static SearchSummary ParseSummary(string line, string path)
    {
        try
        {
            using var document = JsonDocument.Parse(line);
            JsonElement json = document.RootElement;
            if (json.TryGetProperty("shardFormat", out JsonElement format) && format.GetInt32() > Reports.ShardFormat)
            {
                throw new UsageException($"'{path}' has shard format {format}, which needs a later release of SymLex.");
            }

            if (!json.GetProperty("complete").GetBoolean() && !json.TryGetProperty("shardFingerprint", out _))
            {
                throw new UsageException($"'{path}' is the result of an unfinished run.");
            }

            return new SearchSummary
            {
                Classes = Count(json, "classes"),
                Total = Count(json, "total"),
                GroupOrder = Count(json, "groupOrder"),
                IsComplete = json.GetProperty("complete").GetBoolean(),
                Method = Text(json, "method"),
                Nodes = json.GetProperty("nodes").GetInt64(),
                Elapsed = TimeSpan.FromSeconds(json.GetProperty("seconds").GetDouble()),
                Shard = Setting.ParseShard(Text(json, "shard")) ?? throw new FormatException(),
                ShardFingerprint = Text(json, "shardFingerprint"),
            };
        }
        catch (Exception exception)
            when (exception is JsonException or KeyNotFoundException or InvalidOperationException or FormatException or OverflowException)
        {
            throw new UsageException($"'{path}' does not end in the summary of a shard. Run each shard with --shard I/N and --json, to its end.");
        }
    }

    private static string Text(JsonElement json, string name) => json.GetProperty(name).GetString() ?? throw new FormatException();

    private static BigInteger Count(JsonElement json, string name) => BigInteger.Parse(Text(json, name), NumberStyles.None, CultureInfo.InvariantCulture);
}
