using System.Diagnostics;

namespace SymLex;

/// <summary>Estimates the size of a tree by stochastic enumeration: Knuth's random probe, with many paths at once.</summary>
/// <remarks>
/// A sample of each level is expanded in full, and its children are thinned to the same width, each standing for
/// the nodes left out. This is unbiased, and unlike a single path it survives the dead ends of a pruned tree.
/// </remarks>
/// <param name="walker">A walker that nobody else uses.</param>
/// <param name="countsResults">False to count only nodes, which spares the costly tests of results.</param>
internal sealed class TreeSampler(Walker walker, bool countsResults)
{
    /// <summary>The widest range reaches down to the estimate divided by this.</summary>
    public const double MostOverestimate = 3.9;

    /// <summary>It reaches up to this many times the estimate, since rare, huge subtrees make probes fall short far more often.</summary>
    public const double MostUnderestimate = 25;

    // The bounds on the probes that one sample keeps of each level.
    private const int LeastWidth = 8;
    private const int MaxWidth = 1 << 16;

    // The most branches that a level keeps for PickUnits.
    private const int MaxUnits = 32;

    // Each sample is half as wide as all before it together, and so multiplies the effort by this.
    private const double GrowthOfEffort = 1.5;

    // The relative standard error from which on the range is the widest.
    private const double WildError = 0.15;

    // With fewer samples than this, the range is the widest too.
    private const int LeastSamplesToJudge = 6;

    // The spread of the narrowest range, however well the samples agree.
    private const double LeastSpread = 0.05;

    private readonly List<(int Width, List<LevelSample> Levels)> _samples = [];
    private SplitMix _random;

    /// <summary>Whether the last sample left nothing out.</summary>
    public bool IsExact { get; private set; }

    /// <summary>The time that <see cref="Refine"/> has taken so far.</summary>
    public TimeSpan Effort { get; private set; }

    private double WidthSum => _samples.Sum(static sample => (double)sample.Width);

    /// <summary>
    /// Takes one sample at least, and ever wider ones while the next is likely to keep <see cref="Effort"/> within a time.
    /// </summary>
    public void Refine(TimeSpan effort)
    {
        while (!IsExact && (_samples.Count == 0 || Effort < effort / GrowthOfEffort))
        {
            long started = Stopwatch.GetTimestamp();
            int width = Math.Clamp(_samples.Sum(static sample => sample.Width) / 2, LeastWidth, MaxWidth);
            _samples.Add((width, Sample(width)));
            Effort += Stopwatch.GetElapsedTime(started);
        }
    }

    /// <summary>Everything except the time.</summary>
    public SearchEstimate Estimate()
    {
        double classes = Mean(static level => level.Classes);
        double nodes = Mean(static level => level.Nodes);
        double spread = IsExact ? 0 : Spread(classes);

        // If the probes have met no result, only the nodes bound the classes.
        bool knowsScale = IsExact || classes > 0;
        return new()
        {
            Classes = classes,
            ClassesLow = classes / Math.Pow(MostOverestimate, spread),
            ClassesHigh = knowsScale ? classes * Math.Pow(MostUnderestimate, spread) : Math.Ceiling(nodes),
            Total = Mean(static level => level.Total),
            Nodes = nodes,
        };
    }

    /// <summary>Branches from the deepest level whose subtrees have this many nodes on average.</summary>
    public WorkUnit[] PickUnits(double nodesEach)
    {
        var levels = _samples[^1].Levels;
        double below = 0;
        for (int depth = levels.Count - 1; depth > 0; depth--)
        {
            var level = levels[depth];
            if (level.Nodes > 0 && below >= nodesEach * level.Nodes)
            {
                return [.. level.Units];
            }

            below += level.Nodes;
        }

        return [WorkUnit.Whole];
    }

