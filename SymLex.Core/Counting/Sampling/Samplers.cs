namespace SymLex;

/// <summary>Chooses the urn of a sample. The choice depends on nothing but the problem, so that a seed always gives the same draws.</summary>
internal static class Samplers
{
    // A search with no more nodes and classes than this is listed. That is quick, and serves problems in which no states merge.
    private const long MostWorkToList = 1 << 20;

    // The time in which a count may show that the search has more.
    private static readonly TimeSpan Glance = TimeSpan.FromMilliseconds(200);

    public static Sampler<T> Of<T>(SamplePlan<T> plan, bool isOfClasses, SearchOptions options)
    {
        try
        {
            return new(new CountedUrn(plan.Count, isOfClasses, options), plan.CreateReader, plan.Tables, options.Threads);
        }
        catch
        {
            plan.Tables?.Dispose();
            throw;
        }
    }

    public static Sampler<T> Of<T>(SearchPlan<T> plan, bool isOfClasses, SearchOptions options)
    {
        bool isBoundToSearch = CountPlan.MethodFor(options, plan.States is null ? plan.Obstacle : null) == CountBy.Search;
        var urn = isBoundToSearch ? List(plan, isOfClasses, options) : Choose(plan, isOfClasses, options);
        bool rejects = urn is CountedUrn && plan.Obstacle is not null;
        return new(urn, CreateReader, tables: null, options.Threads);

        Func<int[], (bool, T)> CreateReader()
        {
            var isResult = rejects ? plan.Search.CreateTest() : static _ => true;
            return subset => isResult(subset) ? (true, plan.DecodeOnAnyThread(subset)) : default;
        }
    }

    private static Urn Choose<T>(SearchPlan<T> plan, bool isOfClasses, SearchOptions options)
    {
        if (options.CountBy == CountBy.Frontier)
        {
            return Count(plan, isOfClasses, options);
        }

        // One thread always does the same work.
        if (!HasManyClasses(plan, options) && TryList(plan, isOfClasses, options with { Threads = 1 }) is { } listed)
        {
            return listed;
        }

        try
        {
            return Count(plan, isOfClasses, options);
        }
        catch (MemoryBudgetException)
        {
            return List(plan, isOfClasses, options);
        }
    }

    /// <summary>True only if <see cref="TryList"/> would fail, so the clock can change nothing but the time.</summary>
    private static bool HasManyClasses<T>(SearchPlan<T> plan, SearchOptions options)
    {
        if (plan.Obstacle is not null)
        {
            return false;
        }

        CountRun? run = null;
        try
        {
            Turn.TryRun(Glance, () =>
            {
                run = new CountRun(plan.CreateCountPlan(), ValueShape.Total, options with { Phase = null, Progress = null, Warnings = null });
                run.Evaluate(run.All);
            });
            return run?.LeastClasses > 2 * MostWorkToList;
        }
        catch (MemoryBudgetException)
        {
            return false;
        }
        finally
        {
            run?.Dispose();
        }
    }

    private static ListedUrn? TryList<T>(SearchPlan<T> plan, bool isOfClasses, SearchOptions options)
    {
        try
        {
            return ListedUrn.Of(plan, isOfClasses, options, MostWorkToList);
        }
        catch (MemoryBudgetException)
        {
            return null;
        }
    }

    private static ListedUrn List<T>(SearchPlan<T> plan, bool isOfClasses, SearchOptions options) => ListedUrn.Of(plan, isOfClasses, options, long.MaxValue)!;

    private static CountedUrn Count<T>(SearchPlan<T> plan, bool isOfClasses, SearchOptions options)
    {
        Counter.SpotCheck(plan, options);
        return new(plan.CreateCountPlan(), isOfClasses, options);
    }
}
