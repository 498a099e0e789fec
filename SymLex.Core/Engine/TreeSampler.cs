using System.Diagnostics;

namespace SymLex;

/// <summary>The estimated size of one level of the tree, and the seconds that it takes to build from the level above.</summary>
internal sealed record LevelSample(double Nodes, double Classes, double Total, double Seconds);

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
        List<LevelSample> levels = [new(0, rootResults, rootResults, 0)];
        List<int[]> paths = (root & NodeKind.Branch) != 0 ? [[]] : [];
        double weight = 1;
        while (paths.Count > 0)
        {
            var children = new Children();
            foreach (int[] path in paths)
            {
                cancellationToken.ThrowIfCancellationRequested();
                Expand(path, children);
            }

            levels.Add(new(weight * children.Elements.Count, weight * children.Classes, weight * children.Total, weight * children.Time.TotalSeconds));
            paths = Thin(children, width);
            weight *= paths.Count == 0 ? 1 : (double)children.Elements.Count / paths.Count;
        }

        _isExact = weight == 1;
        return levels;
    }

    // Wider samples vary less, so they weigh more; one that left nothing out is the answer.
    private double Mean(Func<LevelSample, double> measure) => _isExact
        ? _samples[^1].Levels.Sum(measure)
        : _samples.Sum(sample => sample.Width * sample.Levels.Sum(measure)) / _samples.Sum(static sample => (double)sample.Width);

    private void Expand(int[] path, Children children)
    {
        if (!walker.MoveTo(path))
        {
            return;
        }

        long started = Stopwatch.GetTimestamp();
        var wanted = countsResults ? NodeKind.Result | NodeKind.Branch : NodeKind.Branch;
        int depth = path.Length;
        for (int element = walker.NextChild(depth, depth == 0 ? 0 : path[^1] + 1); element >= 0; element = walker.NextChild(depth, element + 1))
        {
            var kind = walker.Enter(depth, element, wanted);
            if ((kind & NodeKind.Result) != 0)
            {
                children.Classes++;
                children.Total += (double)(walker.GroupOrder / walker.StabilizerOrder(depth + 1));
            }

            if ((kind & NodeKind.Branch) != 0)
            {
                children.Parents.Add(path);
                children.Elements.Add(element);
            }
        }

        children.Time += Stopwatch.GetElapsedTime(started);
    }

    // Evenly spaced in lex order from a random start: each child is equally likely, and neighbours, which are alike, are not both taken.
    private List<int[]> Thin(Children children, int width)
    {
        int count = children.Elements.Count;
        int kept = Math.Min(width, count);
        var paths = new List<int[]>(kept);
        long offset = count == 0 ? 0 : _random.Next(count);
        for (long slot = 0; slot < kept; slot++)
        {
            int index = (int)((slot * count + offset) / kept);
            paths.Add([.. children.Parents[index], children.Elements[index]]);
        }

        return paths;
    }

    /// <summary>What lies one level below a sample; the lists hold its branches.</summary>
    private sealed class Children
    {
        public List<int[]> Parents { get; } = [];

        public List<int> Elements { get; } = [];

        public long Classes { get; set; }

        public double Total { get; set; }

        public TimeSpan Time { get; set; }
    }
}
