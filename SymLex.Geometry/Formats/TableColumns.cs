namespace SymLex.Geometry;

/// <summary>Decides which columns of a table hold coordinates, and refuses to guess.</summary>
internal static class TableColumns
{
    public const string Advice = "If this column holds no coordinates, name those that do with --columns (ReadOptions.Columns).";

    // A column that counts the rows is doubted only in a table of at least this many.
    private const int FewestCountedRows = 3;
    private const int MostColumnsInNote = 10;

    // The cells that are looked at, empty ones included.
    private const long MaxCells = 4L * Reading.MaxCoordinates;

    /// <summary>The columns, counted from 0.</summary>
    public static int[] Choose(Reading reading, Table table)
    {
        if (!reading.Options.Columns.IsEmpty)
        {
            return [.. reading.Options.Columns.Select(column => column - 1)];
        }

        if ((long)table.Width * table.Rows.Count > MaxCells)
        {
            throw reading.TooManyCoordinates(table.Rows[0][0].Start);
        }

        List<int> used = [.. Enumerable.Range(0, table.Width).Where(column => HasData(table, column))];
        int firstNumeric = used.FindIndex(column => HasNumber(table, column));
        bool hasOtherNumbers = used.FindLastIndex(column => HasNumber(table, column)) > firstNumeric;
        List<int> chosen = [];
        List<int> skipped = [];
        foreach (int column in used)
        {
            bool holdsLabels = HasNumber(table, column)
                ? hasOtherNumbers && HoldsNumericLabels(reading, table, column, isFirstNumeric: column == used[firstNumeric])
                : HoldsNames(reading, table, column);
            if (holdsLabels)
            {
                skipped.Add(column);
            }
            else
            {
                chosen.Add(column);
            }
        }

        if (skipped.Count > 0)
        {
            reading.Notes.Add($"Left out, as holding names or labels: column {ListColumns(skipped)}.");
        }

        List<int> empty = [.. table.NamedEmptyColumns.Take(MostColumnsInNote)];
        if (empty.Count > 0)
        {
            reading.Notes.Add($"Left out, as having a name but no data: column {ListColumns(empty)}.");
        }

        return chosen.Count > 0 ? [.. chosen] : throw reading.Input.Error(table.Rows[0][0].Start, "coordinates", "only labels", Advice);
    }

    private static string ListColumns(List<int> columns) =>
        string.Join(", ", columns.Take(MostColumnsInNote).Select(static column => column + 1));

    private static bool HasData(Table table, int column) => table.Rows.Exists(row => Table.At(row, column).Kind != CellKind.Empty);

    private static bool HasNumber(Table table, int column) => table.Rows.Exists(row => Table.At(row, column).Kind == CellKind.Number);

    private static bool IsCoordinateName(string? name) =>
        name is ['x' or 'y' or 'z' or 'w' or 't', ..] && (name.Length == 1 || !char.IsLetter(name[1]));

    private static bool IsLabelName(string? name) =>
        name is "id" or "index" or "idx" or "label" or "name" or "no" or "no." or "nr" or "nr." or "number" or "point" or "vertex" or "row"
            or "unnamed: 0" or [.., '_' or ' ', 'i', 'd'];

    // "3 cm" or "sqrt(2)" in every row is a coordinate that cannot be read, not a name.
    private static bool HoldsNames(Reading reading, Table table, int column)
    {
        string? name = table.NameOf(column, headerLacksFirst: false);
        if (IsLabelName(name))
        {
            return true;
        }

        return !IsCoordinateName(name) && table.Rows.TrueForAll(row => IsName(Table.At(row, column).In(reading.Text)));
    }

    private static bool IsName(ReadOnlySpan<char> text) =>
        !text.ContainsAnyInRange('0', '9') || (char.IsLetter(text[0]) && !text.StartsWith("sqrt", StringComparison.OrdinalIgnoreCase));

    private static bool HoldsNumericLabels(Reading reading, Table table, int column, bool isFirstNumeric)
    {
        bool countsRows = isFirstNumeric
            && reading.Options.HasPointsInColumns != true
            && table.AreConsecutive(table.Rows.Select(row => Table.At(row, column)));

        // R writes no name above its row numbers.
        string? name = table.NameOf(column, headerLacksFirst: countsRows && column == 0);
        if (IsLabelName(name) || (name == "" && countsRows))
        {
            return true;
        }

        if (countsRows && table.Rows.Count >= FewestCountedRows && !IsCoordinateName(name))
        {
            throw reading.Input.Error(
                table.Rows[0][column].Start,
                "a column that is plainly coordinates or plainly labels",
                $"that column {column + 1} counts the rows",
                $"Say which with --columns (ReadOptions.Columns): " +
                $"--columns {column + 2}-{table.Width} leaves it out, and --columns {column + 1}-{table.Width} keeps it.");
        }

        return false;
    }
}
