using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SymLex;

/// <summary>How the ways to finish a state are summed up in a fixed number of words. All zeros stand for no way.</summary>
/// <remarks>
/// Where sizes matter, the first word is one more than the least size, and a count follows for each size from there
/// on. The top bits of every count stay free, for the memo.
/// </remarks>
/// <param name="HasSizes">Whether the sizes of the results are followed.</param>
/// <param name="Counts">The number of counts: one without sizes, and none for just the least size.</param>
/// <param name="Limbs">The words of each count, the least significant first.</param>
internal sealed record ValueShape(bool HasSizes, int Counts, int Limbs)
{
    /// <summary>The top bits of a count that stay free.</summary>
    public const int SpareBits = 6;

    public static ValueShape Total { get; } = new(HasSizes: false, Counts: 1, Limbs: 1);

    public static ValueShape BySize { get; } = new(HasSizes: true, Counts: 1, Limbs: 1);

    public static ValueShape Fewest { get; } = new(HasSizes: true, Counts: 0, Limbs: 1);

    public int Words => SizeWords + (Counts * Limbs);

    /// <summary>The words before the counts.</summary>
    private int SizeWords => HasSizes ? 1 : 0;

    public static ValueShape For(SearchOptions options) => options.CountsBySize ? BySize : Total;

    /// <summary>The value of a finished result: one way, which adds nothing.</summary>
    public ulong[] Finished()
    {
        ulong[] value = new ulong[Words];
        if (HasSizes)
        {
            // One more than the least size, which is 0.
            value[0] = 1;
        }

        if (Counts > 0)
        {
            value[SizeWords] = 1;
        }

        return value;
    }

    /// <summary>Adds the ways that take a step of some size and then finish the rest.</summary>
    /// <exception cref="ValueOverflowException">The sum needs a wider shape.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(ulong[] sum, int stepSize, ulong[] rest)
    {
        if (HasSizes)
        {
            AddBySize(sum, stepSize, rest);
        }
        else if (Limbs > 1)
        {
            AddCount(sum, rest);
        }
        else
        {
            ulong count = sum[0] + rest[0];
            sum[0] = count;
            if (UsesSpareBits(count))
            {
                throw new ValueOverflowException(this with { Limbs = 2 });
            }
        }
    }

    /// <summary>Writes a value of a narrower shape in this one.</summary>
    public void Widen(ValueShape narrower, ReadOnlySpan<ulong> value, Span<ulong> wide)
    {
        int start = SizeWords;
        wide.Clear();
        value[..start].CopyTo(wide);
        for (int index = 0; index < narrower.Counts; index++)
        {
            var count = value.Slice(start + (index * narrower.Limbs), narrower.Limbs);
            count.CopyTo(wide[(start + (index * Limbs))..]);
        }
    }

    /// <summary>The number of ways for each size; without sizes, for size 0.</summary>
    public Dictionary<int, BigInteger> Read(ulong[] value)
    {
        Dictionary<int, BigInteger> counts = [];
        for (int index = 0; index < Counts; index++)
        {
            var count = ReadCount(value.AsSpan(SizeWords + (index * Limbs), Limbs));
            if (!count.IsZero)
            {
                int size = HasSizes ? (int)value[0] - 1 + index : 0;
                counts[size] = count;
            }
        }

        return counts;
    }

    /// <summary>About how many ways there are in all.</summary>
    public double Magnitude(ulong[] value)
    {
        double sum = 0;
        for (int word = 0; word < Counts * Limbs; word++)
        {
            sum += Math.ScaleB(value[SizeWords + word], 64 * (word % Limbs));
        }

        return sum;
    }

    public static BigInteger ReadCount(ReadOnlySpan<ulong> limbs) =>
        limbs is [ulong only] ? only : new BigInteger(MemoryMarshal.AsBytes(limbs), isUnsigned: true);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool UsesSpareBits(ulong topLimb) => (topLimb >> (64 - SpareBits)) != 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddBySize(Span<ulong> sum, int stepSize, ReadOnlySpan<ulong> rest)
    {
        if (rest[0] == 0)
        {
            return;
        }

        // Both are one more than a least size, as the first word of a value is.
        ulong leastOfTerm = rest[0] + (uint)stepSize;
        ulong leastBefore = sum[0] == 0 ? leastOfTerm : sum[0];
        sum[0] = Math.Min(leastBefore, leastOfTerm);
        if (Counts == 0)
        {
            return;
        }

        var counts = sum[1..];
        if (leastBefore > leastOfTerm)
        {
            // The counts so far move up, to make room for the smaller sizes.
            int shift = (int)(leastBefore - leastOfTerm) * Limbs;
            Used(counts, shift).CopyTo(counts[shift..]);
            counts[..shift].Clear();
        }

        int offset = (int)(leastOfTerm - sum[0]) * Limbs;
        var terms = Used(rest[1..], offset);
        for (int start = 0; start < terms.Length; start += Limbs)
        {
            AddCount(counts.Slice(offset + start, Limbs), terms.Slice(start, Limbs));
        }
    }

    /// <summary>The counts up to the last that is not zero, which must still fit when they are moved up by some words.</summary>
    private ReadOnlySpan<ulong> Used(ReadOnlySpan<ulong> counts, int shift)
    {
        int used = (counts.LastIndexOfAnyExcept(0UL) / Limbs) + 1;
        int needed = used + (shift / Limbs);
        if (needed > Counts)
        {
            throw new ValueOverflowException(this with { Counts = needed + Headroom(needed) });
        }

        return counts[..(used * Limbs)];
    }

    private void AddCount(Span<ulong> sum, ReadOnlySpan<ulong> term)
    {
        ulong carry = 0;
        for (int limb = 0; limb < sum.Length; limb++)
        {
            ulong partial = sum[limb] + term[limb];
            sum[limb] = partial + carry;
            carry = partial < term[limb] || sum[limb] < partial ? 1UL : 0;
        }

        if (UsesSpareBits(sum[^1]))
        {
            throw new ValueOverflowException(this with { Limbs = Limbs + 1 + Headroom(Limbs) });
        }
    }

    // Each widening rewrites the whole memo, so a shape grows by a quarter more than it must.
    private static int Headroom(int length) => length / 4;
}

/// <summary>Ends the walks, so that the memo can be widened before they start again.</summary>
internal sealed class ValueOverflowException(ValueShape needed) : OverflowException
{
    public ValueShape Needed => needed;
}
