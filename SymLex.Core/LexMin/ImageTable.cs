using System.Numerics;
using System.Runtime.CompilerServices;

namespace SymLex;

/// <summary>The images of every point under every group element, one row for each point, so that a row is a few vectors.</summary>
/// <typeparam name="TPoint">An integer type that holds every point, and a larger value besides.</typeparam>
internal sealed class ImageTable<TPoint>
    where TPoint : unmanaged, IBinaryInteger<TPoint>
{
    // Rows are padded with copies of the identity to whole vectors of any width.
    private const int LaneMultiple = 32;

    private readonly TPoint[] _images;

    public ImageTable(PermutationGroup group, long budget)
    {
        long limit = Math.Min(budget, (long)Array.MaxLength * Unsafe.SizeOf<TPoint>());
        MemoryBudget.ThrowIfExceeded($"This lex-min method's table of {group.Order} symmetries of {group.Degree} elements", Size(group), limit);
        Degree = group.Degree;
        Order = (int)group.Order;
        Width = (int)Padded(Order);
        _images = GC.AllocateUninitializedArray<TPoint>(Degree * Width);

        using var elements = group.Chain.Elements().GetEnumerator();
        int[] identity = ImageArrays.Identity(Degree);
        int[][] block = new int[LaneMultiple][];
        for (int lane = 0; lane < Width; lane += LaneMultiple)
        {
            for (int index = 0; index < LaneMultiple; index++)
            {
                block[index] = elements.MoveNext() ? elements.Current : identity;
            }

            Transpose(block, lane);
        }
    }

    public int Degree { get; }

    public int Order { get; }

    /// <summary>The length of a row: the order, and padding.</summary>
    public int Width { get; }

    public ReadOnlySpan<TPoint> this[int point]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _images.AsSpan(point * Width, Width);
    }

    public static BigInteger Size(PermutationGroup group) => Padded(group.Order) * Math.Max(1, group.Degree) * Unsafe.SizeOf<TPoint>();

    /// <summary>The least image of the points under one symmetry that exceeds a bound. There must be one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int LeastImageAbove(ReadOnlySpan<int> points, int symmetry, int bound)
    {
        // Images up to the bound wrap around to huge numbers. The minimum is by arithmetic, since a branch would be a coin toss.
        var (images, width) = (_images, Width);
        long least = uint.MaxValue;
        foreach (int point in points)
        {
            long excess = (uint)(int.CreateTruncating(images[point * width + symmetry]) + ~bound) - least;
            least += excess & (excess >> 63);
        }

        return (int)least + bound + 1;
    }

    private static BigInteger Padded(BigInteger order) => (order + LaneMultiple - 1) / LaneMultiple * LaneMultiple;

    // A block of elements at a time, so that each write fills a cache line.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Transpose(int[][] block, int firstLane)
    {
        for (int point = 0; point < Degree; point++)
        {
            var lanes = _images.AsSpan(point * Width + firstLane, block.Length);
            for (int index = 0; index < block.Length; index++)
            {
                lanes[index] = TPoint.CreateTruncating(block[index][point]);
            }
        }
    }
}
