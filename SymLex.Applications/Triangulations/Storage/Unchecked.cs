using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CommunityToolkit.HighPerformance;

namespace SymLex.Applications;

/// <summary>Reads the rows of flat tables without a bounds check.</summary>
internal static class Unchecked
{
    /// <summary>Part of an array that is known to hold it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<T> Slice<T>(T[] items, int start, int length)
    {
        Debug.Assert(start >= 0 && length >= 0 && length <= items.Length - start, "The array holds the slice.");
        return MemoryMarshal.CreateReadOnlySpan(ref items.DangerousGetReferenceAt(start), length);
    }
}
