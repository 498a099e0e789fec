namespace SymLex.Geometry;

/// <summary>Reads matrices below a line with their size: those of PALP, whose lists have many, and of 4ti2 and the like.</summary>
/// <remarks>PALP takes the longer side for the points. Any other such file is read here only if a table would get it wrong.</remarks>
internal static class MatrixReader
{
    private const int MaxTitleLines = 1_000;

    /// <summary>Whether a line is the size line of an entry in a Kreuzer–Skarke list.</summary>
    public static bool StartsEntry(ReadOnlySpan<byte> line) => line.TrimStart(" "u8) is [>= (byte)'0' and <= (byte)'9', ..] && line.IndexOf(" M:"u8) > 0;

    /// <summary>The size line of the first matrix; null if the text is not of this format.</summary>
    public static TextLine? FindFirst(InputText input, ReadOptions options)
    {
        var line = TextLine.First(input);
        for (int skipped = 0; line is { StartsWithNumber: false } && skipped < MaxTitleLines; skipped++)
        {
            line = line.Next;
        }

        if (line is null || !options.Columns.IsEmpty || options.HasHeader == false || line.Count(0) is not (> 0 and int rows) || line.Count(1) is not (> 0 and int columns))
        {
            return null;
        }

        return IsFromPalp(line) || ((HasRemark(line) || (line.Words.Count == 2 && rows < columns)) && HasItsSize(line, rows, columns)) ? line : null;
    }

    /// <summary>Reads the matrix below a size line, and moves on to the next size line, or to null.</summary>
    public static ConfigurationFile Read(Reading reading, ref TextLine? line)
    {
        var head = line!;
        if (head.Count(0) is not (> 0 and <= Reading.MaxPoints and int rowCount) || head.Count(1) is not (> 0 and int columnCount) || (head.Words.Count > 2 && !HasRemark(head)))
        {
            throw head.Error("the size of a matrix with 1 to 100,000 rows");
        }

        List<Rational[]> rows = [];
        for (line = head.Next; rows.Count < rowCount; line = line.Next)
        {
            reading.AddRow(rows, line?.Words.Count == columnCount
                ? line
                : throw reading.Input.Error(line?.Start ?? reading.Text.Length, $"row {rows.Count + 1} of {rowCount}, with {columnCount} numbers", line is null ? null : $"{line.Words.Count} words"));
        }

        while (line is { StartsWithNumber: false })
        {
            line = line.Next;
        }

        return Build(reading, head, rows);
    }

    private static ConfigurationFile Build(Reading reading, TextLine head, List<Rational[]> rows)
    {
        bool isWide = rows.Count < rows[0].Length;
        if (isWide && !IsFromPalp(head) && reading.Options.HasPointsInColumns is null)
        {
            throw head.Error("a matrix that shows where its points are", "one with fewer rows than columns", Reading.OrientationAdvice);
        }

        if (!IsFromPalp(head) && rows[0].Length == 2 && reading.Options.HasHeader is null)
        {
            reading.Warn(head.Start, "this row is read as the size of the table, but may be a point with a remark. Say which with --header yes or no (ReadOptions.HasHeader).");
        }

        var points = reading.Build(rows, CoordinateKind.Affine, areInColumns: isWide);
        string kind = IsFromPalp(head) ? "a PALP matrix" : "a matrix";
        return new(points, $"{kind} of {reading.Describe(points)} as {(reading.Options.HasPointsInColumns ?? isWide ? "columns" : "rows")}", reading);
    }

    private static bool HasRemark(TextLine line) => line.Words.Count > 2 && line[2] is [not ((>= '0' and <= '9') or '-' or '+' or '.'), ..];

    private static bool IsFromPalp(TextLine line) => HasRemark(line) && (line[2] is ['M' or 'N', ':', ..] || (line[2] is "Points" or "Vertices" or "points" or "vertices" && line[3] is "of"));

    private static bool HasItsSize(TextLine head, int rows, int columns)
    {
        var line = head.Next;
        for (; rows > 0 && line is { StartsWithNumber: true } && line.Words.Count == columns; rows--)
        {
            line = line.Next;
        }

        return rows == 0 && line is null;
    }
}
