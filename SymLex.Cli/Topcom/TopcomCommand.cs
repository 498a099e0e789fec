using Microsoft.Win32.SafeHandles;
using SymLex.Geometry;

namespace SymLex.Cli;

/// <summary><c>symlex topcom</c>: runs one of TOPCOM's programs by name, or installs launchers for them all.</summary>
internal static class TopcomCommand
{
    // TOPCOM's exit code for every failure.
    private const int Failed = 1;

    private const int NamesPerLine = 4;

    private static string Usage => $"""
        Stands in for TOPCOM 1.1.2 under Sage, Macaulay2 and polymake.

        Usage:
          symlex topcom PROGRAM [TOPCOM's flags] < INPUT
          symlex topcom --install DIR     write launchers with TOPCOM's names into DIR, to put on the PATH

        Flags: --regular --nonregular --heights --nosymmetries --threads N -i FILE -v
        Those that only tune TOPCOM are ignored.

        Programs:
          {string.Join("\n  ", TopcomPrograms.Names.Chunk(NamesPerLine).Select(names => string.Join(' ', names)))}

        """;

    /// <summary>Runs on the streams of the process, with the arguments after <c>topcom</c>.</summary>
    public static int Run(string[] args)
    {
        Host host = Host.OfProcess();
        if (OperatingSystem.IsWindows())
        {
            return Run(args, host);
        }

        // On a terminal, which Sage uses, the console would echo the input and send control sequences.
        Host withoutConsole = host with
        {
            OpenInput = () => Open(descriptor: 0, FileAccess.Read),
            Error = host.IsErrorTerminal ? new StreamWriter(Open(descriptor: 2, FileAccess.Write)) { AutoFlush = true } : host.Error,
        };
        return Run(args, withoutConsole);
    }

    public static int Run(string[] args, Host host)
    {
        try
        {
            return args switch
            {
                [] or ["--help" or "-h"] => Print(host, Usage),
                ["--install", { Length: > 0 } directory] => Install(directory, host),
                ["--install", ..] => throw new UsageException("--install takes one folder."),
                [string name, .. string[] rest] => RunProgram(TopcomPrograms.WithoutPrefix(name), rest, host),
            };
        }
        catch (OutputClosedException)
        {
            return ExitCode.Done;
        }
        catch (Exception exception)
        {
            // Only the programs are TOPCOM's; the rest fails as the other commands of the tool do.
            (string message, int code) = Tool.Explain(exception);
            host.Error.WriteLine($"symlex: {message}");
            bool beginsWithOption = args.Length > 0 && args[0].StartsWith('-');
            return beginsWithOption ? code : Failed;
        }
    }

    private static int Install(string directory, Host host)
    {
        int count = TopcomInstaller.Install(directory, TopcomInstaller.RunningTool);
        return Print(host, $"Wrote {count} launchers into {directory}. Put that folder first on the PATH.\n");
    }

    private static int RunProgram(string name, string[] args, Host host)
    {
        Func<int, PointConfiguration>? generator = TopcomPrograms.FindGenerator(name);
        Action<TopcomCall>? reader = TopcomPrograms.FindReader(name, out bool readsChirotope);
        if (generator is null && reader is null)
        {
            throw new UsageException($"There is no program '{name}'. See 'symlex topcom --help'.");
        }

        // A generator takes its size before any flags.
        bool hasSize = generator is not null && args.Length > 0 && !args[0].StartsWith('-');
        var flags = TopcomFlags.Parse(hasSize ? args[1..] : args);
        if (flags.Help)
        {
            return Print(host, Usage);
        }

        if (flags.Unknown is not null)
        {
            host.Write($"unknown option {flags.Unknown} - exiting\n");
            return Failed;
        }

        if (reader is null)
        {
            int size = TopcomFlags.PositiveNumber(name, hasSize ? args[0] : "");
            return Print(host, ConfigurationFile.Format(generator!(size)));
        }

        if (TopcomPrograms.IgnoresGenerators(name))
        {
            flags = flags with { NoSymmetries = true };
        }

        return Answer(reader, readsChirotope, flags, host);
    }

    private static int Answer(Action<TopcomCall> program, bool readsChirotope, TopcomFlags flags, Host host)
    {
        // Sage waits for these lines before it sends anything.
        host.Error.Write("Evaluating Commandline Options ...\n... done.\n");
        using var input = new StreamReader(flags.InputFile is { } path ? File.OpenRead(path) : host.OpenInput());
        using var output = new TopcomOutput(host.Output);
        program(new TopcomCall(readsChirotope, flags, input, output, host.Error));
        output.Flush();
        return ExitCode.Done;
    }

    private static int Print(Host host, string text)
    {
        host.Write(text);
        return ExitCode.Done;
    }

    private static FileStream Open(int descriptor, FileAccess access) =>
        new(new SafeFileHandle(descriptor, ownsHandle: false), access, bufferSize: 0);
}
