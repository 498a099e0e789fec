using System.Globalization;

namespace SymLex.Geometry;

/// <summary>The cells of a table, divided into its header and its rows of data.</summary>
internal sealed class Table
{
    private const int FewestDashesInRule = 3;

    // A cell that is longer than this is not compared with the names that a row of totals may have.
    private const int LongestNameOfTotals = 19;

    private readonly Reading _reading;
    private readonly TableCell[] _header = [];

    public Table(Reading reading, List<TableCell[]> rows)
    {
        _reading = reading;

        // Markdown rules off its header with dashes.
        rows.RemoveAll(row => !TableSplitter.Has(row, CellKind.Number) && Array.TrueForAll(row, IsRule));
        RemoveTotals(rows);
        TableCell[] model = FindModel(rows);
        (int first, bool hasHeader) = FindData(rows, model);
        _header = hasHeader ? rows[first - 1] : [];
        Rows = rows[first..];
        Width = Rows.Max(row => row.Length);
        HasSizeLine = first > 0 && rows[first - 1].Length == 2 && IsSizeLine(rows[first - 1], Rows.Count, Width);
        if (first > 0)
        {
            int line = reading.Input.Locate(Rows[0][0].Start).Line;
            reading.Notes.Add($"The points start on line {line}; what is above was taken as a heading.");
        }
    }

    public List<TableCell[]> Rows { get; }

    public int Width { get; }

    /// <summary>Whether the numbers of rows and of columns stand right above the data.</summary>
    public bool HasSizeLine { get; }

    /// <summary>The columns, counted from 0, that have a name but no data.</summary>
    public IEnumerable<int> NamedEmptyColumns => Enumerable.Range(0, _header.Length)
        .Where(column => _header[column].Kind != CellKind.Empty && Rows.TrueForAll(row => At(row, column).Kind == CellKind.Empty));

    /// <summary>A cell; beyond the end of its row, an empty one.</summary>
    public static TableCell At(TableCell[] row, int column) =>
        column < row.Length ? row[column] : new TableCell(row[^1].Start + row[^1].Length, 0, CellKind.Empty);

    /// <summary>The name of a column in lower case; null without a header.</summary>
    public string? NameOf(int column, bool headerLacksFirst)
    {
        if (_header.Length == 0)
        {
            return null;
        }

        int place = headerLacksFirst && MayHeaderLackFirst() ? column - 1 : column;
        return place < 0 ? "" : At(_header, place).In(_reading.Text).ToString().ToLowerInvariant();
    }

    /// <summary>Whether cells hold 0, 1, 2, … or 1, 2, 3, ….</summary>
    public bool AreConsecutive(IEnumerable<TableCell> cells)
    {
        int first = cells.First().In(_reading.Text) is "0" ? 0 : 1;
        return cells.Index().All(cell =>
            int.TryParse(cell.Item.In(_reading.Text).TrimEnd('.'), NumberStyles.None, CultureInfo.InvariantCulture, out int value)
                && value == first + cell.Index);
    }

    /// <summary>R and pandas indent or quote a header that has no name for the row numbers. A plain title may have as many words.</summary>
    private bool MayHeaderLackFirst()
    {
        int start = _header[0].Start;
        bool isSetOff = start > 0 && _reading.Text[start - 1] is ' ' or '\t' or '"';
        bool hasShortNames = Array.TrueForAll(_header, cell => cell.In(_reading.Text) is [_] or [_, >= '0' and <= '9', ..]);
        return _header.Length == Width - 1 && (isSetOff || hasShortNames);
    }

    private static bool IsHeaderOfWords(TableCell[] row, TableCell[] model) =>
        row.Length >= model.Length - 1 && !TableSplitter.Has(row, CellKind.Number);

    /// <summary>The model is the last row with a number, and stands for the shape of the data.</summary>
    private TableCell[] FindModel(List<TableCell[]> rows)
    {
        if (rows.Count == 0)
        {
            throw _reading.Input.Error(_reading.Text.Length, "points");
        }

        return rows.FindLast(row => TableSplitter.Has(row, CellKind.Number))
            ?? throw _reading.Input.Error(rows[^1][0].Start, "rows of numbers");
    }

    /// <summary>The index of the first row of data, and whether the row above it is a header.</summary>
    private (int First, bool HasHeader) FindData(List<TableCell[]> rows, TableCell[] model)
    {
        int first = 0;
        while (IsAboveData(rows, first, model))
        {
            first++;
        }

        bool? claimsHeader = _reading.Options.HasHeader;
        if (first > 0 && IsHeaderOfWords(rows[first - 1], model))
        {
            return claimsHeader == false ? (first - 1, false) : (first, true);
        }

        bool isFirstHeader = rows[first] != model && (claimsHeader ?? IsHeaderOfNumbers(rows, first));
        return isFirstHeader ? (first + 1, true) : (first, false);
    }

    // pandas numbers its columns and its rows, and leaves the corner empty.
    private bool IsHeaderOfNumbers(List<TableCell[]> rows, int index) =>
        rows[index][0].Kind == CellKind.Empty
        && AreConsecutive(rows[index][1..])
        && AreConsecutive(rows.Skip(index + 1).Select(row => row[0]));

    private void RemoveTotals(List<TableCell[]> rows)
    {
        if (rows is [_, .., var last] && Array.Exists(last, IsNameOfTotals))
        {
            _reading.Warn(last[0].Start, "this row was left out as holding totals. If it is a point, give it another name.");
            rows.RemoveAt(rows.Count - 1);
        }
    }

    private bool IsNameOfTotals(TableCell cell)
    {
        if (cell.Length > LongestNameOfTotals)
        {
            return false;
        }

        string name = cell.In(_reading.Text).TrimEnd(':').ToString().ToLowerInvariant();
        return name is "total" or "totals" or "grand total" or "sum" or "summe";
    }

    private bool IsRule(TableCell cell) =>
        cell.Kind == CellKind.Empty || (cell.Length >= FewestDashesInRule && cell.In(_reading.Text).Trim("-=:+|").IsEmpty);

    // A row is passed over only if it cannot be a point with a slip in it.
    private bool IsAboveData(List<TableCell[]> rows, int index, TableCell[] model)
    {
        TableCell[] row = rows[index];
        if (row == model)
        {
            return false;
        }

        if (!TableSplitter.Has(row, CellKind.Number))
        {
            bool mayBePoint = row.Length == model.Length && Array.Exists(row, StartsAsNumber);
            return !mayBePoint;
        }

        if (row.Length == model.Length)
        {
            return false;
        }

        // Where rows start with a name, only a header below shows that a row that starts with a word is a title.
        bool isAboveHeader = IsHeaderOfWords(rows[index + 1], model);
        bool isProse = row[0].Kind == CellKind.Text && !StartsAsNumber(row[0]) && model[0].Kind != CellKind.Text;
        bool isTitle = isProse || (isAboveHeader && TableSplitter.Has(row, CellKind.Text));
        return isTitle || IsSizeLine(row, rows.Count - index - 1, model.Length);
    }

    private bool StartsAsNumber(TableCell cell) => TextLine.StartsAsNumber(cell.In(_reading.Text));

    // Some programs put the number of points, and of coordinates, above the table.
    private bool IsSizeLine(TableCell[] row, int count, int width) => row switch
    {
        [var only] => Holds(only, count),
        [var first, var second] => Holds(first, count) && Holds(second, width),
        _ => false,
    };

    private bool Holds(TableCell cell, int number) => cell.In(_reading.Text).SequenceEqual($"{number}");
}
