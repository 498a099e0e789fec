using System.Collections.Immutable;
using System.Diagnostics;
using SymLex.Geometry;

namespace SymLex.Applications;

/// <summary>Runs one count, estimate or minimisation by the search or by the frontier method.</summary>
/// <remarks>The frontier method counts faster, but under a group that is huge for the input. For a minimum, the search's bounds can win by far.</remarks>
internal sealed class MethodChooser : IDisposable
{
    // Burnside's lemma visits the group, and with so many symmetries the search has little left to do.
    private const int MaxAutomaticOrder = 1_000_000, MaxOrderPerElement = 4, NegligibleOrder = 500;

    private readonly long _started = Stopwatch.GetTimestamp();
    private readonly TriangulationQuery _query;
    private readonly SearchRules<IReadOnlyList<ImmutableArray<int>>, Triangulation> _rules;
    private readonly SearchOptions _options;
    private readonly CountBy _method;

    // Null if the search is to run.
    private readonly FrontierTables? _frontier;
    private TriangulationTables? _tables;

    /// <exception cref="ArgumentException">The frontier method was chosen, but does not apply.</exception>
    public MethodChooser(TriangulationQuery query, SearchRules<IReadOnlyList<ImmutableArray<int>>, Triangulation> rules, SearchOptions options)
    {
        _query = query;
        _rules = rules;
        _options = options with { CountBy = CountBy.Search };
        _method = ChooseMethod(query, rules, options);
        if (_method != CountBy.Search)
        {
            // The search's own checkpoint needs other tables than these.
            var tables = new TriangulationTables(query, options with { Checkpoint = null });
            _frontier = _method == CountBy.Frontier ? new FrontierTables(tables, options) : TryBuild(tables, options);
            _tables = _frontier is not null || options.Checkpoint is null ? tables : null;
        }
    }

    private TriangulationTables Tables => _tables ??= new(_query, _options);

    private TriangulationSearch Search => field ??= new(new SimplexTable(_query, Tables, _options), _rules);

    private TriangulationSearch SearchForSmallest => field ??= new(new SimplexTable(_query, Tables, _options), _rules, findsSmallest: true);

    /// <summary>The frontier method counts all sizes at once, so it can answer only a count for one of them.</summary>
    private CountPlan? PlanForAllSizes => _rules.Size is null ? _frontier?.Plan(_query.Configuration) : null;

    private TimeSpan Elapsed => Stopwatch.GetElapsedTime(_started);

    public SearchSummary Count()
    {
        if (_frontier is null)
        {
            // The search's own time includes earlier runs of its checkpoint.
            var (search, before) = (Search, Elapsed);
            var summary = search.Count(_options, CancellationScope.Token);
            return summary with { Elapsed = before + summary.Elapsed };
        }

        var setUp = Elapsed;
        var all = _frontier.Plan(_query.Configuration).Count(_options with { CountsBySize = _options.CountsBySize || _rules.Size is not null });
        all = all with { Elapsed = setUp + all.Elapsed };
        return _rules.Size is int size ? OnlyOfSize(all, size) : all;
    }

    public SearchEstimate Estimate(TimeSpan effort) => PlanForAllSizes?.Estimate(_options, effort) ?? Search.Estimate(_options, effort, CancellationScope.Token);

    public Optimum<Triangulation> Minimize()
    {
        try
        {
            var found = PlanForAllSizes?.FindSmallest(_options, ClassOf, rival: _method == CountBy.Automatic ? MinimizeBySearch : null);
            return WithWholeTime(found ?? MinimizeBySearch());
        }
        catch (SearchCanceledException stop)
        {
            throw SearchCanceledException.With(WithWholeTime(stop.BestSoFar<Triangulation>()), CancellationScope.Token);
        }
    }

    public void Dispose() => _frontier?.Dispose();

    private static CountBy ChooseMethod(TriangulationQuery query, SearchRules<IReadOnlyList<ImmutableArray<int>>, Triangulation> rules, SearchOptions options)
    {
        var asked = query.CountMethod switch
        {
            CountMethod.Search => CountBy.Search,
            CountMethod.Frontier => CountBy.Frontier,
            _ => options.CountBy,
        };
        var method = CountPlan.MethodFor(options with { CountBy = asked }, FindObstacle(query, rules));

        // A checkpoint goes on by the method that began it, and whoever chooses a pruning wants to see the search run.
        bool isBoundToSearch = File.Exists(options.Checkpoint?.Path) || query.ChosenPruning is not null;
        return method == CountBy.Automatic && isBoundToSearch ? CountBy.Search : method;
    }

    private static string? FindObstacle(TriangulationQuery query, SearchRules<IReadOnlyList<ImmutableArray<int>>, Triangulation> rules)
    {
        if (query.TestsWholeTriangulations)
        {
            return "test whole triangulations for being flag or regular";
        }

        return rules.HasLambdas ? "ask the lambdas of Where, Accepting, Pairwise or PruneWith" : null;
    }

    private static FrontierTables? TryBuild(TriangulationTables tables, SearchOptions options)
    {
        try
        {
            long maxOrder = Math.Clamp((long)MaxOrderPerElement * tables.Count, NegligibleOrder, MaxAutomaticOrder);
            return tables.Group.Order <= maxOrder ? new FrontierTables(tables, options) : null;
        }
        catch (MemoryBudgetException)
        {
            // The search builds its rows on demand.
            return null;
        }
    }

    private SearchSummary OnlyOfSize(SearchSummary all, int size)
    {
        SizeCount[] counts = [.. all.BySize!.Where(count => count.Size == size)];
        var only = counts.SingleOrDefault(new SizeCount(size, 0, 0));
        return all with { Classes = only.Classes, Total = only.Total, BySize = _options.CountsBySize ? counts : null };
    }

    private Optimum<Triangulation> MinimizeBySearch() => SearchForSmallest.Minimize(_options, CancellationScope.Token);

    private Optimum<Triangulation> WithWholeTime(Optimum<Triangulation> optimum) => optimum with { Summary = optimum.Summary with { Elapsed = Elapsed } };

    private Orbit<Triangulation> ClassOf(int[] elements)
    {
        var group = Tables.Group;
        var least = group.Induce(Tables.Count, Tables.Induce).MinimalImage(elements);
        var smallest = new LabelWriter(Tables).Decode(least.Image.AsSpan());
        return new(smallest, least.OrbitSize, result => SimplexReader.StabilizerOf(result, group));
    }
}
