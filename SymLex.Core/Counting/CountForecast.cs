using System.Diagnostics;

namespace SymLex;

/// <summary>Estimates the results from random walks, and from that the work of counting them. One thread at a time may use it.</summary>
/// <remarks>
/// A walk takes one of the choices at each state, and stands for the product of their numbers (Knuth's estimate).
/// It stops early where the memo knows the rest.
/// </remarks>
internal sealed class CountForecast(CountPlan plan, FixedResults all, CountState state)
{
    private const int Batches = 16;

    // The narrowest and the widest range. Rare, heavy walks make the mean fall short far more often than it overshoots.
    private const double LeastSpread = 0.25, MostOverestimate = 3.9, MostUnderestimate = 25;

    private readonly double[] _sums = new double[Batches];
    private readonly Random _random = new(0);
    private long _rounds;
    private double _exponent = 1;

    public TimeSpan Effort { get; private set; }

    public double Total => _rounds == 0 ? 0 : _sums.Sum() / (Batches * _rounds);

    /// <summary>Nearly every one of very many results is kept only by the symmetries that keep all.</summary>
    public double Classes => Total / ActingOrder;

    private double ActingOrder => field > 0 ? field : field = (double)(plan.Group.Order / (plan.FixesAll is { } test ? plan.Group.Subgroup(test).Order : 1));

    /// <summary>Walks until <see cref="Effort"/> reaches a time.</summary>
    public void Refine(TimeSpan effort)
    {
        var (started, before) = (Stopwatch.GetTimestamp(), Effort);
        var walker = all.CreateWalker(state.Memo, state.Rule);
        for (; Effort < effort || _rounds == 0; _rounds++, Effort = before + Stopwatch.GetElapsedTime(started))
        {
            CancellationScope.ThrowIfCancellationRequested();
            for (int batch = 0; batch < Batches; batch++)
            {
                _sums[batch] += Walk(walker);
            }
        }
    }

    /// <summary>The classes with their range, and the total.</summary>
    public SearchEstimate Estimate()
    {
        double mean = _sums.Average(), error = Math.Sqrt(_sums.Sum(sum => Math.Pow((sum / mean) - 1, 2)) / Batches / (Batches - 1));
        double spread = mean > 0 ? Math.Clamp(error / 0.25, LeastSpread, 1) : 1;
        return new() { Classes = Classes, ClassesLow = Classes / Math.Pow(MostOverestimate, spread), ClassesHigh = Classes * Math.Pow(MostUnderestimate, spread), Total = Total };
    }

    /// <summary>The nodes of the whole count, from how many it took to account for some results.</summary>
    /// <remarks>
    /// Measured: the nodes are about a fixed power of the classes, which the early part of a count shows. Its late part
    /// accounts for most results with few nodes.
    /// </remarks>
    public double Nodes(long nodes, double counted)
    {
        if (counted < Classes || _exponent == 1)
        {
            _exponent = Math.Min(0.9, Math.Log(nodes + 2) / Math.Log(counted + 2));
        }

        return Math.Max(Math.Pow(Classes, _exponent), nodes / Math.Clamp(Math.Pow(counted / (Total + 1), 0.08), 0.01, 0.99));
    }

    private double Walk(StateWalker walker)
    {
        double weight = 1;
        for (int depth = 0; walker.ChoiceCount(depth) > 0; walker.Branch(++depth))
        {
            weight *= walker.ChoiceCount(depth);
            if (walker.Recall(depth + 1, walker.Step(depth, _random.Next(walker.ChoiceCount(depth)))) is { } rest)
            {
                return weight * state.Memo.Shape.Magnitude(rest);
            }
        }

        return 0;
    }
}
