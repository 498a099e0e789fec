using System.Runtime.CompilerServices;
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
        _owner = GC.AllocateUninitializedArray<T>(length + CacheLine / sizeof(T), pinned: true);
        Start = (T*)(((nint)Unsafe.AsPointer(ref _owner.DangerousGetReference()) + CacheLine - 1) & -CacheLine);
    }

    public T* Start { get; }

    public int Length => _owner.Length - CacheLine / sizeof(T);

    // Made from the array, so that the span alone keeps the memory alive.
    public Span<T> Span => _owner.AsSpan((int)(Start - (T*)Unsafe.AsPointer(ref _owner.DangerousGetReference())), Length);
}
