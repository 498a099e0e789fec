namespace SymLex;

/// <summary>Estimates a search: its size from random probes, and its pace from a short real run below some of them.</summary>
internal static class Estimator
{
    // The share of the effort that goes into the real run.
    private const double RealShare = 0.25;

    // Subtrees of this size hide the cost of reaching them, and a short run still sees several.
    private const double NodesPerUnit = 5_000;

    public static SearchEstimate Run(SearchJob job, TimeSpan effort)
    {
        job.SpotCheck?.TryRandomSets();
        job.Options.Phase?.Report("probing");
        var forecast = new SearchForecast(job, countsResults: true);
        forecast.Refine(effort * (1 - RealShare));
        var estimate = forecast.Estimate();
        var trial = RunBriefly(job.Restricted(forecast.Probes.PickUnits(NodesPerUnit)), effort * RealShare);
        double seconds = trial.Elapsed.TotalSeconds * (estimate.Nodes + 1) / (trial.Nodes + 1);
        return estimate with { Time = SearchEstimate.Duration(seconds) };
    }

    private static SearchSummary RunBriefly(SearchJob job, TimeSpan time)
    {
        var outer = CancellationScope.Token;
        using var turn = CancellationTokenSource.CreateLinkedTokenSource(outer);
        using var run = SearchRun.Start(() => job, turn.Token);
        turn.CancelAfter(time);
        try
        {
            run.MoveNext();
            return run.Summarize();
        }
        catch (SearchCanceledException stop)
        {
            // The trial's counts are of no use to the caller.
            outer.ThrowIfCancellationRequested();
            return stop.Summary;
        }
    }
}
