using System.Collections;
using System.Runtime.CompilerServices;
using SymLex.Geometry;

namespace SymLex.Testing;

/// <summary>Shows inputs and results in a failure.</summary>
internal static class Printing
{
    /// <summary>It never throws, since a failure that cannot be printed is still a failure.</summary>
    public static string Describe(object? value)
    {
        try
        {
            return Spell(value);
        }
        catch (Exception exception)
        {
            return $"a {value!.GetType().Name}, whose text could not be had: {exception.GetType().Name} was thrown";
        }
    }

    private static string Spell(object? value) => value switch
    {
        Chirotope chirotope => OnOneLine(chirotope, separator: " "),
        Configuration configuration => OnOneLine(configuration, separator: ""),
        IEnumerable items and not (string or Triangulation) => $"[{string.Join(", ", items.Cast<object?>().Select(Spell))}]",
        ITuple tuple => $"({string.Join(", ", Enumerable.Range(0, tuple.Length).Select(index => Spell(tuple[index])))})",
        _ => value?.ToString() ?? "null",
    };

    private static string OnOneLine(Configuration configuration, string separator) =>
        ConfigurationFile.Format(configuration).TrimEnd().ReplaceLineEndings(separator);
}
