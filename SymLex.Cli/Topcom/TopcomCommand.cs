using Microsoft.Win32.SafeHandles;
using SymLex.Geometry;

namespace SymLex.Cli;

/// <summary><c>symlex topcom</c>: runs one of TOPCOM's programs by name, or installs launchers for them all.</summary>
internal static class TopcomCommand
{
    // TOPCOM's exit code for every failure.
    private const int Failed = 1;

    private static string Usage => $"""
        Stands in for TOPCOM 1.1.2 under Sage, Macaulay2 and polymake.

        Usage:
          symlex topcom PROGRAM [TOPCOM's flags] < INPUT
          symlex topcom --install DIR     write launchers with TOPCOM's names into DIR, to put on the PATH

        Flags: --regular --nonregular --heights --nosymmetries --threads N -i FILE -v
        Those that only tune TOPCOM are ignored.

        Programs:
          {string.Join("\n  ", TopcomPrograms.Names.Chunk(4).Select(names => string.Join(' ', names)))}

        """;

    /// <summary>Runs on the streams of the process, with the arguments after <c>topcom</c>.</summary>
    public static int Run(string[] args)
    {
        // On a terminal, which Sage uses, the console would echo the input and send control sequences.
        Host host = Host.OfProcess();
        return Run(args, OperatingSystem.IsWindows() ? host : host with
        {
            OpenInput = () => Open(descriptor: 0, FileAccess.Read),
            Error = host.IsErrorTerminal ? new StreamWriter(Open(descriptor: 2, FileAccess.Write)) { AutoFlush = true } : host.Error,
        });
    }

    public static int Run(string[] args, Host host)
    {
        try
        {
            return args switch
            {
                [] or ["--help" or "-h"] => Print(host, Usage),
                ["--install", { Length: > 0 } directory] =>
                    Print(host, $"Wrote {TopcomInstaller.Install(directory, TopcomInstaller.RunningTool)} launchers into {directory}. Put that folder first on the PATH.\n"),
                ["--install", ..] => throw new UsageException("--install takes one folder."),
                [string name, .. string[] rest] => RunProgram(name.StartsWith(TopcomPrograms.Prefix, StringComparison.Ordinal) ? name[TopcomPrograms.Prefix.Length..] : name, rest, host),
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
            return args is [['-', ..], ..] ? code : Failed;
        }
    }

    private static int RunProgram(string name, string[] args, Host host)
    {
        Func<int, PointConfiguration>? generator = TopcomPrograms.FindGenerator(name);
        Action<TopcomCall>? reader = TopcomPrograms.FindReader(name, out bool readsChirotope);
        if (generator is null && reader is null)
        {
            throw new UsageException($"There is no program '{name}'. See 'symlex topcom --help'.");
        }

        bool hasSize = generator is not null && args is [not ['-', ..], ..];
        var flags = TopcomFlags.Parse(hasSize ? args[1..] : args);
        if (flags.Unknown is not null || flags.Help)
        {
            host.Write(flags.Help ? Usage : $"unknown option {flags.Unknown} - exiting\n");
            return flags.Help ? ExitCode.Done : Failed;
        }

        return reader is not null
            ? Answer(reader, readsChirotope, TopcomPrograms.IgnoresGenerators(name) ? flags with { NoSymmetries = true } : flags, host)
            : Print(host, ConfigurationFile.Format(generator!(TopcomFlags.PositiveNumber(name, hasSize ? args[0] : ""))));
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

    private static FileStream Open(int descriptor, FileAccess access) => new(new SafeFileHandle(descriptor, ownsHandle: false), access, bufferSize: 0);
}
