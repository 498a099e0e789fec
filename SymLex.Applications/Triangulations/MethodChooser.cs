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

    private static readonly TimeSpan FirstTurn = TimeSpan.FromMilliseconds(250);

    private readonly long _started = Stopwatch.GetTimestamp();
    private readonly TriangulationQuery _query;
    private readonly SearchRules<IReadOnlyList<ImmutableArray<int>>, Triangulation> _rules;
    private readonly SearchOptions _options;

    // Null if the search is to run.
    private readonly FrontierTables? _frontier;
    private TriangulationTables? _tables;
    private Optimum<Triangulation>? _best;

    /// <exception cref="ArgumentException">The frontier method was chosen, but does not apply.</exception>
    public MethodChooser(TriangulationQuery query, SearchRules<IReadOnlyList<ImmutableArray<int>>, Triangulation> rules, SearchOptions options)
    {
        if (query.CountMethod == CountMethod.Frontier && FindObstacle(query, rules, options) is { } obstacle)
        {
            throw new ArgumentException($"The frontier method cannot {obstacle}. Use the search.");
        }

        (_query, _rules, _options) = (query, rules, options);
        var method = query.CountMethod == CountMethod.Automatic ? MethodOf(options.Checkpoint) : query.CountMethod;

        // Whoever chooses a part of the search wants to see it run.
        bool choseSearch = query.ChosenPruning is not null || options.LexMin != LexMinMethod.Automatic;
        method = method == CountMethod.Automatic && choseSearch ? CountMethod.Search : method;
        if (method != CountMethod.Search && FindObstacle(query, rules, options) is null)
        {
            // The search's own checkpoint needs other tables than these.
            var tables = new TriangulationTables(query, options with { Checkpoint = null });
            _frontier = method == CountMethod.Frontier ? new FrontierTables(tables, options) : TryBuild(tables, options);
            _tables = _frontier is not null || options.Checkpoint is null ? tables : null;
        }
    }

    private TriangulationTables Tables => _tables ??= new(_query, _options);

    private TriangulationSearch Search => field ??= new(new SimplexTable(_query, Tables, _options), _rules);

    private TriangulationSearch SearchForSmallest => field ??= new(new SimplexTable(_query, Tables, _options), _rules, findsSmallest: true);

    /// <summary>The frontier method counts all sizes at once, so it can answer only a count for one of them.</summary>
    private FrontierTables? FrontierForAllSizes => _rules.Size is null ? _frontier : null;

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

        bool followsSizes = _options.CountsBySize || _rules.Size is not null;
        using var file = _options.Checkpoint is { } checkpoint
            ? new MemoFile(checkpoint, $"frontier sizes={followsSizes} group={MemoFile.Describe(Tables.Group)} {Tables.Identity(_query.Configuration)}")
            : null;
        using var run = new FrontierRun(_frontier, followsSizes ? ValueShape.BySize : ValueShape.Total, _options, _started, file);
        var all = FrontierMethod.Count(run)!;
        return _rules.Size is int size ? OnlyOfSize(all, size) : all;
    }

    public SearchEstimate Estimate(TimeSpan effort)
    {
        using var run = FrontierForAllSizes is not { } tables ? null : new FrontierRun(tables, ValueShape.Total, _options, _started);
        return run is null ? Search.Estimate(_options, effort, CancellationScope.Token) : FrontierMethod.Estimate(run, effort);
    }

    // Neither time can be foreseen, so the two take turns of growing length. The frontier method keeps its work between them.
    public Optimum<Triangulation> Minimize()
    {
        using var run = FrontierForAllSizes is not { } tables ? null : new FrontierRun(tables, ValueShape.Fewest, _options, _started);
        bool takesTurns = run is not null && _query.CountMethod == CountMethod.Automatic;
        try
        {
            for (var turn = FirstTurn; ; turn *= 2)
            {
                var optimum = run is null || takesTurns ? TrySearch(takesTurns ? turn : Timeout.InfiniteTimeSpan) : null;
                if ((optimum ?? FrontierMethod.Minimize(run!, takesTurns ? 3 * turn : null)) is { } found)
                {
                    return found with { Summary = found.Summary with { Elapsed = Elapsed } };
                }
            }
        }
        catch (OperationCanceledException stop) when (stop is SearchCanceledException || _best is not null)
        {
            KeepBest(stop as SearchCanceledException);
            throw SearchCanceledException.With(_best! with { Summary = _best.Summary with { Elapsed = Elapsed } }, CancellationScope.Token);
        }
    }

    public void Dispose() => _frontier?.Dispose();

    // A checkpoint goes on by the method that began it.
    private static CountMethod MethodOf(CheckpointOptions? checkpoint) => (checkpoint is null ? null : MemoFile.IsMemo(checkpoint.Path)) switch
    {
        true => CountMethod.Frontier,
        false => CountMethod.Search,
        null => CountMethod.Automatic,
    };

    private static string? FindObstacle(TriangulationQuery query, SearchRules<IReadOnlyList<ImmutableArray<int>>, Triangulation> rules, SearchOptions options) =>
        query.TestsWholeTriangulations ? "test whole triangulations for being flag or regular"
        : rules.HasLambdas ? "ask the lambdas of Where, Accepting, Pairwise or PruneWith"
        : options.Shard is not null ? "be split into shards"
        : options.Limit is not null ? "stop at a limit"
        : options.Checkpoint is { SaveState: not null } or { RestoreState: not null } ? "save the state of a reader"
        : null;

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

    private void KeepBest(SearchCanceledException? stop)
    {
        if (stop?.BestSoFar<Triangulation>() is { } found && (_best?.Value is not { } known || found.Value < known))
        {
            _best = found;
        }
    }

    /// <returns>Null if the time ran out.</returns>
    private Optimum<Triangulation>? TrySearch(TimeSpan patience)
    {
        var (search, outer) = (SearchForSmallest, CancellationScope.Token);
        using var turn = CancellationTokenSource.CreateLinkedTokenSource(outer);
        turn.CancelAfter(patience);
        try
        {
            return search.Minimize(_options, turn.Token);
        }
        catch (SearchCanceledException stop) when (!outer.IsCancellationRequested)
        {
            KeepBest(stop);
            return null;
        }
    }
}
