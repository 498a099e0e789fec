using System.Collections.Immutable;

namespace SymLex.Applications;

/// <summary>A built-in search whose tables are built. It can be probed and then run without building them twice.</summary>
internal abstract class Strategy<TPart, TResult> : Search<TResult>
    where TPart : allows ref struct
{
    public abstract SearchPlan<TResult> Plan(SearchOptions options);

    /// <summary>Minimises the user's cost, or without one the strategy's own objective.</summary>
    public abstract Optimum<TResult> Minimize(SearchOptions options, CancellationToken cancellationToken);

    protected sealed override SearchPlan<TResult> Prepare(SearchOptions options, CancellationToken cancellationToken) => Plan(options);
}

/// <inheritdoc/>
internal abstract class Strategy<TNode, TPart, TResult>(UserRules<TPart, TResult> rules) : Strategy<TPart, TResult>
    where TNode : struct, INodeData
    where TPart : allows ref struct
{
    /// <summary>The symmetries of the points.</summary>
    protected abstract PermutationGroup Group { get; }

    /// <summary>How they act on the elements.</summary>
    protected virtual PermutationGroup ElementGroup => Group;

    protected virtual Invariance Invariance => Invariance.Proven;

    protected virtual IPruner<TNode>[] Pruners => [];

    protected virtual IObjective<TNode>? Objective => null;

    public sealed override SearchPlan<TResult> Plan(SearchOptions options)
    {
        var reader = CreateReader();
        return (rules.HasLambdas ? Ruled(options) : Compile(options)).Plan(reader.Result) with
        {
            Group = Group,
            Labels = reader.Labels,
            Size = reader.Size,
            Stabilizer = result => reader.Stabilizer(result, Group),
            Invariance = Invariance,
            Identity = rules.Identify(Identity),
        };
    }

    public sealed override Optimum<TResult> Minimize(SearchOptions options, CancellationToken cancellationToken)
    {
        try
        {
            var objective = new RuledObjective<TNode>(rules.Cost is null ? Objective : null);
            return Decode(Ruled(options).Minimize(objective, options with { SpotChecks = false }, cancellationToken));
        }
        catch (SearchCanceledException stop) when (stop.Summary.Group is not null)
        {
            throw SearchCanceledException.With(Decode(stop.BestSoFar<ImmutableArray<int>>()), stop.CancellationToken);
        }
    }

    /// <summary>The downset with its group and pruners as type arguments, so that they are inlined.</summary>
    protected abstract SubsetSearch Compile(SearchOptions options);

    /// <summary>One worker's downset.</summary>
    protected abstract IDownset<TNode> CreateDownset();

    /// <summary>Makes one worker's checker, given its downset; null for the one that the options name.</summary>
    protected virtual Func<IDownset<TNode>, ILexMinChecker>? CreateCheckerFactory(SearchOptions options) => null;

    protected abstract Reader<TPart, TResult> CreateReader();

    /// <summary>Everything built in, but the group, that decides the results and the numbering of the elements. Stored files depend on this text.</summary>
    protected abstract string Identity();

    private DownsetSearch<RuledDownset<TNode>, RuledNode<TNode>, PrunerPair<RuledNode<TNode>, NoPruner<RuledNode<TNode>>, RuledPruner<TNode>>> Ruled(SearchOptions options)
    {
        var search = Subsets
            .Of<RuledDownset<TNode>, RuledNode<TNode>>(() => new(CreateDownset(), new Judge<TPart, TResult>(rules, CreateReader(), options.SpotChecks ? Group : null)))
            .PruneWith(new RuledPruner<TNode>(Pruners));
        return CreateCheckerFactory(options) is { } createChecker ? search.UpTo(ElementGroup, ruled => createChecker(ruled.Inner)) : search.UpTo(ElementGroup);
    }

    private Optimum<TResult> Decode(Optimum<ImmutableArray<int>> optimum)
    {
        var (best, value, summary) = optimum;
        var reader = CreateReader();
        var orbit = best is null ? null : new Orbit<TResult>(reader.Result(best.Representative.AsSpan()), best.Size, result => reader.Stabilizer(result, Group));
        return new(orbit, value, summary with { Group = Group, GroupOrder = Group.Order, IsTotalExact = Invariance != Invariance.Absent || ElementGroup.Order.IsOne });
    }
}
