using System.Runtime.InteropServices;

namespace SymLex;

/// <summary>The forecast for states that sweep through the elements.</summary>
/// <remarks>
/// It estimates the number of states from how often random walks meet the same one.
/// Fair choices would fill a bound on the size at once, and never see the rest. So some walks prefer the last choice, which adds
/// nothing where that is allowed. Each walk has one of several such biases, and its probability is the mean over all of them.
/// </remarks>
internal sealed class SweepForecast(CountPlan plan, FixedResults all, CountState state) : CountForecast(plan, all, state)
{
    // Whenever it remembers more states than this, it halves the range of keys that it looks at.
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
        var visitsByDepth = _seen.Values.GroupBy(static seen => seen.Depth, static seen => seen.Visits);
        double states = visitsByDepth.Sum(EstimateStates);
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
            int choice = path.Draw(walker.ChoiceCount(depth), bias, Random);
            kind = walker.Step(depth, choice);

            // The first known value settles the results. The walk goes on, to see more states.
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
        if (twice == 0 && once > TooManyToBeChance)
        {
            return double.PositiveInfinity;
        }

        double statesPerKeptState = (double)ulong.MaxValue / _greatestKey;
        return (visits.Count() + unseen) * statesPerKeptState;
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
        // How often the walk took the last choice, and how often another.
        private int _lasts;
        private int _others;

        // The sum of the logarithms of the numbers of choices, over all steps.
        private double _logOfAll;

        // The same over the steps that passed the last choice over, not counting that choice.
        private double _logOfOthers;

        public int Draw(int choiceCount, double? bias, Random random)
        {
            int last = choiceCount - 1;
            if (last == 0)
            {
                return 0;
            }

            double chanceOfOther = bias ?? ((double)last / choiceCount);
            bool isLast = random.NextDouble() >= chanceOfOther;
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
        public readonly double WeightUnder(double? bias)
        {
            if (bias is not double chanceOfOther)
            {
                return Math.Exp(_logOfAll);
            }

            return Math.Exp(_logOfOthers - (_others * Math.Log(chanceOfOther)) - (_lasts * Math.Log(1 - chanceOfOther)));
        }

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
