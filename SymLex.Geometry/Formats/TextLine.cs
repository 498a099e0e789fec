using System.Globalization;

namespace SymLex.Geometry;

/// <summary>A line that is neither empty nor a comment, as the formats that go by lines see it.</summary>
internal sealed class TextLine
{
    private const string Separators = " \t,;\"";
    private const string BetweenLines = Separators + "\n";

    private readonly InputText _input;
    private readonly int _end;

    private TextLine(InputText input, int start, int end)
    {
        _input = input;
        Start = start;
        _end = end;
    }

    /// <summary>The offset of its first word.</summary>
    public int Start { get; }

    public ReadOnlySpan<char> Text => _input.Text.AsSpan(Start.._end);

    public bool StartsWithNumber => StartsAsNumber(Text);

    /// <summary>The places of its words in the whole text.</summary>
    public List<Range> Words => field ??= Split();

    /// <summary>The next line, or null.</summary>
    public TextLine? Next => First(_input, _end);

    /// <summary>A word, or nothing beyond the last.</summary>
    public ReadOnlySpan<char> this[int word] => word < Words.Count ? _input.Text.AsSpan(Words[word]) : [];

    /// <summary>Whether a text starts with a digit, perhaps after a sign or a decimal point.</summary>
    public static bool StartsAsNumber(ReadOnlySpan<char> text) =>
        text is [(>= '0' and <= '9'), ..] or ['-' or '+' or '.', (>= '0' and <= '9'), ..];

    /// <summary>The first line from an offset on, or null.</summary>
    public static TextLine? First(InputText input, int offset = 0)
    {
        var rest = input.Text.AsSpan(offset).TrimStart(BetweenLines);
        while (!rest.IsEmpty)
        {
            var line = Before(rest, rest.IndexOf('\n'));
            if (line is not (['#' or '%', ..] or ['/', '/', ..] or ['`', '`', '`', ..]))
            {
                int start = input.Text.Length - rest.Length;
                var content = Before(line, line.IndexOf(" #")).TrimEnd(Separators);
                return new(input, start, start + content.Length);
            }

            rest = rest[line.Length..].TrimStart(BetweenLines);
        }

        return null;
    }

    /// <summary>A word that is a whole number without a sign; else null.</summary>
    public int? Count(int word) => int.TryParse(this[word], NumberStyles.None, CultureInfo.InvariantCulture, out int count) ? count : null;

    public InputFormatException Error(string expected, string? found = null, string? advice = null) =>
        _input.Error(Start, expected, found, advice);

    /// <summary>The text before what a search has found, or all of it if the search found nothing.</summary>
    private static ReadOnlySpan<char> Before(ReadOnlySpan<char> text, int found) => found < 0 ? text : text[..found];

    // A comma between digits may be a decimal one, so it separates only on a line without spaces.
    private List<Range> Split()
    {
        List<Range> words = [];
        foreach (var word in Text.SplitAny(Text.ContainsAny(" \t;") ? " \t;\"" : Separators))
        {
            int length = Text[word].TrimEnd(',').Length;
            if (length == 0)
            {
                continue;
            }

            if (words.Count == Reading.MaxCoordinates)
            {
                throw Error("at most 2,000,000 coordinates", "more");
            }

            int start = Start + word.Start.Value;
            words.Add(start..(start + length));
        }

        return words;
    }
}
