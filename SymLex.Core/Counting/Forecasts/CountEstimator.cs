namespace SymLex;

/// <summary>Estimates a frontier count. It counts for half of the time, which shows the pace, and then makes random walks.</summary>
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
        if (!_isFinished)
        {
            _isFinished = Turn.TryRun(time, _count.Advance);
        }

        return _isFinished;
    }

    /// <param name="walkingTime">The time for random walks, if the count is not finished.</param>
    public SearchEstimate Conclude(TimeSpan walkingTime) => _isFinished ? FromFinishedCount() : FromWalks(walkingTime);

    private SearchEstimate FromFinishedCount()
    {
        var elapsed = run.Elapsed;
        var exact = _count.Summarize();
        double classes = Math.Min((double)exact.Classes, double.MaxValue);
        return new()
        {
            Classes = classes,
            ClassesLow = classes,
            ClassesHigh = classes,
            Total = Math.Min((double)exact.Total, double.MaxValue),
            Nodes = run.State.Nodes,
            Time = elapsed,
            Method = CountPlan.MethodName,
        };
    }

    private SearchEstimate FromWalks(TimeSpan walkingTime)
    {
        long nodesSoFar = run.State.Nodes;
        double secondsPerNode = run.Elapsed.TotalSeconds / (nodesSoFar + 1);
        run.Forecast.Refine(walkingTime);

        // Once some conjugacy classes are done, the others are taken to cost as much.
        double shareDone = _count.ShareOfClassesDone;
        double likelyNodes = shareDone > 0 ? nodesSoFar / shareDone : run.Forecast.Nodes(nodesSoFar, run.Counted);
        double nodes = Math.Min(likelyNodes, double.MaxValue);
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
