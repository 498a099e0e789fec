using System.CommandLine;

namespace SymLex.Cli;

/// <summary>An option whose value is one of a few names. The first is the default.</summary>
internal sealed class Choice<T>(string name, string[] names, T[] values) : Setting(name)
{
    public T Value(ParseResult parsed) => values[IndexOfValue(parsed, names)];
}
