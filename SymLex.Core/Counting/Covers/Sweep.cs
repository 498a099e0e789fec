using System.Runtime.CompilerServices;

namespace SymLex;

/// <summary>Chooses the order in which a count decides on the options.</summary>
/// <remarks>
/// The order can change the time by any factor, but never the result. The candidates are the given order, a breadth-first one,
/// and straight lines in several directions across an <see cref="OptionMap"/>.
/// </remarks>
internal sealed class Sweep
{
    // A quota that is this many times as large as most, such as a bound on the size, says nothing about which options are near.
    private const int GlobalSizePerMedian = 4;

    // With so few states for each option, looking for a better order would take longer than the count.
    private const int NegligibleStatesPerOption = 64;

    // The additions that the map may take for each state that is forecast, and at most.
    private const double EffortPerState = 20;
    private const double MostEffort = 3e7;

    // A direction is improved by steps along each axis, which are halved this often.
    private const int Halvings = 6;

    // An order that splits the quotas has two-way choices only, and more states than its forecast says.
    private const double PenaltyOfSplitQuotas = 2;

    private readonly CoverRules _rules;
    private readonly SweepCost _cost;
    private int[] _best;
    private double _bestCost;

    private Sweep(CoverRules rules)
    {
        _rules = rules;
        _cost = new SweepCost(rules);
        _best = ImageArrays.Identity(rules.OptionCount);
        _bestCost = _cost.Of(_best);
    }

    private bool IsGoodEnough => _bestCost <= (double)NegligibleStatesPerOption * _rules.OptionCount;

