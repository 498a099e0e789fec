using System.Runtime.CompilerServices;

namespace SymLex.Geometry;

/// <summary>Cuts a table into cells, leaving out comments, empty rows and the empty cells that end a row.</summary>
/// <param name="reading">The input.</param>
/// <param name="separator">What stands between cells; a space means any run of spaces and tabs.</param>
internal sealed class TableSplitter(Reading reading, char separator)
{
    private const int SampleRows = 64;
    private const int MaxQuotedLength = 10_000;

    // While the separator is not known, a whole row can pass for one cell.
    private const int MaxCellLength = 10_000_000;

    // Rows that are no points, such as titles.
    private const int MaxOtherRows = 1_000;
    private const int MaxLines = 2_000_000;
    private const int MaxCells = 2 * Reading.MaxCoordinates;

    // A spreadsheet's error value, such as #VALUE! or #NAME?, is looked for in this many characters.
    private const int LongestErrorValue = 8;

    private readonly string _text = reading.Text;
    private readonly List<TableCell> _row = [];
    private int _position;
    private int _lines;
    private int _cells;

    /// <summary>The first separator that cuts most rows into numbers, judged from the top of the table.</summary>
    public static char DetectSeparator(Reading reading)
    {
        foreach (char separator in "\t;|,")
        {
            List<TableCell[]> rows = reading.Text.Contains(separator) ? Sample(reading, separator) : [];
            int wellCut = rows.Count(row => IsCutIntoNumbers(row, reading.Text));
            if (wellCut > 0 && 2 * wellCut >= rows.Count)
            {
                // Tabs that only align the columns come in runs of varying length.
                bool onlyAligns = separator == '\t' && !IsRectangular(rows) && IsRectangular(Sample(reading, ' '));
                return onlyAligns ? ' ' : separator;
            }
        }

        return ' ';
    }

    public static bool Has(TableCell[] row, CellKind kind) => Array.Exists(row, cell => cell.Kind == kind);

    public List<TableCell[]> ReadAll()
    {
        List<TableCell[]> rows = [];
        while (NextRow() is { } row)
        {
            if (rows.Count == Reading.MaxPoints + MaxOtherRows)
            {
                throw reading.TooManyPoints(row[0].Start);
            }

            rows.Add(row);
        }

        return rows;
    }

    // A single cell with a comma may be a whole row that the separator has not cut.
    private static bool IsCutIntoNumbers(TableCell[] row, string text) =>
        Has(row, CellKind.Number) && !Has(row, CellKind.SeveralNumbers) && (row.Length > 1 || !row[0].In(text).Contains(','));

    /// <summary>The first rows that hold a digit.</summary>
    private static List<TableCell[]> Sample(Reading reading, char separator)
    {
        var splitter = new TableSplitter(reading, separator);
        List<TableCell[]> rows = [];
        for (int i = 0; i < MaxOtherRows && rows.Count < SampleRows; i++)
        {
            TableCell[]? row = splitter.NextRow();
            if (row is null)
            {
                break;
            }

            if (Array.Exists(row, cell => cell.In(reading.Text).ContainsAnyInRange('0', '9')))
            {
                rows.Add(row);
            }
        }

        return rows;
    }

    private static bool IsRectangular(List<TableCell[]> rows) => rows.TrueForAll(row => row.Length == rows[0].Length);

    // A spreadsheet's #N/A or #REF! is a missing number, not a comment.
    private static bool IsComment(ReadOnlySpan<char> rest) => rest switch
    {
        ['#', 'N', '/', 'A', ..] => false,
        ['#', >= 'A' and <= 'Z', >= 'A' and <= 'Z', ..] => !rest[..Math.Min(rest.Length, LongestErrorValue)].ContainsAny('!', '?'),
        ['#' or '%', ..] or ['/', '/', ..] or ['`', '`', '`', ..] => true,
        _ => false,
    };

    private TableCell[]? NextRow()
    {
        while (_position < _text.Length)
        {
            _lines++;
            if (_lines > MaxLines)
            {
                throw reading.Input.Error(_position, "a table of at most 2,000,000 lines", "more");
            }

            int used = ReadCellsOfRow();
            int lineEnd = _text.IndexOf('\n', _position);
            _position = lineEnd < 0 ? _text.Length : lineEnd + 1;
            _cells += used;
            if (used > 0)
            {
                return [.. _row[..used]];
            }
        }

        return null;
    }

    /// <returns>The number of cells up to the last one that is not empty.</returns>
    private int ReadCellsOfRow()
    {
        _row.Clear();
        int used = 0;
        SkipSpaces();
        while (!IsAtEndOfRow())
        {
            TableCell cell = NextCell();
            _row.Add(cell);
            if (cell.Kind != CellKind.Empty)
            {
                used = _row.Count;
            }

            if (_cells + _row.Count > MaxCells)
            {
                throw reading.TooManyCoordinates(_position);
            }

            SkipSpaces();
        }

        return used;
    }

    private bool IsAtEndOfRow()
    {
        if (_position == _text.Length || _text[_position] == '\n')
        {
            return true;
        }

        bool mayStartComment = _row.Count == 0 || _text[_position - 1] is ' ' or '\t';
        return mayStartComment && IsComment(_text.AsSpan(_position));
    }

    private void SkipSpaces()
    {
        while (_position < _text.Length && (_text[_position] == ' ' || (_text[_position] == '\t' && separator != '\t')))
        {
            _position++;
        }
    }

    private bool EndsCell(int index) =>
        index == _text.Length || _text[index] == separator || _text[index] == '\n' || (separator == ' ' && _text[index] == '\t');

    private TableCell NextCell()
    {
        TableCell? quoted = _text[_position] == '"' ? TryTakeQuoted() : null;
        TableCell cell = quoted ?? TakeUnquoted();
        if (_position < _text.Length && _text[_position] == separator)
        {
            _position++;
        }

        return cell;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TableCell TakeUnquoted()
    {
        int start = _position;
        while (!EndsCell(_position))
        {
            bool startsComment = _text[_position] == '#' && _position > start && IsAtEndOfRow();
            if (startsComment)
            {
                break;
            }

            _position++;
            if (_position - start > MaxCellLength)
            {
                throw reading.Input.Error(start, "a cell of at most 10,000,000 characters", "a longer one");
            }
        }

        return TableCell.Of(_text, start, _position);
    }

    // A doubled quote stands for itself. A quote that closes no cell leaves the text as it is.
    private TableCell? TryTakeQuoted()
    {
        int start = _position;
        int end = start + 1;
        int limit = Math.Min(_text.Length, start + MaxQuotedLength);
        while (end < limit && (_text[end] != '"' || _text.AsSpan(end).StartsWith("\"\"")))
        {
            end += _text[end] == '"' ? 2 : 1;
        }

        if (end >= limit)
        {
            return null;
        }

        _position = end + 1;
        if (!EndsCell(_position))
        {
            SkipSpaces();
        }

        if (EndsCell(_position))
        {
            return TableCell.Of(_text, start + 1, end);
        }

        _position = start;
        return null;
    }
}
