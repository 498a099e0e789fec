using System.Collections.Immutable;
using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using PlainRules = SymLex.SearchRules<System.ReadOnlySpan<int>, System.ReadOnlySpan<int>>;

namespace SymLex;

/// <summary>The search of a downset that lambdas describe. Each method returns a new search and leaves this one as it is.</summary>
/// <remarks>
/// The lambdas get a subset in increasing order, valid only during the call, and are called from all workers at once.
/// The order in which the rules are chained does not matter.
/// </remarks>
public sealed class PredicateSearch : SubsetSearch
{
    private readonly SubsetQuestion<ReadOnlySpan<int>, ReadOnlySpan<int>> _question;

    internal PredicateSearch(int elementCount) =>
        _question = new(PermutationGroup.Trivial(elementCount), new(), static () => new PlainReader());

    private PredicateSearch(SubsetQuestion<ReadOnlySpan<int>, ReadOnlySpan<int>> question) => _question = question;

    private PlainRules Rules => _question.Rules;

    /// <summary>Narrows the downset to the subsets that pass a test.</summary>
    /// <param name="isMember">
    /// Must hold for every subset of a set for which it holds, since nothing is searched below a set that fails.
    /// It may rely on the set without its last element having passed. For any other condition, use <see cref="Accepting"/>.
    /// The <see cref="SearchOptions.SpotChecks">spot check</see> looks for that mistake. A test that the empty set fails
    /// makes the run throw <see cref="InvalidOperationException"/>, except in a search for co-minimal sets.
    /// </param>
    public PredicateSearch Where(Func<ReadOnlySpan<int>, bool> isMember) => With(Rules.Where(isMember));

    /// <summary>Reports only the results that pass a test, which may be any condition that the group keeps.</summary>
    /// <param name="isFeasible">
    /// Asked only of lex-min subsets, except by <see cref="SearchOptions.SpotChecks"/>. The
    /// search goes on below those that fail.
    /// </param>
    public PredicateSearch Accepting(Func<ReadOnlySpan<int>, bool> isFeasible) => With(Rules.Accepting(isFeasible));

    /// <summary>
    /// Narrows the downset to the sets in which every two elements go together. This is far
    /// faster than the same rule in <see cref="Where"/>.
    /// </summary>
    /// <param name="areCompatible">
    /// Asked once about each pair before the search, with the earlier element first. The group must keep the answer.
    /// </param>
    public PredicateSearch Pairwise(Func<int, int, bool> areCompatible) => With(Rules.Pairwise(areCompatible));

    /// <summary>Narrows the downset to the cliques of a graph on the elements. The group must keep its edges.</summary>
    /// <exception cref="ArgumentException">The number of vertices is not that of the elements.</exception>
    public PredicateSearch Pairwise(Graph graph)
    {
        ArgumentNullException.ThrowIfNull(graph);
        if (graph.VertexCount != _question.ElementCount)
        {
            throw new ArgumentException(
                $"The graph has {graph.VertexCount} vertices, but the search has {_question.ElementCount} elements.", nameof(graph));
        }

        return _question.Graph is null ? new(_question with { Graph = graph }) : Pairwise(graph.AreAdjacent);
    }

    /// <summary>Reports only the results with exactly <paramref name="size"/> elements, in place of any size asked for before.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The size is negative.</exception>
    public PredicateSearch OfSize(int size) => With(Rules.OfSize(size));

    /// <summary>Reports only the members to which <c>Where</c> and <c>Pairwise</c> allow no element to be added.</summary>
    /// <exception cref="InvalidOperationException">The search is for co-minimal sets.</exception>
    public PredicateSearch Maximal() => With(Rules.Maximal());

    /// <summary>Reports the minimal subsets outside the downset, in place of its members.</summary>
    /// <exception cref="InvalidOperationException">The search is for maximal members.</exception>
    public PredicateSearch CoMinimal() => With(Rules.CoMinimal());

    /// <summary>
    /// Reports only the results that a group maps to themselves. Classes are then taken under the symmetries that normalise it.
    /// </summary>
    /// <param name="group">Any group on the elements, which need not keep the rules. It adds to any group prescribed before.</param>
    /// <exception cref="ArgumentException">The group's degree is not the number of elements.</exception>
    public PredicateSearch InvariantUnder(PermutationGroup group) =>
        With(Rules.InvariantUnder(Subsets.RequireDegree(group, _question.ElementCount)));

    /// <summary>Adds a pruner, after the earlier ones.</summary>
    /// <param name="prune">Says which larger elements can still lead to a result; see <see cref="IPruner{TNode}"/>.</param>
    public PredicateSearch PruneWith(Func<ReadOnlySpan<int>, Pruning> prune) => With(Rules.PruneWith(prune));

