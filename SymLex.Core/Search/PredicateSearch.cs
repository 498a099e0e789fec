using System.Collections.Immutable;

namespace SymLex;

/// <summary>The search of a downset that lambdas describe. Each method returns a new search and leaves this one as it is.</summary>
/// <remarks>
/// The lambdas get a subset in increasing order, valid only during the call, and are called from all workers at once.
/// The order in which the methods are chained does not matter.
/// </remarks>
public sealed class PredicateSearch : SubsetSearch
{
    private readonly PredicateRules _rules;
    private readonly PermutationGroup _group;
    private readonly string? _name;

    internal PredicateSearch(PredicateRules rules, PermutationGroup group, string? name)
    {
        _rules = rules;
        _group = group;
        _name = name;
    }

    // A search that was derived from a named one by further tests must not pass for it.
    private protected override string? Identity => _name is null ? null : FormattableString.Invariant($"{_name}\n{(int)_rules.Target} {_rules.TestCount}");

    /// <summary>Narrows the downset to the subsets that pass a test.</summary>
    /// <param name="isMember">
    /// Must hold for every subset of a set for which it holds, since nothing is searched below a set that fails.
    /// It may rely on the set without its last element having passed.
    /// For any other condition, use <see cref="Accepting"/>. As the likeliest sign of that mistake, a test that the empty
    /// set fails makes the run throw <see cref="InvalidOperationException"/>, except in a search for co-minimal sets.
    /// </param>
    public PredicateSearch Where(Func<ReadOnlySpan<int>, bool> isMember) =>
        With(_rules with { IsMember = Both(_rules.IsMember, isMember), TestCount = _rules.TestCount + 1 });

    /// <summary>Reports only the results that pass a test, which may be any condition that the group keeps.</summary>
    /// <param name="isFeasible">Asked only of lex-min subsets, but for <see cref="SearchOptions.SpotChecks"/>. The search goes on below those that fail.</param>
    public PredicateSearch Accepting(Func<ReadOnlySpan<int>, bool> isFeasible) =>
        With(_rules with { IsFeasible = Both(_rules.IsFeasible, isFeasible), TestCount = _rules.TestCount + 1 });

    /// <summary>Reports only the members to which no element can be added.</summary>
    /// <exception cref="InvalidOperationException">The search is for co-minimal sets.</exception>
    public PredicateSearch Maximal() => Aim(PredicateTarget.Maximal);

    /// <summary>Reports the minimal subsets outside the downset, in place of its members.</summary>
    /// <exception cref="InvalidOperationException">The search is for maximal members.</exception>
    public PredicateSearch CoMinimal() => Aim(PredicateTarget.CoMinimal);

    /// <summary>Adds a pruner, after the earlier ones.</summary>
    /// <param name="prune">Says which larger elements can still lead to a result; see <see cref="IPruner{TNode}"/>.</param>
    public PredicateSearch PruneWith(Func<ReadOnlySpan<int>, Pruning> prune)
    {
        ArgumentNullException.ThrowIfNull(prune);
        return With(_rules with { Pruners = _rules.Pruners.Add(prune) });
    }

    /// <inheritdoc cref="DownsetSearch{TDownset, TNode, TPruner}.UpTo(PermutationGroup)"/>
    public PredicateSearch UpTo(PermutationGroup group) => new(_rules, Subsets.RequireDegree(group, _rules.ElementCount), _name);

    /// <inheritdoc cref="DownsetSearch{TDownset, TNode, TPruner}.Named"/>
    public PredicateSearch Named(string name)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        return new(_rules, _group, name);
    }

    /// <summary>Finds a result of least value by branch-and-bound. The workers share the best value so far.</summary>
    /// <param name="value">The value of a result, which the group must keep. To maximise, negate it.</param>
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
        ArgumentNullException.ThrowIfNull(value);
        ArgumentNullException.ThrowIfNull(lowerBound);
        var search = new DownsetSearch<PredicateDownset, PredicateNode, PredicateDownset>(CreateDownset, CreateDownset, _group, null, _name);
        return search.Minimize(new Objective(value, lowerBound), options, cancellationToken);
    }

    /// <inheritdoc/>
    protected override IEnumerable<(Search<ImmutableArray<int>> Search, string Difference)> Rephrase(SearchSummary first, Func<int, Permutation> shuffle)
    {
        ArgumentNullException.ThrowIfNull(shuffle);
        if (_rules.Pruners.IsEmpty)
        {
            var newLabels = shuffle(_rules.ElementCount);
            yield return (new PredicateSearch(_rules.Relabel(newLabels), _group.Relabel(newLabels), _name), SecondCount.ShuffledLabels);
        }

        yield return (this, SecondCount.SameSearch);
    }

    private protected override SearchTree CreateTree() =>
        SearchTree.Of<PredicateDownset, PredicateNode, PredicateDownset>(CreateDownset, CreateDownset, _group, createChecker: null);

    private static Func<ReadOnlySpan<int>, bool> Both(Func<ReadOnlySpan<int>, bool>? earlier, Func<ReadOnlySpan<int>, bool> test)
    {
        ArgumentNullException.ThrowIfNull(test);
        return earlier is null ? test : subset => earlier(subset) && test(subset);
    }

    private PredicateDownset CreateDownset() => new(_rules);

    private PredicateSearch Aim(PredicateTarget target) => _rules.Target == PredicateTarget.Members || _rules.Target == target
        ? With(_rules with { Target = target })
        : throw new InvalidOperationException("A search is for maximal members or for co-minimal sets, not for both.");

    private PredicateSearch With(PredicateRules rules) => new(rules, _group, _name);

    private readonly struct Objective(Func<ReadOnlySpan<int>, long> value, Func<ReadOnlySpan<int>, long> lowerBound) : IObjective<PredicateNode>
    {
        public long Value(ReadOnlySpan<int> subset, in PredicateNode node) => value(subset);

        public long LowerBound(ReadOnlySpan<int> subset, in PredicateNode node) => lowerBound(subset);
    }
}
