using System.Numerics;

namespace SymLex;

/// <summary>What a search found, and what it took.</summary>
public sealed record SearchSummary
{
    /// <summary>The number of results up to symmetry.</summary>
    public required BigInteger Classes { get; init; }

    /// <summary>The number of results in all: the sum of the sizes of the classes.</summary>
    public required BigInteger Total { get; init; }

    /// <summary>The symmetries under which the classes were taken. Conditions may have shrunk the group that was asked for.</summary>
    /// <remarks>Null in a merged summary, since shard results record only the order.</remarks>
    public PermutationGroup? Group { get; init; }

    /// <summary>The order of the group under which the classes were taken.</summary>
    public required BigInteger GroupOrder { get; init; }

    /// <summary>False if a limit or a cancellation ended the search, so that the counts are only lower bounds.</summary>
    public required bool IsComplete { get; init; }

    /// <summary>How the results were counted: <c>search</c> for the reverse search, <c>frontier</c> for the memoised count of triangulations.</summary>
    public required string Method { get; init; }

    /// <summary>The branches that were searched below. It measures work, and may change between releases.</summary>
    public long Nodes { get; init; }

    /// <summary>The time taken, set-up and earlier runs of the same checkpoint included.</summary>
    public TimeSpan Elapsed { get; init; }

    /// <summary>The part of the search that the counts are for; null if they are for all of it.</summary>
    public Shard? Shard { get; init; }

    /// <summary>With <see cref="Shard"/>: a fingerprint of the problem and of how it was cut, equal among parts that belong together.</summary>
    public string? ShardFingerprint { get; init; }

    /// <summary>Adds up the summaries of all the shards of one search.</summary>
    /// <exception cref="ArgumentException">A shard is missing, doubled, unfinished or of another problem. The message names it.</exception>
    public static SearchSummary Merge(IEnumerable<SearchSummary> shards)
    {
        ArgumentNullException.ThrowIfNull(shards);
        SearchSummary[] parts = [.. shards];
        if (FindMergeFault(parts) is { } fault)
        {
            throw new ArgumentException(fault);
        }

        return parts.Aggregate(static (sum, part) => sum with
        {
            Classes = sum.Classes + part.Classes,
            Total = sum.Total + part.Total,
            Nodes = sum.Nodes + part.Nodes,
            Elapsed = sum.Elapsed + part.Elapsed,
        }) with
        { Group = null, Shard = null, ShardFingerprint = null };
    }

    private static string? FindMergeFault(SearchSummary[] parts)
    {
        var seen = new HashSet<int>();
        foreach (var (position, part) in parts.Index())
        {
            string? fault = part switch
            {
                { Shard: null } or { ShardFingerprint: null } => $"Result {position + 1} is not the result of a shard.",
                _ when part.ShardFingerprint != parts[0].ShardFingerprint || part.Shard.Count != parts[0].Shard!.Count =>
                    $"Shard {part.Shard} is of another problem, or was run with other options, than shard {parts[0].Shard}.",
                { IsComplete: false } => $"Shard {part.Shard} is unfinished.",
                _ => seen.Add(part.Shard.Index) ? null : $"Shard {part.Shard} is given twice.",
            };
            if (fault is not null)
            {
                return fault;
            }
        }

        return parts is [{ Shard.Count: int count }, ..] ? DescribeMissing(seen, count) : "There are no shards to merge.";
    }

    private static string? DescribeMissing(HashSet<int> seen, int count)
    {
        const int Listed = 10;
        int missing = count - seen.Count;
        var first = Enumerable.Range(0, count).Where(index => !seen.Contains(index)).Take(Listed);
        return missing == 0 ? null : $"Missing {missing} of {count} shards: {string.Join(", ", first)}{(missing > Listed ? ", ..." : ".")}";
    }
}
