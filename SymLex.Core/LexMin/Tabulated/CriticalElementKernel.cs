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
    private const int BitsPerByte = 8;

    /// <summary>Finds the symmetries that map an added element below their bounds.</summary>
    /// <param name="images">The images of the added element.</param>
    /// <param name="before">The parent's bounds, and in a second row its least images above the critical elements.</param>
    /// <param name="after">Receives those of the child, which are right for all other symmetries.</param>
    /// <param name="width">The length of a row.</param>
    /// <param name="suspects">Receives the symmetries that were found.</param>
    /// <returns>How many were found.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int FindSuspects<T>(T* images, T* before, T* after, int width, int[] suspects)
        where T : unmanaged, IBinaryInteger<T>
    {
        Debug.Assert(width % Vector512<T>.Count == 0);
        T* nextBefore = before + width;
        T* nextAfter = after + width;
        int count = 0;
        nint lane = 0;
        while (lane < width)
        {
            // Taking a mask out of a vector is slow, so each lane first gathers one bit from each vector of a batch.
            int vectorsPerBatch = BitsPerByte * sizeof(T);
            nint end = Math.Min(width, lane + (vectorsPerBatch * Vector512<T>.Count));
            var cleared = Vector512<T>.AllBitsSet;
            for (; lane < end; lane += Vector512<T>.Count)
            {
                var image = Vector512.Load(images + lane);
                var bound = Vector512.Load(before + lane);
                var isAtLeastBound = Vector512.Equals(Vector512.Min(image, bound), bound);

                // This shifts the bits up and appends one, since a true lane is -1.
                cleared = cleared + cleared - isAtLeastBound;
                bound.Store(after + lane);
                Vector512.Min(image, Vector512.Load(nextBefore + lane)).Store(nextAfter + lane);
            }

            count = ListLanes(~cleared, (int)lane - Vector512<T>.Count, suspects, count);
        }

        return count;
    }

    /// <summary>The least entry above a bound in one lane of the first rows. There must be one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T LeastImageAbove<T>(T*[] rows, int rowCount, int lane, T bound)
        where T : unmanaged, IBinaryInteger<T>, IUnsignedNumber<T>
    {
        Debug.Assert(rowCount <= rows.Length && lane >= 0);

        // Less the floor, the entries up to the bound wrap around to large numbers.
        // Only one lane is wanted, but the minimum of vectors takes one cycle, and that of scalars takes a branch.
        T floor = bound + T.One;
        var floors = Vector128.Create(floor);
        var least = Vector128<T>.AllBitsSet;
        nint first = lane & -Vector128<T>.Count;
        ref nint row = ref Unsafe.As<byte, nint>(ref MemoryMarshal.GetArrayDataReference(rows));
        for (nint index = 0; index < rowCount; index++)
        {
            least = Vector128.Min(least, Vector128.Load((T*)Unsafe.Add(ref row, index) + first) - floors);
        }

        return least[lane & (Vector128<T>.Count - 1)] + floor;
    }

    /// <summary>Appends to a list the lanes of a batch whose bits are set, and returns its new length.</summary>
    /// <remarks>
    /// Bit 0 of each lane speaks of the vector that starts at <paramref name="lastVector"/>, bit 1 of the one before, and so on.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int ListLanes<T>(Vector512<T> found, int lastVector, int[] lanes, int count)
        where T : unmanaged, IBinaryInteger<T>
    {
        ulong busy = (~Vector512.Equals(found, Vector512<T>.Zero)).ExtractMostSignificantBits();
        for (; busy != 0; busy &= busy - 1)
        {
            int column = BitOperations.TrailingZeroCount(busy);
            uint bits = uint.CreateTruncating(found[column]);
            do
            {
                lanes[count] = lastVector + column - (BitOperations.TrailingZeroCount(bits) * Vector512<T>.Count);
                count++;
                bits &= bits - 1;
            }
            while (bits != 0);
        }

        return count;
    }
}
