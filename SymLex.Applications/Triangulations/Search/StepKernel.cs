using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using CommunityToolkit.HighPerformance;

namespace SymLex.Applications;

/// <summary>The loops that run at every node of the search, without bounds checks and with as few unpredictable branches as can be.</summary>
/// <remarks>
/// Sets are whole blocks of 512 bits. Callers pass only elements and sides of the tables that the sets were sized for;
/// the engine takes no element, even from a checkpoint, that a node has not offered.
/// </remarks>
internal static class StepKernel
{
    // Sets are cut off only in long strides, so that for a small table these loops always run equally often.
    private const int WordsPerStride = 4 * CompatibilityTable.WordsPerBlock;

    /// <summary>Makes a set of sides, from some word on, that of the parent with some more, which are in order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void CopyAndAdd(ulong[] parent, ulong[] child, int firstWord, ReadOnlySpan<int> sides)
    {
        Debug.Assert(firstWord >= 0 && AreWholeVectors(child, parent));
        ref ulong source = ref parent.DangerousGetReference();
        ref ulong target = ref child.DangerousGetReference();
        for (nuint word = (uint)(firstWord & -WordsPerStride); word < (uint)child.Length; word += (uint)Vector<ulong>.Count)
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
            added = (added & (0 - (word == lastWord ? 1UL : 0))) | (1UL << side);
            Unsafe.Add(ref target, word) = Unsafe.Add(ref source, word) | added;
            lastWord = word;
        }
    }

    /// <summary>Makes a set of elements, from some element on, the parent's within a row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Intersect(ulong[] parent, ReadOnlySpan<ulong> row, ulong[] child, int firstElement)
    {
        Debug.Assert(firstElement >= 0 && AreWholeVectors(child, parent) && AreWholeVectors(child, row));
        ref ulong source = ref parent.DangerousGetReference();
        ref ulong mask = ref row.DangerousGetReference();
        ref ulong target = ref child.DangerousGetReference();
        for (nuint word = (uint)((firstElement >> 6) & -WordsPerStride); word < (uint)child.Length; word += (uint)Vector<ulong>.Count)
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
            if (((Unsafe.Add(ref first, word) & Unsafe.Add(ref second, word)) >> element & 1) != 0)
            {
                return element;
            }
        }

        return -1;
    }

    private static bool AreWholeVectors(ulong[] target, ReadOnlySpan<ulong> source) => target.Length % Vector<ulong>.Count == 0 && source.Length >= target.Length;
}
