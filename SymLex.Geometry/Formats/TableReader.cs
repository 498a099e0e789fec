namespace SymLex.Geometry;

/// <summary>Reads a table with one point in each row, separated by commas, semicolons, tabs, bars or spaces.</summary>
internal static class TableReader
{
    private const string MarkAdvice =
        "Say which with --decimal-mark point or comma (ReadOptions.HasDecimalComma); thousands separators must be removed.";

    public static ConfigurationFile Read(Reading reading)
    {
        char separator = TableSplitter.DetectSeparator(reading);
        var table = new Table(reading, new TableSplitter(reading, separator).ReadAll());
        int[] columns = TableColumns.Choose(reading, table);
        if ((long)columns.Length * table.Rows.Count > Reading.MaxCoordinates)
        {
            throw reading.TooManyCoordinates(table.Rows[Reading.MaxCoordinates / columns.Length][0].Start);
        }

        bool hasDecimalComma = reading.Options.HasDecimalComma ?? DetectDecimalComma(reading, table, columns, separator);
        char decimalMark = hasDecimalComma ? ',' : '.';
        List<Rational[]> rows = [];
        foreach (TableCell[] cells in table.Rows)
        {
            var row = new Rational[columns.Length];
            for (int i = 0; i < row.Length; i++)
            {
                row[i] = ReadCell(reading, Table.At(cells, columns[i]), columns[i], decimalMark);
            }

            reading.AddRow(rows, cells[0].Start, row);
        }

        WarnOfNumericHeader(reading, table, rows);
        if (table.HasSizeLine && reading.Options.HasPointsInColumns is null)
        {
            const string Warning =
                $"the rows of this matrix are read as points. {Reading.OrientationAdvice} {MatrixReader.ColumnsOf4ti2}";
            reading.Warn(table.Rows[0][0].Start, Warning);
        }

        PointConfiguration points = reading.Build(rows, CoordinateKind.Affine);
        return new ConfigurationFile(points, $"a table of {reading.Describe(points)}", reading);
    }

    private static Rational ReadCell(Reading reading, TableCell cell, int column, char decimalMark)
    {
        if (cell.Kind == CellKind.Empty)
        {
            throw reading.Input.Error(cell.Start, $"a number in column {column + 1}", "none", TableColumns.Advice);
        }

        string advice = (cell.Kind, decimalMark) switch
        {
            (CellKind.Text, _) => TableColumns.Advice,
            (_, ',') => "The decimal mark of this table is a comma, and a number has no thousands separators.",
            _ => "The decimal mark of this table is a point, and a number has no thousands separators.",
        };
        return reading.Number(cell.Start, cell.Length, decimalMark, advice);
    }

    // The first number that can be read in one way only decides. Failing that, semicolons speak for decimal commas.
    private static bool DetectDecimalComma(Reading reading, Table table, int[] columns, char separator)
    {
        TableCell? doubtful = null;
        foreach (TableCell[] row in table.Rows)
        {
            foreach (int column in columns)
            {
                TableCell cell = Table.At(row, column);
                ReadOnlySpan<char> text = cell.In(reading.Text);
                int mark = cell.Kind == CellKind.Number ? text.IndexOfAny('.', ',') : -1;
                if (mark < 0)
                {
                    continue;
                }

                if (text[mark] == ',' && table.Width == 1)
                {
                    throw reading.Input.Error(cell.Start, "one coordinate or two", $"'{text}', which may be either", MarkAdvice);
                }

                if (!MaySeparateThousands(text, mark))
                {
                    return text[mark] == ',';
                }

                doubtful ??= cell;
            }
        }

        if (doubtful is not { } first)
        {
            return false;
        }

        ReadOnlySpan<char> number = first.In(reading.Text);
        bool hasComma = number.Contains(',');
        bool expectsComma = separator == ';';
        if (hasComma != expectsComma)
        {
            throw reading.Input.Error(first.Start, "a plain decimal", $"'{number}', which may be a fraction or thousands", MarkAdvice);
        }

        return hasComma;
    }

    /// <summary>Whether a number looks like <c>12.345</c> or <c>1,000</c>.</summary>
    private static bool MaySeparateThousands(ReadOnlySpan<char> text, int mark)
    {
        const int GroupLength = 3;
        ReadOnlySpan<char> before = text[..mark].TrimStart("+-");
        ReadOnlySpan<char> after = text[(mark + 1)..];
        bool mayBeThousands = before is [not '0', ..] && before.Length <= GroupLength;
        return mayBeThousands && after.Length == GroupLength && !after.ContainsAnyExceptInRange('0', '9');
    }

    // A first row such as "5 2" may give the size, and "0 1 2" may number the columns. Both are also plausible points, so they are kept.
    private static void WarnOfNumericHeader(Reading reading, Table table, List<Rational[]> rows)
    {
        Rational[] first = rows[0];
        bool givesSize = first.Length == 2 && first[0] == rows.Count - 1 && first[1] == 2;
        bool numbersColumns = first.Length > 2 && first.Index().All(entry => entry.Item == entry.Index);
        if (reading.Options.HasHeader is not null || reading.Notes.Count > 0)
        {
            return;
        }

        const string Doubt = "this row is read as a point, but may";
        int offset = table.Rows[0][0].Start;
        if (givesSize)
        {
            reading.Warn(offset, $"{Doubt} give the size of the table. {Reading.HeaderAdvice} {MatrixReader.ColumnsOf4ti2}");
        }
        else if (numbersColumns)
        {
            reading.Warn(offset, $"{Doubt} number the columns. {Reading.HeaderAdvice}");
        }
    }
}
