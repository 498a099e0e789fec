using System.Runtime.InteropServices;

namespace SymLex;

/// <summary>The forecast for states that sweep through the elements. It estimates their number from how often random walks meet the same one.</summary>
/// <remarks>
/// Fair choices would fill a bound on the size at once, and never see the rest. So some walks prefer the last choice, which adds
/// nothing where that is allowed. Each walk has one of several such biases, and its probability is the mean over all of them.
/// </remarks>
internal sealed class SweepForecast(CountPlan plan, FixedResults all, CountState state) : CountForecast(plan, all, state)
{
    // When it has seen more states than this, it keeps to half of the keys.
    private const int MostKeptStates = 100_000;

    // For each kind of walk, the chance that it passes the last choice over; null for fair choices.
    private static readonly double?[] Biases = [null, null, null, 0.75, 1 / 4.0, 1 / 10.0, 1 / 25.0, 1 / 100.0];

    private readonly Dictionary<ulong, (int Depth, int Visits)> _seen = [];
    private ulong _greatestKey = ulong.MaxValue;

    // The sum over the walks of the sizes of the tree without merging, which no number of states exceeds.
    private double _treeSizes;
    private long _walks;

    public override double Nodes(long nodes, double counted)
    {
        // The estimate misses rare states, so a count that has passed it is taken to be near its end.
        const double MostShareDone = 0.9;
        double states = _seen.Values.GroupBy(static seen => seen.Depth, static seen => seen.Visits).Sum(EstimateStates);
        return Math.Max(Math.Min(states, _treeSizes / _walks), nodes / MostShareDone);
    }

    protected override double Walk(StateWalker walker)
    {
        double? bias = Biases[Random.Next(Biases.Length)];
        var path = default(Choices);
        double? results = null;
        var kind = StateKind.Open;
        _walks++;
        for (int depth = 0; kind == StateKind.Open && walker.ChoiceCount(depth) > 0; depth++)
        {
            _treeSizes += path.WeightUnder(bias);
            kind = walker.Step(depth, path.Draw(walker.ChoiceCount(depth), bias, Random));
            if (results is null && walker.Recall(depth + 1, kind) is { } rest)
            {
                double ways = Shape.Magnitude(rest);
                results = ways == 0 ? 0 : ways * path.Weight();
            }

            if (kind == StateKind.Open)
            {
                See(walker.KeyOf(depth + 1).Low, depth);
                walker.Branch(depth + 1);
            }
        }

        return results ?? 0;
    }

    /// <summary>Chao's estimate: the states that were met once and twice tell of those that were never met.</summary>
    private double EstimateStates(IEnumerable<int> visits)
    {
        double once = visits.Count(static count => count == 1);
        double twice = visits.Count(static count => count == 2);
        double unseen = once * (once - 1) / (2 * (twice + 1));

        // If no two walks have met, nothing but the tree bounds the states.
        const int TooManyToBeChance = 100;
        return twice == 0 && once > TooManyToBeChance ? double.PositiveInfinity : (visits.Count() + unseen) * ((double)ulong.MaxValue / _greatestKey);
    }

    private void See(ulong key, int depth)
    {
        if (key > _greatestKey)
        {
            return;
        }

        ref var seen = ref CollectionsMarshal.GetValueRefOrAddDefault(_seen, key, out bool exists);
        seen = exists ? (seen.Depth, seen.Visits + 1) : (depth, 1);
        if (_seen.Count > MostKeptStates)
        {
            _greatestKey /= 2;
            foreach (ulong dropped in _seen.Keys.Where(kept => kept > _greatestKey))
            {
                _seen.Remove(dropped);
            }
        }
    }

    /// <summary>The choices of a walk, as far as its probability depends on them.</summary>
    private struct Choices
    {
        private int _lasts, _others;

        // The logarithms of the products of the numbers of choices: of all, and of those among which one was drawn that is not the last.
        private double _logOfAll, _logOfOthers;

        public int Draw(int choiceCount, double? bias, Random random)
        {
            int last = choiceCount - 1;
            if (last == 0)
            {
                return 0;
            }

            bool isLast = random.NextDouble() >= (bias ?? (double)last / choiceCount);
            _logOfAll += Math.Log(choiceCount);
            if (isLast)
            {
                _lasts++;
                return last;
            }

            _others++;
            _logOfOthers += Math.Log(last);
            return random.Next(last);
        }

        /// <summary>The inverse of its probability under one bias.</summary>
        public readonly double WeightUnder(double? bias) =>
            Math.Exp(bias is double chance ? _logOfOthers - (_others * Math.Log(chance)) - (_lasts * Math.Log(1 - chance)) : _logOfAll);

        /// <summary>The inverse of its probability under a random bias.</summary>
        public readonly double Weight()
        {
            double probability = 0;
            foreach (double? bias in Biases)
            {
                probability += 1 / WeightUnder(bias) / Biases.Length;
            }

            return 1 / probability;
        }
    }
}
