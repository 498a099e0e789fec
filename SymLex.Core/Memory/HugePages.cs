using System.Runtime.InteropServices;

namespace SymLex;

/// <summary>Asks Linux to back a large table with huge pages, which makes random reads and first writes much cheaper.</summary>
/// <remarks>It is only advice: it changes no content, and a refusal is ignored.</remarks>
internal static unsafe partial class HugePages
{
    private const int PageBytes = 2 << 20;
    private const int CacheLine = 64;

    // A large block is cleared in pieces, so that a cancellation need not wait for all of it.
    private const int ClearedAtOnce = 32 << 20;

    // MADV_HUGEPAGE, in Linux's headers.
    private const int AdviseHugePages = 14;

    public static void Advise(ulong[] pinned)
    {
        fixed (ulong* start = pinned)
        {
            Advise(start, (nuint)pinned.Length * sizeof(ulong));
        }
    }

    /// <summary>Zeroed words that start on a cache line, for <see cref="NativeMemory.AlignedFree"/>.</summary>
    /// <exception cref="OperationCanceledException">Only for a block of more than 32 MiB.</exception>
    public static ulong* Allocate(long words, CancellationToken cancellationToken)
    {
        nuint bytes = (nuint)Math.Max(words, 1) * sizeof(ulong);
        nuint alignment = bytes >= PageBytes ? PageBytes : (nuint)CacheLine;
        void* start = NativeMemory.AlignedAlloc(bytes, alignment);
        Advise(start, bytes);
        for (nuint done = 0; done < bytes; done += ClearedAtOnce)
        {
            if (done > 0 && cancellationToken.IsCancellationRequested)
            {
                NativeMemory.AlignedFree(start);
                cancellationToken.ThrowIfCancellationRequested();
            }

            NativeMemory.Clear((byte*)start + done, Math.Min(bytes - done, ClearedAtOnce));
        }

        return (ulong*)start;
    }

    private static void Advise(void* start, nuint length)
    {
        // The advice is for the huge pages that lie wholly inside the block.
        nuint first = ((nuint)start + PageBytes - 1) / PageBytes * PageBytes;
        nuint end = ((nuint)start + length) / PageBytes * PageBytes;
        if (OperatingSystem.IsLinux() && end > first)
        {
            _ = AdviseMemory(first, end - first, AdviseHugePages);
        }
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.SafeDirectories)]
    private static partial int AdviseMemory(nuint start, nuint length, int advice);
}
