using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace SymLex;

/// <summary>The inner loop of the critical-element method. Each lane is one symmetry.</summary>
internal static class CriticalElementKernel
{
    public const int Rejected = -1;

    /// <summary>Updates the critical elements for one added element, but for the symmetries that map it onto theirs.</summary>
    /// <param name="images">The images of the added element. The length is a multiple of every vector width.</param>
    /// <param name="added">The added element.</param>
    /// <param name="before">The critical elements of the parent; the largest value where it is stabilised.</param>
    /// <param name="after">Receives those of the child.</param>
    /// <param name="ties">Receives the symmetries that are left to do.</param>
    /// <returns>The number of ties, or <see cref="Rejected"/> if some symmetry makes the child less.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Update<T>(ReadOnlySpan<T> images, T added, ReadOnlySpan<T> before, Span<T> after, Span<int> ties)
        where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
    {
        if (!Vector.IsHardwareAccelerated)
        {
            return UpdateScalar(images, added, before, after, ties);
        }

        var imageVectors = MemoryMarshal.Cast<T, Vector<T>>(images);
        var beforeVectors = MemoryMarshal.Cast<T, Vector<T>>(before)[..imageVectors.Length];
        var afterVectors = MemoryMarshal.Cast<T, Vector<T>>(after)[..imageVectors.Length];
        var element = new Vector<T>(added);
        int tieCount = 0;
        for (int block = 0; block < imageVectors.Length; block++)
        {
            var image = imageVectors[block];
            var critical = beforeVectors[block];
            var bound = Vector.Min(critical, element);
            if (Vector.LessThanAny(image, bound))
            {
                return Rejected;
            }

            afterVectors[block] = Vector.ConditionalSelect(Vector.Equals(image, element), critical, bound);
            for (ulong lanes = LaneBits(Vector.Equals(image, critical)); lanes != 0; lanes &= lanes - 1)
            {
                ties[tieCount++] = block * Vector<T>.Count + BitOperations.TrailingZeroCount(lanes);
            }
        }

        return tieCount;
    }

    /// <summary>The plain twin of <see cref="Update"/>.</summary>
    public static int UpdateScalar<T>(ReadOnlySpan<T> images, T added, ReadOnlySpan<T> before, Span<T> after, Span<int> ties)
        where T : unmanaged, IBinaryInteger<T>
    {
        int tieCount = 0;
        for (int lane = 0; lane < images.Length; lane++)
        {
            var bound = T.Min(before[lane], added);
            if (images[lane] < bound)
            {
                return Rejected;
            }

            after[lane] = images[lane] == added ? before[lane] : bound;
            if (images[lane] == before[lane])
            {
                ties[tieCount++] = lane;
            }
        }

        return tieCount;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong LaneBits<T>(Vector<T> mask) => Vector<byte>.Count switch
    {
        16 => mask.AsVector128().ExtractMostSignificantBits(),
        32 => mask.AsVector256().ExtractMostSignificantBits(),
        _ => mask.AsVector512().ExtractMostSignificantBits(),
    };
}
