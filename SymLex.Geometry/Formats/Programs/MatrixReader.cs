namespace SymLex.Geometry;

/// <summary>Reads matrices below a line with their size: those of PALP, whose lists have many, and of 4ti2 and the like.</summary>
/// <remarks>PALP takes the longer side for the points. Any other such file is read here only if a table would get it wrong.</remarks>
internal static class MatrixReader
{
    public const string ColumnsOf4ti2 = "4ti2 takes the columns as vectors, which is --points columns --coordinates homogeneous.";

    // A size line has two numbers, and so has a point of the plane.
    private const int SizeWords = 2;

    /// <summary>Whether a line is the size line of an entry in a list that PALP wrote.</summary>
    public static bool StartsEntry(ReadOnlySpan<byte> line) =>
        line.TrimStart(" "u8) is [>= (byte)'0' and <= (byte)'9', ..] && (line.IndexOf(" M:"u8) > 0 || line.IndexOf(" of P"u8) > 0);

    /// <summary>The size line of the first matrix; null if the text is not of this format.</summary>
    public static TextLine? FindFirst(InputText input, ReadOptions options)
    {
        var line = TextLine.First(input);
        if (line is { Text: ['M', ':', >= '0' and <= '9', ..] })
        {
            throw line.Error("points", "PALP's summary of a polytope", "'poly.x -v' prints the vertices.");
        }

        for (int skipped = 0; line is { StartsWithNumber: false } && skipped < Reading.MaxTitleLines; skipped++)
        {
            line = line.Next;
        }

        if (line is null || !options.Columns.IsEmpty)
        {
            return null;
        }

        WeightSystems.Refuse(line, options);
        if (options.HasHeader == false || SizeOf(line) is not var (rows, columns))
        {
            return null;
        }

        if (IsFromPalp(line))
        {
            return line;
        }

        if (!TrySkipMatrix(line, out var after))
        {
            return null;
        }

        bool isOurs = after is null ? HasRemark(line) || rows < columns : IsList(line, after);
        return isOurs ? line : null;
    }

    /// <summary>Reads the matrix below a size line, and moves on to the next size line, or to null.</summary>
    /// <param name="reading">The reading of this one matrix.</param>
    /// <param name="line">The size line.</param>
    /// <param name="isFirst">Whether no matrix came before it.</param>
    public static ConfigurationFile Read(Reading reading, ref TextLine? line, bool isFirst)
    {
        var head = line!;
        WeightSystems.Refuse(head, reading.Options);
        if (SizeOf(head) is not ( <= Reading.MaxPoints and var rowCount, var columnCount))
        {
            throw head.Error("the size of a matrix with 1 to 100,000 rows");
        }

        if (head[SizeWords] is "Equations" or "Pairing")
        {
            var remark = head.Text[(head.Words[SizeWords].Start.Value - head.Start)..];
            throw head.Error("the points or vertices of a polytope", $"PALP's '{remark}'");
        }

        List<Rational[]> rows = [];
        for (line = head.Next; rows.Count < rowCount; line = line.Next)
        {
            if (line?.Words.Count != columnCount)
            {
                string expected = $"row {rows.Count + 1} of {rowCount}, with {columnCount} numbers";
                throw line?.Error(expected, $"{line.Words.Count} words") ?? reading.Input.Error(reading.Text.Length, expected);
            }

            reading.AddRow(rows, line);
        }

        while (line is { StartsWithNumber: false })
        {
            line = line.Next;
        }

        bool isInList = !isFirst || line is not null;
        if (isFirst && !IsFromPalp(head) && columnCount == SizeWords && reading.Options.HasHeader is null)
        {
            string table = isInList ? "the first of several tables" : "the table";
            reading.Warn(head.Start, $"this row is read as the size of {table}, but may be a point. {Reading.HeaderAdvice}");
        }

        return Build(reading, head, rows, isPalp: isInList || IsFromPalp(head));
    }

    private static ConfigurationFile Build(Reading reading, TextLine head, List<Rational[]> rows, bool isPalp)
    {
        bool isWide = rows.Count < rows[0].Length;
        if (isWide && !isPalp && reading.Options.HasPointsInColumns is null)
        {
            string advice = $"{Reading.OrientationAdvice} {ColumnsOf4ti2}";
            throw head.Error("a matrix that shows where its points are", "one with fewer rows than columns", advice);
        }

        var points = reading.Build(rows, CoordinateKind.Affine, areInColumns: isWide);
        string kind = isPalp ? "a PALP matrix" : "a matrix";
        bool areInColumns = reading.Options.HasPointsInColumns ?? isWide;
        string side = areInColumns ? "columns" : "rows";
        return new(points, $"{kind} of {reading.Describe(points)} as {side}", reading);
    }

    /// <summary>Null unless the line has two positive numbers, and perhaps a remark.</summary>
    private static (int Rows, int Columns)? SizeOf(TextLine line) =>
        (line.Count(0), line.Count(1)) is ( > 0 and int rows, > 0 and int columns) && (line.Words.Count == SizeWords || HasRemark(line))
            ? (rows, columns)
            : null;

    private static bool HasRemark(TextLine line) => line[SizeWords] is [not ((>= '0' and <= '9') or '-' or '+' or '.'), ..];

    private static bool IsFromPalp(TextLine line) => line[SizeWords] switch
    {
        ['M' or 'N', ':', ..] => true,
        "Points" or "Vertices" or "points" or "vertices" or "Equations" => line[SizeWords + 1] is "of",
        "Pairing" => line[SizeWords + 1] is "matrix",
        _ => false,
    };

    /// <summary>
    /// Whether more matrices follow a first one. A table of the plane can begin like that, so there all of them must be whole.
    /// </summary>
    private static bool IsList(TextLine first, TextLine second)
    {
        if (first.Count(1) != SizeWords)
        {
            return SizeOf(second) is not null;
        }

        TextLine? line = second;
        while (line is not null)
        {
            if (SizeOf(line) is not var (rows, columns))
            {
                return false;
            }

            // A polytope has more points than dimensions.
            bool mayBePolytope = rows != columns && Math.Min(rows, columns) >= SizeWords;
            if (!mayBePolytope || !TrySkipMatrix(line, out line))
            {
                return false;
            }
        }

        return first.Count(0) > SizeWords;
    }

    /// <summary>False unless the rows that a size line announces follow it.</summary>
    private static bool TrySkipMatrix(TextLine head, out TextLine? after)
    {
        var (rows, columns) = SizeOf(head)!.Value;
        after = head.Next;
        for (int row = 0; row < rows; row++)
        {
            if (after is not { StartsWithNumber: true } || after.Words.Count != columns)
            {
                return false;
            }

            after = after.Next;
        }

        return true;
    }
}
