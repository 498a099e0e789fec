namespace SymLex;

/// <summary>Reports a run's counters a few times a second, with an estimate that sharpens as the run goes on.</summary>
internal sealed class ProgressReporter(IProgress<SearchProgress> progress, SearchJob job)
{
    private const double ProbeShare = 0.02;
    private const double MaxFraction = 0.999;

    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(0.2);

    // Probes run on the thread that saves checkpoints and reads results, so no single pass may grow long.
    private static readonly TimeSpan MaxEffort = TimeSpan.FromSeconds(5);

    private TreeSampler? _sampler;
    private TimeSpan _lastReport;

    public bool IsDue(TimeSpan runTime) => runTime - _lastReport >= Interval;

    public void Report(SearchProgress counters, TimeSpan runTime)
    {
        _lastReport = runTime;
        progress.Report(job.AllowsProbes ? counters with { EstimatedFraction = EstimateFraction(counters, runTime) } : counters);
    }

    private double? EstimateFraction(SearchProgress counters, TimeSpan runTime)
    {
        _sampler ??= new TreeSampler(job.CreateWalker(), countsResults: false);
        var effort = runTime * ProbeShare;
        _sampler.Refine(effort < MaxEffort ? effort : MaxEffort, CancellationToken.None);
        double nodes = _sampler.Estimate(threads: 1).Nodes / (job.Options.Shard?.Count ?? 1);
        return nodes > 0 ? Math.Min(MaxFraction, counters.Nodes / nodes) : null;
    }
}
