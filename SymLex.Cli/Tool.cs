using System.CommandLine;
using System.Diagnostics;

namespace SymLex.Cli;

/// <summary>Parses a command line, runs its command, and turns every failure into one message and an exit code.</summary>
internal static class Tool
{
    private static readonly string[] CommandNames =
    [
        "triangulations", "circuits", "cocircuits", "cliques", "covers", "colorings",
        "triangulate", "symmetries", "catalog", "check", "flips", "merge", "topcom",
    ];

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
        string[] names = Array.IndexOf(CommandNames, args[0]) >= 0 ? [args[0]] : CommandNames;
        foreach (string name in names)
        {
            root.Subcommands.Add(Create(name));
        }

        ParseResult parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0 || FindUnknownOption(parsed) is not null)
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
        string help = parsed.CommandResult.Command is ToolCommand command ? $"symlex {command.Name} --help" : "symlex --help";
        return $"{DescribeFault(parsed)} See '{help}'.";
    }

    // The parser takes an unknown option for an argument, if one is still missing.
    private static string? FindUnknownOption(ParseResult parsed)
    {
        var arguments = parsed.CommandResult.Tokens.Select(token => token.Value).Where(word => !Path.Exists(word));
        return parsed.UnmatchedTokens.Concat(arguments).FirstOrDefault(word => word.StartsWith("--", StringComparison.Ordinal));
    }

    private static string DescribeFault(ParseResult parsed)
    {
        if (FindUnknownOption(parsed) is { } option)
        {
            return $"There is no option '{option}'.";
        }

        if (parsed.CommandResult.Command is not ToolCommand && parsed.UnmatchedTokens is [var first, ..])
        {
            return $"There is no command '{first}'.";
        }

        return parsed.Errors[0].Message;
    }

    // The library refuses a request with these exceptions, in words that are meant for the user.
    public static (string Message, int Code) Explain(Exception exception) => exception switch
    {
        AggregateException { InnerException: { } inner } => Explain(inner),
        ArgumentException refusal when !IsFromRuntime(refusal) => (WithoutParameterName(refusal), ExitCode.BadInput),
        InvalidOperationException when exception.Data.Contains("SymLex.Refusal") => (exception.Message, ExitCode.BadInput),
        OutOfMemoryException => (
            "The memory ran out. If --memory was given, this input needs more, or fewer --threads. "
                + "If not, give one that leaves room on this machine.",
            ExitCode.BadInput),
        UsageException or FormatException or MemoryBudgetException or IOException or UnauthorizedAccessException =>
            (exception.Message, ExitCode.BadInput),
        _ => ($"internal error, please report it: {exception.GetType().Name}: {exception.Message}", ExitCode.InternalError),
    };

    private static string WithoutParameterName(ArgumentException refusal) =>
        refusal.ParamName is { } name ? refusal.Message.Split($" (Parameter '{name}')")[0] : refusal.Message;

    // An argument that .NET refuses, such as a slice out of range, came from our code and not from the user.
    // A native build knows no Exception.Source, but does know its frames.
    private static bool IsFromRuntime(Exception exception)
    {
        StackFrame? thrower = new StackTrace(exception).GetFrame(0);
        string? assembly = thrower is null ? null : DiagnosticMethodInfo.Create(thrower)?.DeclaringAssemblyName;
        return assembly is not null && assembly.StartsWith("System.", StringComparison.Ordinal);
    }
}
