using System.Diagnostics;

namespace SymLex;

/// <summary>The estimated size of one level of the tree, and the seconds that it takes to build from the level above.</summary>
internal sealed class LevelSample
{
    public double Nodes { get; set; }

    public double Classes { get; set; }

    public double Total { get; set; }

    public double Seconds { get; set; }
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
    private const int MaxWidth = 1 << 16;

    private readonly List<(int Width, List<LevelSample> Levels)> _samples = [];
    private SplitMix _random;
    private bool _isExact;

    /// <summary>The time that <see cref="Refine"/> has taken so far.</summary>
    public TimeSpan Effort { get; private set; }

    /// <summary>Takes ever wider samples while the next is likely to keep <see cref="Effort"/> within the given time; at least one.</summary>
    public void Refine(TimeSpan effort, CancellationToken cancellationToken)
    {
        while (!_isExact && (_samples.Count == 0 || Effort < effort / 1.5))
        {
            long started = Stopwatch.GetTimestamp();
            int width = Math.Clamp(_samples.Sum(static sample => sample.Width) / 2, 8, MaxWidth);
            _samples.Add((width, Sample(width, cancellationToken)));
            Effort += Stopwatch.GetElapsedTime(started);
        }
    }

    public SearchEstimate Estimate(int threads) => new()
    {
        Classes = Mean(static level => level.Classes),
        Total = Mean(static level => level.Total),
        Nodes = Mean(static level => level.Nodes),
        Time = SearchEstimate.Duration(Mean(static level => level.Seconds) / threads),
    };

    /// <summary>One pass from the root down. Apart from the seconds, it is the same on every machine.</summary>
    public List<LevelSample> Sample(int width, CancellationToken cancellationToken)
    {
        var root = walker.Start();
        double rootResults = (root & NodeKind.Result) != 0 ? 1 : 0;
        List<LevelSample> levels = [new() { Classes = rootResults, Total = rootResults }];
        List<Probe> probes = (root & NodeKind.Branch) != 0 ? [new([], -1, 1)] : [];
        _isExact = true;
        while (probes.Count > 0)
        {
            var children = new List<Probe>();
            var level = new LevelSample();
            foreach (var probe in probes)
            {
                cancellationToken.ThrowIfCancellationRequested();
                Expand(probe, children, level);
            }

            levels.Add(level);
            _isExact &= children.Count <= width;
            probes = children.Count <= width ? children : Thin(children, width);
        }

        return levels;
    }

    // Wider samples vary less, so they weigh more; one that left nothing out is the answer.
    private double Mean(Func<LevelSample, double> measure) => _isExact
        ? _samples[^1].Levels.Sum(measure)
        : _samples.Sum(sample => sample.Width * sample.Levels.Sum(measure)) / _samples.Sum(static sample => (double)sample.Width);

    private void Expand(Probe probe, List<Probe> children, LevelSample level)
    {
        int[] path = probe.Element < 0 ? [] : [.. probe.Parent, probe.Element];
        if (!walker.MoveTo(path))
        {
            return;
        }

        long started = Stopwatch.GetTimestamp();
        var wanted = countsResults ? NodeKind.Result | NodeKind.Branch : NodeKind.Branch;
        for (int element = probe.Element; (element = walker.NextChild(path.Length, element + 1)) >= 0;)
        {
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

        level.Seconds += probe.Weight * Stopwatch.GetElapsedTime(started).TotalSeconds;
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
    private sealed record Probe(int[] Parent, int Element, double Weight);
}
