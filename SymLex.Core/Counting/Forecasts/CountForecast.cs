using System.Diagnostics;
using System.Numerics;

namespace SymLex;

/// <summary>Estimates the results from random walks, and the work of counting them. One thread at a time may use it.</summary>
/// <remarks>
/// A walk takes one of the choices at each state, and stands for the inverse of its probability (Knuth's estimate).
/// Where the memo knows the rest, that value is used.
/// </remarks>
internal abstract class CountForecast(CountPlan plan, FixedResults all, CountState state)
{
    // The walks are summed in so many batches, whose disagreement shows the error of the mean.
    private const int Batches = 16;

    // The widest range is that of the search's probes. The narrowest has its two factors to this power.
    private const double LeastSpread = 0.25;

    // At this relative error of the mean, the range is the widest.
    private const double ErrorOfWidestRange = 0.25;

    private readonly double[] _sums = new double[Batches];
    private long _rounds;
    private TimeSpan _effort;
    private double? _logActingOrder;

    protected Random Random { get; } = new(0);

    protected ValueShape Shape => state.Memo.Shape;

    protected double Total => Math.Min(KnownTotal ?? MeanOfWalks, double.MaxValue);

    /// <summary>Where there are very many results, nearly all have classes of the greatest possible size.</summary>
    protected double Classes => Math.Exp(Math.Log(Total) - LogActingOrder);

    private double? KnownTotal => state.RootOf(all) is { } total ? Shape.Magnitude(total) : null;

    private double MeanOfWalks => _sums.Sum() / (Batches * Math.Max(1, _rounds));

    private double LogActingOrder => _logActingOrder ??= BigInteger.Log(FindActingOrder());

    public static CountForecast For(CountPlan plan, FixedResults all, CountState state) =>
        plan.IsSweep ? new SweepForecast(plan, all, state) : new PowerLawForecast(plan, all, state);

    /// <summary>Walks until its whole effort reaches a time.</summary>
    public void Refine(TimeSpan effort)
    {
        long started = Stopwatch.GetTimestamp();
        var before = _effort;
        var walker = all.CreateWalker(state.Memo, state.Rule);
        while (_effort < effort || _rounds == 0)
        {
            CancellationScope.ThrowIfCancellationRequested();
            for (int batch = 0; batch < Batches; batch++)
            {
                _sums[batch] += Walk(walker);
            }

            _rounds++;
            _effort = before + Stopwatch.GetElapsedTime(started);
        }
    }

    /// <summary>The classes with their range, and the total.</summary>
    public SearchEstimate Estimate()
    {
        double mean = _sums.Average();
        double error = Math.Sqrt(_sums.Sum(sum => Math.Pow((sum / mean) - 1, 2)) / Batches / (Batches - 1));
        double spread = double.IsFinite(error) ? Math.Clamp(error / ErrorOfWidestRange, LeastSpread, 1) : 1;
        return new()
        {
            Classes = Classes,
            ClassesLow = Classes / Math.Pow(TreeSampler.MostOverestimate, spread),
            ClassesHigh = Math.Min(Classes * Math.Pow(TreeSampler.MostUnderestimate, spread), double.MaxValue),
            Total = Total,
        };
    }

    /// <summary>The nodes of the count of all results.</summary>
    /// <param name="nodes">The nodes so far.</param>
    /// <param name="counted">The results that they have accounted for.</param>
    public abstract double Nodes(long nodes, double counted);

    /// <summary>Makes one walk, and returns the number of results that it stands for.</summary>
    protected abstract double Walk(StateWalker walker);

    /// <summary>The greatest possible size of a class: the order of the group, without the symmetries that fix every element.</summary>
    private BigInteger FindActingOrder()
    {
        var group = plan.Group;
        return plan.FixesAll is { } fixesAll ? group.Order / group.Subgroup(fixesAll).Order : group.Order;
    }
}
