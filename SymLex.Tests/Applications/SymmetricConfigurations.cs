using System.Numerics;
using SymLex.Geometry;

namespace SymLex.Tests;

/// <summary>Small configurations that are degenerate and have symmetries, which random points nearly never have.</summary>
internal static class SymmetricConfigurations
{
    /// <summary>Orbits of a few small vectors under a signed permutation of the axes, in random order.</summary>
    public static PointConfiguration Symmetric(this Random random, int maxCount)
    {
        if (random.Next(5) == 0)
        {
            return TriangulationOracle.RandomConfiguration(random, maxCount - 4);
        }

        int width = random.Next(1, 4) + random.Next(2);
        int[] axes = random.Shuffled(width);
        int[] signs = [.. axes.Select(_ => (2 * random.Next(2)) - 1)];
        int[] Image(int[] vector) => [.. axes.Select((axis, index) => signs[index] * vector[axis])];
        var rows = new List<int[]>();
        for (int attempt = 0; attempt < 6 || rows.Count == 0; attempt++)
        {
            int[] first = [.. axes.Select(_ => random.Next(-1, 3))];
            List<int[]> orbit = [first];
            for (int[] next = Image(first); !next.SequenceEqual(first); next = Image(next))
            {
                orbit.Add(next);
            }

            if (rows.Count + orbit.Count <= maxCount)
            {
                rows.AddRange(orbit);
            }
            else if (rows.Count == 0)
            {
                rows.Add(first);
            }
        }

        int[][] shuffled = [.. random.Shuffled(rows.Count).Select(index => rows[index])];
        var points = random.Next(4) == 0 ? PointConfiguration.FromVectors(shuffled) : PointConfiguration.FromPoints(shuffled);
        return points.Symmetries.Order <= 200 ? points : random.Symmetric(maxCount);
    }

    /// <summary>
    /// The same oriented matroid with the same group: as it is, as a chirotope, or with numbers too large for fast arithmetic.
    /// </summary>
    public static Configuration Disguised(this Random random, PointConfiguration points)
    {
        int digits = random.GetItems([0, 3, 12], 1)[0];
        Rational[][] scaled = [.. RandomConfigurations.VectorsOf(points).Select(vector =>
        {
            Rational factor = BigInteger.Pow(10, digits) + random.Next(digits * 50);
            return Array.ConvertAll(vector, entry => entry * factor);
        })];
        Configuration disguised = random.Next(4) == 0 ? points.ToChirotope() : PointConfiguration.FromVectors(scaled);
        return disguised.WithSymmetries(points.Symmetries);
    }

    public static PointConfiguration Relabeled(this Random random, PointConfiguration points)
    {
        var vectors = RandomConfigurations.VectorsOf(points);
        random.Shuffle(vectors);
        return PointConfiguration.FromVectors(vectors);
    }

    public static SearchOptions Options(this Random random) =>
        new() { Threads = random.Next(1, 4), LexMin = random.GetItems(Enum.GetValues<LexMinMethod>(), 1)[0] };

    public static (BigInteger Classes, BigInteger Total) Counts(this SearchSummary summary) => (summary.Classes, summary.Total);
}
