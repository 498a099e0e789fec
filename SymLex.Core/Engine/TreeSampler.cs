using System.Diagnostics;

namespace SymLex;

/// <summary>The estimated size of one level of the tree.</summary>
internal sealed class LevelSample
{
    public double Nodes { get; set; }

    public double Classes { get; set; }

    public double Total { get; set; }

    /// <summary>A few of its branches, from all over the level.</summary>
    public List<WorkUnit> Units { get; } = [];
}

/// <summary>Estimates the size of a tree by stochastic enumeration: Knuth's random probe, with many paths at once.</summary>
/// <remarks>
/// A sample of each level is expanded in full, and its children are thinned to the same width, each standing for
/// the nodes left out. This is unbiased, and unlike a single path it survives the dead ends of a pruned tree.
/// </remarks>
/// <param name="walker">A walker that nobody else uses.</param>
/// <param name="countsResults">False to count only nodes, which spares the costly tests of results.</param>
internal sealed class TreeSampler(Walker walker, bool countsResults)
{
    /// <summary>The widest range. Rare, huge subtrees make probes fall short far more often than they overshoot.</summary>
    public const double MostOverestimate = 3.9, MostUnderestimate = 25;

    private const int MaxWidth = 1 << 16;
    private const int MaxUnits = 32;

    // The relative standard error from which on the range is the widest.
    private const double WildError = 0.15;
    private const int LeastSamplesToJudge = 6;

    private readonly List<(int Width, List<LevelSample> Levels)> _samples = [];
    private SplitMix _random;

    /// <summary>Whether the last sample left nothing out.</summary>
    public bool IsExact { get; private set; }

    /// <summary>The time that <see cref="Refine"/> has taken so far.</summary>
    public TimeSpan Effort { get; private set; }

    /// <summary>Takes ever wider samples while the next is likely to keep <see cref="Effort"/> within the given time; at least one.</summary>
    public void Refine(TimeSpan effort)
    {
        while (!IsExact && (_samples.Count == 0 || Effort < effort / 1.5))
        {
            long started = Stopwatch.GetTimestamp();
            int width = Math.Clamp(_samples.Sum(static sample => sample.Width) / 2, 8, MaxWidth);
            _samples.Add((width, Sample(width)));
            Effort += Stopwatch.GetElapsedTime(started);
        }
    }

    /// <summary>All but the time.</summary>
    public SearchEstimate Estimate()
    {
        double classes = Mean(static level => level.Classes), spread = IsExact ? 0 : Spread(classes);
        return new()
        {
            Classes = classes,
            ClassesLow = classes / Math.Pow(MostOverestimate, spread),
            ClassesHigh = IsExact || classes > 0 ? classes * Math.Pow(MostUnderestimate, spread) : Math.Ceiling(Mean(static level => level.Nodes)),
            Total = Mean(static level => level.Total),
            Nodes = Mean(static level => level.Nodes),
        };
    }

    /// <summary>Branches from the deepest level whose subtrees have this many nodes on average.</summary>
    public WorkUnit[] PickUnits(double nodesEach)
    {
        var levels = _samples[^1].Levels;
        double below = 0;
        for (int depth = levels.Count - 1; depth > 0; below += levels[depth--].Nodes)
        {
            if (levels[depth].Nodes > 0 && below >= nodesEach * levels[depth].Nodes)
            {
                return [.. levels[depth].Units];
            }
        }

        return [WorkUnit.Whole];
    }

    /// <summary>One pass from the root down. It is the same on every machine.</summary>
    public List<LevelSample> Sample(int width)
    {
        var root = walker.Start();
        double rootResults = (root & NodeKind.Result) != 0 ? 1 : 0;
        List<LevelSample> levels = [new() { Classes = rootResults, Total = rootResults }];
        List<Probe> probes = (root & NodeKind.Branch) != 0 ? [new([], -1, 1)] : [];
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
            IsExact &= children.Count <= width;
            probes = children.Count <= width ? children : Thin(children, width);
            level.Units.AddRange(probes.Chunk((probes.Count / MaxUnits) + 1).Select(static some => some[^1].ToUnit()));
        }

        return levels;
    }

    // Wider samples vary less, so they weigh more; one that left nothing out is the answer.
    private double Mean(Func<LevelSample, double> measure) => IsExact
        ? _samples[^1].Levels.Sum(measure)
        : _samples.Sum(sample => sample.Width * sample.Levels.Sum(measure)) / _samples.Sum(static sample => (double)sample.Width);

    /// <summary>How much the samples disagree about the classes: from near 0, to 1 if they do wildly or are too few to tell.</summary>
    private double Spread(double mean)
    {
        double squares = _samples.Sum(sample => sample.Width * Math.Pow((sample.Levels.Sum(static level => level.Classes) / mean) - 1, 2));
        double error = Math.Sqrt(squares / (_samples.Count - 1) / _samples.Sum(static sample => (double)sample.Width));
        return _samples.Count >= LeastSamplesToJudge && error < WildError ? Math.Max(0.05, error / WildError) : 1;
    }

    private void Expand(Probe probe, List<Probe> children, LevelSample level)
    {
        int[] path = probe.Element < 0 ? [] : [.. probe.Parent, probe.Element];
        if (!walker.MoveTo(path))
        {
            return;
        }

        var wanted = countsResults ? NodeKind.Result | NodeKind.Branch : NodeKind.Branch;
        for (int element = probe.Element; (element = walker.NextChild(path.Length, element + 1)) >= 0;)
        {
            CancellationScope.ThrowIfCancellationRequested();
            var kind = walker.Enter(path.Length, element, wanted);
            if ((kind & NodeKind.Result) != 0)
            {
                level.Classes += probe.Weight;
                level.Total += probe.Weight * (double)(walker.GroupOrder / walker.StabilizerOrder(path.Length + 1));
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
        double total = 0, crowded = 0;
        foreach (var probe in level)
        {
            crowded += probe.Weight / (total += probe.Weight);
        }

        var kept = new List<Probe>(width);
        double before = 0, credit = _random.Next(1 << 30) / (double)(1 << 30);
        foreach (var probe in level)
        {
            before += probe.Weight;
            double chance = Math.Min(1, width / 2.0 * probe.Weight * (1 / total + 1 / (before * crowded)));
            if ((credit += chance) >= 1)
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
