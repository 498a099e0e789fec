using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace SymLex;

/// <summary>Permutations, and other tables by point, in rows of whole vectors.</summary>
/// <remarks>
/// A row is known by its offset, since growing moves them all. A permutation is padded with fixed points.
/// Products read from left to right.
/// </remarks>
internal sealed unsafe class PermutationStack<TPoint>
    where TPoint : unmanaged, IBinaryInteger<TPoint>
{
    /// <summary>The offset of the identity.</summary>
    public const int Identity = 0;

    private const int FirstRowCapacity = 8;

    // Offsets are 32-bit numbers, and the array may still double once the rows are over budget.
    private const int MostCells = 1 << 29;

    private readonly long _maxCells;
    private AlignedArray<TPoint> _cells;

    public PermutationStack(int degree, long budget)
    {
        Degree = degree;
        Width = WidthFor(degree);

        // The array doubles, so it can be twice as long as the rows in use.
        _maxCells = Math.Min(budget / 2 / sizeof(TPoint), MostCells);
        _cells = new(FirstRowCapacity * Width);

        int firstRow = Push();
        var identity = this[firstRow];
        for (int point = 0; point < Width; point++)
        {
            identity[point] = TPoint.CreateTruncating(point);
        }
    }

    public int Degree { get; }

    /// <summary>The length of a row: the degree, and padding.</summary>
    public int Width { get; }

    /// <summary>The offset of the next row. Lowering it frees rows.</summary>
    public int Top { get; set; }

    public bool IsOverBudget => Top > _maxCells;

    /// <summary>Valid until the next <see cref="Push"/>.</summary>
    public TPoint* this[int row]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            Debug.Assert(row >= 0 && row < Top && row % Width == 0);
            return _cells.Start + row;
        }
    }

    /// <summary>Adds a row, whose entries are left as they were, and returns its offset.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Push()
    {
        if (Top + Width > _cells.Length)
        {
            Grow();
        }

        int row = Top;
        Top = row + Width;
        return row;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Image(int row, int point)
    {
        Debug.Assert((uint)point < Degree);
        return int.CreateTruncating(this[row][point]);
    }

    /// <summary>Applies the first factor, and then the second. The product may overwrite the first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Multiply(TPoint* first, TPoint* second, TPoint* product)
    {
        int width = Width;
        if (typeof(TPoint) == typeof(byte))
        {
            for (int lane = 0; lane < width; lane += ByteKernel.Lanes)
            {
                ByteKernel.Lookup((byte*)second, width, Vector512.Load((byte*)first + lane)).Store((byte*)product + lane);
            }

            return;
        }

        // Two points at a time. Both are read before either is written, since the compiler must assume that the rows overlap.
        for (int point = 0; point < width; point += 2)
        {
            Debug.Assert(uint.CreateTruncating(TPoint.Max(first[point], first[point + 1])) < width);
            var even = second[uint.CreateTruncating(first[point])];
            var odd = second[uint.CreateTruncating(first[point + 1])];
            product[point] = even;
            product[point + 1] = odd;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Copy(TPoint* source, TPoint* destination)
    {
        for (int lane = 0; lane < Width; lane += Vector512<TPoint>.Count)
        {
            Vector512.Load(source + lane).Store(destination + lane);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Invert(TPoint* source, TPoint* inverse)
    {
        Copy(this[Identity], inverse);
        int degree = Degree;
        for (int point = 0; point < degree; point++)
        {
            Debug.Assert(uint.CreateTruncating(source[point]) < degree);
            inverse[uint.CreateTruncating(source[point])] = TPoint.CreateTruncating(point);
        }
    }

    /// <summary>Lowers each entry of a table to that of another, where that is less.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Lower(TPoint* table, TPoint* other)
    {
        for (int lane = 0; lane < Width; lane += Vector512<TPoint>.Count)
        {
            Vector512.Min(Vector512.Load(table + lane), Vector512.Load(other + lane)).Store(table + lane);
        }
    }

    /// <summary>The number of points whose entry is this one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Count(TPoint* table, int entry)
    {
        var wanted = Vector512.Create(TPoint.CreateTruncating(entry));
        int count = 0;
        for (int lane = 0; lane < Width; lane += Vector512<TPoint>.Count)
        {
            ulong found = Vector512.Equals(Vector512.Load(table + lane), wanted).ExtractMostSignificantBits();
            count += BitOperations.PopCount(found);
        }

        return count;
    }

    /// <summary>The least point that is not fixed, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int FirstMovedPoint(TPoint* permutation)
    {
        for (int lane = 0; lane < Width; lane += Vector512<TPoint>.Count)
        {
            var isFixed = Vector512.Equals(Vector512.Load(permutation + lane), Vector512.Load(this[Identity] + lane));
            ulong moved = (~isFixed).ExtractMostSignificantBits();
            if (moved != 0)
            {
                return lane + BitOperations.TrailingZeroCount(moved);
            }
        }

        return -1;
    }

    private static int WidthFor(int degree)
    {
        if (typeof(TPoint) == typeof(byte))
        {
            // The byte kernel takes tables of one, two or four vectors.
            return (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(degree, ByteKernel.Lanes));
        }

        int lanes = Vector512<TPoint>.Count;
        return (degree + lanes - 1) / lanes * lanes;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Grow()
    {
        CancellationScope.ThrowIfCancellationRequested();
        _cells = _cells.Resized(2 * _cells.Length);
    }
}
