using System.Numerics;
using System.Runtime.CompilerServices;

namespace SymLex;

/// <summary>Sets of small integers, stored one bit each in spans of words that the caller owns.</summary>
/// <remarks>Element <c>i</c> is bit <c>i % 64</c> of word <c>i / 64</c>. Only <see cref="Create"/> allocates.</remarks>
public static class Bits
{
    // Shifting an element right by this gives its word. The bit needs no mask, since C# shifts a word by the count modulo 64.
    private const int WordShift = 6;
    private const int WordBits = 1 << WordShift;

    /// <summary>The number of words that hold the elements below <paramref name="capacity"/>.</summary>
    public static int WordCount(int capacity) => (int)((capacity + (WordBits - 1L)) >> WordShift);

    /// <summary>An empty set with room for the elements below <paramref name="capacity"/>.</summary>
    public static ulong[] Create(int capacity) => new ulong[WordCount(capacity)];

    /// <summary>Whether the set holds the element.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Contains(ReadOnlySpan<ulong> set, int element) => ((set[element >> WordShift] >> element) & 1) != 0;

    /// <summary>Adds an element.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add(Span<ulong> set, int element) => set[element >> WordShift] |= 1UL << element;

    /// <summary>Removes an element.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Remove(Span<ulong> set, int element) => set[element >> WordShift] &= ~(1UL << element);

    /// <summary>Makes the set hold exactly the elements below <paramref name="count"/>.</summary>
    public static void Fill(Span<ulong> set, int count)
    {
        set.Clear();
        set[..(count >> WordShift)].Fill(ulong.MaxValue);
        if ((count & (WordBits - 1)) != 0)
        {
            set[count >> WordShift] = (1UL << count) - 1;
        }
    }

    /// <summary>The least element that is at least <paramref name="from"/>, or -1 if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Next(ReadOnlySpan<ulong> set, int from)
    {
        ulong mask = ulong.MaxValue << from;
        for (int index = from >> WordShift; (uint)index < (uint)set.Length; index++)
        {
            ulong word = set[index] & mask;
            if (word != 0)
            {
                return (index << WordShift) + BitOperations.TrailingZeroCount(word);
            }

            mask = ulong.MaxValue;
        }

        return -1;
    }

    /// <summary>The number of elements.</summary>
    public static int Count(ReadOnlySpan<ulong> set)
    {
        int count = 0;
        foreach (ulong word in set)
        {
            count += BitOperations.PopCount(word);
        }

        return count;
    }

    /// <summary>Writes the common elements of two sets. The destination may be one of them.</summary>
    /// <returns>Whether there are any.</returns>
    /// <exception cref="ArgumentException">The three lengths differ.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Intersect(ReadOnlySpan<ulong> left, ReadOnlySpan<ulong> right, Span<ulong> destination) =>
        BitKernel.Combine<BitKernel.And>(left, right, destination);

    /// <summary>Writes the elements that either set holds. The destination may be one of them.</summary>
    /// <returns>Whether there are any.</returns>
    /// <exception cref="ArgumentException">The three lengths differ.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Union(ReadOnlySpan<ulong> left, ReadOnlySpan<ulong> right, Span<ulong> destination) =>
        BitKernel.Combine<BitKernel.Or>(left, right, destination);

    /// <summary>Writes the elements of the left set that the right one lacks. The destination may be one of them.</summary>
    /// <returns>Whether there are any.</returns>
    /// <exception cref="ArgumentException">The three lengths differ.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Except(ReadOnlySpan<ulong> left, ReadOnlySpan<ulong> right, Span<ulong> destination) =>
        BitKernel.Combine<BitKernel.AndNot>(left, right, destination);
}