    /// <summary>One pass from the root down. It is the same on every machine.</summary>
    public List<LevelSample> Sample(int width)
    {
        var root = walker.Start();
        double rootResults = (root & NodeKind.Result) != 0 ? 1 : 0;
        List<LevelSample> levels = [new() { Classes = rootResults, Total = rootResults }];
        List<Probe> probes = (root & NodeKind.Branch) != 0 ? [new(Parent: [], Element: -1, Weight: 1)] : [];
        IsExact = true;
        while (probes.Count > 0)
        {
            var children = new List<Probe>();
            var level = new LevelSample();
            foreach (var probe in probes)
            {
                Expand(probe, children, level);
            }

            levels.Add(level);
            probes = children;
            if (probes.Count > width)
            {
                probes = Thin(probes, width);
                IsExact = false;
            }

            int probesPerUnit = (probes.Count / MaxUnits) + 1;
            level.Units.AddRange(probes.Chunk(probesPerUnit).Select(static some => some[^1].ToUnit()));
        }

        return levels;
    }

    // Wider samples vary less, so they weigh more; one that left nothing out is the answer.
    private double Mean(Func<LevelSample, double> measure) => IsExact
        ? _samples[^1].Levels.Sum(measure)
        : _samples.Sum(sample => sample.Width * sample.Levels.Sum(measure)) / WidthSum;

    /// <summary>How much the samples disagree about the classes: from near 0, to 1 if they do wildly or are too few to tell.</summary>
    private double Spread(double mean)
    {
        double squares = 0;
        foreach (var (width, levels) in _samples)
        {
            double deviation = (levels.Sum(static level => level.Classes) / mean) - 1;
            squares += width * Math.Pow(deviation, 2);
        }

        double error = Math.Sqrt(squares / (_samples.Count - 1) / WidthSum);
        return _samples.Count >= LeastSamplesToJudge && error < WildError ? Math.Max(LeastSpread, error / WildError) : 1;
    }

    private void Expand(Probe probe, List<Probe> children, LevelSample level)
    {
        int[] path = probe.Element < 0 ? [] : [.. probe.Parent, probe.Element];
        if (!walker.MoveTo(path))
        {
            return;
        }

        var wanted = countsResults ? NodeKind.Result | NodeKind.Branch : NodeKind.Branch;
        int depth = path.Length;
        for (int element = walker.NextChild(depth, probe.Element + 1); element >= 0; element = walker.NextChild(depth, element + 1))
        {
            CancellationScope.ThrowIfCancellationRequested();
            var kind = walker.Enter(depth, element, wanted);
            if ((kind & NodeKind.Result) != 0)
            {
                level.Classes += probe.Weight;
                level.Total += probe.Weight * (double)(walker.GroupOrder / walker.StabilizerOrder(depth + 1));
            }

            if ((kind & NodeKind.Branch) != 0)
            {
                level.Nodes += probe.Weight;
                children.Add(new Probe(path, element, probe.Weight));
            }
        }
    }

    // Half of the sample is spread evenly over the level. The other half crowds toward its lex-first nodes, below which
    // most lex-min sets lie. Picks are evenly spaced from a random start, so that neighbours, which are alike, are not both taken.
    private List<Probe> Thin(List<Probe> level, int width)
    {
        // In the second half, a probe counts in inverse proportion to the weight up to it. Both halves are scaled by their sums.
        double total = 0;
        double crowded = 0;
        foreach (var probe in level)
        {
            total += probe.Weight;
            crowded += probe.Weight / total;
        }

        const int RandomStarts = 1 << 30;
        var kept = new List<Probe>(width);
        double weightSoFar = 0;
        double credit = _random.Next(RandomStarts) / (double)RandomStarts;
        foreach (var probe in level)
        {
            weightSoFar += probe.Weight;
            double evenDensity = 1 / total;
            double crowdedDensity = 1 / (weightSoFar * crowded);
            double chance = Math.Min(1, width / 2.0 * probe.Weight * (evenDensity + crowdedDensity));
            credit += chance;
            if (credit >= 1)
            {
                credit--;
                kept.Add(probe with { Weight = probe.Weight / chance });
            }
        }

        return kept;
    }

    /// <summary>A branch, as its parent's path and its last element (-1 for the root), and how many of its level it stands for.</summary>
    private sealed record Probe(int[] Parent, int Element, double Weight)
    {
        public WorkUnit ToUnit() => new(Parent, Element, Element);
    }
}
