using System.Globalization;
using System.Numerics;
using System.Text.Json;

namespace SymLex;

/// <summary>A summary with the fields that the tool prints, so that either can merge the other's shards.</summary>
/// <remarks>
/// Users store these, so every later release must read every earlier version. The tool adds fields of its own, which are ignored here.
/// </remarks>
internal sealed class SummaryConverter() : ValueConverter<SearchSummary>("the summary of a search")
{
    private const int ShardFormat = 3;

    public override void Write(Utf8JsonWriter writer, SearchSummary value, JsonSerializerOptions options)
    {
        writer.WriteStartObject();
        writer.WriteString("groupOrder", CountConverter.Format(value.GroupOrder));
        writer.WriteString("classes", CountConverter.Format(value.Classes));
        writer.WriteString("total", CountConverter.Format(value.Total));
        writer.WriteBoolean("complete", value.IsComplete);
        writer.WriteString("method", value.Method);
        writer.WriteNumber("nodes", value.Nodes);
        writer.WriteNumber("seconds", (decimal)value.Elapsed.Ticks / TimeSpan.TicksPerSecond);
        if (value.Shard is not null)
        {
            writer.WriteString("shard", value.Shard.ToString());
            writer.WriteString("shardFingerprint", value.ShardFingerprint);
            writer.WriteNumber("shardFormat", ShardFormat);
        }

        writer.WriteBoolean("totalIsExact", value.IsTotalExact);
        if (value.BySize is not null)
        {
            WriteArray(writer, "bySize", value.BySize, count => WriteSizeCount(writer, count));
        }

        if (value.VerifiedBy is not null)
        {
            writer.WriteBoolean("verified", true);
            writer.WriteString("verifiedBy", value.VerifiedBy);
        }

        if (value.Warnings.Count > 0)
        {
            WriteArray(writer, "warnings", value.Warnings, writer.WriteStringValue);
        }

        if (value.Group is not null)
        {
            writer.WritePropertyName("group");
            GroupConverter.WriteGroup(writer, value.Group);
        }

        writer.WriteEndObject();
    }

    protected override SearchSummary Read(JsonElement json, JsonSerializerOptions options)
    {
        int? format = Optional(json, "shardFormat")?.GetInt32();
        if (format > ShardFormat)
        {
            throw new FormatException($"It has shard format {format}, which needs a later release of SymLex.");
        }

        return new()
        {
            Classes = ReadCount(json, "classes"),
            Total = ReadCount(json, "total"),
            GroupOrder = ReadCount(json, "groupOrder"),
            IsComplete = Required(json, "complete").GetBoolean(),
            Method = Required(json, "method").GetString()!,
            Nodes = Required(json, "nodes").GetInt64(),
            Elapsed = TimeSpan.FromTicks((long)(Required(json, "seconds").GetDecimal() * TimeSpan.TicksPerSecond)),
            Shard = Optional(json, "shard") is { } shard ? ParseShard(shard.GetString()!) : null,
            ShardFingerprint = Optional(json, "shardFingerprint")?.GetString(),
            IsTotalExact = Optional(json, "totalIsExact")?.GetBoolean() ?? true,
            BySize = Optional(json, "bySize")?.EnumerateArray().Select(ReadSizeCount).ToArray(),
            VerifiedBy = Optional(json, "verifiedBy")?.GetString(),
            Warnings = Optional(json, "warnings")?.EnumerateArray().Select(static warning => warning.GetString()!).ToArray() ?? [],
            Group = Optional(json, "group") is { } group ? GroupConverter.ReadGroup(group) : null,
        };
    }

    private static Shard ParseShard(string text)
    {
        if (text.Split('/') is not [var index, var count])
        {
            throw new FormatException($"Expected a shard such as 3/8, but found {text}.");
        }

        return new(ParseDigits(index), ParseDigits(count));
    }

    private static int ParseDigits(string text) => int.Parse(text, NumberStyles.None, CultureInfo.InvariantCulture);

    private static SizeCount ReadSizeCount(JsonElement json) =>
        new(Required(json, "size").GetInt32(), ReadCount(json, "classes"), ReadCount(json, "total"));

    private static BigInteger ReadCount(JsonElement json, string name)
    {
        var count = CountConverter.Parse(Required(json, name));
        return count.Sign >= 0 ? count : throw new FormatException($"The field \"{name}\" is negative.");
    }

    private static void WriteSizeCount(Utf8JsonWriter writer, SizeCount count)
    {
        writer.WriteStartObject();
        writer.WriteNumber("size", count.Size);
        writer.WriteString("classes", CountConverter.Format(count.Classes));
        writer.WriteString("total", CountConverter.Format(count.Total));
        writer.WriteEndObject();
    }

    private static void WriteArray<T>(Utf8JsonWriter writer, string name, IEnumerable<T> items, Action<T> writeItem)
    {
        writer.WriteStartArray(name);
        foreach (var item in items)
        {
            writeItem(item);
        }

        writer.WriteEndArray();
    }
}
