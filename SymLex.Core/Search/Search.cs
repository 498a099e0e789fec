using System.Diagnostics;

namespace SymLex;

/// <summary>A question whose answers are enumerated up to symmetry. It is immutable, and may be run any number of times, also at once.</summary>
/// <typeparam name="T">The type of the results.</typeparam>
/// <remarks>
/// Every way of running it may throw <see cref="MemoryBudgetException"/> before the search starts, and
/// <see cref="CheckpointException"/> if a checkpoint cannot be used or saved. An exception from a strategy stops
/// all workers and reaches the caller as it is. A cancellation throws <see cref="OperationCanceledException"/>;
/// once the search has started, that is a <see cref="SearchCanceledException"/> with the counts so far.
/// </remarks>
public abstract class Search<T>
{
    private static readonly TimeSpan DefaultEffort = TimeSpan.FromSeconds(3);

    /// <summary>Counts the classes, and the results in all.</summary>
    /// <param name="options">How to run; null for the defaults.</param>
    /// <param name="cancellationToken">Stops the search, after saving its checkpoint.</param>
    public virtual SearchSummary Count(SearchOptions? options = null, CancellationToken cancellationToken = default)
    {
        using var run = Start(options, isListing: false, cancellationToken, out _);
        while (run.MoveNext())
        {
            // Only a limit makes the results of a count pass through here.
        }

        return run.Summarize();
    }

    /// <summary>Lists the classes lazily. The workers stay a bounded way ahead of the reader, and stop when it does.</summary>
    /// <param name="options">How to run; null for the defaults.</param>
    /// <param name="cancellationToken">Stops the search, after saving its checkpoint.</param>
    public IEnumerable<Orbit<T>> Enumerate(SearchOptions? options = null, CancellationToken cancellationToken = default)
    {
        using var run = Start(options, isListing: true, cancellationToken, out var plan);
        while (run.MoveNext())
        {
            yield return new Orbit<T>(plan.Decode(run.Current), run.CurrentOrbitSize);
        }
    }

    /// <summary>Shows each class to a visitor, with no allocation for each, and counts them.</summary>
    /// <param name="visitor">Called on the calling thread alone, so it needs no locks.</param>
    /// <param name="options">How to run; null for the defaults.</param>
    /// <param name="cancellationToken">Stops the search, after saving its checkpoint.</param>
    public SearchSummary Visit(Action<ResultView<T>> visitor, SearchOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(visitor);
        using var run = Start(options, isListing: true, cancellationToken, out var plan);
        while (run.MoveNext())
        {
            visitor(new ResultView<T>(run.Current, run.CurrentOrbitSize, plan));
        }

        return run.Summarize();
    }

    /// <summary>Estimates the size of the whole search from random probes.</summary>
    /// <param name="options">How the search would be run; null for the defaults. A limit, shard or checkpoint is ignored.</param>
    /// <param name="effort">About how long to probe, after the set-up; by default, three seconds.</param>
    /// <param name="cancellationToken">Stops the probes.</param>
    public SearchEstimate Estimate(SearchOptions? options = null, TimeSpan? effort = null, CancellationToken cancellationToken = default)
    {
        options ??= new SearchOptions();
        var sampler = new TreeSampler(Prepare(options, cancellationToken).Tree.CreateWalkerFactory(options)(), countsResults: true);
        sampler.Refine(effort ?? DefaultEffort, cancellationToken);
        return sampler.Estimate(options.Threads);
    }

    /// <summary>Builds the tables for one run, and says how to search them.</summary>
    /// <param name="options">The options of the run, with its threads and memory budget.</param>
    /// <param name="cancellationToken">Stops the preparation.</param>
    protected abstract SearchPlan<T> Prepare(SearchOptions options, CancellationToken cancellationToken);

    private SearchRun Start(SearchOptions? options, bool isListing, CancellationToken cancellationToken, out SearchPlan<T> plan)
    {
        long started = Stopwatch.GetTimestamp();
        options ??= new SearchOptions();
        plan = Prepare(options, cancellationToken);
        var job = new SearchJob(plan.Tree, plan.Group, plan.Identity, options, isListing);
        return new SearchRun(job, started, cancellationToken);
    }
}
