using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace SymLex;

/// <summary>The inner loops of the critical-element method. Each lane is one symmetry, and rows are whole cache lines.</summary>
/// <remarks>They are written for 512 bits. On a processor with less, the runtime does each step in halves or quarters.</remarks>
internal static unsafe class CriticalElementKernel
{
    public const int Rejected = -1;

    /// <summary>Updates the critical elements for one added element, but for the symmetries that map it onto theirs.</summary>
    /// <param name="images">The images of the added element.</param>
    /// <param name="added">The added element.</param>
    /// <param name="before">The parent's critical elements, and in a second row its least images above them; the largest value where it is stabilised.</param>
    /// <param name="after">Receives those of the child.</param>
    /// <param name="width">The length of a row.</param>
    /// <param name="ties">Receives the symmetries that are left to do. It has one spare entry.</param>
    /// <returns>The number of ties, or <see cref="Rejected"/> if some symmetry makes the child less.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Update<T>(T* images, T added, T* before, T* after, int width, int[] ties)
        where T : unmanaged
    {
        Debug.Assert(width % Vector512<T>.Count == 0 && ties.Length > width);
        var element = Vector512.Create(added);
        var decreasing = Vector512<T>.Zero;
        int tieCount = 0;
        for (nint lane = 0; lane < width; lane += Vector512<T>.Count)
        {
            var image = Vector512.Load(images + lane);
            var critical = Vector512.Load(before + lane);
            var bound = Vector512.Min(critical, element);
            decreasing |= Vector512.Max(image, bound) ^ image;
            Vector512.ConditionalSelect(Vector512.Equals(image, element), critical, bound).Store(after + lane);
            var next = Vector512.Load(before + width + lane);
            Vector512.ConditionalSelect(Vector512.Equals(image, bound), next, Vector512.Min(next, image)).Store(after + width + lane);

            // A first tie is written whether there is one or not, since a branch on that could not be predicted.
            ulong lanes = Vector512.Equals(image, critical).ExtractMostSignificantBits();
            do
            {
                ties[tieCount] = (int)lane + BitOperations.TrailingZeroCount(lanes);
                tieCount += lanes == 0 ? 0 : 1;
            }
            while ((lanes &= lanes - 1) != 0);
        }

        return decreasing == Vector512<T>.Zero ? tieCount : Rejected;
    }

    /// <summary>The least entry above a bound in one lane of the first rows. There must be one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T LeastImageAbove<T>(T*[] rows, int rowCount, int lane, T bound)
        where T : unmanaged, IBinaryInteger<T>, IUnsignedNumber<T>
    {
        Debug.Assert(rowCount <= rows.Length && lane >= 0);

        // Entries up to the bound wrap around to large numbers. A vector's minimum takes one cycle, a scalar's a branch.
        var floor = Vector128.Create(++bound);
        var least = Vector128<T>.AllBitsSet;
        nint first = lane & -Vector128<T>.Count;
        ref nint row = ref Unsafe.As<byte, nint>(ref MemoryMarshal.GetArrayDataReference(rows));
        for (nint index = 0; index < rowCount; index++)
        {
            least = Vector128.Min(least, Vector128.Load((T*)Unsafe.Add(ref row, index) + first) - floor);
        }

        return least[lane & (Vector128<T>.Count - 1)] + bound;
    }

    /// <summary>The number of lanes that hold the largest value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int CountStabilizing<T>(T* critical, int width)
        where T : unmanaged
    {
        Debug.Assert(width % Vector512<T>.Count == 0);
        int count = 0;
        for (nint lane = 0; lane < width; lane += Vector512<T>.Count)
        {
            count += BitOperations.PopCount(Vector512.Equals(Vector512.Load(critical + lane), Vector512<T>.AllBitsSet).ExtractMostSignificantBits());
        }

        return count;
    }
}
