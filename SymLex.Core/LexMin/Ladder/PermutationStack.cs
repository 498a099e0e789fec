using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace SymLex;

/// <summary>Permutations, and other tables by point, in rows of whole vectors. A row is known by its offset, since growing moves them all.</summary>
/// <remarks>The padding of a permutation is fixed points. Products read from left to right.</remarks>
internal sealed unsafe class PermutationStack<TPoint>
    where TPoint : unmanaged, IBinaryInteger<TPoint>
{
    /// <summary>The offset of the identity.</summary>
    public const int Identity = 0;

    private readonly long _maxCells;
    private AlignedArray<TPoint> _cells;

    public PermutationStack(int degree, long budget)
    {
        Degree = degree;
        Width = typeof(TPoint) == typeof(byte) ? (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(degree, ByteKernel.Lanes)) : (degree + 31) & -32;
        _maxCells = Math.Min(budget / 2 / sizeof(TPoint), 1 << 29);
        _cells = new(8 * Width);
        var identity = this[Push()];
        for (int point = 0; point < Width; point++)
        {
            identity[point] = TPoint.CreateTruncating(point);
        }
    }

    public int Degree { get; }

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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Push()
    {
        if (Top + Width > _cells.Length)
        {
            Grow();
        }

        return (Top += Width) - Width;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Image(int row, int point)
    {
        Debug.Assert((uint)point < Degree);
        return int.CreateTruncating(this[row][point]);
    }

    /// <summary>The product may be the first factor.</summary>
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

        for (int point = 0; point < width; point += 2)
        {
            Debug.Assert(uint.CreateTruncating(TPoint.Max(first[point], first[point + 1])) < width);
            (product[point], product[point + 1]) = (second[uint.CreateTruncating(first[point])], second[uint.CreateTruncating(first[point + 1])]);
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
        for (int point = 0, degree = Degree; point < degree; point++)
        {
            Debug.Assert(uint.CreateTruncating(source[point]) < degree);
            inverse[uint.CreateTruncating(source[point])] = TPoint.CreateTruncating(point);
        }
    }

    /// <summary>Lowers each entry of a table to that of another.</summary>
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
        int count = 0;
        for (int lane = 0; lane < Width; lane += Vector512<TPoint>.Count)
        {
            count += BitOperations.PopCount(Vector512.Equals(Vector512.Load(table + lane), Vector512.Create(TPoint.CreateTruncating(entry))).ExtractMostSignificantBits());
        }

        return count;
    }

    /// <summary>The least point that is not fixed, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int FirstMovedPoint(TPoint* permutation)
    {
        for (int lane = 0; lane < Width; lane += Vector512<TPoint>.Count)
        {
            if ((~Vector512.Equals(Vector512.Load(permutation + lane), Vector512.Load(this[Identity] + lane))).ExtractMostSignificantBits() is not 0 and var moved)
            {
                return lane + BitOperations.TrailingZeroCount(moved);
            }
        }

        return -1;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Grow()
    {
        CancellationScope.ThrowIfCancellationRequested();
        _cells = _cells.Resized(2 * _cells.Length);
    }
}
