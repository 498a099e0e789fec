using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace SymLex.Applications;

/// <summary>The inner loop of <see cref="ColorByColorChecker"/>. Each lane is one symmetry.</summary>
/// <remarks>It is written for 512 bits. On a processor with less, the runtime does each step in halves or quarters.</remarks>
internal static class MaskKernel
{
    public const int Beaten = -1;

    /// <summary>Joins two rows of a <see cref="RivalTable"/>, and compares each mask of the union with one mask.</summary>
    /// <returns><see cref="Beaten"/> if one is greater; else the number that are equal.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Extend(ReadOnlySpan<uint> before, ReadOnlySpan<uint> added, Span<uint> after, ReadOnlySpan<uint> own, int width)
    {
        Debug.Assert(width % Vector512<uint>.Count == 0 && added.Length == own.Length * width);
        Debug.Assert(before.Length >= added.Length && after.Length >= added.Length);
        if (own.Length == 1)
        {
            var greatest = Join(before, added, after);
            if (Vector512.GreaterThanAny(greatest, Vector512.Create(own[0])))
            {
                return Beaten;
            }

            return Vector512.EqualsAny(greatest, Vector512.Create(own[0])) ? after[..width].Count(own[0]) : 0;
        }

        ref uint first = ref MemoryMarshal.GetReference(before);
        ref uint second = ref MemoryMarshal.GetReference(added);
        ref uint union = ref MemoryMarshal.GetReference(after);
        var greater = Vector512<uint>.Zero;
        var ties = Vector512<uint>.Zero;
        for (nuint lane = 0; lane < (nuint)width; lane += (nuint)Vector512<uint>.Count)
        {
            var equal = Vector512<uint>.AllBitsSet;
            nuint place = lane;
            foreach (uint word in own)
            {
                var image = Vector512.LoadUnsafe(ref first, place) | Vector512.LoadUnsafe(ref second, place);
                image.StoreUnsafe(ref union, place);
                greater |= equal & Vector512.GreaterThan(image, Vector512.Create(word));
                equal &= Vector512.Equals(image, Vector512.Create(word));
                place += (nuint)width;
            }

            // A lane that is equal holds -1.
            ties -= equal;
        }

        return greater == Vector512<uint>.Zero ? (int)Vector512.Sum(ties) : Beaten;
    }

    /// <summary>Joins two rows, and returns the greatest word of each lane. For masks of one word, that is a third of the work.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<uint> Join(ReadOnlySpan<uint> before, ReadOnlySpan<uint> added, Span<uint> after)
    {
        Debug.Assert(added.Length % Vector512<uint>.Count == 0 && before.Length >= added.Length && after.Length >= added.Length);
        ref uint first = ref MemoryMarshal.GetReference(before);
        ref uint second = ref MemoryMarshal.GetReference(added);
        ref uint union = ref MemoryMarshal.GetReference(after);
        var greatest = Vector512<uint>.Zero;
        for (nuint lane = 0; lane < (nuint)added.Length; lane += (nuint)Vector512<uint>.Count)
        {
            var image = Vector512.LoadUnsafe(ref first, lane) | Vector512.LoadUnsafe(ref second, lane);
            image.StoreUnsafe(ref union, lane);
            greatest = Vector512.Max(greatest, image);
        }

        return greatest;
    }
}
