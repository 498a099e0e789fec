using System.Diagnostics;

namespace SymLex;

/// <summary>Estimates a tree as it is without symmetry. Divided by the group's order, that bounds the classes from below.</summary>
/// <remarks>
/// Under a large group the lex-min sets are too rare for <see cref="TreeSampler"/> to meet. Here a population of sets
/// passes over the elements in order. Each set either takes its next candidate or leaves it, and when there are too many,
/// half go on with twice the weight. This is unbiased, and nearly exact where few rules bind.
/// </remarks>
/// <param name="walker">Takes every subset for lex-min. Nobody else uses it.</param>
/// <param name="countsResults">False to count only nodes, which spares the costly tests of results.</param>
internal sealed class PlainSampler(Walker walker, bool countsResults)
{
    // The width of the first sample, and the sum of the widths at which refining ends.
    private const int LeastWidth = 16;
    private const int MaxWidth = 1 << 14;

    private SplitMix _random;

    // Sums over the samples, each weighted by its width.
    private double _nodeSum;
    private double _totalSum;
    private int _widthSum;
    private TimeSpan _effort;

    public double Nodes => _nodeSum / _widthSum;

    public double Total => _totalSum / _widthSum;

    /// <summary>Takes ever wider samples while the next is likely to keep its whole effort within the given time; at least one.</summary>
    public void Refine(TimeSpan effort)
    {
        // Each sample is as wide as all before it, and so doubles the effort.
        while (_widthSum == 0 || (_effort < effort / 2 && _widthSum < MaxWidth))
        {
            long started = Stopwatch.GetTimestamp();
            int width = Math.Max(_widthSum, LeastWidth);
            var (nodes, total) = Sample(width);
            _nodeSum += width * nodes;
            _totalSum += width * total;
            _widthSum += width;
            _effort += Stopwatch.GetElapsedTime(started);
        }
    }

    private (double Nodes, double Total) Sample(int width)
    {
        var root = walker.Start();
        double weight = 1;
        double nodes = 0;
        double total = (root & NodeKind.Result) != 0 ? 1 : 0;
        var wanted = countsResults ? NodeKind.Result | NodeKind.Branch : NodeKind.Branch;
        List<Probe> population = [];
        if ((root & NodeKind.Branch) != 0)
        {
            AddIfOpen(population, [], from: 0);
        }

        while (population.Count > 0)
        {
            CancellationScope.ThrowIfCancellationRequested();
            int element = population.Min(static probe => probe.Candidate);
            List<Probe> next = [];
            foreach (var probe in population)
            {
                if (probe.Candidate != element)
                {
                    next.Add(probe);
                    continue;
                }

                var kind = walker.MoveTo(probe.Path) ? walker.Enter(probe.Path.Length, element, wanted) : NodeKind.None;
                if ((kind & NodeKind.Result) != 0)
                {
                    total += weight;
                }

                if ((kind & NodeKind.Branch) != 0)
                {
                    nodes += weight;
                    AddIfOpen(next, [.. probe.Path, element], element + 1);
                }

                AddIfOpen(next, probe.Path, element + 1);
            }

            population = next;
            if (population.Count > 2 * width)
            {
                population = Halve(population);
                weight *= 2;
            }
        }

        return (nodes, total);
    }

    private void AddIfOpen(List<Probe> population, int[] path, int from)
    {
        int candidate = walker.MoveTo(path) ? walker.NextChild(path.Length, from) : -1;
        if (candidate >= 0)
        {
            population.Add(new(path, candidate));
        }
    }

    // Neighbours are alike, so one of each two is kept.
    private List<Probe> Halve(List<Probe> population)
    {
        List<Probe> kept = [];
        for (int pair = 0; pair < population.Count; pair += 2)
        {
            int chosen = pair + _random.Next(2);
            if (chosen < population.Count)
            {
                kept.Add(population[chosen]);
            }
        }

        return kept;
    }

    /// <summary>A branch, and the next element that it may take.</summary>
    private readonly record struct Probe(int[] Path, int Candidate);
}
