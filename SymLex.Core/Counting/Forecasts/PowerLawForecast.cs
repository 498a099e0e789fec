namespace SymLex;

/// <summary>The forecast for states that branch freely, as the frontiers of triangulations do.</summary>
/// <remarks>
/// Measured: the nodes are about a fixed power of the classes, which the early part of a count shows. Its late part
/// accounts for most results with few nodes.
/// </remarks>
internal sealed class PowerLawForecast(CountPlan plan, FixedResults all, CountState state) : CountForecast(plan, all, state)
{
    // The nodes are taken to be at most this power of the classes.
    private const double MostExponent = 0.9;

    // Late in a count, the share of the nodes that is done is about this power of the share of the results.
    private const double LateExponent = 0.08;

    // The share of the nodes that is done is taken to lie between these.
    private const double LeastShareDone = 0.01;
    private const double MostShareDone = 0.99;

    private double? _exponent;

    public override double Nodes(long nodes, double counted)
    {
        bool isEarly = counted < Classes;
        if (isEarly || _exponent is null)
        {
            // Adding 2 keeps both logarithms positive.
            _exponent = Math.Min(MostExponent, Math.Log(nodes + 2) / Math.Log(counted + 2));
        }

        double lateShare = Math.Clamp(Math.Pow(counted / (Total + 1), LateExponent), LeastShareDone, MostShareDone);
        return Math.Max(Math.Pow(Classes, _exponent.Value), nodes / lateShare);
    }

    protected override double Walk(StateWalker walker)
    {
        double weight = 1;
        for (int depth = 0; walker.ChoiceCount(depth) > 0; depth++)
        {
            weight *= walker.ChoiceCount(depth);
            var kind = walker.Step(depth, Random.Next(walker.ChoiceCount(depth)));
            if (walker.Recall(depth + 1, kind) is { } rest)
            {
                return weight * Shape.Magnitude(rest);
            }

            walker.Branch(depth + 1);
        }

        return 0;
    }
}