    /// <summary>Takes classes under a group, in place of any given before. It must map results to results.</summary>
    /// <exception cref="ArgumentException">The group's degree is not the number of elements.</exception>
    /// <seealso cref="AndUpTo"/>
    public PredicateSearch UpTo(PermutationGroup group) =>
        new(_question with { Group = Subsets.RequireDegree(group, _question.ElementCount) });

    /// <summary>Takes classes under the group that this one generates together with the one given before.</summary>
    /// <inheritdoc cref="UpTo" path="/exception"/>
    public PredicateSearch AndUpTo(PermutationGroup group) =>
        UpTo(_question.Group.Join(Subsets.RequireDegree(group, _question.ElementCount)));

    /// <summary>Names the problem, as checkpoints and shards require: those of any other name are refused.</summary>
    /// <remarks>
    /// Code cannot be compared, so change the name whenever a rule or a parameter changes. The group is compared for you.
    /// </remarks>
    public PredicateSearch Named(string name) => With(Rules.Named(name));

    /// <summary>Finds a result of least value by branch-and-bound. The workers share the best value so far.</summary>
    /// <param name="value">The value of a result, which the group must keep. It is asked only of results. To maximise, negate it.</param>
    /// <param name="lowerBound">At most the value of every result that arises from a subset by adding larger elements.</param>
    /// <param name="options">How to run; null for the defaults. With one thread, the result is the lex-least best one.</param>
    /// <param name="cancellationToken">Stops the search, whose <see cref="SearchCanceledException"/> keeps the best result so far.</param>
    /// <exception cref="ArgumentException">The options have a limit, a shard or a checkpoint.</exception>
    public Optimum<ImmutableArray<int>> Minimize(
        Func<ReadOnlySpan<int>, long> value,
        Func<ReadOnlySpan<int>, long> lowerBound,
        SearchOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(lowerBound);
        return With(Rules.Minimizing(value, lowerBound)).FindMinimum(options, cancellationToken);
    }

    /// <summary>Finds a result of least value. Without a lower bound, every class is visited.</summary>
    /// <param name="value">The value of a result, which the group must keep. To maximise, negate it.</param>
    /// <param name="options">How to run; null for the defaults. With one thread, the result is the lex-least best one.</param>
    /// <param name="cancellationToken">Stops the search, whose <see cref="SearchCanceledException"/> keeps the best result so far.</param>
    /// <exception cref="ArgumentException">The options have a limit, a shard or a checkpoint.</exception>
    [SuppressMessage(
        "ApiDesign", "RS0026", Justification = "The other overload needs a lower bound, so no call that compiled is ambiguous.")]
    public Optimum<ImmutableArray<int>> Minimize(
        Func<ReadOnlySpan<int>, long> value, SearchOptions? options = null, CancellationToken cancellationToken = default) =>
        With(Rules.Minimizing(value, lowerBound: null)).FindMinimum(options, cancellationToken);

    /// <summary>The rules of this search as a struct downset, for struct pruners, a checker of your own, and the testing kit.</summary>
    /// <param name="options">The memory budget, and whether to spot-check the lambdas now; null for the defaults.</param>
    /// <exception cref="InvalidOperationException">The spot check has found a mistake in the rules.</exception>
    public SubsetDownset ToDownset(SearchOptions? options = null) => _question.ToDownset(options ?? new());

    /// <summary>
    /// Like <see cref="ToDownset"/>, but under a prescribed group and without lambdas its elements are that group's orbits.
    /// </summary>
    /// <param name="options">The memory budget.</param>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public SubsetDownset ToDownsetOfOrbits(SearchOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        return _question.ToDownset(options, allowsOrbits: true);
    }

    /// <inheritdoc/>
    protected override IEnumerable<(Search<ImmutableArray<int>> Search, string Difference)> Rephrase(
        SearchSummary first, Func<int, Permutation> shuffle)
    {
        ArgumentNullException.ThrowIfNull(shuffle);
        foreach (var (question, difference) in _question.Rephrase(shuffle))
        {
            yield return (new PredicateSearch(question), difference);
        }
    }

    private protected override SearchPlan<ImmutableArray<int>> CreatePlan(SearchOptions options, bool allowsOrbits) =>
        _question.Plan(ToArray, options, Identify, allowsOrbits);

    private PredicateSearch With(PlainRules rules) => new(_question with { Rules = rules });

    // Stored files depend on this text.
    private string Identify(PairTable? pairs)
    {
        int testCount = Rules.TestCounts.Where + Rules.TestCounts.Accepting;
        string text = FormattableString.Invariant($"{Rules.Name}\n{(int)Rules.Target} {testCount}");
        string size = Rules.Size is null ? "" : FormattableString.Invariant($"\nsize={Rules.Size}");
        string compatible = pairs is null ? "" : $"\npairs={pairs.ToGraph6()}";
        return text + size + compatible + Rules.DescribePrescribed();
    }
}
