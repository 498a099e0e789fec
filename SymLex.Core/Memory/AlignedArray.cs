using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CommunityToolkit.HighPerformance;

namespace SymLex;

/// <summary>Pinned memory that starts on a cache line, so that no vector of a kernel straddles two. Its content starts undefined.</summary>
/// <remarks>The garbage collector frees it, so whoever keeps <see cref="Start"/> must keep this too.</remarks>
internal readonly unsafe struct AlignedArray<T>
    where T : unmanaged
{
    private const int CacheLine = 64;

    private readonly T[] _owner;

    public AlignedArray(int length)
    {
        int padding = (CacheLine + sizeof(T) - 1) / sizeof(T);
        _owner = GC.AllocateUninitializedArray<T>(length + padding, pinned: true);
        Length = length;

        // The start is the array's address, rounded up to a multiple of the cache line.
        nint address = (nint)Unsafe.AsPointer(ref _owner.DangerousGetReference());
        Start = (T*)((address + CacheLine - 1) & -CacheLine);
    }

    public T* Start { get; }

    public int Length { get; }

    // A reference into the array, so that the span alone keeps the memory alive.
    public Span<T> Span => MemoryMarshal.CreateSpan(ref Unsafe.AsRef<T>(Start), Length);

    /// <summary>A copy that is at least as long, or this if the length is the same.</summary>
    public AlignedArray<T> Resized(int length)
    {
        var resized = length == Length ? this : new AlignedArray<T>(length);
        Span.CopyTo(resized.Span);
        GC.KeepAlive(_owner);
        return resized;
    }
}
