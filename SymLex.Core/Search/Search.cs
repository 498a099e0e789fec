using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace SymLex;

/// <summary>
/// A question whose answers are enumerated up to symmetry. It is immutable, and may be run any number of times, also at once.
/// </summary>
/// <typeparam name="T">The type of the results.</typeparam>
/// <remarks>
/// Every way of running it may throw <see cref="MemoryBudgetException"/> before the search starts, and
/// <see cref="CheckpointException"/> if a checkpoint cannot be used or saved. An exception from a strategy stops
/// all workers and reaches the caller as it is. A cancellation throws <see cref="OperationCanceledException"/>;
/// for a count or listing, that is a <see cref="SearchCanceledException"/> with the counts so far. Rules that the
/// group is seen not to keep throw <see cref="InvalidOperationException"/>; see <see cref="SearchOptions.SpotChecks"/>.
/// </remarks>
public abstract class Search<T>
{
    private static readonly TimeSpan DefaultEffort = TimeSpan.FromSeconds(3);

    /// <summary>
    /// Counts the classes, and the results in all. Where the rules are data, it may do so without visiting them; see
    /// <see cref="SearchOptions.CountBy"/>.
    /// </summary>
    /// <param name="options">How to run; null for the defaults.</param>
    /// <param name="cancellationToken">Stops the search, after saving its checkpoint.</param>
    /// <exception cref="ArgumentException"><see cref="CountBy.Frontier"/> was chosen, but does not apply.</exception>
    public virtual SearchSummary Count(SearchOptions? options = null, CancellationToken cancellationToken = default)
    {
        using var scope = new CancellationScope(cancellationToken);
        options ??= new();
        return Counter.Count(() => Prepare(options, CancellationScope.Token), options);
    }

    /// <summary>Lists the classes lazily. The workers stay a bounded way ahead of the reader, and stop when it does.</summary>
    /// <param name="options">How to run; null for the defaults.</param>
    /// <param name="cancellationToken">Stops the search, after saving its checkpoint.</param>
    public IEnumerable<Orbit<T>> Enumerate(SearchOptions? options = null, CancellationToken cancellationToken = default)
    {
        using var run = StartListing(options, incumbent: null, cancellationToken, out var plan);
        while (run.MoveNext())
        {
            yield return plan.ToOrbit(run.Current, run.CurrentOrbitSize);
        }
    }

    /// <summary>Like <see cref="Enumerate"/>, but the caller's thread waits neither for the set-up nor for a result.</summary>
    /// <param name="options">
    /// How to run; null for the defaults. Progress and a checkpoint's callbacks come on other threads, one at a time.
    /// </param>
    /// <param name="cancellationToken">Stops the search, after saving its checkpoint, as does that of <c>WithCancellation</c>.</param>
    public async IAsyncEnumerable<Orbit<T>> EnumerateAsync(
        SearchOptions? options = null, [EnumeratorCancellation] CancellationToken cancellationToken = default)
    {
        SearchPlan<T> plan = null!;
        using var run = await OnOwnThread(() => StartListing(options, incumbent: null, cancellationToken, out plan))
            .ConfigureAwait(false);
        while (run.HasResultAtHand ? run.MoveNext() : await OnOwnThread(run.MoveNext).ConfigureAwait(false))
        {
            yield return plan.ToOrbit(run.Current, run.CurrentOrbitSize);
        }
    }

    /// <summary>Shows each class to a visitor, with no allocation for each, and counts them.</summary>
    /// <param name="visitor">Called on the calling thread alone, so it needs no locks.</param>
    /// <param name="options">How to run; null for the defaults.</param>
    /// <param name="cancellationToken">Stops the search, after saving its checkpoint.</param>
    public SearchSummary Visit(Action<ResultView<T>> visitor, SearchOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(visitor);
        using var run = StartListing(options, incumbent: null, cancellationToken, out var plan);
        while (run.MoveNext())
        {
            visitor(new ResultView<T>(run.Current, run.CurrentOrbitSize, plan));
        }

        return run.Summarize();
    }

    /// <summary>Counts twice, in ways that share as little as they can; see <see cref="Recount"/>.</summary>
    /// <param name="options">How to run; null for the defaults.</param>
    /// <param name="cancellationToken">Stops the count that is running, after saving its checkpoint.</param>
    /// <returns>The first count, with <see cref="SearchSummary.VerifiedBy"/>.</returns>
    /// <exception cref="ArgumentException">The options have a limit.</exception>
    /// <exception cref="InvalidOperationException">The counts differ. The message has both.</exception>
    public SearchSummary Verify(SearchOptions? options = null, CancellationToken cancellationToken = default)
    {
        if (options?.Limit is not null)
        {
            throw new ArgumentException("Only a complete count can be verified, so there must be no limit.", nameof(options));
        }

        return Recount(Count(options, cancellationToken), options, cancellationToken);
    }

