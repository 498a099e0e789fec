using System.Collections.Immutable;
using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using PlainRules = SymLex.SearchRules<System.ReadOnlySpan<int>, System.ReadOnlySpan<int>>;

namespace SymLex;

/// <summary>The search of a downset strategy. Each method returns a new search and leaves this one as it is.</summary>
/// <typeparam name="TDownset">The downset.</typeparam>
/// <typeparam name="TNode">Its frame.</typeparam>
/// <typeparam name="TPruner">The pruners that were added so far.</typeparam>
/// <remarks>Lambdas get a subset of the downset's elements, as those of a <see cref="PredicateSearch"/> do.</remarks>
public sealed class DownsetSearch<TDownset, TNode, TPruner> : SubsetSearch, IStrategies
    where TDownset : IDownset<TNode>
    where TNode : struct, INodeData
    where TPruner : IPruner<TNode>
{
    private readonly Func<TDownset> _createDownset;
    private readonly Func<TPruner> _createPruner;
    private readonly Func<TDownset, ILexMinChecker>? _createChecker;
    private readonly PermutationGroup _group;
    private readonly PlainRules _rules;

    internal DownsetSearch(
        Func<TDownset> createDownset,
        Func<TPruner> createPruner,
        Func<TDownset, ILexMinChecker>? createChecker,
        PermutationGroup group,
        PlainRules rules)
    {
        _createDownset = createDownset;
        _createPruner = createPruner;
        _createChecker = createChecker;
        _group = group;
        _rules = rules;
    }

    PermutationGroup IStrategies.Group => _group;

    bool IStrategies.HasRules => !_rules.IsEmpty;

    bool IStrategies.NeedsItsDownset => _createChecker is not null || CreateBoundedTree is not null;

    IReadOnlyList<string> IStrategies.Warnings => _createDownset is Func<SubsetDownset> create ? create().Warnings : [];

    // A checker of the user's own rules the frontier method out, since whoever gives one wants to see the search run.
    private bool IsCountable => typeof(TDownset).IsAssignableTo(typeof(ICountableDownset<TNode>))
        && default(TNode) is not IClosureNode
        && _createChecker is null
        && _rules.Target != Target.CoMinimal;

    /// <summary>Builds the tree under an objective; null if there is none.</summary>
    private Func<PermutationGroup, Func<Judge>?, Incumbent, SearchTree>? CreateBoundedTree { get; init; }

    /// <summary>Takes classes under a group, in place of any group and checker given before. It must map results to results.</summary>
    /// <exception cref="ArgumentException">The group's degree is not the number of elements.</exception>
    /// <seealso cref="AndUpTo"/>
    public DownsetSearch<TDownset, TNode, TPruner> UpTo(PermutationGroup group) =>
        new(_createDownset, _createPruner, createChecker: null, OnElements(group), _rules);

    /// <summary>Takes classes under a group with a checker of your own, in place of <see cref="SearchOptions.LexMin"/>.</summary>
    /// <param name="group">The group, which must map results to results.</param>
    /// <param name="createChecker">Makes one worker's checker for that group, given that worker's downset.</param>
    /// <remarks><see cref="Search{T}.Verify"/> counts again with a built-in checker.</remarks>
    /// <exception cref="ArgumentException">The group's degree is not the number of elements.</exception>
    public DownsetSearch<TDownset, TNode, TPruner> UpTo(PermutationGroup group, Func<TDownset, ILexMinChecker> createChecker)
    {
        ArgumentNullException.ThrowIfNull(createChecker);
        return new(_createDownset, _createPruner, createChecker, OnElements(group), _rules);
    }

    /// <inheritdoc cref="PredicateSearch.AndUpTo"/>
    /// <remarks>A checker of your own was made for the smaller group, and is dropped.</remarks>
    public DownsetSearch<TDownset, TNode, TPruner> AndUpTo(PermutationGroup group) => UpTo(_group.Join(OnElements(group)));

    /// <inheritdoc cref="PredicateSearch.Where"/>
    public DownsetSearch<TDownset, TNode, TPruner> Where(Func<ReadOnlySpan<int>, bool> isMember) => With(_rules.Where(isMember));

    /// <inheritdoc cref="PredicateSearch.Accepting"/>
    public DownsetSearch<TDownset, TNode, TPruner> Accepting(Func<ReadOnlySpan<int>, bool> isFeasible) =>
        With(_rules.Accepting(isFeasible));

    /// <inheritdoc cref="PredicateSearch.Pairwise(Func{int, int, bool})"/>
    public DownsetSearch<TDownset, TNode, TPruner> Pairwise(Func<int, int, bool> areCompatible) => With(_rules.Pairwise(areCompatible));

    /// <inheritdoc cref="PredicateSearch.OfSize"/>
    public DownsetSearch<TDownset, TNode, TPruner> OfSize(int size) => With(_rules.OfSize(size));

    /// <summary>
    /// Reports only the results that cannot grow by one element into another result that
    /// <c>Where</c> and <c>Pairwise</c> allow.
    /// </summary>
    /// <inheritdoc cref="PredicateSearch.Maximal" path="/exception"/>
    public DownsetSearch<TDownset, TNode, TPruner> Maximal() => With(_rules.Maximal());

    /// <inheritdoc cref="PredicateSearch.CoMinimal"/>
    /// <remarks>Every member of the downset must be one of its results, or the run throws. Its struct pruners are not asked.</remarks>
    public DownsetSearch<TDownset, TNode, TPruner> CoMinimal() => With(_rules.CoMinimal());

    /// <inheritdoc cref="PredicateSearch.InvariantUnder"/>
    /// <remarks>The group changes, so the run throws if there is a checker of your own. It also throws for a downset of closures.</remarks>
    public DownsetSearch<TDownset, TNode, TPruner> InvariantUnder(PermutationGroup group) => With(_rules.InvariantUnder(OnElements(group)));

    /// <inheritdoc cref="PredicateSearch.PruneWith"/>
    public DownsetSearch<TDownset, TNode, TPruner> PruneWith(Func<ReadOnlySpan<int>, Pruning> prune) => With(_rules.PruneWith(prune));

    /// <summary>Adds a pruner, after the earlier ones. All workers share it.</summary>
    /// <typeparam name="TNext">The type of the pruner; a struct is inlined.</typeparam>
    public DownsetSearch<TDownset, TNode, PrunerPair<TNode, TPruner, TNext>> PruneWith<TNext>(TNext pruner)
        where TNext : IPruner<TNode> => PruneWith(() => pruner);

    /// <summary>Adds a pruner that has state, after the earlier ones. Each worker gets its own.</summary>
    /// <typeparam name="TNext">The type of the pruner; a struct is inlined.</typeparam>
    public DownsetSearch<TDownset, TNode, PrunerPair<TNode, TPruner, TNext>> PruneWith<TNext>(Func<TNext> createPruner)
        where TNext : IPruner<TNode>
    {
        ArgumentNullException.ThrowIfNull(createPruner);
        return new(_createDownset, () => new(_createPruner(), createPruner()), _createChecker, _group, _rules);
    }

    /// <inheritdoc cref="PredicateSearch.Named"/>
    public DownsetSearch<TDownset, TNode, TPruner> Named(string name) => With(_rules.Named(name));

    /// <summary>Finds a result of least value by branch-and-bound. The workers share the best value so far.</summary>
    /// <typeparam name="TObjective">The type of the objective; a struct is inlined.</typeparam>
    /// <param name="objective">The value of a result, and a lower bound for a branch.</param>
    /// <param name="options">How to run; null for the defaults. With one thread, the result is the lex-least best one.</param>
    /// <param name="cancellationToken">Stops the search, whose <see cref="SearchCanceledException"/> keeps the best result so far.</param>
    /// <exception cref="ArgumentException">The options have a limit, a shard or a checkpoint.</exception>
    public Optimum<ImmutableArray<int>> Minimize<TObjective>(
        TObjective objective, SearchOptions? options = null, CancellationToken cancellationToken = default)
        where TObjective : IObjective<TNode> => WithObjective(objective).FindMinimum(options, cancellationToken);

    /// <inheritdoc
    ///     cref="PredicateSearch.Minimize(Func{ReadOnlySpan{int},long},Func{ReadOnlySpan{int},long},SearchOptions,CancellationToken)"/>
    [SuppressMessage("ApiDesign", "RS0026", Justification = "A lambda is never an objective, so no call is ambiguous.")]
    public Optimum<ImmutableArray<int>> Minimize(
        Func<ReadOnlySpan<int>, long> value,
        Func<ReadOnlySpan<int>, long>? lowerBound = null,
        SearchOptions? options = null,
        CancellationToken cancellationToken = default) =>
        With(_rules.Minimizing(value, lowerBound)).FindMinimum(options, cancellationToken);

    /// <summary>
    /// The same search with an objective for <see cref="Search{T}.FindMinimum"/>. It must be the last step before its plan.
    /// </summary>
    /// <typeparam name="TObjective">The type of the objective; a struct is inlined.</typeparam>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public SubsetSearch Minimizing<TObjective>(TObjective objective)
        where TObjective : IObjective<TNode> => WithObjective(objective);

    SearchTree IStrategies.CreateTree(PermutationGroup group, Func<Judge>? createJudge, Incumbent? incumbent)
    {
        if (incumbent is not null && CreateBoundedTree is not null)
        {
            return CreateBoundedTree(group, createJudge, incumbent);
        }

        if (createJudge is null)
        {
            return SearchTree.Of<TDownset, TNode, TPruner>(_createDownset, _createPruner, group, _createChecker);
        }

        return SearchTree.Of<RuledDownset<TDownset, TNode>, TNode, RuledPruner<TPruner, TNode>>(
            () => new(_createDownset(), createJudge()),
            () => new(_createPruner(), createJudge()),
            group,
            _createChecker is null ? null : ruled => _createChecker(ruled.Inner));
    }

    /// <inheritdoc/>
    protected override IEnumerable<(Search<ImmutableArray<int>> Search, string Difference)> Rephrase(
        SearchSummary first, Func<int, Permutation> shuffle)
    {
        if (_rules.Prune is not null || typeof(TPruner) != typeof(NoPruner<TNode>))
        {
            var rules = _rules with { Prune = null };
            var unpruned = new DownsetSearch<TDownset, TNode, NoPruner<TNode>>(
                _createDownset, static () => default, _createChecker, _group, rules);
            yield return (unpruned, SecondCount.NoPruners);
        }

        yield return (this, SecondCount.SameSearch);
    }

    private protected override SearchPlan<ImmutableArray<int>> CreatePlan(SearchOptions options, bool allowsOrbits)
    {
        if (_rules.Prescribed is not null && (_createChecker is not null || default(TNode) is IClosureNode))
        {
            throw new InvalidOperationException(
                "InvariantUnder cannot go with a checker of your own, or with subsets that stand for their closures.");
        }

        var reader = new PlainReader(subset => _createDownset().Describe(subset));
        var search = _rules.ApplyTo(this, () => reader, options, isStrict: false);
        return new(search, ToArray)
        {
            Identity = _rules.Name is null ? null : Identify,
            States = IsCountable ? PlanStates : null,
        };

        CountPlan PlanStates() => DownsetSpace<TNode, TPruner>.Plan(
            () => (ICountableDownset<TNode>)_createDownset(), _createPruner, search, options.SpotChecks);
    }

    private PermutationGroup OnElements(PermutationGroup group) => Subsets.RequireDegree(group, _group.Degree);

    private DownsetSearch<TDownset, TNode, TPruner> With(PlainRules rules) =>
        new(_createDownset, _createPruner, _createChecker, _group, rules);

    // Stored files depend on this text.
    private string Identify() => _rules.TestCounts is { Where: 0, Accepting: 0 }
        ? _rules.Name + _rules.DescribeData()
        : FormattableString.Invariant($"{_rules.Name}\n{_rules.TestCounts.Where} {_rules.TestCounts.Accepting}{_rules.DescribeData()}");

    private DownsetSearch<TDownset, TNode, TPruner> WithObjective<TObjective>(TObjective objective)
        where TObjective : IObjective<TNode>
    {
        return new(_createDownset, _createPruner, _createChecker, _group, _rules) { CreateBoundedTree = CreateTree };

        SearchTree CreateTree(PermutationGroup group, Func<Judge>? createJudge, Incumbent incumbent)
        {
            if (createJudge is null)
            {
                return SearchTree.Of<BoundedDownset<TDownset, TNode, TObjective>, TNode, TPruner>(
                    () => new(_createDownset(), objective, incumbent),
                    _createPruner,
                    group,
                    _createChecker is null ? null : bounded => _createChecker(bounded.Inner));
            }

            return SearchTree.Of<BoundedDownset<RuledDownset<TDownset, TNode>, TNode, TObjective>, TNode, RuledPruner<TPruner, TNode>>(
                () => new(new RuledDownset<TDownset, TNode>(_createDownset(), createJudge()), objective, incumbent),
                () => new(_createPruner(), createJudge()),
                group,
                _createChecker is null ? null : bounded => _createChecker(bounded.Inner.Inner));
        }
    }
}
