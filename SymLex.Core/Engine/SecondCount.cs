namespace SymLex;

/// <summary>Confirms a count by the most independent second one that is not far slower.</summary>
internal static class SecondCount
{
    // How a second count may differ from the first, in the words of SearchSummary.VerifiedBy.
    public const string SameSearch = "the same search";
    public const string ShuffledLabels = "shuffled labels";
    public const string NoPruners = "none of your pruners";
    private const string OtherKeys = "other fingerprints";

    // The search takes about a second for each million classes. It is not tried where it would have to be faster than this.
    private const double MostClassesPerSecond = 1e7;

    // A second count may take this many times as long as the first, within the two bounds, before the next form is tried.
    private const int PatiencePerFirstTime = 3;
    private static readonly TimeSpan LeastPatience = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan MostPatience = TimeSpan.FromMinutes(10);

    /// <summary>The same in every release, since the checkpoint of a second count depends on it.</summary>
    public static Permutation Shuffle(int count) => Permutation.Wrap(default(SplitMix).Shuffle(count));

    /// <param name="first">The count to confirm.</param>
    /// <param name="candidates">The most independent first. Each except the last is dropped if it takes too long or does not fit.</param>
    /// <param name="options">Those of the first count.</param>
    public static SearchSummary Confirm<T>(SearchSummary first, (Search<T> Search, string Difference)[] candidates, SearchOptions options)
    {
        options = options with
        {
            Shard = first.Shard,
            CountsBySize = first.BySize is not null,
            Phase = options.Phase is { } phase ? new Prefixed(phase) : null,
        };
        long patienceTicks = Math.Clamp(PatiencePerFirstTime * first.Elapsed.Ticks, LeastPatience.Ticks, MostPatience.Ticks);
        var patience = TimeSpan.FromTicks(patienceTicks);
        var forms = WithMethods(first, candidates);
        var checkpoints = CheckpointsBeside(options.Checkpoint, forms.Count);

        // A form that has a checkpoint was begun because all before it were given up.
        int lastBegun = Array.FindLastIndex(checkpoints, static checkpoint => File.Exists(checkpoint?.Path));
        for (int index = Math.Max(0, lastBegun); ; index++)
        {
            var (search, difference, method) = forms[index];
            var swap = new CheckerSwap();
            var own = options with { Checkpoint = checkpoints[index], CheckerSwap = swap, CountBy = method };
            bool isLast = index == forms.Count - 1;
            var second = isLast ? search.Count(own, CancellationScope.Token) : TryCount(search, own, patience);
            if (second is not null)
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

    /// <summary>The forms to try, in order. A count by the frontier method is best confirmed by the search.</summary>
    private static List<Form<T>> WithMethods<T>(SearchSummary first, (Search<T> Search, string Difference)[] candidates)
    {
        if (first.Method != CountPlan.MethodName)
        {
            return [.. FormsBy(CountBy.Automatic)];
        }

        bool maySearch = (double)first.Classes < MostClassesPerSecond * (1 + first.Elapsed.TotalSeconds);
        return maySearch ? [FormsBy(CountBy.Search).First(), .. FormsBy(CountBy.Frontier)] : [.. FormsBy(CountBy.Frontier)];

        IEnumerable<Form<T>> FormsBy(CountBy method) =>
            candidates.Select(candidate => new Form<T>(candidate.Search, candidate.Difference, method));
    }

    /// <summary>Adds to a difference what the method of the second count contributes.</summary>
    private static string WithMethod(string difference, SearchSummary first, SearchSummary second)
    {
        bool isBySearch = second.Method == SearchRun.MethodName;
        bool hasSameMethod = first.Method == second.Method;
        if (hasSameMethod && isBySearch)
        {
            return difference;
        }

        string method = isBySearch ? "the search" : "the frontier method";
        if (difference != SameSearch)
        {
            return $"{difference} and {method}";
        }

        return hasSameMethod ? OtherKeys : method;
    }

    private static SearchSummary WarnOfSameSearch(SearchSummary verified, bool hadOtherChecker, SearchOptions options)
    {
        string warning = (verified.VerifiedBy, hadOtherChecker) switch
        {
            (OtherKeys, _) => "The second count had other fingerprints, but the same states. "
                + "It cannot find a fault of the rules, the downset or its states.",
            (_, true) => "The second count had another checker, but the same search. "
                + "It cannot find a fault of the rules, the downset or a pruner.",
            _ => "The second count was the same search as the first. It can find a race between threads, but no other fault.",
        };
        options.Warnings?.Report(warning);
        return verified with { Warnings = [.. verified.Warnings, warning] };
    }

    /// <summary>A checkpoint for each form, named after that of the first count; all null if the first count has none.</summary>
    private static CheckpointOptions?[] CheckpointsBeside(CheckpointOptions? first, int formCount)
    {
        var checkpoints = new CheckpointOptions?[formCount];
        if (first is not null)
        {
            for (int number = 1; number <= formCount; number++)
            {
                string ending = number < formCount ? $".verify-{number}" : ".verify";
                checkpoints[number - 1] = new(first.Path + ending) { Interval = first.Interval };
            }
        }

        return checkpoints;
    }

    /// <summary>Null if the count takes too long or does not fit the memory budget.</summary>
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
        catch (Exception exception) when (exception is OperationCanceledException or MemoryBudgetException
            && !outer.IsCancellationRequested)
        {
            return null;
        }
    }

    private static SearchSummary Compare(SearchSummary first, SearchSummary second, string difference)
    {
        if (first.ShardFingerprint is { } fingerprint && !ProblemFingerprint.Match(fingerprint, second.ShardFingerprint!))
        {
            throw new ArgumentException(
                "The shard is of another problem, or was cut in another way, so it cannot be counted again alone.", nameof(first));
        }

        bool agree = first.Classes == second.Classes
            && first.Total == second.Total
            && first.GroupOrder == second.GroupOrder
            && (first.BySize ?? []).SequenceEqual(second.BySize ?? []);
        if (!agree)
        {
            throw new InvalidOperationException(
                $"The two counts differ, so neither can be trusted: {Describe(first)}, but with {difference} {Describe(second)}.");
        }

        return first with { VerifiedBy = difference };
    }

    private static string Describe(SearchSummary summary) =>
        FormattableString.Invariant($"{summary.Classes} classes and {summary.Total} in total under {summary.GroupOrder} symmetries")
        + (summary.BySize is { } counts ? $" ({string.Join(", ", counts)})" : "");

    /// <summary>One way to count again, and how it differs from the first count apart from its method.</summary>
    private sealed record Form<T>(Search<T> Search, string Difference, CountBy Method);

    private sealed class Prefixed(IProgress<string> inner) : IProgress<string>
    {
        public void Report(string value) => inner.Report($"verifying: {value}");
    }

    /// <summary>Ends a turn by the time of all runs of its checkpoint, which only the run itself knows.</summary>
    private sealed class Deadline(TimeSpan patience, CancellationTokenSource turn, IProgress<SearchProgress>? inner)
        : IProgress<SearchProgress>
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
