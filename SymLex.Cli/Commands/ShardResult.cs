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

            var summary = SearchSummary.FromJson(line);
            if (summary is not { Shard: not null, ShardFingerprint: not null })
            {
                throw new FormatException();
            }

            bool hasQuestion = json.TryGetProperty("command", out _);
            return hasQuestion ? new(summary, Text(json, "input"), ReadQuestion(json)) : new(summary, Input: null, Question: null);
        }
        catch (Exception exception)
            when (exception is JsonException or KeyNotFoundException or InvalidOperationException or FormatException or OverflowException)
        {
            throw new UsageException(
                $"'{path}' does not end in the summary of a shard. Run each shard with --shard I/N and --json, to its end.");
        }
    }

    private static Question ReadQuestion(JsonElement json)
    {
        string[] conditions = [.. json.GetProperty("conditions").EnumerateArray().Select(static item => item.ToString())];
        return new(Text(json, "command"), conditions) { Version = Text(json, "version") };
    }

    private static string Text(JsonElement json, string name) => json.GetProperty(name).GetString() ?? throw new FormatException();
}
