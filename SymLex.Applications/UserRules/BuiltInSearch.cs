namespace SymLex.Applications;

/// <summary>What the built-in searches share: conditions, pruners and costs of your own, as lambdas.</summary>
/// <typeparam name="TSelf">The search.</typeparam>
/// <typeparam name="TPart">A part of a result: some of its points in increasing order, or some of its simplices.</typeparam>
/// <typeparam name="TResult">A result.</typeparam>
/// <remarks>
/// Each method returns a new search and leaves this one as it is. The lambdas are called from all workers at once, and a
/// part is valid only during the call. The group must keep every condition and cost, which is
/// <see cref="SearchOptions.SpotChecks">spot-checked</see>; give <c>UpTo</c> a smaller one if it does not.
/// </remarks>
public abstract class BuiltInSearch<TSelf, TPart, TResult> : Search<TResult>
    where TSelf : BuiltInSearch<TSelf, TPart, TResult>
    where TPart : allows ref struct
{
    private protected BuiltInSearch(UserRules<TPart, TResult> rules) => Rules = rules;

    private protected UserRules<TPart, TResult> Rules { get; }

    /// <summary>Only the results whose parts all pass a test. Nothing is searched below a part that fails.</summary>
    /// <param name="isAllowed">
    /// Must hold for every part of a part for which it holds, the empty one included. For any other condition, use <see cref="Accepting"/>.
    /// </param>
    public TSelf Where(Func<TPart, bool> isAllowed)
    {
        ArgumentNullException.ThrowIfNull(isAllowed);
        return With(Rules with { PartTests = Rules.PartTests.Add(isAllowed) });
    }

    /// <summary>Only the results that pass a test. The search is no smaller for it.</summary>
    /// <param name="isAccepted">Asked about one result of each class, and a few more for the spot check.</param>
    public TSelf Accepting(Func<TResult, bool> isAccepted)
    {
        ArgumentNullException.ThrowIfNull(isAccepted);
        return With(Rules with { ResultTests = Rules.ResultTests.Add(isAccepted) });
    }

    /// <summary>Adds a pruner, after the built-in one. For a pruner that sees more and is inlined, use the search's <c>ToDownset</c>.</summary>
    /// <param name="prune">
    /// Says whether a part can still grow into a result; see <see cref="IPruner{TNode}"/>. <see cref="Pruning.StopAfter"/>
    /// bounds the least point that is added next or, for triangulations, the next number in their <see cref="SimplexTable"/>.
    /// </param>
    public TSelf PruneWith(Func<TPart, Pruning> prune)
    {
        ArgumentNullException.ThrowIfNull(prune);
        return With(Rules with { Pruners = Rules.Pruners.Add(prune) });
    }

    /// <summary>Names your conditions, as checkpoints and shards require if there are any: those of another name are refused.</summary>
    /// <remarks>Code cannot be compared, so change the name whenever a lambda or its parameters change. All else is compared for you.</remarks>
    public TSelf Named(string name)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        return With(Rules with { Name = name });
    }

    /// <summary>Finds a result of least cost by branch-and-bound.</summary>
    /// <param name="cost">The cost of a result. To maximise, negate it.</param>
    /// <param name="lowerBound">At most the cost of every result that has this part. Without it, every class is visited.</param>
    /// <param name="options">How to run; null for the defaults. With one thread, the result is the lex-least best one.</param>
    /// <param name="cancellationToken">Stops the search, whose <see cref="SearchCanceledException"/> keeps the best result so far.</param>
    /// <exception cref="ArgumentException">The options have a limit, a shard or a checkpoint.</exception>
    public Optimum<TResult> Minimize(
        Func<TResult, long> cost, Func<TPart, long>? lowerBound = null, SearchOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(cost);
        using var scope = new CancellationScope(cancellationToken);
        options ??= new SearchOptions();
        return CreateStrategy(Rules with { Cost = cost, LowerBound = lowerBound }, options).Minimize(options, CancellationScope.Token);
    }

    /// <inheritdoc/>
    protected sealed override SearchPlan<TResult> Prepare(SearchOptions options, CancellationToken cancellationToken) =>
        CreateStrategy(Rules, options).Plan(options);

    /// <inheritdoc/>
    protected sealed override IEnumerable<(Search<TResult> Search, string Difference)> Rephrase(SearchSummary first, Func<int, Permutation> shuffle) =>
        Rules.HasLambdas ? [] : Shuffled(first, shuffle);

    private protected abstract TSelf With(UserRules<TPart, TResult> rules);

    private protected abstract Strategy<TPart, TResult> CreateStrategy(UserRules<TPart, TResult> rules, SearchOptions options);

    /// <summary>As <see cref="Rephrase"/>, for a search without lambdas, which would speak of the old labels.</summary>
    private protected abstract IEnumerable<(Search<TResult> Search, string Difference)> Shuffled(SearchSummary first, Func<int, Permutation> shuffle);

    private protected void RequireNoLambdas()
    {
        if (Rules.HasLambdas)
        {
            throw new InvalidOperationException("A downset cannot hold the lambdas of Where, Accepting or PruneWith. Make it from the search without them.");
        }
    }
}
