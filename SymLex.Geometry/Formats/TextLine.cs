using System.Globalization;

namespace SymLex.Geometry;

/// <summary>A line that is neither empty nor a comment, as the formats that go by lines see it.</summary>
internal sealed class TextLine
{
    private const string Separators = " \t,;\"";

    private readonly InputText _input;
    private readonly int _end;

    private TextLine(InputText input, int start, int end) => (_input, Start, _end) = (input, start, end);

    /// <summary>The offset of its first word.</summary>
    public int Start { get; }

    public ReadOnlySpan<char> Text => _input.Text.AsSpan(Start.._end);

    public bool StartsWithNumber => Text is [(>= '0' and <= '9'), ..] or ['-' or '+' or '.', (>= '0' and <= '9'), ..];

    /// <summary>Their places in the whole text.</summary>
    public List<Range> Words => field ??= Split();

    /// <summary>The next line, or null.</summary>
    public TextLine? Next => First(_input, _end);

    /// <summary>A word, or nothing beyond the last.</summary>
    public ReadOnlySpan<char> this[int word] => word < Words.Count ? _input.Text.AsSpan(Words[word]) : [];

    /// <summary>The first line from an offset on, or null.</summary>
    public static TextLine? First(InputText input, int offset = 0)
    {
        for (var rest = input.Text.AsSpan(offset); !(rest = rest.TrimStart(Separators + "\n")).IsEmpty;)
        {
            int start = input.Text.Length - rest.Length, length = rest.IndexOf('\n') is >= 0 and int end ? end : rest.Length;
            if (rest is not (['#' or '%', ..] or ['/', '/', ..] or ['`', '`', '`', ..]))
            {
                return new(input, start, start + rest[..(rest[..length].IndexOf(" #") is >= 0 and int comment ? comment : length)].TrimEnd(Separators).Length);
            }

            rest = rest[length..];
        }

        return null;
    }

    /// <summary>A word that is a whole number without a sign; else null.</summary>
    public int? Count(int word) => int.TryParse(this[word], NumberStyles.None, CultureInfo.InvariantCulture, out int count) ? count : null;

    public InputFormatException Error(string expected, string? found = null, string? advice = null) => _input.Error(Start, expected, found, advice);

    // A comma between digits may be a decimal one, so it separates only on a line without spaces.
    private List<Range> Split()
    {
        List<Range> words = [];
        foreach (var word in Text.SplitAny(Text.ContainsAny(" \t;") ? " \t;\"" : Separators))
        {
            if (Text[word].TrimEnd(',').Length is > 0 and int length)
            {
                words.Add(words.Count < Reading.MaxCoordinates ? (Start + word.Start.Value)..(Start + word.Start.Value + length) : throw Error("at most 2,000,000 coordinates", "more"));
            }
        }

        return words;
    }
}
