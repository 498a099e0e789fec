using System.Buffers;
using System.Globalization;
using System.Numerics;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace SymLex;

/// <summary>What a search found, and what it took.</summary>
/// <remarks>Its JSON has the fields that the tool prints, so a summary from either can be read back and merged.</remarks>
[JsonConverter(typeof(SummaryConverter))]
public sealed record SearchSummary
{
    /// <summary>The number of results up to symmetry.</summary>
    public required BigInteger Classes { get; init; }

    /// <summary>The number of results in all: the sum of the sizes of the classes.</summary>
    public required BigInteger Total { get; init; }

    /// <summary>
    /// False if the group does not keep the condition, as with some flip classes. <see cref="Classes"/> then counts the
    /// classes whose least member meets it, and <see cref="Total"/> is only the sum of their sizes: it counts nothing.
    /// </summary>
    public bool IsTotalExact { get; init; } = true;

    /// <summary>The counts for each size that occurs, in increasing order; null without <see cref="SearchOptions.CountsBySize"/>.</summary>
    public IReadOnlyList<SizeCount>? BySize { get; init; }

    /// <summary>How the second count that confirmed this one differed from it; null if there was none.</summary>
    /// <seealso cref="Search{T}.Verify"/>
    public string? VerifiedBy { get; init; }

    /// <summary>
    /// Sentences on why the counts may not be what was meant, or are less certain than they look. Read them before you publish.
    /// </summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The symmetries under which the classes were taken. Conditions may have shrunk the group that was asked for.</summary>
    /// <remarks>Null in a merged summary, since shard results record only the order.</remarks>
    public PermutationGroup? Group { get; init; }

    /// <summary>The order of the group under which the classes were taken.</summary>
    public required BigInteger GroupOrder { get; init; }

    /// <summary>False if a limit or a cancellation ended the search, so that the counts are only lower bounds.</summary>
    public required bool IsComplete { get; init; }

    /// <summary>
    /// How the results were counted: <c>search</c> for the reverse search, <c>frontier</c> for the memoised count,
    /// and <c>none</c> if a cancellation came before even the group was known.
    /// </summary>
    public required string Method { get; init; }

    /// <summary>The branches that were searched below. It measures work, and may change between releases.</summary>
    public long Nodes { get; init; }

    /// <summary>The time taken, set-up and earlier runs of the same checkpoint included.</summary>
    public TimeSpan Elapsed { get; init; }

    /// <summary>The part of the search that the counts are for; null if they are for all of it.</summary>
    public Shard? Shard { get; init; }

    /// <summary>
    /// With <see cref="Shard"/>: a fingerprint of the problem and of how it was cut, by which <see cref="Merge"/> knows
    /// the parts that belong together.
    /// </summary>
    public string? ShardFingerprint { get; init; }

    /// <summary>Adds up the summaries of all the shards of one search.</summary>
    /// <exception cref="ArgumentException">A shard is missing, doubled, unfinished or of another problem. The message names it.</exception>
    public static SearchSummary Merge(IEnumerable<SearchSummary> shards)
    {
        ArgumentNullException.ThrowIfNull(shards);
        SearchSummary[] parts = [.. shards];
        if (ShardMerge.FindFault(parts) is { } fault)
        {
            throw new ArgumentException(fault);
        }

        var sum = parts.Aggregate(ShardMerge.Add);
        return sum with { Group = null, Shard = null, ShardFingerprint = null };
    }

    /// <summary>Reads what <see cref="ToJson"/>, the serialiser or the tool's <c>--json</c> has written. It needs no reflection.</summary>
    /// <exception cref="JsonException">The text is not the summary of a search.</exception>
    public static SearchSummary FromJson(string json)
    {
        ArgumentNullException.ThrowIfNull(json);
        var reader = new Utf8JsonReader(Encoding.UTF8.GetBytes(json));
        var summary = new SummaryConverter().Read(ref reader, typeof(SearchSummary), options: null!);
        bool hasMore = reader.Read();
        if (hasMore)
        {
            throw new JsonException("Expected one summary, but more follows.");
        }

        return summary;
    }

    /// <summary>The summary as one line of JSON. It needs no reflection.</summary>
    public string ToJson()
    {
        var bytes = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(bytes))
        {
            new SummaryConverter().Write(writer, this, options: null!);
        }

        return Encoding.UTF8.GetString(bytes.WrittenSpan);
    }

    /// <summary>Whether all properties are equal, the lists by their content. That includes the work and the time.</summary>
    public bool Equals(SearchSummary? other) =>
        other is not null
        && Scalars() == other.Scalars()
        && (BySize is null || other.BySize is null ? BySize == other.BySize : BySize.SequenceEqual(other.BySize))
        && Warnings.SequenceEqual(other.Warnings)
        && Group == other.Group;

    /// <inheritdoc/>
    public override int GetHashCode() => Scalars().GetHashCode();

    /// <summary>The properties that have something to say. The group is left out, since its generators can take megabytes.</summary>
    public override string ToString()
    {
        var builder = new StringBuilder("SearchSummary { ");
        var culture = CultureInfo.InvariantCulture;
        builder.Append(culture, $"Classes = {Classes}, Total = {Total}, GroupOrder = {GroupOrder}, IsComplete = {IsComplete}");
        builder.Append(culture, $", Method = {Method}, Nodes = {Nodes}, Elapsed = {Elapsed}");
        builder.Append(IsTotalExact ? null : ", IsTotalExact = False");
        builder.Append(BySize is null ? null : $", BySize = [{string.Join(", ", BySize)}]");
        builder.Append(VerifiedBy is null ? null : $", VerifiedBy = {VerifiedBy}");
        builder.Append(Shard is null ? null : $", Shard = {Shard}, ShardFingerprint = {ShardFingerprint}");
        builder.Append(Warnings.Count == 0 ? null : $", Warnings = [{string.Join(" ", Warnings)}]");
        return builder.Append(" }").ToString();
    }

    private (BigInteger, BigInteger, BigInteger, bool, bool, string, string?, long, TimeSpan, Shard?, string?) Scalars() =>
        (Classes, Total, GroupOrder, IsComplete, IsTotalExact, Method, VerifiedBy, Nodes, Elapsed, Shard, ShardFingerprint);
}
