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

    // A row is a whole number of vectors, called blocks, and is padded with zero columns.
    private readonly Vector<double>[] _entries;
    private readonly int _blocks;

    // Two for each row: the coefficients of the two linear forms that HashDirections divides.
    private readonly double[] _weights;
    private double _scale = 1;

    public DoubleTableau(PointConfiguration points, TableauUse use)
        : base(points, use)
    {
        _blocks = (Count + Lanes - 1) / Lanes;
        _entries = new Vector<double>[Rank * _blocks];
        _weights = CreateWeights(2 * Rank);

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

            // A shift takes its count modulo 64, which puts the lanes at their place in the word.
            int first = block * Lanes;
            independent[first >> 6] |= LaneBits(~isInSpan) << first;
            if (!closing.IsEmpty)
            {
                var closes = isInSpan;
                for (int index = block; index < residualStart; index += _blocks)
                {
                    closes = Vector.AndNot(closes, Vector.IsZero(entries[index]));
                }

                closing[first >> 6] |= LaneBits(closes) << first;
            }
        }

        // With no chosen point, a column of padding would pass for a zero vector.
        if (!closing.IsEmpty)
        {
            ulong pointsInLastWord = ulong.MaxValue >> -Count;
            closing[^1] &= pointsInLastWord;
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
            var upper = Row(Depth, 0)[..ratios.Length];
            var lower = Row(Depth + 1, 0)[..ratios.Length];
            for (int block = 0; block < ratios.Length; block++)
            {
                ratios[block] = Ratio(upper[block], lower[block], upper[block] | lower[block]);
            }

            return true;
        }

        var entries = _entries.AsSpan(Depth * _blocks);
        for (int block = 0; block < ratios.Length; block++)
        {
            var numerator = Vector<double>.Zero;
            var denominator = Vector<double>.Zero;
            var unionOfEntries = Vector<double>.Zero;
            int weight = 0;
            for (int index = block; index < entries.Length; index += _blocks)
            {
                var entry = entries[index];
                numerator += entry * _weights[weight];
                denominator += entry * _weights[weight + 1];
                unionOfEntries |= entry;
                weight += 2;
            }

            ratios[block] = Ratio(numerator, denominator, unionOfEntries);
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool AreParallel(int point, int other)
    {
        var entries = MemoryMarshal.Cast<Vector<double>, double>(_entries.AsSpan(Depth * _blocks));
        int stride = _blocks * Lanes;
        int lead = 0;
        while (entries[lead + point] == 0)
        {
            lead += stride;
        }

        double pointLead = entries[lead + point];
        double otherLead = entries[lead + other];
        double mismatch = 0;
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
        double pivot = above[pivotRow, point];
        _scale = pivot;
        var scale = new Vector<double>(pivot);
        var reciprocal = new Vector<double>(1 / above._scale);
        for (int row = FirstRow; row < Rank; row++)
        {
            int source = SourceOf(row, pivotRow);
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

    // Pseudo-random numbers of 16 bits: the high halves of the states of a linear congruential generator.
    private static double[] CreateWeights(int count)
    {
        const uint Multiplier = 747_796_405;
        const uint Increment = 2_891_336_453;
        double[] weights = new double[count];
        uint state = 1;
        for (int index = 0; index < count; index++)
        {
            state = (state * Multiplier) + Increment;
            weights[index] = state >> 16;
        }

        return weights;
    }

    // Zero and infinity each have two signs, which must hash alike. So any infinity becomes MaxValue, and minus zero becomes zero.
    // That frees the bits of minus zero, which are HashOfZero, for the columns that are zero.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<long> Ratio(Vector<double> numerator, Vector<double> denominator, Vector<double> unionOfEntries)
    {
        var ratio = Vector.ConditionalSelect(Vector.IsZero(denominator), new Vector<double>(double.MaxValue), numerator / denominator);
        var bits = Vector.AsVectorInt64(Vector.AndNot(ratio, Vector.IsZero(ratio)));

        // The shift drops the sign bit.
        var isZeroColumn = Vector.IsZero(Vector.AsVectorInt64(unionOfEntries) << 1);
        return Vector.ConditionalSelect(isZeroColumn, new Vector<long>(HashOfZero), bits);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong LaneBits(Vector<double> mask) => Lanes switch
    {
        2 => mask.AsVector128().ExtractMostSignificantBits(),
        4 => mask.AsVector256().ExtractMostSignificantBits(),
        _ => mask.AsVector512().ExtractMostSignificantBits(),
    };

    /// <summary>The parent's row from which a row is written. The pivot row swaps places with the first residual row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int SourceOf(int row, int pivotRow)
    {
        int newest = Depth - 1;
        if (row == newest)
        {
            return pivotRow;
        }

        return row == pivotRow ? newest : row;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<Vector<double>> Row(int row, int firstBlock) => _entries.AsSpan(row * _blocks + firstBlock, _blocks - firstBlock);
}
