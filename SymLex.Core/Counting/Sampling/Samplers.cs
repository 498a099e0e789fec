namespace SymLex;

/// <summary>
/// Chooses the urn of a sample. The choice depends on nothing but the problem, so that a seed always gives the same draws.
/// </summary>
internal static class Samplers
{
    // A search with no more nodes and classes than this is listed. That is quick, and serves problems in which no states merge.
    private const long MostWorkToList = 1 << 20;

    // Where no trial draw passes the lambdas, that limit is raised by this factor.
    private const int GrowthOfTrials = 4;

    // A draw costs about as much as so many nodes.
    private const int WorkPerDraw = 256;

    // The trial draws have a seed of their own, so that the user's does not change the choice.
    private const long TrialSeed = long.MinValue;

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
        return new(urn, () => CreateReader(plan, urn, options), tables: null, options.Threads);
    }

    private static Func<int[], (bool, T)> CreateReader<T>(SearchPlan<T> plan, Urn urn, SearchOptions options)
    {
        // A count may hold more than the results. A listing holds more only if the group is wrong.
        bool rejects = urn is CountedUrn && plan.Obstacle is not null;
        bool doubtsImages = urn is ListedUrn && plan.Invariance == Invariance.Presumed && options.SpotChecks;
        var isResult = rejects || doubtsImages ? plan.Search.CreateTest() : static _ => true;
        return subset =>
        {
            if (isResult(subset))
            {
                return (true, plan.DecodeOnAnyThread(subset));
            }

            if (rejects)
            {
                return default;
            }

            throw SpotCheck.GroupBreaksRules($"{SetText.Of(plan.DecodeOnAnyThread(subset))} is an image of a result, but is none");
        };
    }

    private static Urn Choose<T>(SearchPlan<T> plan, bool isOfClasses, SearchOptions options)
    {
        if (options.CountBy == CountBy.Frontier)
        {
            return Count(plan, isOfClasses, options);
        }

        if (!HasManyClasses(plan, options) && TryList(plan, isOfClasses, options, MostWorkToList) is { } listed)
        {
            return listed;
        }

        try
        {
            var counted = Count(plan, isOfClasses, options);
            return plan.Obstacle is null ? counted : ListIfFewPass(counted, plan, isOfClasses, options);
        }
        catch (MemoryBudgetException)
        {
            return List(plan, isOfClasses, options);
        }
    }

    /// <summary>Makes ever more trial draws and ever longer listings, until a draw passes or a listing ends.</summary>
    private static Urn ListIfFewPass<T>(CountedUrn counted, SearchPlan<T> plan, bool isOfClasses, SearchOptions options)
    {
        Urn? chosen = null;
        try
        {
            var trial = new Sampler<T>(counted, () => CreateReader(plan, counted, options), tables: null, options.Threads);
            long drawn = 0;
            for (long work = MostWorkToList * GrowthOfTrials; chosen is null; work *= GrowthOfTrials)
            {
                bool hasPassed = counted.Population.IsZero;
                long mostDrawn = work / WorkPerDraw;
                while (drawn < mostDrawn && !hasPassed)
                {
                    long wanted = mostDrawn - drawn;
                    var batch = trial.Draw(TrialSeed, drawn, wanted);
                    int used = (int)Math.Min(batch.Length, wanted);
                    hasPassed = batch.Take(used).Any(static draw => draw.IsResult);
                    drawn += used;
                }

                chosen = hasPassed ? counted : TryList(plan, isOfClasses, options, work);
            }

            return chosen;
        }
        finally
        {
            if (chosen != counted)
            {
                counted.Dispose();
            }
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
                var quiet = options with { Phase = null, Progress = null, Warnings = null };
                run = new CountRun(plan.CreateCountPlan(), ValueShape.Total, quiet);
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

    // One thread always does the same work.
    private static ListedUrn? TryList<T>(SearchPlan<T> plan, bool isOfClasses, SearchOptions options, long mostWork)
    {
        try
        {
            return ListedUrn.Of(plan, isOfClasses, options with { Threads = 1 }, mostWork);
        }
        catch (MemoryBudgetException)
        {
            return null;
        }
    }

    private static ListedUrn List<T>(SearchPlan<T> plan, bool isOfClasses, SearchOptions options) =>
        ListedUrn.Of(plan, isOfClasses, options, mostWork: long.MaxValue)!;

    private static CountedUrn Count<T>(SearchPlan<T> plan, bool isOfClasses, SearchOptions options)
    {
        Counter.SpotCheck(plan, options);
        return new(plan.CreateCountPlan(), isOfClasses, options);
    }
}
