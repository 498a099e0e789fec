using System.Runtime.InteropServices;

namespace SymLex;

/// <summary>Asks Linux to back a large table with huge pages, which makes random reads and first writes much cheaper.</summary>
/// <remarks>It is only advice: it changes no content, and a refusal is ignored.</remarks>
internal static unsafe partial class HugePages
{
    private const int Size = 2 << 20, CacheLine = 64, ClearedAtOnce = 32 << 20;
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
        void* start = NativeMemory.AlignedAlloc(bytes, bytes >= Size ? Size : (nuint)CacheLine);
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
        nuint first = ((nuint)start + Size - 1) / Size * Size, end = ((nuint)start + length) / Size * Size;
        if (OperatingSystem.IsLinux() && end > first)
        {
            _ = AdviseMemory(first, end - first, AdviseHugePages);
        }
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.SafeDirectories)]
    private static partial int AdviseMemory(nuint start, nuint length, int advice);
}
