using System.CommandLine;

namespace SymLex.Cli;

/// <summary>A subcommand of the tool.</summary>
internal abstract class ToolCommand(string name, string description) : Command(name, description)
{
    private readonly List<Option> _conditions = [];

    /// <summary>Carries out a command line that parsed, and gives the exit code.</summary>
    public abstract int Run(ParseResult parsed, Host host);

    /// <summary>Declares an option without a value.</summary>
    public Switch AddSwitch(string name, string description)
    {
        var option = new Switch(name) { Description = description, Arity = ArgumentArity.Zero };
        Options.Add(option);
        return option;
    }

    /// <summary>Declares an option with a value.</summary>
    public Setting AddSetting(string name, string valueName, string description)
    {
        var option = new Setting(name) { HelpName = valueName, Description = description };
        Options.Add(option);
        return option;
    }

    /// <summary>Declares an option whose value is one of a few names.</summary>
    public Choice<T> AddChoice<T>(string name, string description, string[] names, T[] values)
    {
        string help = $"{description} One of: {string.Join(", ", names)}.";
        var option = new Choice<T>(name, names, values) { HelpName = "NAME", Description = help };
        Options.Add(option);
        return option;
    }

    public Argument<string> AddArgument(string name, string description, bool isOptional = false)
    {
        ArgumentArity arity = isOptional ? ArgumentArity.ZeroOrOne : ArgumentArity.ExactlyOne;
        var argument = new Argument<string>(name) { Description = description, Arity = arity };
        Arguments.Add(argument);
        return argument;
    }

    /// <summary>Marks an option as one that decides what is counted, so that a summary repeats it.</summary>
    public T Deciding<T>(T option)
        where T : Option
    {
        _conditions.Add(option);
        return option;
    }

    protected static void Refuse(bool isConflict, string message)
    {
        if (isConflict)
        {
            throw new UsageException(message);
        }
    }

    /// <summary>The command, and those of its deciding options that were given.</summary>
    protected Question ReadQuestion(ParseResult parsed)
    {
        List<string> conditions = [];
        foreach (Option option in _conditions)
        {
            if (parsed.GetResult(option) is not { Implicit: false } result)
            {
                continue;
            }

            if (result.Tokens.Count == 0)
            {
                conditions.Add(option.Name);
            }
            else
            {
                conditions.AddRange(result.Tokens.Select(token => $"{option.Name} {token.Value}"));
            }
        }

        return new Question(Name, [.. conditions]);
    }
}
