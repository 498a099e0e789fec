using System.Collections.Immutable;
using System.Diagnostics;
using SymLex.Geometry;

namespace SymLex.Applications;

/// <summary>Runs one count, estimate or minimisation by the method that <see cref="MethodChooser"/> picks, and owns its tables.</summary>
internal sealed class TriangulationRun : IDisposable
{
    private readonly long _started = Stopwatch.GetTimestamp();
    private readonly TriangulationQuery _query;
    private readonly SearchRules<IReadOnlyList<ImmutableArray<int>>, Triangulation> _rules;
    private readonly SearchOptions _options;
    private readonly CountBy _method;

    // Null if the search is to run.
    private readonly FrontierTables? _frontier;
    private TriangulationTables? _tables;

    /// <exception cref="ArgumentException">The frontier method was chosen, but does not apply.</exception>
    public TriangulationRun(
        TriangulationQuery query,
        SearchRules<IReadOnlyList<ImmutableArray<int>>, Triangulation> rules,
        SearchOptions options)
    {
        _query = query;
        _rules = rules;
        _options = options with { CountBy = CountBy.Search };
        _method = MethodChooser.Choose(query, rules, options);
        if (_method == CountBy.Search)
        {
            return;
        }

        var tables = new TriangulationTables(query, options with { Checkpoint = null });
        _frontier = _method == CountBy.Frontier
            ? new FrontierTables(tables, options)
            : MethodChooser.FrontierIfWorthwhile(tables, options);

        // A search with a checkpoint numbers the elements differently, so it must build tables of its own.
        bool searchesWithCheckpoint = _frontier is null && options.Checkpoint is not null;
        _tables = searchesWithCheckpoint ? null : tables;
    }

    private TriangulationTables Tables => _tables ??= new(_query, _options);

    private TriangulationSearch Search => field ??= CreateSearch(findsSmallest: false);

    private TriangulationSearch SearchForSmallest => field ??= CreateSearch(findsSmallest: true);

    /// <summary>The plan of the frontier method for an estimate or a minimum; null if the search must give those.</summary>
    /// <remarks>The frontier method takes all sizes at once, so for one given size it can answer only a count.</remarks>
    private CountPlan? PlanForAllSizes => _rules.Size is null ? _frontier?.Plan(_query.Configuration) : null;

    private TimeSpan Elapsed => Stopwatch.GetElapsedTime(_started);

    public SearchSummary Count() => _frontier is null ? CountBySearch() : CountByFrontier(_frontier);

    public SearchEstimate Estimate(TimeSpan effort)
    {
        if (PlanForAllSizes is not { } plan)
        {
            return Search.Estimate(_options, effort, CancellationScope.Token);
        }

        var estimate = plan.Estimate(_options, effort);
        var route = FindWallRoute(_frontier!, forecast: estimate.Time);
        return route is null ? estimate : estimate with { Nodes = route.Nodes, Time = route.Time };
    }

    public Optimum<Triangulation> Minimize()
    {
        try
        {
            // The bounds of the search can win by far, so the two methods take turns unless one was asked for.
            Func<Optimum<Triangulation>>? rival = _method == CountBy.Automatic ? MinimizeBySearch : null;
            var found = PlanForAllSizes?.FindSmallest(_options, ClassOf, rival);
            return WithWholeTime(found ?? MinimizeBySearch());
        }
        catch (SearchCanceledException stop)
        {
            throw SearchCanceledException.With(WithWholeTime(stop.BestSoFar<Triangulation>()), CancellationScope.Token);
        }
    }

    public void Dispose() => _frontier?.Dispose();

    private TriangulationSearch CreateSearch(bool findsSmallest)
    {
        var simplices = new SimplexTable(_query, Tables, _options);
        return new(simplices, _rules, findsSmallest);
    }

    // The search's own time includes earlier runs of its checkpoint, so the time for building its tables is added to that.
    private SearchSummary CountBySearch()
    {
        var search = Search;
        var setUp = Elapsed;
        var summary = search.Count(_options, CancellationScope.Token);
        return summary with { Elapsed = setUp + summary.Elapsed };
    }

    private SearchSummary CountByFrontier(FrontierTables frontier)
    {
        var plan = FindWallRoute(frontier, forecast: null)?.Plan ?? frontier.Plan(_query.Configuration);
        var setUp = Elapsed;
        bool needsSizes = _options.CountsBySize || _rules.Size is not null;
        var all = plan.Count(_options with { CountsBySize = needsSizes });
        all = all with { Elapsed = setUp + all.Elapsed };
        return _rules.Size is int size ? OnlyOfSize(all, size) : all;
    }

    // Without a restriction, some simplex crosses every hyperplane that has points on both sides.
    private WallRoute? FindWallRoute(FrontierTables frontier, TimeSpan? forecast) =>
        _query.RestrictsSimplices ? WallRoute.Find(frontier, _query.Configuration, _options, forecast) : null;

    private SearchSummary OnlyOfSize(SearchSummary all, int size)
    {
        SizeCount[] counts = [.. all.BySize!.Where(count => count.Size == size)];
        var only = counts.SingleOrDefault(new SizeCount(size, 0, 0));
        return all with { Classes = only.Classes, Total = only.Total, BySize = _options.CountsBySize ? counts : null };
    }

    private Optimum<Triangulation> MinimizeBySearch() => SearchForSmallest.Minimize(_options, CancellationScope.Token);

    private Optimum<Triangulation> WithWholeTime(Optimum<Triangulation> optimum) =>
        optimum with { Summary = optimum.Summary with { Elapsed = Elapsed } };

    private Orbit<Triangulation> ClassOf(int[] elements)
    {
        var group = Tables.Group;
        var least = group.Induce(Tables.Count, Tables.Induce).MinimalImage(elements);
        var smallest = new LabelWriter(Tables).Decode(least.Image.AsSpan());
        return new(smallest, least.OrbitSize, result => SimplexReader.StabilizerOf(result, group));
    }
}
