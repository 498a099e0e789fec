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
        var orbits = new PointOrbits(degree, generators);
        var movedPoints = Enumerable.Range(0, degree).Where(point => orbits.Size(point) > 1);
        foreach (int[] orbit in movedPoints.GroupBy(orbits.Minimum, static (_, points) => points.ToArray()))
        {
            int blockSize = LeastBlockSize(orbit, degree, generators);
            int blockCount = orbit.Length / blockSize;
            bound *= BigInteger.Pow(BigProduct.Factorial(blockSize), blockCount) * BigProduct.Factorial(blockCount);
            signs.Add([.. generators.Select(generator => IsOdd(generator, orbit))]);
        }

        // Of all ways to be odd or even on each orbit, the group has only those that its generators give.
        return bound >> (signs.Count - Rank(signs));
    }

    /// <summary>The size of the least block that holds the orbit's first point and another.</summary>
    private static int LeastBlockSize(int[] orbit, int degree, List<int[]> generators) =>
        orbit.Skip(1).Min(partner => BlockSize(orbit[0], partner, degree, generators));

    /// <summary>The size of the least block that holds two points.</summary>
    private static int BlockSize(int point, int partner, int degree, List<int[]> generators)
    {
        CancellationScope.ThrowIfCancellationRequested();
        var blocks = new PointOrbits(degree);
        Stack<(int First, int Second)> together = new([(point, partner)]);
        while (together.TryPop(out var pair))
        {
            if (blocks.Minimum(pair.First) == blocks.Minimum(pair.Second))
            {
                continue;
            }

            blocks.Join(pair.First, pair.Second);
            foreach (int[] generator in generators)
            {
                together.Push((generator[pair.First], generator[pair.Second]));
            }
        }

        return blocks.Size(point);
    }

    private static bool IsOdd(int[] permutation, int[] orbit)
    {
        HashSet<int> seen = [];
        int cycleCount = 0;
        foreach (int start in orbit)
        {
            if (seen.Contains(start))
            {
                continue;
            }

            cycleCount++;
            for (int point = permutation[start]; point != start; point = permutation[point])
            {
                seen.Add(point);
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
            var rest = row.Aggregate(BigInteger.Zero, static (higher, bit) => (2 * higher) + (bit ? 1 : 0));
            foreach (var vector in basis)
            {
                // The sum is the smaller number exactly if adding the vector clears the vector's highest bit.
                rest = BigInteger.Min(rest, rest ^ vector);
            }

            if (!rest.IsZero)
            {
                basis.Add(rest);
            }
        }

        return basis.Count;
    }
}
