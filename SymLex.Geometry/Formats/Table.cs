namespace SymLex.Geometry;

/// <summary>The cells of a table, divided into its header and its rows of data.</summary>
internal sealed class Table
{
    private readonly Reading _reading;
    private readonly TableCell[] _header = [];

    public Table(Reading reading, List<TableCell[]> rows)
    {
        _reading = reading;

        // Markdown rules off its header with dashes.
        rows.RemoveAll(row => !TableSplitter.Has(row, CellKind.Number) && Array.TrueForAll(row, IsRule));
        TableCell[] model = rows.FindLast(row => TableSplitter.Has(row, CellKind.Number))
            ?? throw (rows.Count == 0 ? reading.Input.Error(reading.Text.Length, "points") : reading.Input.Error(rows[^1][0].Start, "coordinates"));
        int first = 0;
        while (IsAboveData(rows, first, model))
        {
            first++;
        }

        bool hasWordHeader = first > 0 && rows[first - 1].Length >= model.Length - 1 && !TableSplitter.Has(rows[first - 1], CellKind.Number);
        bool hasOtherHeader = !hasWordHeader && rows[first] != model && (reading.Options.HasHeader ?? IsIndexedHeader(rows, first));
        first = reading.Options.HasHeader == false && hasWordHeader ? first - 1 : hasOtherHeader ? first + 1 : first;
        _header = (hasWordHeader && reading.Options.HasHeader != false) || hasOtherHeader ? rows[first - 1] : [];
        Rows = rows[first..];
        Width = Rows.Max(row => row.Length);
        if (first > 0)
        {
            reading.Notes.Add($"The points start on line {reading.Input.Locate(Rows[0][0].Start).Line}; what is above was taken as a heading.");
        }
    }

    public List<TableCell[]> Rows { get; }

    public int Width { get; }

    /// <summary>A cell; beyond the end of its row, an empty one.</summary>
    public static TableCell At(TableCell[] row, int column) =>
        column < row.Length ? row[column] : new TableCell(row[^1].Start + row[^1].Length, 0, CellKind.Empty);

    /// <summary>The name of a column in lower case; null without a header.</summary>
    public string? NameOf(int column, bool headerLacksFirst)
    {
        column -= headerLacksFirst && _header.Length == Width - 1 ? 1 : 0;
        return _header.Length == 0 ? null : column < 0 ? "" : At(_header, column).In(_reading.Text).ToString().ToLowerInvariant();
    }

    // pandas names its columns 0, 1, 2, ... and leaves the name of its index empty.
    private static bool IsIndexedHeader(List<TableCell[]> rows, int first) =>
        rows[first][0].Kind == CellKind.Empty && rows[first + 1][0].Kind != CellKind.Empty && rows[^1][0].Kind != CellKind.Empty;

    private bool IsRule(TableCell cell) => cell.Kind == CellKind.Empty || (cell.Length >= 3 && cell.In(_reading.Text).Trim("-=:+|").IsEmpty);

    // A row is passed over only if it cannot be a point with a slip in it.
    private bool IsAboveData(List<TableCell[]> rows, int index, TableCell[] model)
    {
        TableCell[] row = rows[index];
        if (row == model || !TableSplitter.Has(row, CellKind.Number))
        {
            return row != model && !(row.Length == model.Length && Array.Exists(row, StartsAsNumber));
        }

        if (row.Length == model.Length)
        {
            return false;
        }

        // Where rows start with a name, only a header below shows that a row that starts with a word is a title.
        bool isAboveHeader = !TableSplitter.Has(rows[index + 1], CellKind.Number) && rows[index + 1].Length >= model.Length - 1;
        bool isProse = row[0].Kind == CellKind.Text && !StartsAsNumber(row[0]) && model[0].Kind != CellKind.Text;
        return isProse || (isAboveHeader && TableSplitter.Has(row, CellKind.Text)) || IsSizeLine(row, rows.Count - index - 1, model.Length);
    }

    private bool StartsAsNumber(TableCell cell) => cell.In(_reading.Text) is [(>= '0' and <= '9'), ..] or ['-' or '+' or '.', (>= '0' and <= '9'), ..];

    // Some programs put the number of points, and of coordinates, above the table.
    private bool IsSizeLine(TableCell[] row, int count, int width) =>
        row.Length <= 2 && row[0].In(_reading.Text).SequenceEqual($"{count}") && (row.Length == 1 || row[1].In(_reading.Text).SequenceEqual($"{width}"));
}
