namespace SymLex;

/// <summary>The steps of <see cref="SearchSummary.Merge"/>.</summary>
internal static class ShardMerge
{
    // A message names at most this many of the missing shards.
    private const int MostListed = 10;

    /// <summary>Says why some summaries are not those of all the shards of one search; null if they are.</summary>
    public static string? FindFault(SearchSummary[] parts)
    {
        if (parts.Length == 0)
        {
            return "There are no shards to merge.";
        }

        // Different releases write fingerprints of different lengths, so each shard is compared with one of every length.
        SearchSummary[] models = [.. parts.Where(IsOfShard).DistinctBy(static part => part.ShardFingerprint!.Length)];
        var seen = new HashSet<int>();
        foreach (var (position, part) in parts.Index())
        {
            if (!IsOfShard(part))
            {
                return $"Result {position + 1} is not the result of a shard.";
            }

            if (Array.Find(models, model => !AreOfOneSearch(part, model)) is { } other)
            {
                return $"Shard {part.Shard} is of another problem, or was run with other options, than shard {other.Shard}.";
            }

            if (!part.IsComplete)
            {
                return $"Shard {part.Shard} is unfinished.";
            }

            bool isNew = seen.Add(part.Shard!.Index);
            if (!isNew)
            {
                return $"Shard {part.Shard} is given twice.";
            }
        }

        return DescribeMissing(seen, parts[0].Shard!.Count);
    }

    public static SearchSummary Add(SearchSummary sum, SearchSummary part) => sum with
    {
        Classes = sum.Classes + part.Classes,
        Total = sum.Total + part.Total,
        BySize = sum.BySize is null || part.BySize is null ? null : SizeCount.Sum(sum.BySize.Concat(part.BySize)),
        IsTotalExact = sum.IsTotalExact && part.IsTotalExact,
        VerifiedBy = part.VerifiedBy is null ? null : sum.VerifiedBy,
        Warnings = [.. sum.Warnings.Union(part.Warnings)],
        Nodes = sum.Nodes + part.Nodes,
        Elapsed = sum.Elapsed + part.Elapsed,
    };

    private static bool IsOfShard(SearchSummary summary) => summary is { Shard: not null, ShardFingerprint: not null };

    private static bool AreOfOneSearch(SearchSummary first, SearchSummary second) =>
        first.Shard!.Count == second.Shard!.Count && ProblemFingerprint.Match(first.ShardFingerprint!, second.ShardFingerprint!);

    private static string? DescribeMissing(HashSet<int> seen, int count)
    {
        int missing = count - seen.Count;
        if (missing == 0)
        {
            return null;
        }

        var listed = Enumerable.Range(0, count).Where(index => !seen.Contains(index)).Take(MostListed);
        string ending = missing > MostListed ? ", ..." : ".";
        return $"Missing {missing} of {count} shards: {string.Join(", ", listed)}{ending}";
    }
}
