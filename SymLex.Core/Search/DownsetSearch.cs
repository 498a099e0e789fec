using System.Collections.Immutable;

namespace SymLex;

/// <summary>The search of a downset strategy. Each method returns a new search and leaves this one as it is.</summary>
/// <typeparam name="TDownset">The downset.</typeparam>
/// <typeparam name="TNode">Its frame.</typeparam>
/// <typeparam name="TPruner">The pruners that were added so far.</typeparam>
public sealed class DownsetSearch<TDownset, TNode, TPruner> : SubsetSearch
    where TDownset : IDownset<TNode>
    where TNode : struct, INodeData
    where TPruner : IPruner<TNode>
{
    private readonly Func<TDownset> _createDownset;
    private readonly Func<TPruner> _createPruner;
    private readonly PermutationGroup _group;
    private readonly Func<TDownset, ILexMinChecker>? _createChecker;

    internal DownsetSearch(
        Func<TDownset> createDownset, Func<TPruner> createPruner, PermutationGroup group, Func<TDownset, ILexMinChecker>? createChecker, string? name)
    {
        _createDownset = createDownset;
        _createPruner = createPruner;
        _group = group;
        _createChecker = createChecker;
        Identity = name;
    }

    private protected override string? Identity { get; }

    /// <summary>Takes classes under a group, which must map results to results.</summary>
    /// <exception cref="ArgumentException">The group's degree is not the number of elements.</exception>
    public DownsetSearch<TDownset, TNode, TPruner> UpTo(PermutationGroup group) =>
        new(_createDownset, _createPruner, Subsets.RequireDegree(group, _group.Degree), createChecker: null, Identity);

    /// <summary>Takes classes under a group with a checker of your own, in place of <see cref="SearchOptions.LexMin"/>.</summary>
    /// <param name="group">The group, which must map results to results.</param>
    /// <param name="createChecker">Makes one worker's checker for that group, given that worker's downset.</param>
    /// <exception cref="ArgumentException">The group's degree is not the number of elements.</exception>
    public DownsetSearch<TDownset, TNode, TPruner> UpTo(PermutationGroup group, Func<TDownset, ILexMinChecker> createChecker)
    {
        ArgumentNullException.ThrowIfNull(createChecker);
        return new(_createDownset, _createPruner, Subsets.RequireDegree(group, _group.Degree), createChecker, Identity);
    }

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
        return new(_createDownset, () => new(_createPruner(), createPruner()), _group, _createChecker, Identity);
    }

    /// <summary>Names the problem, as checkpoints and shards require: those of any other name are refused.</summary>
    /// <remarks>Code cannot be compared, so change the name whenever a rule or a parameter changes. The group is compared for you.</remarks>
    public DownsetSearch<TDownset, TNode, TPruner> Named(string name)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        return new(_createDownset, _createPruner, _group, _createChecker, name);
    }

    /// <summary>Finds a result of least value by branch-and-bound. The workers share the best value so far.</summary>
    /// <typeparam name="TObjective">The type of the objective; a struct is inlined.</typeparam>
    /// <param name="objective">The value of a result, and a lower bound for a branch.</param>
    /// <param name="options">How to run; null for the defaults. With one thread, the result is the lex-least best one.</param>
    /// <param name="cancellationToken">Stops the search, whose <see cref="SearchCanceledException"/> keeps the best result so far.</param>
    /// <exception cref="ArgumentException">The options have a limit, a shard or a checkpoint.</exception>
    public Optimum<ImmutableArray<int>> Minimize<TObjective>(
        TObjective objective, SearchOptions? options = null, CancellationToken cancellationToken = default)
        where TObjective : IObjective<TNode>
    {
        options ??= new SearchOptions();
        Incumbent incumbent = new(), recorder = new(onlyRecords: true);
        return incumbent.Improve(Bounded(incumbent), options, SpotCheck.For(Bounded(recorder), options, () => recorder.Value ?? 0), cancellationToken);

        SearchTree Bounded(Incumbent best) => SearchTree.Of<BoundedDownset<TDownset, TNode, TObjective>, TNode, TPruner>(
            () => new(_createDownset(), objective, best),
            _createPruner,
            _group,
            _createChecker is { } create ? bounded => create(bounded.Inner) : null);
    }

    private protected override SearchTree CreateTree() =>
        SearchTree.Of<TDownset, TNode, TPruner>(_createDownset, _createPruner, _group, _createChecker);
}
