using System.Collections.Immutable;
using System.Numerics;
using SymLex.Geometry;

namespace SymLex.Applications;

/// <summary>The reverse search over one set of tables. It can be probed and then run without building anything twice.</summary>
internal sealed class TriangulationSearch : Search<Triangulation>
{
    private readonly TriangulationQuery _query;
    private readonly TriangulationTables _tables;
    private readonly SubsetSearch _search;

    // Set together with the search, while the type of its pruner is known.
    private Func<FewestSimplices, SearchOptions, CancellationToken, Optimum<ImmutableArray<int>>> _minimize = null!;

    public TriangulationSearch(TriangulationQuery query, TriangulationTables tables, SearchOptions options)
    {
        _query = query;
        _tables = tables;
        var facets = new FacetTable(tables.Simplices, tables.Elements);
        int[] leastLaterSides = TriangulationDownset.FindLeastLaterSides(facets, tables.Count);
        var explorations = new Lock();
        options.Phase?.Report("preparing the group");
        var group = tables.Group.Induce(tables.Count, tables.Induce);
        var search = Subsets.Of<TriangulationDownset, TriangulationNode>(() => new TriangulationDownset(
            tables.Compatible,
            facets,
            leastLaterSides,
            query.TestsWholeTriangulations ? new WholeConditions(query, tables, options, explorations) : null));
        if (!group.Order.IsOne)
        {
            var createChecker = LexMinChecker.CreateFactory(group, options);
            search = search.UpTo(group, _ => createChecker());
        }

        _search = query.Pruning switch
        {
            TriangulationPruning.Cover => WithFlagPruning(search.PruneWith(new CoverPruner(tables.Compatible, facets, LastSeed()))),
            TriangulationPruning.Lex => WithFlagPruning(search.PruneWith(new LexPruner(tables, facets))),
            TriangulationPruning.Strong => WithFlagPruning(search.PruneWith(() => new StrongPruner(tables.Compatible, facets))),
            _ => Finish(search),
        };
    }

    public SearchPlan<Triangulation> Plan()
    {
        var writer = new LabelWriter(_tables);
        return _search.Plan(writer.Decode) with
        {
            Group = _tables.Group,
            Labels = writer.Labels,
            Invariance = _query.Invariance,
            Identity = Identity,
        };
    }

    public Optimum<Triangulation> Minimize(SearchOptions options, CancellationToken cancellationToken)
    {
        try
        {
            return Decode(_minimize(new FewestSimplices(_query, _tables), options with { SpotChecks = false }, cancellationToken));
        }
        catch (SearchCanceledException stop)
        {
            throw SearchCanceledException.With(Decode(stop.BestSoFar<ImmutableArray<int>>()), stop.CancellationToken);
        }
    }

    protected override SearchPlan<Triangulation> Prepare(SearchOptions options, CancellationToken cancellationToken) => Plan();

    private Optimum<Triangulation> Decode(Optimum<ImmutableArray<int>> optimum)
    {
        var (best, value, summary) = optimum;
        var orbit = best is null ? null : new Orbit<Triangulation>(new LabelWriter(_tables).Decode(best.Representative.AsSpan()), best.Size);
        bool isTotalExact = _query.Invariance != Invariance.Absent || _tables.Group.Order.IsOne;
        return new(orbit, value, summary with { Group = _tables.Group, GroupOrder = _tables.Group.Order, IsTotalExact = isTotalExact });
    }

    private int LastSeed() => _tables.FindSeeds(LexOrder.First(_query.Configuration.Count)) is [.., int last] ? last : -1;

    private SubsetSearch WithFlagPruning<TPruner>(DownsetSearch<TriangulationDownset, TriangulationNode, TPruner> search)
        where TPruner : IPruner<TriangulationNode> =>
        !_query.IsFlag ? Finish(search)
        : _query.Configuration.Count <= 64 ? Finish(search.PruneWith(() => new FlagPruner<ulong>(_tables)))
        : Finish(search.PruneWith(() => new FlagPruner<BigInteger>(_tables)));

    private SubsetSearch Finish<TPruner>(DownsetSearch<TriangulationDownset, TriangulationNode, TPruner> search)
        where TPruner : IPruner<TriangulationNode>
    {
        _minimize = (objective, options, cancellationToken) => search.Minimize(objective, options, cancellationToken);
        return search;
    }

    // The elements stand for all restrictions on simplices and for the prescribed group. Stored files depend on this text.
    private string Identity()
    {
        var writer = new LabelWriter(_tables);
        var elements = Enumerable.Range(0, _tables.Count).Select(element => string.Join(',', writer.Labels([element]).ToArray()));
        string flips = _query.FlipClass is { } flipClass ? FormattableString.Invariant($"{(int)flipClass}/{_query.FlipSeed}") : "-";
        return $"triangulations flag={_query.IsFlag} regular={_query.IsRegular} non-regular={_query.IsNonRegular} flips={flips} "
            + $"{ConfigurationIdentity.Of(_query.Configuration)} size={_tables.SimplexSize} {string.Join(' ', elements)}";
    }
}
