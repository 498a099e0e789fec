using System.Diagnostics;
using System.Runtime.CompilerServices;
using CommunityToolkit.HighPerformance;

namespace SymLex.Applications;

/// <summary>Chooses, for one worker, the open side to branch on. It prefers few covers, and covers that close other sides too.</summary>
/// <remarks>Samples depend on the choice, so it uses only arithmetic that is the same on every machine.</remarks>
internal sealed class Brancher(FrontierTables tables, BranchRule rule)
{
    // A cover that closes more sides than this gets no further discount.
    private const int MaxDiscountedSides = 8;

    // What a cover counts, by the number of open sides that it closes. That number is kept in a byte.
    private readonly float[] _discounts =
        [.. Enumerable.Range(0, byte.MaxValue + 1).Select(sides => (float)Power(rule.Sharing, Math.Min(sides, MaxDiscountedSides)))];

    // For each element, the number of open sides that it closes. All are zero between two choices.
    private readonly byte[] _sidesClosed = new byte[tables.Tables.Count];

    // For each point, the number of open facets that hold it.
    private readonly int[] _degrees = new int[tables.PointCount];

    /// <summary>The slot of the side with the best score. Of several, the least side wins.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Choose(Frontier frontier)
    {
        var sides = frontier.OpenSides;
        var covers = frontier.Covers;
        ref byte sidesClosed = ref _sidesClosed.DangerousGetReference();
        ref int degrees = ref _degrees.DangerousGetReference();
        CountDegrees(sides, ref degrees);
        foreach (long cover in covers)
        {
            Debug.Assert((uint)cover < _sidesClosed.Length);
            Unsafe.Add(ref sidesClosed, (int)cover)++;
        }

        int best = 0;
        double bestScore = 0;
        int index = 0;
        for (int slot = 0; slot < sides.Length; slot++)
        {
            float ways = 0;
            int end = index + frontier.CoverCount(slot);
            for (; index < end; index++)
            {
                ways += _discounts[Unsafe.Add(ref sidesClosed, (int)covers[index])];
            }

            double score = CrowdingWeight(sides[slot], ref degrees) / ((double)ways * ways);
            if (score > bestScore || (score == bestScore && sides[slot] < sides[best]))
            {
                best = slot;
                bestScore = score;
            }
        }

        foreach (long cover in covers)
        {
            Unsafe.Add(ref sidesClosed, (int)cover) = 0;
        }

        return best;
    }

    // By repeated squaring, since Math.Pow may differ between machines.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Power(double value, int exponent)
    {
        double power = 1;
        while (exponent > 0)
        {
            if ((exponent & 1) != 0)
            {
                power *= value;
            }

            value *= value;
            exponent >>= 1;
        }

        return power;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CountDegrees(ReadOnlySpan<int> sides, ref int degrees)
    {
        Array.Clear(_degrees);
        foreach (int side in sides)
        {
            foreach (int vertex in tables.VerticesOf(side))
            {
                Debug.Assert((uint)vertex < _degrees.Length);
                Unsafe.Add(ref degrees, vertex)++;
            }
        }
    }

    /// <summary>How much the rule likes a side for the degrees of its vertices.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double CrowdingWeight(int side, ref int degrees)
    {
        int degree = 1;
        foreach (int vertex in tables.VerticesOf(side))
        {
            degree += Unsafe.Add(ref degrees, vertex);
        }

        return rule.Crowding < 0 ? 1.0 / degree : Power(degree, rule.Crowding);
    }
}
