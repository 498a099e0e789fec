using System.CommandLine;
using System.Diagnostics;

namespace SymLex.Cli;

/// <summary>Parses a command line, runs its command, and turns every failure into one message and an exit code.</summary>
internal static class Tool
{
    private static readonly string[] CommandNames =
        ["triangulations", "circuits", "cocircuits", "cliques", "covers", "colorings", "triangulate", "symmetries", "catalog", "check", "flips", "merge", "topcom"];

    public static int Run(string[] args, Host host)
    {
        try
        {
            return Invoke(args.Length == 0 ? ["--help"] : args, host);
        }
        catch (OutputClosedException)
        {
            return ExitCode.Done;
        }
        catch (Exception exception)
        {
            (string message, int code) = Explain(exception);
            host.Error.WriteLine($"symlex: {message}");
            return code;
        }
    }

    private static int Invoke(string[] args, Host host)
    {
        // Building a command takes time, so only the one that is named is built.
        var root = new RootCommand("Enumerates triangulations, circuits, cocircuits, cliques, covers and colourings up to symmetry.");
        foreach (string name in Array.IndexOf(CommandNames, args[0]) >= 0 ? [args[0]] : CommandNames)
        {
            root.Subcommands.Add(Create(name));
        }

        ParseResult parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
        {
            throw new UsageException(UsageMessage(parsed));
        }

        if (parsed.Action is null && parsed.CommandResult.Command is ToolCommand command)
        {
            return command.Run(parsed, host);
        }

        using var help = new StringWriter();
        int code = parsed.Invoke(new InvocationConfiguration { Output = help, Error = host.Error, EnableDefaultExceptionHandler = false });
        host.Write(help.ToString());
        return code;
    }

    private static Command Create(string name) => name switch
    {
        "triangulations" => new TriangulationsCommand(),
        "circuits" => new CircuitsCommand(),
        "cocircuits" => new CocircuitsCommand(),
        "cliques" => new CliquesCommand(),
        "covers" => new CoversCommand(),
        "colorings" => new ColoringsCommand(),
        "triangulate" => new TriangulateCommand(),
        "symmetries" => new SymmetriesCommand(),
        "catalog" => new CatalogCommand(),
        "check" => new CheckCommand(),
        "flips" => new FlipsCommand(),
        "merge" => new MergeCommand(),

        // Here only for the help: its arguments follow TOPCOM's rules, and never reach this parser.
        _ => new Command(name, "Stand in for TOPCOM's programs."),
    };

    private static string UsageMessage(ParseResult parsed)
    {
        string? command = (parsed.CommandResult.Command as ToolCommand)?.Name;
        string? unknown = parsed.UnmatchedTokens.Concat(parsed.CommandResult.Tokens.Select(token => token.Value))
            .FirstOrDefault(token => token.StartsWith("--", StringComparison.Ordinal));
        string fault = unknown is not null ? $"There is no option '{unknown}'."
            : command is null && parsed.UnmatchedTokens is [var first, ..] ? $"There is no command '{first}'."
            : parsed.Errors[0].Message;
        return $"{fault} See 'symlex {(command is null ? "" : command + " ")}--help'.";
    }

    // The library refuses a request with these exceptions, in words that are meant for the user.
    public static (string Message, int Code) Explain(Exception exception) => exception switch
    {
        AggregateException { InnerException: { } inner } => Explain(inner),
        ArgumentException { ParamName: { } name } when !IsFromRuntime(exception) => (exception.Message.Split($" (Parameter '{name}')")[0], ExitCode.BadInput),
        ArgumentException when !IsFromRuntime(exception) => (exception.Message, ExitCode.BadInput),
        InvalidOperationException when exception.Data.Contains("SymLex.Refusal") => (exception.Message, ExitCode.BadInput),
        OutOfMemoryException => (
            "The memory ran out. If --memory was given, this input needs more. If not, give one that leaves room on this machine.",
            ExitCode.BadInput),
        UsageException or FormatException or MemoryBudgetException or IOException or UnauthorizedAccessException => (exception.Message, ExitCode.BadInput),
        _ => ($"internal error, please report it: {exception.GetType().Name}: {exception.Message}", ExitCode.InternalError),
    };

    // An argument that .NET refuses, such as a slice out of range, came from our code and not from the user.
    // A native build knows no Exception.Source, but does know its frames.
    private static bool IsFromRuntime(Exception exception) =>
        new StackTrace(exception).GetFrame(0) is { } frame && DiagnosticMethodInfo.Create(frame)?.DeclaringAssemblyName?.StartsWith("System.", StringComparison.Ordinal) == true;
}
