namespace SymLex.Geometry;

/// <summary>The place of a table's cell in the text, without its quotes and outer spaces.</summary>
internal readonly record struct TableCell(int Start, int Length, CellKind Kind)
{
    public static TableCell Of(string text, int start, int end)
    {
        ReadOnlySpan<char> content = text.AsSpan(start, end - start).TrimStart(" \t'");
        start = end - content.Length;
        content = content.TrimEnd(" \t\n'");
        return new TableCell(start, content.Length, Classify(content));
    }

    public ReadOnlySpan<char> In(string text) => text.AsSpan(Start, Length);

    // Goes by characters alone: "1e" or "2-3" passes for a number here, and so is reported rather than skipped.
    private static CellKind Classify(ReadOnlySpan<char> content)
    {
        if (content.IsEmpty)
        {
            return CellKind.Empty;
        }

        int digits = 0;
        int commas = 0;
        int spaces = 0;
        foreach (char character in content)
        {
            digits += char.IsAsciiDigit(character) ? 1 : 0;
            commas += character == ',' ? 1 : 0;
            spaces += character is ' ' or '\t' ? 1 : 0;
            if (character is not ((>= '0' and <= '9') or ',' or ' ' or '\t' or '.' or '/' or '+' or '-' or 'e' or 'E' or '*' or '^'))
            {
                return CellKind.Text;
            }
        }

        if (digits == 0 || char.IsLetter(content[0]))
        {
            return CellKind.Text;
        }

        // One number may hold a decimal comma, and the two spaces of "1 / 2".
        bool hasListCommas = commas > 1 || content[^1] == ',';
        bool isSpacedFraction = spaces == 2 && content.IndexOf(" / ") > 0;
        return hasListCommas || (spaces > 0 && !isSpacedFraction) ? CellKind.SeveralNumbers : CellKind.Number;
    }
}

/// <summary>What a cell seems to hold.</summary>
internal enum CellKind
{
    Empty,
    Number,
    SeveralNumbers,
    Text,
}
