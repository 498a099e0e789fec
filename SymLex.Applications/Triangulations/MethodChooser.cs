using System.Diagnostics;
using SymLex.Geometry;

namespace SymLex.Applications;

/// <summary>Runs one count or minimisation by the search or by the frontier method, trying both where neither was chosen.</summary>
internal sealed class MethodChooser
{
    // Burnside's lemma lists the group, and with so many symmetries the search wins anyway.
    private const int MaxAutomaticOrder = 1_000_000;

    // The frontier method may always use this share of the search's estimated time; more only while it looks set to win.
    private const double TrialShare = 0.1;

    private static readonly TimeSpan ProbeTime = TimeSpan.FromMilliseconds(30);
    private static readonly TimeSpan NotWorthATrial = TimeSpan.FromMilliseconds(300);

    private readonly long _started = Stopwatch.GetTimestamp();
    private readonly TriangulationQuery _query;
    private readonly SearchOptions _options;
    private readonly CancellationToken _cancellationToken;
    private readonly TriangulationTables _tables;
    private readonly CountMethod _method;

    /// <exception cref="ArgumentException">The frontier method was chosen, but does not apply.</exception>
    public MethodChooser(TriangulationQuery query, SearchOptions options, CancellationToken cancellationToken)
    {
        string? obstacle = query.TestsWholeTriangulations ? "test whole triangulations for being flag or regular"
            : options.Checkpoint is not null ? "save a checkpoint"
            : options.Shard is not null ? "be split into shards"
            : options.Limit is not null ? "stop at a limit"
            : null;
        if (obstacle is not null && query.CountMethod == CountMethod.Frontier)
        {
            throw new ArgumentException($"The frontier method cannot {obstacle}. Use the search.");
        }

        (_query, _options, _cancellationToken) = (query, options, cancellationToken);
        _tables = new TriangulationTables(query, options, cancellationToken);
        _method = obstacle is not null || (query.CountMethod == CountMethod.Automatic && _tables.Group.Order > MaxAutomaticOrder)
            ? CountMethod.Search
            : query.CountMethod;
    }

    private TriangulationSearch Search => field ??= new TriangulationSearch(_query, _tables, _options, _cancellationToken);

    private TimeSpan Elapsed => Stopwatch.GetElapsedTime(_started);

    public SearchSummary Count()
    {
        var counted = _method switch
        {
            CountMethod.Frontier => CountByFrontier(static _ => false),
            CountMethod.Automatic when Search.Estimate(_options, ProbeTime, _cancellationToken) is var estimate && estimate.Time > NotWorthATrial =>
                CountByFrontier(status => IsLosing(status, estimate)),
            _ => null,
        };
        if (counted is not null)
        {
            return counted;
        }

        var search = Search;
        var before = Elapsed;
        var summary = search.Count(_options, _cancellationToken);
        return summary with { Elapsed = before + summary.Elapsed };
    }

    // Neither time can be foreseen, so the two take turns of growing length. The frontier method keeps its work between them.
    public Optimum<Triangulation> Minimize()
    {
        FrontierMethod? frontier = null;
        try
        {
            for (var turn = NotWorthATrial; ; turn *= 2)
            {
                var optimum = _method == CountMethod.Frontier ? null : MinimizeBySearch(_method == CountMethod.Search ? Timeout.InfiniteTimeSpan : turn);
                optimum ??= (frontier ??= CreateFrontier()).Minimize(status => _method == CountMethod.Automatic && status.Elapsed > 3 * turn);
                if (optimum is not null)
                {
                    return optimum with { Summary = optimum.Summary with { Elapsed = Elapsed } };
                }
            }
        }
        finally
        {
            frontier?.Dispose();
        }
    }

    // The nodes grow roughly as a power of the triangulations accounted for, and the probes have estimated how many there are.
    private static bool IsLosing(FrontierStatus status, SearchEstimate search)
    {
        double counted = Math.Max(2, status.Counted);
        double exponent = Math.Min(1, Math.Log(1 + status.Nodes) / Math.Log(counted));
        double secondsLeft = status.Elapsed.TotalSeconds * (Math.Pow(search.Total / counted, exponent) - 1);
        return status.Elapsed > search.Time * TrialShare && (secondsLeft > search.Time.TotalSeconds || status.Elapsed > search.Time);
    }

    private FrontierMethod CreateFrontier() => new(_tables, _options, _started, _cancellationToken);

    private SearchSummary? CountByFrontier(Func<FrontierStatus, bool> givesUp)
    {
        using var frontier = CreateFrontier();
        return frontier.Count(givesUp);
    }

    private Optimum<Triangulation>? MinimizeBySearch(TimeSpan patience)
    {
        var search = Search;
        using var turn = CancellationTokenSource.CreateLinkedTokenSource(_cancellationToken);
        turn.CancelAfter(patience);
        try
        {
            return search.Minimize(_options, turn.Token);
        }
        catch (OperationCanceledException) when (!_cancellationToken.IsCancellationRequested)
        {
            return null;
        }
    }
}
