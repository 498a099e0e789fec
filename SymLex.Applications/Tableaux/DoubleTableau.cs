using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using CommunityToolkit.HighPerformance;
using SymLex.Geometry;

namespace SymLex.Applications;

/// <summary>The vector twin of <see cref="IntegerTableau{T}"/>, on doubles that hold integers. No step is inexact.</summary>
/// <remarks>
/// Entries have at most <see cref="MaxBits"/> bits, so a difference of two products fits a double's 53. Its quotient
/// is an integer of that size again, which rounding recovers from the product with a reciprocal.
/// </remarks>
internal sealed class DoubleTableau : Tableau
{
    public const int MaxBits = 26;

    /// <summary>Keeps a weighted sum of a column, with weights of 16 bits, exact.</summary>
    public const int MaxRank = 1 << 11;

    // A row is a whole number of vectors, padded with zero columns.
    private readonly Vector<double>[] _entries;
    private readonly int _blocks;
    private readonly double[] _weights;
    private double _scale = 1;

    public DoubleTableau(PointConfiguration points, TableauUse use)
        : base(points, use)
    {
        _blocks = (Count + Lanes - 1) / Lanes;
        _entries = new Vector<double>[Rank * _blocks];
        _weights = new double[2 * Rank];
        for (uint index = 0, weight = 1; index < _weights.Length; index++)
        {
            _weights[index] = (weight = weight * 747_796_405 + 2_891_336_453) >> 16;
        }

        var entries = MemoryMarshal.Cast<Vector<double>, double>(_entries.AsSpan()).AsSpan2D(Rank, _blocks * Lanes);
        for (int point = 0; point < Count; point++)
        {
            var vector = points.IntegerVector(point);
            for (int row = 0; row < Rank; row++)
            {
                entries[row, point] = (int)vector[row];
            }
        }
    }

    public override int ScaleSign => Math.Sign(_scale);

    private static int Lanes => Vector<double>.Count;

    private int UsedBlocks => (int)((uint)(ColumnCount + Lanes - 1) / (uint)Lanes);

    private double this[int row, int point]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => MemoryMarshal.Cast<Vector<double>, double>(_entries.AsSpan())[row * _blocks * Lanes + point];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int Sign(int row, int point) => Math.Sign(this[row, point]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Classify(int from, Span<ulong> independent, Span<ulong> closing)
    {
        independent.Clear();
        closing.Clear();
        var entries = _entries.AsSpan();
        int residualStart = Depth * _blocks;
        for (int block = from / Lanes; block < _blocks; block++)
        {
            var isInSpan = Vector<double>.AllBitsSet;
            for (int index = residualStart + block; index < entries.Length; index += _blocks)
            {
                isInSpan &= Vector.IsZero(entries[index]);
            }

            int first = block * Lanes;
            independent[first >> 6] |= LaneBits(~isInSpan) << first;
            if (!closing.IsEmpty)
            {
                for (int index = block; index < residualStart; index += _blocks)
                {
                    isInSpan = Vector.AndNot(isInSpan, Vector.IsZero(entries[index]));
                }

                closing[first >> 6] |= LaneBits(isInSpan) << first;
            }
        }

        // With no chosen point, a column of padding would pass for a zero vector.
        if (!closing.IsEmpty)
        {
            closing[^1] &= ulong.MaxValue >> -Count;
        }
    }

    // The ratio of two exact linear forms is the same number for parallel residues, and so is rounded the same way.
    // With two rows, the forms are the rows. Different ratios of entries are then too far apart to round alike.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool HashDirections(Span<long> hashes)
    {
        var ratios = MemoryMarshal.Cast<long, Vector<long>>(hashes)[..UsedBlocks];
        if (Rank - Depth == 2)
        {
            Span<Vector<double>> upper = Row(Depth, 0)[..ratios.Length], lower = Row(Depth + 1, 0)[..ratios.Length];
            for (int block = 0; block < ratios.Length; block++)
            {
                ratios[block] = Ratio(upper[block], lower[block], upper[block] | lower[block]);
            }

            return true;
        }

        var entries = _entries.AsSpan(Depth * _blocks);
        for (int block = 0; block < ratios.Length; block++)
        {
            Vector<double> numerator = default, denominator = default, any = default;
            for (int index = block, weight = 0; index < entries.Length; index += _blocks)
            {
                numerator += entries[index] * _weights[weight++];
                denominator += entries[index] * _weights[weight++];
                any |= entries[index];
            }

            ratios[block] = Ratio(numerator, denominator, any);
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool AreParallel(int point, int other)
    {
        var entries = MemoryMarshal.Cast<Vector<double>, double>(_entries.AsSpan(Depth * _blocks));
        int stride = _blocks * Lanes, lead = 0;
        while (entries[lead + point] == 0)
        {
            lead += stride;
        }

        double pointLead = entries[lead + point], otherLead = entries[lead + other], mismatch = 0;
        for (int row = 0; row < entries.Length; row += stride)
        {
            mismatch += Math.Abs(entries[row + point] * otherLead - entries[row + other] * pointLead);
        }

        return mismatch == 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private protected override void Pivot(Tableau parent, int pivotRow, int point, int firstColumn)
    {
        var above = (DoubleTableau)parent;
        int firstBlock = firstColumn / Lanes;
        var pivots = above.Row(pivotRow, firstBlock)[..(UsedBlocks - firstBlock)];
        var scale = new Vector<double>(_scale = above[pivotRow, point]);
        var reciprocal = new Vector<double>(1 / above._scale);
        for (int row = FirstRow; row < Rank; row++)
        {
            // The pivot row moves up to follow the earlier ones.
            int source = row == Depth - 1 ? pivotRow : row == pivotRow ? Depth - 1 : row;
            var target = Row(row, firstBlock)[..pivots.Length];
            if (source == pivotRow)
            {
                pivots.CopyTo(target);
                continue;
            }

            var old = above.Row(source, firstBlock)[..pivots.Length];
            var factor = new Vector<double>(above[source, point]);
            for (int block = 0; block < pivots.Length; block++)
            {
                target[block] = Vector.Round((scale * old[block] - factor * pivots[block]) * reciprocal);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private protected override void MoveColumns(ReadOnlySpan<int> columns, int firstTarget)
    {
        for (int row = FirstRow; row < Rank; row++)
        {
            MoveEntries(MemoryMarshal.Cast<Vector<double>, double>(Row(row, 0)), columns, firstTarget);
        }
    }

    // Zero and infinity each have two signs. Dropping zero's leaves its bits free for the columns that are zero.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<long> Ratio(Vector<double> numerator, Vector<double> denominator, Vector<double> unionOfEntries)
    {
        var ratio = Vector.ConditionalSelect(Vector.IsZero(denominator), new Vector<double>(double.MaxValue), numerator / denominator);
        var bits = Vector.AsVectorInt64(Vector.AndNot(ratio, Vector.IsZero(ratio)));
        return Vector.ConditionalSelect(Vector.IsZero(Vector.AsVectorInt64(unionOfEntries) << 1), new Vector<long>(HashOfZero), bits);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong LaneBits(Vector<double> mask) => Lanes switch
    {
        2 => mask.AsVector128().ExtractMostSignificantBits(),
        4 => mask.AsVector256().ExtractMostSignificantBits(),
        _ => mask.AsVector512().ExtractMostSignificantBits(),
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<Vector<double>> Row(int row, int firstBlock) => _entries.AsSpan(row * _blocks + firstBlock, _blocks - firstBlock);
}
