using System.Numerics;

namespace SymLex;

/// <summary>For each point and bound, the symmetries that map the point below the bound, as a bit set.</summary>
/// <remarks>The set changes only at the points of the orbit, so one is stored for each of those.</remarks>
internal sealed class DecreasingSets
{
    private readonly int[][] _orbits;
    private readonly ulong[][] _sets;

    public DecreasingSets(PermutationGroup group, long budget)
    {
        MemoryBudget.ThrowIfExceeded(
            $"This lex-min method's table of {group.Order} symmetries of {group.Degree} elements", Size(group), budget);
        Images = new ImageTable<int>(group, budget);
        WordCount = Bits.WordCount(Images.Order);
        _orbits = new int[group.Degree][];
        _sets = new ulong[group.Degree][];
        for (int point = 0; point < group.Degree; point++)
        {
            Tabulate(point);
        }
    }

    public ImageTable<int> Images { get; }

    public int WordCount { get; }

    public ReadOnlySpan<ulong> Below(int point, int bound)
    {
        int position = Array.BinarySearch(_orbits[point], bound);
        return Set(point, position < 0 ? ~position : position);
    }

    private static BigInteger Size(PermutationGroup group)
    {
        const int BitsPerByte = 8;
        const int MostPaddingBits = (BitsPerByte * sizeof(ulong)) - 1;

        // A point has an empty set, and one more for each point of its orbit.
        var mostSets = group.Degree * (BigInteger.Min(group.Order, group.Degree) + 1);
        var bits = mostSets * (group.Order + MostPaddingBits);
        return ImageTable<int>.Size(group) + (bits / BitsPerByte);
    }

    /// <summary>The symmetries that map a point to one of the first few points of its orbit.</summary>
    private Span<ulong> Set(int point, int position) => _sets[point].AsSpan(position * WordCount, WordCount);

    private void Tabulate(int point)
    {
        CancellationScope.ThrowIfCancellationRequested();
        var images = Images[point][..Images.Order];
        int[] orbit = [.. images.ToArray().Distinct().Order()];
        _orbits[point] = orbit;
        _sets[point] = new ulong[(orbit.Length + 1) * WordCount];

        // Each symmetry goes into the first set that holds it, and then each set takes in the one before.
        for (int symmetry = 0; symmetry < images.Length; symmetry++)
        {
            Bits.Add(Set(point, Array.BinarySearch(orbit, images[symmetry]) + 1), symmetry);
        }

        for (int position = 1; position <= orbit.Length; position++)
        {
            Bits.Union(Set(point, position - 1), Set(point, position), Set(point, position));
        }
    }
}
