namespace SymLex;

/// <summary>Confirms a count by the most independent second one that is not far slower.</summary>
internal static class SecondCount
{
    public const string SameSearch = "the same search", ShuffledLabels = "shuffled labels", NoPruners = "none of your pruners";

    private const string OtherKeys = "other fingerprints";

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
        var forms = WithMethods(first, candidates);
        var checkpoints = Enumerable.Range(1, forms.Count).Select(number => Beside(options.Checkpoint, number < forms.Count ? $".verify-{number}" : ".verify")).ToArray();

        // A form that has a checkpoint was begun because all before it were given up.
        for (int index = Math.Max(0, Array.FindLastIndex(checkpoints, static checkpoint => File.Exists(checkpoint?.Path))); ; index++)
        {
            var (search, difference, method) = forms[index];
            var swap = new CheckerSwap();
            var own = options with { Checkpoint = checkpoints[index], CheckerSwap = swap, CountBy = method };
            if ((index == forms.Count - 1 ? search.Count(own, CancellationScope.Token) : TryCount(search, own, patience)) is { } second)
            {
                bool hadOtherChecker = swap.IsMade && second.Method == SearchRun.MethodName;
                difference = WithMethod(difference, first, second);
                var verified = Compare(first, second, hadOtherChecker ? $"{difference}, and another checker" : difference);
                return difference is SameSearch or OtherKeys ? WarnOfSameSearch(verified, hadOtherChecker, options) : verified;
            }

            if (own.Checkpoint is { } abandoned)
            {
                File.Delete(abandoned.Path);
            }
        }
    }

    /// <summary>A count by the frontier method is best confirmed by the search, which takes about a second for each million classes.</summary>
    private static List<(Search<T> Search, string Difference, CountBy Method)> WithMethods<T>(SearchSummary first, (Search<T> Search, string Difference)[] candidates)
    {
        const double MostClassesPerSecond = 1e7;
        if (first.Method != CountPlan.MethodName)
        {
            return [.. candidates.Select(static form => (form.Search, form.Difference, CountBy.Automatic))];
        }

        var (search, difference) = candidates[0];
        bool maySearch = (double)first.Classes < MostClassesPerSecond * (1 + first.Elapsed.TotalSeconds);
        var byFrontier = candidates.Select(static form => (form.Search, form.Difference, CountBy.Frontier));
        return maySearch ? [(search, difference, CountBy.Search), .. byFrontier] : [.. byFrontier];
    }

    private static string WithMethod(string difference, SearchSummary first, SearchSummary second)
    {
        string method = second.Method == SearchRun.MethodName ? "the search" : "the frontier method";
        return (first.Method == second.Method, difference == SameSearch) switch
        {
            (true, _) when second.Method == SearchRun.MethodName => difference,
            (true, true) => OtherKeys,
            (false, true) => method,
            _ => $"{difference} and {method}",
        };
    }

    private static SearchSummary WarnOfSameSearch(SearchSummary verified, bool hadOtherChecker, SearchOptions options)
    {
        string warning = (verified.VerifiedBy, hadOtherChecker) switch
        {
            (OtherKeys, _) => "The second count had other fingerprints, but the same states. It cannot find a fault of the rules, the downset or its states.",
            (_, true) => "The second count had another checker, but the same search. It cannot find a fault of the rules, the downset or a pruner.",
            _ => "The second count was the same search as the first. It can find a race between threads, but no other fault.",
        };
        options.Warnings?.Report(warning);
        return verified with { Warnings = [.. verified.Warnings, warning] };
    }

    private static CheckpointOptions? Beside(CheckpointOptions? first, string ending) => first is null ? null : new(first.Path + ending) { Interval = first.Interval };

    private static SearchSummary? TryCount<T>(Search<T> search, SearchOptions options, TimeSpan patience)
    {
        var outer = CancellationScope.Token;
        using var turn = CancellationTokenSource.CreateLinkedTokenSource(outer);
        var watched = options.Checkpoint is null ? options : options with { Progress = new Deadline(patience, turn, options.Progress) };
        SearchSummary? summary = null;
        try
        {
            using var scope = new CancellationScope(turn.Token);
            Turn.TryRun(patience, () => summary = search.Count(watched, CancellationScope.Token));
            return summary;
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
