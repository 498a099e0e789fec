using System.Diagnostics;
using System.Runtime.CompilerServices;
using CommunityToolkit.HighPerformance;

namespace SymLex.Applications;

/// <summary>How a <see cref="Brancher"/> weighs things. Any rule gives the same values, but one can take a hundred times the work of another.</summary>
/// <param name="Sharing">What a cover counts for each further open side that it closes.</param>
/// <param name="Crowding">Twice the power of the vertices' degrees. If negative, the walk finishes vertices that are nearly done; if positive, it stays at the busiest.</param>
internal sealed record BranchRule(float Sharing, int Crowding)
{
    /// <summary>Measured: the first suits solids and lattice points, and the others ever higher dimensions. Saved memos know them by their places.</summary>
    public static IReadOnlyList<BranchRule> All { get; } = [new(0.3f, -1), new(0.3f, 2), new(0.2f, 4), new(0.3f, 10)];

    /// <summary>The place of the rule to start with.</summary>
    public static int FirstFor(FrontierTables tables) => tables.FacetSize <= 3 ? 0 : 2;
}

/// <summary>One worker's choice of the open side to branch on: one with few covers, best such as close other sides too.</summary>
/// <remarks>Samples depend on it, so it uses only arithmetic that is the same on every machine.</remarks>
internal sealed class Brancher(FrontierTables tables, BranchRule rule)
{
    private readonly float[] _discounts = [.. Enumerable.Range(0, 256).Select(sides => (float)Power(rule.Sharing, Math.Min(sides, 8)))];
    private readonly byte[] _sidesClosed = new byte[tables.Tables.Count];
    private readonly int[] _degrees = new int[tables.PointCount];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Choose(Frontier frontier)
    {
        var sides = frontier.OpenSides;
        var covers = frontier.Covers;
        ref byte sidesClosed = ref _sidesClosed.DangerousGetReference();
        ref int degrees = ref _degrees.DangerousGetReference();
        Array.Clear(_degrees);
        foreach (int side in sides)
        {
            foreach (int vertex in tables.VerticesOf(side))
            {
                Debug.Assert((uint)vertex < _degrees.Length);
                Unsafe.Add(ref degrees, vertex)++;
            }
        }

        foreach (long cover in covers)
        {
            Debug.Assert((uint)cover < _sidesClosed.Length);
            Unsafe.Add(ref sidesClosed, (int)cover)++;
        }

        var (best, bestScore) = (0, 0.0);
        for (int slot = 0, index = 0; slot < sides.Length; slot++)
        {
            float ways = 0;
            for (int end = index + frontier.CoverCount(slot); index < end; index++)
            {
                ways += _discounts[Unsafe.Add(ref sidesClosed, (int)covers[index])];
            }

            int degree = 1;
            foreach (int vertex in tables.VerticesOf(sides[slot]))
            {
                degree += Unsafe.Add(ref degrees, vertex);
            }

            double score = (rule.Crowding < 0 ? 1.0 / degree : Power(degree, rule.Crowding)) / ((double)ways * ways);
            if (score > bestScore || (score == bestScore && sides[slot] < sides[best]))
            {
                (best, bestScore) = (slot, score);
            }
        }

        foreach (long cover in covers)
        {
            Unsafe.Add(ref sidesClosed, (int)cover) = 0;
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Power(double value, int exponent)
    {
        double power = 1;
        for (; exponent > 0; exponent >>= 1, value *= value)
        {
            power *= (exponent & 1) != 0 ? value : 1;
        }

        return power;
    }
}
