using System.Text;

namespace SymLex.Cli;

/// <summary>Writes a shell script under each of TOPCOM's names that starts this tool.</summary>
internal static class TopcomInstaller
{
    // A file that begins like this is ours to replace; no other is.
    private const string Signature = "#!/bin/sh\n# Written by symlex topcom --install, which may replace it.\n";

    private const UnixFileMode Executable = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute
        | UnixFileMode.GroupRead | UnixFileMode.GroupExecute | UnixFileMode.OtherRead | UnixFileMode.OtherExecute;

    /// <summary>The words that start the running tool.</summary>
    public static string[] RunningTool => Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
        ? [Environment.ProcessPath!, Environment.GetCommandLineArgs()[0]]
        : [WithoutVersion(Environment.ProcessPath!)];

    /// <summary>An installed tool lives in <c>.store</c>, under its version. The link beside that folder outlasts an update.</summary>
    public static string WithoutVersion(string path)
    {
        int store = path.LastIndexOf("/.store/", StringComparison.Ordinal);
        if (store < 0)
        {
            return path;
        }

        string link = $"{path[..store]}/{Path.GetFileName(path)}";
        return File.Exists(link) ? link : path;
    }

    /// <summary>Writes all launchers, or none if a file is in the way.</summary>
    /// <returns>How many were written.</returns>
    public static int Install(string directory, string[] tool)
    {
        if (OperatingSystem.IsWindows())
        {
            throw new UsageException("the launchers are shell scripts; on Windows, install them inside WSL.");
        }

        var names = TopcomPrograms.Names.SelectMany(name => (string[])[name, TopcomPrograms.Prefix + name]);
        string[] paths = [.. names.Select(name => Path.Combine(directory, name))];
        if (Array.Find(paths, IsForeign) is { } foreign)
        {
            throw new UsageException($"{foreign} was not written by SymLex, so nothing was installed. Choose another folder.");
        }

        Directory.CreateDirectory(directory);
        var creation = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write, UnixCreateMode = Executable };
        foreach (string path in paths)
        {
            File.Delete(path);
            using var file = new FileStream(path, creation);
            file.Write(Encoding.UTF8.GetBytes(Launcher(Path.GetFileName(path), tool)));
        }

        return paths.Length;
    }

    private static string Launcher(string program, string[] tool)
    {
        string arguments = $"topcom {program} \"$@\"";

        // If the tool has gone from where it is now, it may still be on the PATH.
        string fallback = $"[ -e {Quote(tool[^1])} ] || exec symlex {arguments}\n";
        string call = $"exec {string.Join(' ', tool.Select(Quote))} {arguments}\n";
        return Signature + fallback + call;
    }

    private static bool IsForeign(string path)
    {
        var file = new FileInfo(path);
        if (file.LinkTarget is not null || Directory.Exists(path))
        {
            return true;
        }

        // The length also rules out pipes and devices, which must not be opened.
        return file.Exists && (file.Length < Signature.Length || !BeginsWithSignature(file));
    }

    private static bool BeginsWithSignature(FileInfo file)
    {
        using FileStream stream = file.OpenRead();
        byte[] start = new byte[Signature.Length];
        stream.ReadExactly(start);
        return Encoding.ASCII.GetString(start) == Signature;
    }

    private static string Quote(string word) => $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";
}
