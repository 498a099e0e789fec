using System.Numerics;
using System.Runtime.CompilerServices;

namespace SymLex;

/// <summary>The images of every point under every group element, one row for each point, so that a row is a few vectors.</summary>
/// <remarks>Lane 0 is the identity.</remarks>
/// <typeparam name="TPoint">An integer type that holds every point, and two larger values besides.</typeparam>
internal sealed unsafe class ImageTable<TPoint>
    where TPoint : unmanaged, IBinaryInteger<TPoint>
{
    // Rows are padded with copies of the identity to whole vectors of any width.
    private const int LaneMultiple = 32;

    // An aligned array is up to a cache line longer than its content.
    private const long AlignmentSlack = 64;

    private readonly AlignedArray<TPoint> _images;

    public ImageTable(PermutationGroup group, long budget)
    {
        long limit = Math.Min(budget, (Array.MaxLength - AlignmentSlack) * Unsafe.SizeOf<TPoint>());
        MemoryBudget.ThrowIfExceeded(
            $"This lex-min method's table of {group.Order} symmetries of {group.Degree} elements", Size(group), limit);
        Degree = group.Degree;
        Order = (int)group.Order;
        Width = (int)Padded(Order);
        _images = new AlignedArray<TPoint>(Degree * Width);

        for (int point = 0; point < Degree; point++)
        {
            Row(point).Fill(TPoint.CreateTruncating(point));
        }

        int subgroupOrder = 1;
        foreach (var level in Enumerable.Reverse(group.Chain.Levels))
        {
            AddCosets(level, subgroupOrder);
            subgroupOrder *= level.Count;
        }
    }

    public int Degree { get; }

    public int Order { get; }

    /// <summary>The length of a row: the order, and padding.</summary>
    public int Width { get; }

    /// <summary>The first row, for kernels. It stays valid as long as this table is reachable.</summary>
    public TPoint* Start => _images.Start;

    public ReadOnlySpan<TPoint> this[int point] => Row(point);

    /// <summary>The bytes that the table of a group takes.</summary>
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

    private Span<TPoint> Row(int point) => _images.Span.Slice(point * Width, Width);

    // The first lanes hold the stabiliser of the level's base point. Every other element is the inverse of a
    // transversal element followed by one of those, so its images are copied from another row.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddCosets(BasicOrbit level, int subgroupOrder)
    {
        for (int coset = 1; coset < level.Count; coset++)
        {
            CancellationScope.ThrowIfCancellationRequested();
            int[] inverse = ImageArrays.Identity(Degree);
            level.DivideByTransversal(inverse, coset);
            for (int point = 0; point < Degree; point++)
            {
                Row(inverse[point])[..subgroupOrder].CopyTo(Row(point)[(coset * subgroupOrder)..]);
            }
        }
    }
}
