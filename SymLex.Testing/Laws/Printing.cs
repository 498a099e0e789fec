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
        Configuration configuration => ConfigurationFile.Format(configuration).TrimEnd().ReplaceLineEndings(configuration is Chirotope ? " " : ""),
        IEnumerable items and not (string or Triangulation) => $"[{string.Join(", ", items.Cast<object?>().Select(Spell))}]",
        ITuple tuple => $"({string.Join(", ", Enumerable.Range(0, tuple.Length).Select(index => Spell(tuple[index])))})",
        _ => value?.ToString() ?? "null",
    };
}
