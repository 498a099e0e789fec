using System.CommandLine;

namespace SymLex.Cli;

/// <summary>An option without a value.</summary>
internal sealed class Switch(string name) : Option<bool>(name)
{
    public bool IsOn(ParseResult parsed) => parsed.GetResult(this) is { Implicit: false };
}
