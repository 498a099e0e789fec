using System.Runtime.InteropServices;

namespace SymLex.Applications;

/// <summary>Asks Linux to back a large table with huge pages, which makes random reads and first writes much cheaper.</summary>
/// <remarks>It is only advice: it changes no content, and a refusal is ignored.</remarks>
internal static unsafe partial class HugePages
{
    public const int Size = 2 << 20;

    private const int AdviseHugePages = 14;

    public static void Advise(ulong[] pinned)
    {
        fixed (ulong* start = pinned)
        {
            Advise(start, (nuint)pinned.Length * sizeof(ulong));
        }
    }

    public static void Advise(void* start, nuint length)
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
