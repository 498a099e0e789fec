using System.Numerics;

namespace SymLex.Applications;

/// <summary>Refuses a hopeless job from a sample of its simplices, where merely counting them would take long.</summary>
internal static class SizeForecast
{
    private const long CountableSubsets = 20_000_000;
    private const int Samples = 400;

    /// <summary>Measured: what the lists of simplices, facets and faces take for each simplex.</summary>
    public static long BytesPerSimplex(int rank) => (24 * rank) + 200;

    public static void ThrowIfTooLarge(TriangulationQuery query, long budget)
    {
        var configuration = query.Configuration;
        var subsets = SubsetOrder.CountSubsets(configuration.Count, configuration.Rank);
        if (subsets <= CountableSubsets)
        {
            return;
        }

        var random = new Random(0);
        int[] labels = SubsetOrder.First(configuration.Count);
        int bases = 0;
        for (int sample = 0; sample < Samples; sample++)
        {
            random.Shuffle(labels);
            bases += Math.Abs(configuration.Orientation(labels.AsSpan(0, configuration.Rank)));
        }

        // Restrictions may leave few simplices, but all subsets are still indexed, and a prescribed group's are listed first.
        var simplices = subsets * bases / Samples;
        var needed = (6 * subsets) + (query.RestrictsSimplices ? BigInteger.Zero : simplices * BytesPerSimplex(configuration.Rank));
        MemoryBudget.ThrowIfExceeded(FormattableString.Invariant($"The tables for about {(double)simplices:0.#e0} simplices"), needed, budget);
    }
}
