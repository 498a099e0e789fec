namespace SymLex;

/// <summary>Confirms a count by the most independent second one that is not far slower.</summary>
internal static class SecondCount
{
    public const string SameSearch = "the same search", ShuffledLabels = "shuffled labels", NoPruners = "none of your pruners";

    private static readonly TimeSpan LeastPatience = TimeSpan.FromSeconds(3), MostPatience = TimeSpan.FromMinutes(10);

    /// <summary>The same in every release, since the checkpoint of a second count depends on it.</summary>
    public static Permutation Shuffle(int count) => Permutation.Wrap(default(SplitMix).Shuffle(count));

    /// <param name="first">The count to confirm.</param>
    /// <param name="candidates">The most independent first. All but the last are dropped if they take too long or do not fit.</param>
    /// <param name="options">Those of the first count.</param>
    public static SearchSummary Confirm<T>(SearchSummary first, (Search<T> Search, string Difference)[] candidates, SearchOptions options)
    {
        options = options with { Shard = first.Shard, CountsBySize = first.BySize is not null, Phase = options.Phase is { } phase ? new Prefixed(phase) : null };
        var patience = TimeSpan.FromTicks(Math.Clamp(3 * first.Elapsed.Ticks, LeastPatience.Ticks, MostPatience.Ticks));
        var checkpoints = Enumerable.Range(1, candidates.Length).Select(number => Beside(options.Checkpoint, number < candidates.Length ? $".verify-{number}" : ".verify")).ToArray();

        // A form that has a checkpoint was begun because all before it were given up.
        for (int index = Math.Max(0, Array.FindLastIndex(checkpoints, static checkpoint => File.Exists(checkpoint?.Path))); ; index++)
        {
            var ((search, difference), swap) = (candidates[index], new CheckerSwap());
            var own = options with { Checkpoint = checkpoints[index], CheckerSwap = swap };
            if ((index == candidates.Length - 1 ? search.Count(own, CancellationScope.Token) : TryCount(search, own, patience)) is { } second)
            {
                var verified = Compare(first, second, swap.IsMade ? $"{difference}, and another checker" : difference);
                return difference == SameSearch ? WarnOfSameSearch(verified, swap.IsMade, options) : verified;
            }

            if (own.Checkpoint is { } abandoned)
            {
                File.Delete(abandoned.Path);
            }
        }
    }

    private static SearchSummary WarnOfSameSearch(SearchSummary verified, bool hadOtherChecker, SearchOptions options)
    {
        string warning = hadOtherChecker
            ? "The second count had another checker, but the same search. It cannot find a fault of the rules, the downset or a pruner."
            : "The second count was the same search as the first. It can find a race between threads, but no other fault.";
        options.Warnings?.Report(warning);
        return verified with { Warnings = [.. verified.Warnings, warning] };
    }

    private static CheckpointOptions? Beside(CheckpointOptions? first, string ending) => first is null ? null : new(first.Path + ending) { Interval = first.Interval };

    private static SearchSummary? TryCount<T>(Search<T> search, SearchOptions options, TimeSpan patience)
    {
        var outer = CancellationScope.Token;
        using var turn = CancellationTokenSource.CreateLinkedTokenSource(outer);
        turn.CancelAfter(patience);
        try
        {
            return search.Count(options.Checkpoint is null ? options : options with { Progress = new Deadline(patience, turn, options.Progress) }, turn.Token);
        }
        catch (Exception exception) when (exception is OperationCanceledException or MemoryBudgetException && !outer.IsCancellationRequested)
        {
            return null;
        }
    }

    private static SearchSummary Compare(SearchSummary first, SearchSummary second, string difference)
    {
        if (first.ShardFingerprint is { } fingerprint && !ProblemFingerprint.Match(fingerprint, second.ShardFingerprint!))
        {
            throw new ArgumentException("The shard is of another problem, or was cut in another way, so it cannot be counted again alone.", nameof(first));
        }

        return (first.Classes, first.Total, first.GroupOrder) == (second.Classes, second.Total, second.GroupOrder) && (first.BySize ?? []).SequenceEqual(second.BySize ?? [])
            ? first with { VerifiedBy = difference }
            : throw new InvalidOperationException($"The two counts differ, so neither can be trusted: {Describe(first)}, but with {difference} {Describe(second)}.");
    }

    private static string Describe(SearchSummary summary) =>
        FormattableString.Invariant($"{summary.Classes} classes and {summary.Total} in total under {summary.GroupOrder} symmetries")
        + (summary.BySize is { } counts ? $" ({string.Join(", ", counts)})" : "");

    private sealed class Prefixed(IProgress<string> inner) : IProgress<string>
    {
        public void Report(string value) => inner.Report($"verifying: {value}");
    }

    /// <summary>Ends a turn by the time of all runs of its checkpoint, which only the run itself knows.</summary>
    private sealed class Deadline(TimeSpan patience, CancellationTokenSource turn, IProgress<SearchProgress>? inner) : IProgress<SearchProgress>
    {
        public void Report(SearchProgress value)
        {
            inner?.Report(value);
            if (value.Elapsed > patience)
            {
                turn.Cancel();
            }
        }
    }
}
