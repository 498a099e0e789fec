namespace SymLex.Geometry;

/// <summary>Reads the matrix after a keyword of Normaliz: plain, in brackets, transposed, sparse, or the unit matrix.</summary>
/// <param name="scanner">Stands after the keyword.</param>
/// <param name="start">The offset of the keyword.</param>
/// <param name="rowLength">Null if the file does not tell it.</param>
internal sealed class NormalizMatrix(Scanner scanner, int start, int? rowLength)
{
    private int? _rowCount;

    private Reading Reading => scanner.Reading;

    public List<Rational[]> Read()
    {
        if (scanner.TryTake("unit_matrix"))
        {
            return CreateUnitMatrix();
        }

        bool isTransposed = scanner.TryTake("transpose");
        if (IsCountNext())
        {
            _rowCount = scanner.TakeInteger("the number of rows");
        }

        isTransposed |= scanner.TryTake("transpose");
        var (writtenCount, writtenLength) = isTransposed ? (rowLength, _rowCount) : (_rowCount, rowLength);
        var written = ReadAsWritten(writtenCount, writtenLength);
        var rows = isTransposed && written.Count > 0 ? Reading.Transpose(written) : written;
        bool fitsCount = rows.Count == (_rowCount ?? rows.Count);
        bool fitsLength = rows.Count == 0 || (rows[0].Length > 0 && rows[0].Length == (rowLength ?? rows[0].Length));
        return fitsCount && fitsLength ? rows : throw WrongSize(rows.Count, rows.FirstOrDefault()?.Length ?? 0);
    }

    /// <summary>The number of rows stands on the keyword's line, or alone on the next.</summary>
    private bool IsCountNext()
    {
        if (!char.IsAsciiDigit(scanner.Peek()))
        {
            return false;
        }

        return !scanner.IsOnLaterLine(start) || TextLine.First(Reading.Input, scanner.Position)!.Words.Count == 1;
    }

    private List<Rational[]> ReadAsWritten(int? count, int? length)
    {
        if (scanner.TryTake("sparse"))
        {
            var rows = CreateZeroMatrix(count, length);
            rows.ForEach(ReadSparseRow);
            return rows;
        }

        return scanner.Peek() == '[' ? new RowReader(scanner).ReadList() : ReadPlain(length);
    }

    private List<Rational[]> CreateUnitMatrix()
    {
        var rows = CreateZeroMatrix(rowLength, rowLength);
        for (int axis = 0; axis < rows.Count; axis++)
        {
            rows[axis][axis] = Rational.One;
        }

        return rows;
    }

    private List<Rational[]> CreateZeroMatrix(int? count, int? length)
    {
        if (count is not int rows || length is not (> 0 and int columns))
        {
            throw Reading.Input.Error(start, "a matrix whose size is known", "a sparse or unit matrix without one");
        }

        Reading.CountCoordinates(start, (long)rows * columns);
        return [.. Enumerable.Range(0, rows).Select(_ => Enumerable.Repeat(Rational.Zero, columns).ToArray())];
    }

    /// <summary>Reads <c>1:3 4..6:-1;</c>, where columns count from 1.</summary>
    private void ReadSparseRow(Rational[] row)
    {
        int nextColumn = 1;
        while (!scanner.TryTake(';'))
        {
            int offset = scanner.NextOffset();
            int first = scanner.TakeInteger("a column or ';'");
            int last = scanner.TryTake("..") ? scanner.TakeInteger("a column") : first;
            if (first < 1 || last < first || last > row.Length)
            {
                throw Reading.Input.Error(offset, $"a column from 1 to {row.Length}");
            }

            // Only a range that goes back can fill a cell twice, and counting it bounds the time.
            Reading.CountCoordinates(offset, first < nextColumn ? last - first : 0);
            nextColumn = Math.Max(nextColumn, last + 1);
            scanner.Take(':');
            row.AsSpan((first - 1)..last).Fill(ReadNumber());
        }
    }

    /// <summary>A row ends when it has its length or, if that is not known, with its line.</summary>
    private List<Rational[]> ReadPlain(int? length)
    {
        List<Rational[]> rows = [];
        List<Rational> pending = [];
        while (IsNumberNext())
        {
            int lineStart = scanner.Position;
            int carried = pending.Count;
            ReadLine(pending);

            // A line may hold several rows, or a part of one. Anything else is more likely a slip than meant.
            int size = Math.Max(1, length ?? pending.Count);
            if (pending.Count > size && (carried > 0 || pending.Count % size != 0))
            {
                throw Reading.Input.Error(lineStart, $"rows of {size} numbers", $"a line of {pending.Count - carried}");
            }

            if (pending.Count >= size)
            {
                foreach (Rational[] row in pending.Chunk(size))
                {
                    Reading.AddRow(rows, lineStart, row);
                }

                pending.Clear();
            }
        }

        return pending.Count == 0 ? rows : throw WrongSize(rows.Count + 1, pending.Count);
    }

    private void ReadLine(List<Rational> numbers)
    {
        int end;
        do
        {
            numbers.Add(ReadNumber());
            end = scanner.Position;
            scanner.SkipPunctuation();
        }
        while (IsNumberNext() && !scanner.IsOnLaterLine(end));
    }

    private bool IsNumberNext() => char.IsAsciiDigit(scanner.Peek()) || scanner.Peek() is '-' or '+' or '.';

    private Rational ReadNumber()
    {
        int offset = scanner.TakeWord();
        return Reading.Number(offset, scanner.Position - offset);
    }

    private InputFormatException WrongSize(int count, int length) =>
        Reading.Input.Error(start, $"{_rowCount ?? count} rows of {(object?)rowLength ?? "some"} numbers", $"{count} of {length}");
}
