namespace SymLex;

/// <summary>
/// The one exception with which every reader refuses malformed, ambiguous or oversized input.
/// Its message reads <c>points.csv:3:5: expected a number, but found 'n/a'.</c>
/// </summary>
public sealed class InputFormatException : FormatException
{
    /// <summary>Describes a fault and its place. <see cref="InputText.Error"/> works out the place from an offset.</summary>
    /// <param name="fileName">The file, or another name for the input.</param>
    /// <param name="line">The line, from 1.</param>
    /// <param name="column">The character within the line, from 1.</param>
    /// <param name="expected">A noun phrase, such as "a number".</param>
    /// <param name="found">A noun phrase for what stood there instead.</param>
    /// <param name="advice">Whole sentences on how to settle it, if there is more to say.</param>
    public InputFormatException(string fileName, int line, int column, string expected, string found, string? advice = null)
        : base($"{fileName}:{line}:{column}: expected {expected}, but found {found}.{(advice is null ? "" : " ")}{advice}")
    {
        FileName = fileName;
        Line = line;
        Column = column;
        Expected = expected;
    }

    /// <summary>The file, or another name for the input.</summary>
    public string FileName { get; }

    /// <summary>The line, from 1.</summary>
    public int Line { get; }

    /// <summary>The character within the line, from 1.</summary>
    public int Column { get; }

    /// <summary>What should have stood there, such as "a number".</summary>
    public string Expected { get; }
}
