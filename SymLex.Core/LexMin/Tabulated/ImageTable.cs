using System.Numerics;
using System.Runtime.CompilerServices;

namespace SymLex;

/// <summary>The images of every point under every group element, one row for each point, so that a row is a few vectors.</summary>
/// <typeparam name="TPoint">An integer type that holds every point, and a larger value besides.</typeparam>
internal sealed unsafe class ImageTable<TPoint>
    where TPoint : unmanaged, IBinaryInteger<TPoint>
{
    // Rows are padded with copies of the identity to whole vectors of any width.
    private const int LaneMultiple = 32;

    private readonly AlignedArray<TPoint> _images;

    public ImageTable(PermutationGroup group, long budget)
    {
        long limit = Math.Min(budget, (Array.MaxLength - 64L) * Unsafe.SizeOf<TPoint>());
        MemoryBudget.ThrowIfExceeded($"This lex-min method's table of {group.Order} symmetries of {group.Degree} elements", Size(group), limit);
        Degree = group.Degree;
        Order = (int)group.Order;
        Width = (int)Padded(Order);
        _images = new AlignedArray<TPoint>(Degree * Width);

        using var elements = group.Chain.Elements().GetEnumerator();
        int[] identity = ImageArrays.Identity(Degree);
        int[][] block = new int[LaneMultiple][];
        for (int lane = 0; lane < Width; lane += LaneMultiple)
        {
            CancellationScope.ThrowIfCancellationRequested();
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

    /// <summary>The first row, for kernels. It stays valid as long as this table is reachable.</summary>
    public TPoint* Start => _images.Start;

    public ReadOnlySpan<TPoint> this[int point] => _images.Span.Slice(point * Width, Width);

    public static BigInteger Size(PermutationGroup group) => Padded(group.Order) * Math.Max(1, group.Degree) * Unsafe.SizeOf<TPoint>();

    /// <summary>Writes the image of a set under one symmetry, in increasing order.</summary>
    public void Map(ReadOnlySpan<int> set, int symmetry, Span<int> image)
    {
        for (int index = 0; index < set.Length; index++)
        {
            image[index] = int.CreateTruncating(this[set[index]][symmetry]);
        }

        image.Sort();
    }

    private static BigInteger Padded(BigInteger order) => (order + LaneMultiple - 1) / LaneMultiple * LaneMultiple;

    // A block of elements at a time, so that each write fills a cache line.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Transpose(int[][] block, int firstLane)
    {
        for (int point = 0; point < Degree; point++)
        {
            var lanes = _images.Span.Slice(point * Width + firstLane, block.Length);
            for (int index = 0; index < block.Length; index++)
            {
                lanes[index] = TPoint.CreateTruncating(block[index][point]);
            }
        }
    }
}
