using System.Globalization;
using System.Numerics;
using System.Text.Json;

namespace SymLex.Cli;

/// <summary>The JSON summary of one shard, in any version of its format. The first has neither input nor question.</summary>
internal sealed record ShardResult(SearchSummary Summary, string? Input, Question? Question)
{
    public static ShardResult Parse(string line, string path)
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

            var summary = new SearchSummary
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
                IsTotalExact = !json.TryGetProperty("totalIsExact", out JsonElement isExact) || isExact.GetBoolean(),
                BySize = json.TryGetProperty("bySize", out JsonElement counts) ? [.. counts.EnumerateArray().Select(ReadSize)] : null,
                VerifiedBy = json.TryGetProperty("verifiedBy", out JsonElement difference) ? difference.GetString() : null,
            };
            return json.TryGetProperty("command", out _) ? new(summary, Text(json, "input"), ReadQuestion(json)) : new(summary, null, null);
        }
        catch (Exception exception)
            when (exception is JsonException or KeyNotFoundException or InvalidOperationException or FormatException or OverflowException)
        {
            throw new UsageException($"'{path}' does not end in the summary of a shard. Run each shard with --shard I/N and --json, to its end.");
        }
    }

    private static SizeCount ReadSize(JsonElement json) => new(json.GetProperty("size").GetInt32(), Count(json, "classes"), Count(json, "total"));

    private static Question ReadQuestion(JsonElement json) =>
        new(Text(json, "command"), [.. json.GetProperty("conditions").EnumerateArray().Select(static item => item.ToString())]) { Version = Text(json, "version") };

    private static string Text(JsonElement json, string name) => json.GetProperty(name).GetString() ?? throw new FormatException();

    private static BigInteger Count(JsonElement json, string name) => BigInteger.Parse(Text(json, name), NumberStyles.None, CultureInfo.InvariantCulture);
}
