using System.Collections.Immutable;
using System.Diagnostics;
using SymLex.Geometry;

namespace SymLex.Applications;

/// <summary>Runs one count or minimisation by the search or by the frontier method, trying both where neither was chosen.</summary>
internal sealed class MethodChooser
{
    // Burnside's lemma lists the group, and with so many symmetries the search wins anyway.
    private const int MaxAutomaticOrder = 1_000_000;

    // The frontier method may always use this share of the search's estimated time; more only while it looks set to win.
    private const double TrialShare = 0.05;

    private static readonly TimeSpan FirstTurn = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan ProbeTime = TimeSpan.FromMilliseconds(50);

    private readonly long _started = Stopwatch.GetTimestamp();
    private readonly TriangulationQuery _query;
    private readonly UserRules<IReadOnlyList<ImmutableArray<int>>, Triangulation> _rules;
    private readonly SearchOptions _options;
    private readonly CancellationToken _cancellationToken;
    private readonly TriangulationTables _tables;
    private readonly CountMethod _method;
    private Optimum<Triangulation>? _best;

    /// <exception cref="ArgumentException">The frontier method was chosen, but does not apply.</exception>
    public MethodChooser(TriangulationQuery query, UserRules<IReadOnlyList<ImmutableArray<int>>, Triangulation> rules, SearchOptions options, CancellationToken cancellationToken)
    {
        string? obstacle = query.TestsWholeTriangulations ? "test whole triangulations for being flag or regular"
            : rules.HasLambdas ? "ask the lambdas of Where, Accepting or PruneWith"
            : options.Checkpoint is not null ? "save a checkpoint"
            : options.Shard is not null ? "be split into shards"
            : options.Limit is not null ? "stop at a limit"
            : null;
        if (obstacle is not null && query.CountMethod == CountMethod.Frontier)
        {
            throw new ArgumentException($"The frontier method cannot {obstacle}. Use the search.");
        }

        (_query, _rules, _options, _cancellationToken) = (query, rules, options, cancellationToken);
        _tables = new TriangulationTables(query, options, cancellationToken);
        _method = obstacle is not null || (query.CountMethod == CountMethod.Automatic && _tables.Group.Order > MaxAutomaticOrder)
            ? CountMethod.Search
            : query.CountMethod;
    }

    private TriangulationSearch Search => field ??= new TriangulationSearch(new SimplexTable(_query, _tables, _options), _rules);

    private TimeSpan Elapsed => Stopwatch.GetElapsedTime(_started);

    public SearchSummary Count()
    {
        var summary = _method switch
        {
            CountMethod.Frontier => CountByFrontier(static _ => false),
            CountMethod.Automatic => CountInTrials(),
            _ => null,
        };
        if (summary is not null)
        {
            return summary with { Elapsed = Elapsed };
        }

        // The search's own time includes earlier runs of its checkpoint.
        var search = Search;
        var before = Elapsed;
        summary = search.Count(_options, _cancellationToken);
        return summary with { Elapsed = before + summary.Elapsed };
    }

    // Neither time can be foreseen, so the two take turns of growing length. The frontier method keeps its work between them.
    public Optimum<Triangulation> Minimize()
    {
        FrontierMethod? frontier = null;
        try
        {
            for (var turn = FirstTurn; ; turn *= 2)
            {
                var optimum = _method == CountMethod.Frontier ? null : TrySearch(_method == CountMethod.Search ? Timeout.InfiniteTimeSpan : turn, (search, token) => search.Minimize(_options, token), KeepBest);
                optimum ??= (frontier ??= CreateFrontier()).Minimize(status => _method == CountMethod.Automatic && status.Elapsed > 3 * turn);
                if (optimum is not null)
                {
                    return optimum with { Summary = optimum.Summary with { Elapsed = Elapsed } };
                }
            }
        }
        catch (OperationCanceledException stop) when (stop is SearchCanceledException || _best is not null)
        {
            KeepBest(stop as SearchCanceledException);
            throw SearchCanceledException.With(_best! with { Summary = _best.Summary with { Elapsed = Elapsed } }, _cancellationToken);
        }
        finally
        {
            frontier?.Dispose();
        }
    }

    // The nodes grow roughly as a power of the triangulations accounted for, and the probes have estimated how many there are.
    private static bool IsLosing(FrontierStatus status, double total, double searchSeconds)
    {
        double seconds = status.Elapsed.TotalSeconds, counted = Math.Max(2, status.Counted);
        double exponent = Math.Min(1, Math.Log(1 + status.Nodes) / Math.Log(counted));
        double secondsLeft = seconds * (Math.Pow(total / counted, exponent) - 1);
        return seconds > searchSeconds * TrialShare && Math.Max(seconds / 2, secondsLeft) > searchSeconds;
    }

    private void KeepBest(SearchCanceledException? stop)
    {
        if (stop?.BestSoFar<Triangulation>() is { } found && (_best?.Value is not { } known || found.Value < known))
        {
            _best = found;
        }
    }

    private FrontierMethod CreateFrontier() => new(_tables, _options, _started, _cancellationToken);

    private SearchSummary? CountByFrontier(Func<FrontierStatus, bool> givesUp)
    {
        using var frontier = CreateFrontier();
        return frontier.Count(givesUp);
    }

    // A real turn of the search finishes small jobs, and gives its pace. Short probes tell its size, but are far slower per node.
    private SearchSummary? CountInTrials()
    {
        SearchSummary? turn = null;
        if (TrySearch(FirstTurn, (search, token) => search.Count(_options with { Progress = null }, token), stop => turn = stop.Summary) is { } summary)
        {
            return summary;
        }

        var estimate = Search.Estimate(_options, ProbeTime, _cancellationToken);
        double seconds = turn!.Elapsed.TotalSeconds * estimate.Nodes / (turn.Nodes + 1);
        return seconds < 4 * FirstTurn.TotalSeconds ? null : CountByFrontier(status => IsLosing(status, estimate.Total, seconds));
    }

    /// <returns>Null, after a call of <paramref name="onTimeout"/>, if the time ran out.</returns>
    private T? TrySearch<T>(TimeSpan patience, Func<TriangulationSearch, CancellationToken, T> run, Action<SearchCanceledException> onTimeout)
        where T : class
    {
        var search = Search;
        using var turn = CancellationTokenSource.CreateLinkedTokenSource(_cancellationToken);
        turn.CancelAfter(patience);
        try
        {
            return run(search, turn.Token);
        }
        catch (SearchCanceledException stop) when (!_cancellationToken.IsCancellationRequested)
        {
            onTimeout(stop);
            return null;
        }
    }
}
