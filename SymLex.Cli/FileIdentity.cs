namespace SymLex.Cli;

/// <summary>Tells whether two names lead to one file, also through links.</summary>
internal static class FileIdentity
{
    // What Linux allows before it reports a loop.
    private const int MaxLinks = 40;

    /// <summary>The absolute path with every symbolic link followed. The file need not exist.</summary>
    public static string Resolve(string path) => Resolve(Path.Combine(Environment.CurrentDirectory, path), MaxLinks);

    /// <param name="first">A resolved path.</param>
    /// <param name="second">Another.</param>
    public static bool AreSame(string first, string second) => first == second || AreHardLinked(new FileInfo(first), new FileInfo(second));

    // A ".." goes up from where a link leads, so the path cannot be tidied beforehand.
    private static string Resolve(string path, int linksLeft)
    {
        if (Path.GetDirectoryName(path) is not { } folder)
        {
            return path;
        }

        string realFolder = Resolve(folder, linksLeft);
        string inFolder = Path.GetFullPath(Path.Combine(realFolder, Path.GetFileName(path)));
        if (linksLeft > 0 && new FileInfo(inFolder).LinkTarget is { } target)
        {
            return Resolve(Path.Combine(realFolder, target), linksLeft - 1);
        }

        return inFolder;
    }

    // .NET does not tell a file's number. But a lock is on the file, whatever name it was opened by.
    private static bool AreHardLinked(FileInfo first, FileInfo second)
    {
        bool lookAlike = first.Exists && second.Exists && first.Length > 0
            && (first.Length, first.LastWriteTimeUtc) == (second.Length, second.LastWriteTimeUtc);
        if (!lookAlike)
        {
            return false;
        }

        // If somebody else holds a lock, the test is impossible, and the files are taken to be the same.
        if (!CanLock(second))
        {
            return true;
        }

        using var held = first.Open(FileMode.Open, FileAccess.Read, FileShare.Read);
        return !CanLock(second);
    }

    private static bool CanLock(FileInfo file)
    {
        try
        {
            file.Open(FileMode.Open, FileAccess.Read, FileShare.None).Dispose();
            return true;
        }
        catch (IOException)
        {
            return false;
        }
    }
}
