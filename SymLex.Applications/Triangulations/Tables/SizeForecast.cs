namespace SymLex.Applications;

/// <summary>Refuses a hopeless job from a sample of its simplices, where merely counting them would take long.</summary>
internal static class SizeForecast
{
    // Up to this many subsets of the size of a simplex, no forecast is made.
    private const long CountableSubsets = 20_000_000;

    // The number of random subsets from which the share of simplices is estimated.
    private const int Samples = 400;

    // What the forecast allows for indexing each subset, whether it is a simplex or not.
    private const int BytesPerSubset = 6;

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

        var simplices = subsets * bases / Samples;
        var needed = BytesPerSubset * subsets;

        // Restrictions may leave only a few simplices. A prescribed group does not help, since the simplices are listed before its orbits.
        if (!query.RestrictsSimplices)
        {
            needed += simplices * BytesPerSimplex(configuration.Rank);
        }

        string subject = FormattableString.Invariant($"The tables for about {(double)simplices:0.#e0} simplices");
        MemoryBudget.ThrowIfExceeded(subject, needed, budget);
    }
}