    /// <summary>
    /// Confirms an earlier count by a second one, with another checker, another method and
    /// shuffled labels, as far as the search allows them.
    /// </summary>
    /// <param name="first">A complete count of this search, or of one shard of it.</param>
    /// <param name="options">
    /// Those of the first count. A checkpoint is kept beside the first, with <c>.verify</c> added to its name.
    /// </param>
    /// <param name="cancellationToken">Stops the count, after saving its checkpoint.</param>
    /// <returns>The first count, with <see cref="SearchSummary.VerifiedBy"/>.</returns>
    /// <exception cref="ArgumentException">The first count is not complete.</exception>
    /// <exception cref="InvalidOperationException">The counts differ. The message has both.</exception>
    public SearchSummary Recount(SearchSummary first, SearchOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(first);
        if (!first.IsComplete)
        {
            throw new ArgumentException("Only a complete count can be verified.", nameof(first));
        }

        using var scope = new CancellationScope(cancellationToken);

        // What falls into a shard, or passes a condition that the group does not keep, depends on the labels.
        bool canRephrase = first is { Shard: null, IsTotalExact: true };
        (Search<T>, string)[] candidates = canRephrase ? [.. Rephrase(first, SecondCount.Shuffle)] : [];
        if (candidates.Length == 0)
        {
            candidates = [(this, SecondCount.SameSearch)];
        }

        options ??= new();
        return SecondCount.Confirm(first, candidates, options with { Limit = null });
    }

    /// <summary>Estimates the size of the whole search from random probes, and its time from a short real run.</summary>
    /// <param name="options">How the search would be run; null for the defaults. A limit, shard or checkpoint is ignored.</param>
    /// <param name="effort">About how long to take, after the set-up; by default, three seconds.</param>
    /// <param name="cancellationToken">Stops the probes.</param>
    public SearchEstimate Estimate(SearchOptions? options = null, TimeSpan? effort = null, CancellationToken cancellationToken = default)
    {
        using var scope = new CancellationScope(cancellationToken);
        options ??= new();
        var wholeRun = options with { Limit = null, Shard = null, Checkpoint = null, Progress = null, CountsBySize = false };
        return EstimateCore(wholeRun, effort ?? DefaultEffort);
    }

    /// <summary>Draws results, not classes, independently and exactly uniformly.</summary>
    /// <param name="count">How many.</param>
    /// <param name="seed">The same seed gives the same results, on any machine and with any number of threads.</param>
    /// <param name="options">How to run; null for the defaults.</param>
    /// <param name="cancellationToken">Stops the preparation and the draws.</param>
    /// <remarks>
    /// Where there are too many classes to list, it draws from a count by the frontier method. A draw that fails a lambda is then
    /// rejected, which is slow if nearly all do.
    /// </remarks>
    /// <exception cref="ArgumentException">The count is negative, or the options have a limit, a shard or a checkpoint.</exception>
    public ResultSample<T> Sample(
        long count, long seed = 0, SearchOptions? options = null, CancellationToken cancellationToken = default) =>
        Draw(count, seed, isOfClasses: false, options ?? new(), cancellationToken);

    /// <summary>
    /// Draws classes independently and exactly uniformly, whatever their sizes. Each is given as one of its members,
    /// which need not be the least.
    /// </summary>
    /// <inheritdoc cref="Sample" path="/param|/remarks|/exception"/>
    public ResultSample<T> SampleClasses(
        long count, long seed = 0, SearchOptions? options = null, CancellationToken cancellationToken = default) =>
        Draw(count, seed, isOfClasses: true, options ?? new(), cancellationToken);

    /// <summary>
    /// Builds the tables for a sample that needs no search. By default there are none, and samples come from the plan
    /// of <see cref="Prepare"/>.
    /// </summary>
    /// <param name="options">The options of the run.</param>
    /// <param name="isOfClasses">Whether classes are drawn.</param>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected virtual SamplePlan<T>? PrepareSample(SearchOptions options, bool isOfClasses) => null;

