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
        var size = ImageTable<int>.Size(group) + group.Degree * (BigInteger.Min(group.Order, group.Degree) + 1) * (group.Order + 63) / 8;
        MemoryBudget.ThrowIfExceeded($"This lex-min method's table of {group.Order} symmetries of {group.Degree} elements", size, budget);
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

    private Span<ulong> Set(int point, int position) => _sets[point].AsSpan(position * WordCount, WordCount);

    private void Tabulate(int point)
    {
        CancellationScope.ThrowIfCancellationRequested();
        var images = Images[point][..Images.Order];
        int[] orbit = _orbits[point] = [.. images.ToArray().Distinct().Order()];
        _sets[point] = new ulong[(orbit.Length + 1) * WordCount];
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
