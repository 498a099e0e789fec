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
    // Kept for the next call of ClassOf.
    private Strategy<TPart, TResult>? _classFinder;

    private protected BuiltInSearch(SearchRules<TPart, TResult> rules) => Rules = rules;

    private protected SearchRules<TPart, TResult> Rules { get; }

    /// <summary>Only the results whose parts all pass a test. Nothing is searched below a part that fails.</summary>
    /// <param name="isAllowed">
    /// Must hold for every part of a part for which it holds, the empty one included. For any other condition, use <see cref="Accepting"/>.
    /// </param>
    public TSelf Where(Func<TPart, bool> isAllowed) => With(Rules.Where(isAllowed));

    /// <summary>Only the results that pass a test. The search is no smaller for it.</summary>
    /// <param name="isAccepted">Asked about one result of each class, and a few more for the spot check.</param>
    public TSelf Accepting(Func<TResult, bool> isAccepted) => With(Rules.Accepting(isAccepted));

    /// <summary>
    /// Adds a pruner, after the built-in one. For a pruner that sees more and is inlined, use the search's <c>ToDownset</c>.
    /// </summary>
    /// <param name="prune">
    /// Says whether a part can still grow into a result; see <see cref="IPruner{TNode}"/>. <see cref="Pruning.StopAfter"/>
    /// bounds the least point that is added next or, for triangulations, the next number in their <see cref="SimplexTable"/>.
    /// </param>
    public TSelf PruneWith(Func<TPart, Pruning> prune) => With(Rules.PruneWith(prune));

    /// <summary>Names your conditions, as checkpoints and shards require if there are any: those of another name are refused.</summary>
    /// <remarks>
    /// Code cannot be compared, so change the name whenever a lambda or its parameters change. All else is compared for you.
    /// </remarks>
    public TSelf Named(string name) => With(Rules.Named(name));

    /// <summary>Finds a result of least cost by branch-and-bound.</summary>
    /// <param name="cost">The cost of a result. It is asked only of results. To maximise, negate it.</param>
    /// <param name="lowerBound">At most the cost of every result that has this part. Without it, every class is visited.</param>
    /// <param name="options">How to run; null for the defaults. With one thread, the result is the lex-least best one.</param>
    /// <param name="cancellationToken">Stops the search, whose <see cref="SearchCanceledException"/> keeps the best result so far.</param>
    /// <exception cref="ArgumentException">The options have a limit, a shard or a checkpoint.</exception>
    public Optimum<TResult> Minimize(
        Func<TResult, long> cost,
        Func<TPart, long>? lowerBound = null,
        SearchOptions? options = null,
        CancellationToken cancellationToken = default) =>
        With(Rules.Minimizing(cost, lowerBound)).FindMinimum(options, cancellationToken);

    /// <summary>The class that this search would list for one of its results.</summary>
    /// <param name="result">Any member of the class. A signed set may have either signature.</param>
    /// <exception cref="ArgumentException">It is no result.</exception>
    public Orbit<TResult> ClassOf(TResult result)
    {
        ArgumentNullException.ThrowIfNull(result);
        _classFinder ??= CreateStrategy(Rules, new SearchOptions());
        return _classFinder.FindClass(result) ?? throw new ArgumentException("This is no result of the search.", nameof(result));
    }

    /// <inheritdoc/>
    protected sealed override SearchPlan<TResult> Prepare(SearchOptions options, CancellationToken cancellationToken) =>
        CreateStrategy(Rules, options).Plan(options);

    /// <inheritdoc/>
    protected sealed override IEnumerable<(Search<TResult> Search, string Difference)> Rephrase(
        SearchSummary first, Func<int, Permutation> shuffle) =>
        Rules.HasLambdas ? [] : Shuffled(first, shuffle);

    private protected abstract TSelf With(SearchRules<TPart, TResult> rules);

    private protected abstract Strategy<TPart, TResult> CreateStrategy(SearchRules<TPart, TResult> rules, SearchOptions options);

    /// <summary>As <see cref="Rephrase"/>, for a search without lambdas, which would speak of the old labels.</summary>
    private protected abstract IEnumerable<(Search<TResult> Search, string Difference)> Shuffled(
        SearchSummary first, Func<int, Permutation> shuffle);

    /// <param name="hasOtherRules">Whether the search has a rule beside its lambdas that its downset cannot hold.</param>
    private protected void RequireOnlyBuiltInRules(bool hasOtherRules = false)
    {
        if (!Rules.IsEmpty || hasOtherRules)
        {
            throw new InvalidOperationException(
                "This downset cannot hold all rules of the search, such as the lambdas of Where, Accepting or PruneWith. "
                + "Make it from the search without them. Its Search() takes rules too, but those speak of the downset's own elements, "
                + "such as the basis of a hyperplane or the orbits of a prescribed group.");
        }
    }
}
