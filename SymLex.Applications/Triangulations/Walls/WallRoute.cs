using SymLex.Geometry;

namespace SymLex.Applications;

/// <summary>A count that triangulates a <see cref="Wall"/> first, and that a trial has shown to be the faster one.</summary>
/// <remarks>
/// A wall pays where its sides are costly and it has few classes of triangulations. Elsewhere it can lose by far, since the upper
/// side is counted anew for each class. So both ways are forecast.
/// </remarks>
/// <param name="Plan">The count.</param>
/// <param name="Nodes">About how many states it will meet.</param>
/// <param name="Time">About how long it will take.</param>
internal sealed record WallRoute(CountPlan Plan, double Nodes, TimeSpan Time)
{
    private const int ClassesInTrial = 16;

    // With fewer simplices, a count hardly takes longer than its forecast.
    private const int LeastSimplices = 500;

    // The wall must win by this factor, since the forecasts are rough. Listing its classes may take that fraction of the plain count.
    private const int LeastGain = 4;

    private static readonly TimeSpan EffortOfForecast = TimeSpan.FromSeconds(1);

    // A shorter count is not worth a trial.
    private static readonly TimeSpan LongCount = TimeSpan.FromSeconds(20);

    /// <summary>Null if there is no wall, or the plain count is about as fast.</summary>
    /// <param name="tables">The problem.</param>
    /// <param name="configuration">Its points.</param>
    /// <param name="options">How the count will run.</param>
    /// <param name="forecast">The time of the plain count, if the caller has forecast it already.</param>
    public static WallRoute? Find(FrontierTables tables, Configuration configuration, SearchOptions options, TimeSpan? forecast)
    {
        if (tables.Tables.Count < LeastSimplices || Wall.Find(tables, configuration.Rank) is not { } wall)
        {
            return null;
        }

        var quiet = new SearchOptions { Threads = options.Threads, MemoryBudget = options.MemoryBudget };
        var plainTime = forecast ?? tables.Plan(configuration).Estimate(quiet, EffortOfForecast).Time;
        if (plainTime < LongCount)
        {
            return null;
        }

        options.Phase?.Report("trying a wall");
        var allowance = plainTime / LeastGain;
        var triangulations = Within(allowance, () => WallTriangulations.TryList(wall, tables, configuration, quiet));
        if (triangulations is not { ClassCount: > 0 })
        {
            return null;
        }

        int sampleSize = Math.Min(ClassesInTrial, triangulations.ClassCount);
        double scale = (double)triangulations.ClassCount / sampleSize;

        // The trial counts the total alone, as a group of one element does.
        var trial = tables.Plan(configuration, triangulations.Sample(sampleSize))
            .Under(PermutationGroup.Trivial(tables.PointCount), static symmetry => symmetry);
        var summary = Within(allowance / scale, () => trial.Count(quiet));
        return summary is null ? null : new(tables.Plan(configuration, triangulations), summary.Nodes * scale, summary.Elapsed * scale);
    }

    /// <summary>Null if the work takes longer than a time.</summary>
    private static T? Within<T>(TimeSpan time, Func<T?> work)
        where T : class
    {
        // A trial that cannot end within this time is of no use, however long the plain count is.
        var longestWait = TimeSpan.FromMinutes(10);
        var outer = CancellationScope.Token;
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(outer);
        deadline.CancelAfter(time < longestWait ? time : longestWait);
        using var scope = new CancellationScope(deadline.Token);
        try
        {
            return work();
        }
        catch (OperationCanceledException)
        {
            // The summary of a trial that was stopped must not pass for that of the count.
            outer.ThrowIfCancellationRequested();
            return null;
        }
    }
}