    /// <summary>
    /// Does the work of <see cref="Estimate"/>, inside its <see cref="CancellationScope"/>.
    /// Override it with <see cref="Count"/>.
    /// </summary>
    /// <param name="options">How the count would be run.</param>
    /// <param name="effort">About how long to take, after the set-up.</param>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected virtual SearchEstimate EstimateCore(SearchOptions options, TimeSpan effort) =>
        Counter.Estimate(Prepare(options, CancellationScope.Token), options, effort);

    /// <summary>Builds the tables for one run, and says how to search them.</summary>
    /// <param name="options">The options of the run, with its threads and memory budget.</param>
    /// <param name="cancellationToken">Stops the preparation.</param>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected abstract SearchPlan<T> Prepare(SearchOptions options, CancellationToken cancellationToken);

    /// <summary>
    /// The same question in other forms, for <see cref="Recount"/>. By default there is none, and only the checker changes.
    /// </summary>
    /// <param name="first">The count that is to be confirmed.</param>
    /// <param name="shuffle">Gives a fixed random permutation of any degree.</param>
    /// <returns>
    /// Searches with the same counts, each with a few words on how it differs, the most independent first.
    /// One that takes much longer than the first count did is given up for the next, unless it is the last.
    /// </returns>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected virtual IEnumerable<(Search<T> Search, string Difference)> Rephrase(
        SearchSummary first, Func<int, Permutation> shuffle) => [];

    /// <summary>Finds a result of least cost by branch-and-bound, for a search whose plan has a cost or an objective.</summary>
    /// <param name="options">How to run; null for the defaults.</param>
    /// <param name="cancellationToken">Stops the search, whose <see cref="SearchCanceledException"/> keeps the best result so far.</param>
    /// <exception cref="ArgumentException">The options have a limit, a shard or a checkpoint.</exception>
    /// <seealso cref="SearchRules{TPart, TResult}.Minimizing"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected Optimum<T> FindMinimum(SearchOptions? options, CancellationToken cancellationToken)
    {
        options ??= new();
        if (options is not { Limit: null, Shard: null, Checkpoint: null })
        {
            throw new ArgumentException("A search for a minimum takes no limit, shard or checkpoint.", nameof(options));
        }

        var incumbent = new Incumbent();
        using var run = StartListing(options, incumbent, cancellationToken, out var plan);
        Orbit<T>? best = null;
        long? bestValue = null;
        try
        {
            while (run.MoveNext())
            {
                // Improvements arrive in any order, but each was offered before it was sent.
                if (incumbent.ValueIfBest(run.Current) is long value)
                {
                    best = plan.ToOrbit(run.Current, run.CurrentOrbitSize);
                    bestValue = value;
                }
            }
        }
        catch (SearchCanceledException stop)
        {
            throw SearchCanceledException.With(Outcome(stop.Summary), stop.CancellationToken);
        }

        return Outcome(run.Summarize());

        Optimum<T> Outcome(SearchSummary summary) =>
            new(best, bestValue, summary with { Classes = best is null ? 0 : 1, Total = best?.Size ?? 0 });
    }

    // The wait may last for hours, which is too long to hold a thread of the pool.
    private static Task<TResult> OnOwnThread<TResult>(Func<TResult> work) => Task.Factory.StartNew(
        work,
        CancellationToken.None,
        TaskCreationOptions.LongRunning | TaskCreationOptions.RunContinuationsAsynchronously,
        TaskScheduler.Default);

    private ResultSample<T> Draw(long count, long seed, bool isOfClasses, SearchOptions options, CancellationToken cancellationToken)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        if (options is not { Limit: null, Shard: null, Checkpoint: null })
        {
            throw new ArgumentException("A sample takes no limit, shard or checkpoint.", nameof(options));
        }

        options = options with { CountsBySize = false };
        return new(CreateSampler, count, seed, options, cancellationToken);

        Sampler<T> CreateSampler() => PrepareSample(options, isOfClasses) is { } plan
            ? Samplers.Of(plan, isOfClasses, options)
            : Samplers.Of(Prepare(options, CancellationScope.Token), isOfClasses, options);
    }

    private SearchRun StartListing(
        SearchOptions? options, Incumbent? incumbent, CancellationToken cancellationToken, out SearchPlan<T> plan)
    {
        options ??= new();
        SearchPlan<T>? prepared = null;
        var run = SearchRun.Start(CreateJob, cancellationToken);
        plan = prepared!;
        return run;

        SearchJob CreateJob()
        {
            prepared = Prepare(options, CancellationScope.Token);
            return prepared.CreateJob(options, isListing: true, incumbent);
        }
    }
}
