namespace SymLex;

/// <summary>Reports a run's counters a few times a second, with an estimate that sharpens as the run goes on.</summary>
internal sealed class ProgressReporter(IProgress<SearchProgress> progress, SearchJob job, CancellationToken cancellationToken)
{
    // The share of the run's time that probes may take.
    private const double ProbeShare = 0.02;

    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(0.2);

    // Probes run on the thread that saves checkpoints and reads results, so no single pass may grow long.
    private static readonly TimeSpan MaxEffort = TimeSpan.FromSeconds(5);

    private SearchForecast? _forecast;
    private TimeSpan _lastReport;
    private bool _probes = job.AllowsProbes;

    public bool IsDue(TimeSpan runTime) => runTime - _lastReport >= Interval;

    public void Report(SearchProgress counters, TimeSpan runTime)
    {
        _lastReport = runTime;
        progress.Report(_probes ? counters with { EstimatedFraction = EstimateFraction(counters, runTime) } : counters);
    }

    private double? EstimateFraction(SearchProgress counters, TimeSpan runTime)
    {
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        using var scope = new CancellationScope(patience.Token, elsewhere: cancellationToken);

        // Probes that take far longer than they were meant to are given up for good.
        patience.CancelAfter(2 * MaxEffort);
        try
        {
            _forecast ??= new SearchForecast(job, countsResults: false);
            var effort = runTime * ProbeShare;
            _forecast.Refine(effort < MaxEffort ? effort : MaxEffort);
        }
        catch (OperationCanceledException) when (patience.IsCancellationRequested)
        {
            _probes = false;
            return null;
        }

        double nodes = _forecast.Estimate().Nodes / (job.Options.Shard?.Count ?? 1);

        // A run that has passed its estimate has shown it to be wrong, and then nothing is known.
        return counters.Nodes < nodes && double.IsFinite(nodes) ? counters.Nodes / nodes : null;
    }
}
