using System.Runtime.CompilerServices;

namespace SymLex;

/// <summary>
/// Forecasts the states of a count from the order of its options: the more is half decided at some moment, the more there are.
/// </summary>
/// <remarks>Samples depend on the sweep, so this uses only arithmetic that is the same on every machine.</remarks>
internal sealed class SweepCost
{
    // Most patterns of a frontier cannot occur. On boards, about this many bits of width double the states.
    private const double BitsPerDoubling = 1.5;

    // Leaves room in a double for the sum over the options.
    private const int MostDoublings = 900;

    // A quota is taken to be used no more often than this.
    private const int MostLevels = 256;

    // Entry n is the information in a number from 0 to n. It is rounded, since a logarithm's last digit may differ between machines.
    private static readonly double[] BitsOfLevels =
        [.. Enumerable.Range(1, MostLevels + 1).Select(static levels => Math.Round(Math.Log2(levels), 2))];

    private readonly CoverRules _rules;

    // How likely each option is, roughly: one that uses many quotas has few results.
    private readonly double[] _likelihoods;

    // For each quota, the sum of that over its options.
    private readonly double[] _totals;

    // For each option, the information in whether it is chosen. That is little if it is one of many that exclude each other.
    private readonly double[] _bitsOfChoice;

    public SweepCost(CoverRules rules)
    {
        _rules = rules;
        _likelihoods = Array.ConvertAll(rules.QuotasOf, static quotas => 1.0 / (1 + ((double)quotas.Length * quotas.Length)));
        _totals = Array.ConvertAll(rules.Quotas, quota => quota.Options.Sum(option => _likelihoods[option]));
        _bitsOfChoice = Array.ConvertAll(rules.QuotasOf, BitsOfChoice);
    }

    /// <summary>About the number of states.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Of(int[] order)
    {
        CancellationScope.ThrowIfCancellationRequested();
        var progress = new Progress[_totals.Length];
        bool[] isDecided = new bool[order.Length];
        double[] threats = new double[order.Length];
        double states = 0;

        // The bits that a state holds after the options so far.
        double width = 0;
        foreach (int option in order)
        {
            foreach (int quota in _rules.QuotasOf[option])
            {
                ref var known = ref progress[quota];
                width -= known.Bits;
                known.Decided++;
                known.Share += _likelihoods[option] / _totals[quota];
                known.Bits = BitsOf(_rules.Quotas[quota], known);
                width += known.Bits;
            }

            isDecided[option] = true;
            width -= threats[option];
            foreach (int rival in _rules.Conflicts?[option] ?? [])
            {
                // Whether an undecided option still fits is one bit at most, however many decided ones could exclude it.
                double more = isDecided[rival] ? 0 : Math.Min(_bitsOfChoice[option], 1 - threats[rival]);
                threats[rival] += more;
                width += more;
            }

            states += StatesOf(width);
        }

        return states;
    }

    /// <summary>The information in how often the decided options have used a quota. It is greatest when half of them are decided.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double BitsOf(Quota quota, in Progress progress)
    {
        int bound = quota.Most == Quota.Unbounded ? quota.Least : quota.Most;
        int undecided = quota.Options.Length - progress.Decided;
        double mostBits = BitsOfLevels[Math.Min(Math.Min(bound, MostLevels), Math.Min(progress.Decided, undecided))];
        return mostBits * 2 * Math.Sqrt(Math.Abs(progress.Share * (1 - progress.Share)));
    }

    private double BitsOfChoice(int[] quotas)
    {
        var exclusive = quotas.Select(quota => _rules.Quotas[quota]).Where(static quota => quota.Most == 1);
        int ways = Math.Min(exclusive.Select(static quota => quota.Options.Length).DefaultIfEmpty(1).Max(), MostLevels);
        return ways <= 2 ? 1 : (BitsOfLevels[ways - 1] + 1) / ways;
    }

    // Powers of two, joined by straight lines. Beyond what a double holds it still grows.
    private static double StatesOf(double width)
    {
        double doublings = width / BitsPerDoubling;
        int whole = (int)Math.Min(doublings, MostDoublings);
        return Math.ScaleB(1 + doublings - whole, whole);
    }

    private struct Progress
    {
        public int Decided;

        /// <summary>The decided options' share of the likelihood.</summary>
        public double Share;

        public double Bits;
    }
}