    /// <summary>The same problem with its options in the chosen order.</summary>
    public static CoverRules Arrange(CoverRules rules)
    {
        var whole = new Sweep(rules);
        if (whole.IsGoodEnough)
        {
            return rules;
        }

        var local = rules.Select(whole._best, LocalQuotas(rules));
        whole.Offer([.. Components(local).SelectMany(part => OrderOf(part, local))], penalty: 1);
        return rules.Select(whole._best, rules.Quotas);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double MeanOf(int[] options, double[] coordinates)
    {
        double sum = 0;
        foreach (int option in options)
        {
            sum += coordinates[option];
        }

        return sum / Math.Max(1, options.Length);
    }

    private static IEnumerable<Quota> LocalQuotas(CoverRules rules)
    {
        var conflictSizes = (rules.Conflicts ?? []).Where(static rivals => rivals.Length > 0).Select(static rivals => rivals.Length + 1);
        int[] sizes = [.. rules.Quotas.Select(static quota => quota.Options.Length).Concat(conflictSizes).Order()];
        int median = sizes.Length == 0 ? 0 : sizes[(sizes.Length - 1) / 2];
        long mostSize = (long)GlobalSizePerMedian * median;
        return rules.Quotas.Where(quota => quota.Options.Length > 0 && quota.Options.Length < rules.OptionCount && IsSmall(quota));

        // The colours of one site may be many, but no site has a large share of all options.
        bool IsSmall(Quota quota) =>
            quota.Options.Length <= mostSize || (quota.Most == 1 && (long)GlobalSizePerMedian * quota.Options.Length <= rules.OptionCount);
    }

    private static IEnumerable<int[]> Components(CoverRules rules)
    {
        var parts = new PointOrbits(rules.OptionCount);
        foreach (var quota in rules.Quotas)
        {
            Array.ForEach(quota.Options, option => parts.Join(quota.Options[0], option));
        }

        foreach (var (option, rivals) in (rules.Conflicts ?? []).Index())
        {
            Array.ForEach(rivals, rival => parts.Join(option, rival));
        }

        return Enumerable.Range(0, rules.OptionCount).GroupBy(parts.Minimum, static (_, options) => options.ToArray());
    }

    private static int[] OrderOf(int[] component, CoverRules rules)
    {
        // No order of so few options has many states.
        const int FewOptions = 8;
        if (component.Length <= FewOptions)
        {
            return component;
        }

        var quotas = component.SelectMany(option => rules.QuotasOf[option]).Distinct().Select(place => rules.Quotas[place]);
        var sweep = new Sweep(rules.Select(component, quotas));
        sweep.TryBreadthFirst();
        if (!sweep.IsGoodEnough)
        {
            sweep.TryDirections();
        }

        return ImageArrays.Product(sweep._best, component);
    }

    private static int[] SortedBy(double[] keys)
    {
        int[] places = ImageArrays.Identity(keys.Length);
        Array.Sort(places, (left, right) => keys[left] == keys[right] ? left - right : keys[left].CompareTo(keys[right]));
        return places;
    }

    /// <summary>Sixteen directions in the plane of the first two axes: the corners of a square, and three points on each side.</summary>
    private static IEnumerable<double[]> Compass()
    {
        double[] coordinates = [-1, -0.5, 0, 0.5, 1];
        return
            from first in coordinates
            from second in coordinates
            where Math.Abs(first) == 1 || Math.Abs(second) == 1
            select new[] { first, second, 0 };
    }

    private void TryBreadthFirst()
    {
        int corner = OptionMap.BreadthFirst(_rules, start: 0, out _)[^1];
        Offer(OptionMap.BreadthFirst(_rules, corner, out _), penalty: 1);
    }

    private void TryDirections()
    {
        var map = new OptionMap(_rules, Math.Min(EffortPerState * _bestCost, MostEffort));
        var (direction, cost) = Compass()
            .Select(start => (Direction: start, Cost: TryDirection(map, start)))
            .MinBy(static tried => tried.Cost);
        for (int halvings = 1; halvings <= Halvings; halvings++)
        {
            double step = Math.ScaleB(1, -halvings);
            for (int axis = 0; axis < OptionMap.AxisCount; axis++)
            {
                TurnIfBetter(axis, step);
                TurnIfBetter(axis, -step);
            }
        }

        void TurnIfBetter(int axis, double step)
        {
            double[] turned = [.. direction];
            turned[axis] += step;
            double turnedCost = TryDirection(map, turned);
            if (turnedCost < cost)
            {
                direction = turned;
                cost = turnedCost;
            }
        }
    }

    /// <returns>The cost of the better order along that direction.</returns>
    private double TryDirection(OptionMap map, double[] direction)
    {
        double[] heights = new double[_rules.OptionCount];
        for (int axis = 0; axis < direction.Length; axis++)
        {
            for (int option = 0; option < heights.Length; option++)
            {
                heights[option] += direction[axis] * map.Axes[axis][option];
            }
        }

        if (_rules.Quotas.Length == 0)
        {
            return Offer(SortedBy(heights), penalty: 1);
        }

        double costOfSplit = Offer(SortedBy(heights), PenaltyOfSplitQuotas);
        double costOfWhole = Offer(QuotaByQuota(heights), penalty: 1);
        return Math.Min(costOfSplit, costOfWhole);
    }

    /// <summary>Puts each option at the height of its lowest quota, so that the options of a quota come together.</summary>
    private int[] QuotaByQuota(double[] heights)
    {
        double[] quotaHeights = Array.ConvertAll(_rules.Quotas, quota => MeanOf(quota.Options, heights));
        double[] keys = [.. heights];
        for (int option = 0; option < keys.Length; option++)
        {
            int[] quotas = _rules.QuotasOf[option];
            keys[option] = quotas.Length == 0 ? heights[option] : double.MaxValue;
            foreach (int quota in quotas)
            {
                keys[option] = Math.Min(keys[option], quotaHeights[quota]);
            }
        }

        return SortedBy(keys);
    }

    /// <summary>Keeps an order if it is the best so far, and returns its cost.</summary>
    private double Offer(int[] order, double penalty)
    {
        double cost = penalty * _cost.Of(order);
        if (cost < _bestCost)
        {
            _best = order;
            _bestCost = cost;
        }

        return cost;
    }
}
