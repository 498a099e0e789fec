namespace SymLex;

/// <summary>Estimates a frontier count. It counts for half of the time, which shows the pace, and spends the rest on random walks.</summary>
internal sealed class CountEstimator(CountRun run)
{
    private readonly BurnsideCount _count = new(run);
    private bool _isFinished;

    public SearchEstimate Estimate(TimeSpan effort)
    {
        CountFor(effort / 2);
        return Conclude(effort / 2);
    }

    /// <returns>Whether the count is finished.</returns>
    public bool CountFor(TimeSpan time)
    {
        _isFinished = _isFinished || Turn.TryRun(time, _count.Advance);
        return _isFinished;
    }

    /// <param name="walkingTime">The time for random walks, if the count is not finished.</param>
    public SearchEstimate Conclude(TimeSpan walkingTime)
    {
        var elapsed = run.Elapsed;
        long nodesSoFar = run.State.Nodes;
        if (_isFinished)
        {
            var exact = _count.Summarize();
            double classes = Math.Min((double)exact.Classes, double.MaxValue);
            return new()
            {
                Classes = classes,
                ClassesLow = classes,
                ClassesHigh = classes,
                Total = Math.Min((double)exact.Total, double.MaxValue),
                Nodes = nodesSoFar,
                Time = elapsed,
                Method = CountPlan.MethodName,
            };
        }

        run.Forecast.Refine(walkingTime);
        double nodes = Math.Min(_count.ShareOfClassesDone is > 0 and var share ? nodesSoFar / share : run.Forecast.Nodes(nodesSoFar, run.Counted), double.MaxValue);
        double secondsPerNode = elapsed.TotalSeconds / (nodesSoFar + 1);
        var walked = run.Forecast.Estimate();
        double least = Math.Min(_count.LeastClasses, double.MaxValue);
        return walked with
        {
            Classes = Math.Max(walked.Classes, least),
            ClassesLow = Math.Max(walked.ClassesLow, least),
            ClassesHigh = Math.Max(walked.ClassesHigh, least),
            Nodes = nodes,
            Time = SearchEstimate.Duration(nodes * secondsPerNode),
            Method = CountPlan.MethodName,
        };
    }
}
