using System.Diagnostics;

namespace SymLex;

/// <summary>Counts or estimates a plan by the search, by the frontier method, or by both in turns.</summary>
internal static class Counter
{
    // The frontier method is asked for an estimate if it accounts for more classes in a second than any search visits on one thread.
    private const double MostClassesPerSecondOfSearch = 1e8;

    // The share of an estimate's effort in which the frontier method may show that.
    private const double TrialShareOfEstimate = 0.3;

    /// <param name="prepare">Builds the plan.</param>
    /// <param name="options">How to run.</param>
    public static SearchSummary Count<T>(Func<SearchPlan<T>> prepare, SearchOptions options)
    {
        long started = Stopwatch.GetTimestamp();
        var plan = SearchRun.SetUp(prepare, started);
        var method = CountPlan.MethodFor(options, plan.Obstacle);
        var setUp = Stopwatch.GetElapsedTime(started);
        SearchSummary summary;
        try
        {
            summary = method switch
            {
                CountBy.Search => BySearch(plan, options),
                CountBy.Frontier => ByFrontier(plan, options),
                _ => InTurns(plan, options),
            };
        }
        catch (SearchCanceledException stop)
        {
            throw new SearchCanceledException(WithSetUp(stop.Summary), stop.CancellationToken);
        }

        return WithSetUp(summary);

        // The group of the count is that of the elements, and the one to report may act on something else.
        SearchSummary WithSetUp(SearchSummary found) => found.Group is null
            ? found with { Elapsed = setUp + found.Elapsed }
            : found with { Elapsed = setUp + found.Elapsed, Group = plan.Group, GroupOrder = plan.Group.Order };
    }

    public static SearchEstimate Estimate<T>(SearchPlan<T> plan, SearchOptions options, TimeSpan effort)
    {
        var method = CountPlan.MethodFor(options, plan.Obstacle);
        if (method == CountBy.Search)
        {
            return Estimator.Run(plan.CreateJob(options, isListing: false), effort);
        }

        SpotCheck(plan, options);
        if (method == CountBy.Frontier)
        {
            return plan.CreateCountPlan().Estimate(options, effort);
        }

        var trial = effort * TrialShareOfEstimate;
        var rest = effort - trial;
        return TryEstimateByFrontier(plan, options, trial, rest) ?? Estimator.Run(plan.CreateJob(options, isListing: false), rest);
    }

    /// <summary>The check that a search begins with.</summary>
    /// <returns>Its warnings.</returns>
    public static IReadOnlyList<string> SpotCheck<T>(SearchPlan<T> plan, SearchOptions options)
    {
        var check = plan.Search.CreateSpotCheck(options, plan.Invariance);
        check?.TryRandomSets();
        return check?.Warnings ?? [];
    }

    private static SearchSummary BySearch<T>(SearchPlan<T> plan, SearchOptions options)
    {
        using var run = StartSearch(plan, options);
        run.RunUntilHeld();
        return run.Summarize();
    }

    private static SearchSummary ByFrontier<T>(SearchPlan<T> plan, SearchOptions options)
    {
        long started = Stopwatch.GetTimestamp();
        var warnings = SearchRun.SetUp(() => SpotCheck(plan, options), started);
        var states = SearchRun.SetUp(plan.CreateCountPlan, started);
        var setUp = Stopwatch.GetElapsedTime(started);
        var summary = states.Count(options);
        return summary with { Warnings = warnings, Elapsed = setUp + summary.Elapsed };
    }

    private static SearchSummary InTurns<T>(SearchPlan<T> plan, SearchOptions options)
    {
        using var search = StartSearch(plan, options);
        using var race = new MethodRace(search, plan.CreateCountPlan, options);
        return race.Run();
    }

    private static SearchRun StartSearch<T>(SearchPlan<T> plan, SearchOptions options) =>
        SearchRun.Start(() => plan.CreateJob(options, isListing: false), CancellationScope.Token);

    /// <summary>Null if the search is the method that would win.</summary>
    private static SearchEstimate? TryEstimateByFrontier<T>(SearchPlan<T> plan, SearchOptions options, TimeSpan trial, TimeSpan rest)
    {
        try
        {
            CountPlan? states = null;
            if (!Turn.TryRun(trial, () => states = plan.CreateCountPlan()))
            {
                return null;
            }

            using var run = new CountRun(states!, ValueShape.Total, options with { Phase = null, Warnings = null });
            var estimator = new CountEstimator(run);
            bool isFinished = estimator.CountFor(trial);
            bool wins = isFinished || run.LeastClasses > MostClassesPerSecondOfSearch * trial.TotalSeconds;
            return wins ? estimator.Estimate(rest) : null;
        }
        catch (MemoryBudgetException)
        {
            return null;
        }
    }
}
