using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using CommunityToolkit.HighPerformance;

namespace SymLex.Applications;

/// <summary>The loops that run at every node of the search. They have no bounds checks, and few unpredictable branches.</summary>
/// <remarks>
/// Sets are whole blocks of 512 bits. Callers pass only elements and sides of the tables that the sets were sized for;
/// the engine takes no element, even from a checkpoint, that a node has not offered.
/// </remarks>
internal static class StepKernel
{
    // The loops skip the start of a set only in long strides, so that for a small table they always run equally often.
    private const int WordsPerStride = 4 * CompatibilityTable.WordsPerBlock;

    /// <summary>Copies the parent's set of sides to the child, from some word on, and adds sides that are in increasing order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void CopyAndAdd(ulong[] parent, ulong[] child, int firstWord, ReadOnlySpan<int> sides)
    {
        Debug.Assert(firstWord >= 0 && AreWholeVectors(child, parent));
        ref ulong source = ref parent.DangerousGetReference();
        ref ulong target = ref child.DangerousGetReference();
        for (nuint word = StartOfStride(firstWord); word < (uint)child.Length; word += (uint)Vector<ulong>.Count)
        {
            Vector.LoadUnsafe(ref source, word).StoreUnsafe(ref target, word);
        }

        // The sides of one word are gathered in a register, since reading back what was just stored is slow.
        ulong added = 0;
        nuint lastWord = 0;
        foreach (int side in sides)
        {
            nuint word = (uint)side >> 6;
            Debug.Assert(word >= lastWord && word < (uint)child.Length);
            ulong onesIfSameWord = 0 - (word == lastWord ? 1UL : 0);
            added = (added & onesIfSameWord) | (1UL << side);
            Unsafe.Add(ref target, word) = Unsafe.Add(ref source, word) | added;
            lastWord = word;
        }
    }

    /// <summary>Writes to the child those of the parent's elements that a row holds too, from some element on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Intersect(ulong[] parent, ReadOnlySpan<ulong> row, ulong[] child, int firstElement)
    {
        Debug.Assert(firstElement >= 0 && AreWholeVectors(child, parent) && AreWholeVectors(child, row));
        ref ulong source = ref parent.DangerousGetReference();
        ref ulong mask = ref row.DangerousGetReference();
        ref ulong target = ref child.DangerousGetReference();
        for (nuint word = StartOfStride(firstElement >> 6); word < (uint)child.Length; word += (uint)Vector<ulong>.Count)
        {
            (Vector.LoadUnsafe(ref source, word) & Vector.LoadUnsafe(ref mask, word)).StoreUnsafe(ref target, word);
        }
    }

    /// <summary>The last of some increasing elements that both sets hold, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int LastInBoth(ReadOnlySpan<int> elements, ulong[] set, ReadOnlySpan<ulong> row)
    {
        ref ulong first = ref set.DangerousGetReference();
        ref ulong second = ref row.DangerousGetReference();
        for (int index = elements.Length - 1; index >= 0; index--)
        {
            int element = elements.DangerousGetReferenceAt(index);
            nuint word = (uint)element >> 6;
            Debug.Assert(word < (uint)set.Length && word < (uint)row.Length);
            ulong inBoth = Unsafe.Add(ref first, word) & Unsafe.Add(ref second, word);
            if (((inBoth >> element) & 1) != 0)
            {
                return element;
            }
        }

        return -1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint StartOfStride(int word) => (uint)(word & -WordsPerStride);

    private static bool AreWholeVectors(ulong[] target, ReadOnlySpan<ulong> source) =>
        target.Length % Vector<ulong>.Count == 0 && source.Length >= target.Length;
}
