using System.Numerics;

namespace SymLex;

/// <summary>A bound on a group's order from its orbits, its blocks and the signs of its generators.</summary>
/// <remarks>
/// Symmetric and alternating groups reach it, as do their direct and wreath products. These are the groups with long
/// chains, for which a proof by Schreier's lemma takes longest.
/// </remarks>
internal static class OrderBound
{
    /// <summary>Whether a lower bound on the order is also an upper one.</summary>
    public static bool IsReached(int degree, List<int[]> generators, BigInteger lowerBound)
    {
        // A group that reaches the bound has at least half a bit of order for each point that it moves. That keeps this quick.
        var orbits = new PointOrbits(degree, generators);
        int movedCount = Enumerable.Range(0, degree).Count(point => orbits.Size(point) > 1);
        return 2 * lowerBound.GetBitLength() >= movedCount && Of(degree, generators) == lowerBound;
    }

    public static BigInteger Of(int degree, List<int[]> generators)
    {
        var bound = BigInteger.One;
        List<bool[]> signs = [];
        var orbits = Enumerable.Range(0, degree).GroupBy(new PointOrbits(degree, generators).Minimum).Select(static orbit => orbit.ToArray());
        foreach (int[] orbit in orbits.Where(static orbit => orbit.Length > 1))
        {
            int blockSize = LeastBlockSize(orbit, degree, generators);
            int blockCount = orbit.Length / blockSize;
            bound *= BigInteger.Pow(Factorial(blockSize), blockCount) * Factorial(blockCount);
            signs.Add([.. generators.Select(generator => IsOdd(generator, orbit))]);
        }

        // Of all ways to be odd or even on each orbit, the group has only those that its generators give.
        return bound >> (signs.Count - Rank(signs));
    }

    private static BigInteger Factorial(int count) => BigProduct.Of([.. Enumerable.Range(1, count)]);

    /// <summary>The size of the least block that holds the orbit's first point and another.</summary>
    private static int LeastBlockSize(int[] orbit, int degree, List<int[]> generators) => orbit.Skip(1).Min(partner =>
    {
        CancellationScope.ThrowIfCancellationRequested();
        var blocks = new PointOrbits(degree);
        Stack<(int First, int Second)> together = new([(orbit[0], partner)]);
        while (together.TryPop(out var pair))
        {
            if (blocks.Minimum(pair.First) != blocks.Minimum(pair.Second))
            {
                blocks.Join(pair.First, pair.Second);
                generators.ForEach(generator => together.Push((generator[pair.First], generator[pair.Second])));
            }
        }

        return blocks.Size(orbit[0]);
    });

    private static bool IsOdd(int[] permutation, int[] orbit)
    {
        HashSet<int> seen = [];
        int cycleCount = 0;
        foreach (int start in orbit.Where(point => !seen.Contains(point)))
        {
            cycleCount++;
            int point = start;
            while (seen.Add(point))
            {
                point = permutation[point];
            }
        }

        return (orbit.Length - cycleCount) % 2 == 1;
    }

    /// <summary>The rank over the field with two elements.</summary>
    private static int Rank(List<bool[]> rows)
    {
        List<BigInteger> basis = [];
        foreach (bool[] row in rows)
        {
            var bits = row.Aggregate(BigInteger.Zero, static (higher, bit) => (2 * higher) + (bit ? 1 : 0));
            var rest = basis.Aggregate(bits, static (vector, other) => BigInteger.Min(vector, vector ^ other));
            if (!rest.IsZero)
            {
                basis.Add(rest);
            }
        }

        return basis.Count;
    }
}
