using System.Runtime.CompilerServices;

namespace SymLex.Applications;

/// <summary>Chooses the order in which the frontier method passes the points. A bad one can cost a hundred times a good one.</summary>
/// <remarks>
/// Once some points are passed, a frontier consists of facets among the others that have a simplex with a passed point
/// on one side, and one without on the other. A beam search keeps the number of such facets small at its peak.
/// The measure ignores the labels, so shuffling the input changes only how ties fall.
/// </remarks>
internal sealed class SweepOrder
{
    private const int MaxBeamWidth = 32;
    private const double WordBudget = 4e7;

    private readonly int _pointCount, _words;

    // Three sets of points for each facet: its vertices, and the apexes of its covers on either side.
    private readonly ulong[] _facets;

    private SweepOrder(TriangulationTables tables)
    {
        _pointCount = tables.Simplices.Space.PointCount;
        _words = Bits.WordCount(_pointCount);
        _facets = DescribeFacets(tables);
    }

    public static int[] Choose(TriangulationTables tables) => new SweepOrder(tables).Search();

    private int[] Search()
    {
        int width = (int)Math.Clamp(WordBudget / (1.0 + (double)_facets.Length * _pointCount * _pointCount / 6), 1, MaxBeamWidth);
        List<Prefix> beam = [new([], new ulong[_words], 0)];
        for (int length = 0; length < _pointCount; length++)
        {
            var longer = new List<Prefix>();
            beam.ForEach(prefix => AddExtensions(prefix, longer));
            longer.Sort(static (left, right) => left.Cost.CompareTo(right.Cost));

            // Prefixes of equal cost are nearly always symmetric, and would crowd out the others.
            beam = [];
            foreach (var prefix in longer)
            {
                if (beam.Count < width && !beam.Exists(kept => kept.Cost == prefix.Cost || kept.Passed.AsSpan().SequenceEqual(prefix.Passed)))
                {
                    beam.Add(prefix);
                }
            }
        }

        return beam[0].Points;
    }

    private void AddExtensions(Prefix prefix, List<Prefix> extensions)
    {
        for (int point = 0; point < _pointCount; point++)
        {
            if (!Bits.Contains(prefix.Passed, point))
            {
                CancellationScope.ThrowIfCancellationRequested();
                ulong[] passed = [.. prefix.Passed];
                Bits.Add(passed, point);
                extensions.Add(new([.. prefix.Points, point], passed, prefix.Cost + Math.Pow(CountFrontierFacets(passed), 4)));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int CountFrontierFacets(ulong[] passed)
    {
        int count = 0;
        ulong[] facets = _facets;
        for (int index = 0; index < facets.Length;)
        {
            ulong touched = 0, behind = 0, ahead = 0, otherBehind = 0, otherAhead = 0;
            foreach (ulong word in passed)
            {
                touched |= facets[index] & word;
                behind |= facets[index + 1] & word;
                ahead |= facets[index + 1] & ~word;
                otherBehind |= facets[index + 2] & word;
                otherAhead |= facets[index + 2] & ~word;
                index += 3;
            }

            int ways = ((behind != 0) & (otherAhead != 0) ? 1 : 0) + ((otherBehind != 0) & (ahead != 0) ? 1 : 0);
            count += touched == 0 ? ways : 0;
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ulong[] DescribeFacets(TriangulationTables tables)
    {
        var space = tables.Simplices.Space;
        var starts = new Dictionary<int, int>();
        var sets = new List<ulong>();
        int[] ranks = new int[space.SimplexSize];
        for (int number = 0; number < tables.Simplices.Count && space.SimplexSize > 0; number++)
        {
            var simplex = tables.Simplices[number];
            int orientation = space.Orientations[space.Ranks.Of(simplex)];
            space.FacetRanks.OfFacets(simplex, ranks);
            for (int position = 0; position < simplex.Length; position++)
            {
                if (tables.Elements.OrbitOf(number) < 0 || !space.IsInterior(ranks[position]))
                {
                    continue;
                }

                if (starts.TryAdd(ranks[position], sets.Count))
                {
                    sets.AddRange(new ulong[3 * _words]);
                }

                int start = starts[ranks[position]];
                foreach (int label in simplex)
                {
                    sets[start + 3 * (label >> 6) + (label == simplex[position] ? 1 + space.Side(orientation, position) : 0)] |= 1UL << label;
                }
            }
        }

        return [.. sets];
    }

    private sealed record Prefix(int[] Points, ulong[] Passed, double Cost);
}
