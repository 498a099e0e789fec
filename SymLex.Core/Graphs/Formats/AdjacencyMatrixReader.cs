using System.Collections;

namespace SymLex;

/// <summary>Reads a square matrix of zeros and ones, with or without separators, a line with its size, or labels on both sides.</summary>
internal sealed class AdjacencyMatrixReader
{
    // Two columns are a list of edges.
    private const int LeastSize = 3;

    private readonly InputText _text;
    private readonly FieldScanner _line;

    // The labels above the columns; empty if there are none.
    private readonly List<string> _labels = [];
    private int? _claimedSize;

    private AdjacencyMatrixReader(InputText text)
    {
        _text = text;
        _line = new(text);
    }

    private int FirstEntryField => _labels.Count > 0 ? 1 : 0;

    /// <summary>Null unless the first rows are those of such a matrix.</summary>
    public static GraphFile? TryRead(InputText text)
    {
        var reader = new AdjacencyMatrixReader(text);
        return reader.TryFindFirstRow() && reader.StartsLikeMatrix() ? reader.Read(reader.FindSize()) : null;
    }

    /// <summary>Reads <c>0</c>, <c>1.0</c> or <c>1.000e+00</c> as one entry, and <c>0110</c> as four. Empty for anything else.</summary>
    private static ReadOnlySpan<char> EntriesAt(FieldScanner line, int index)
    {
        var field = line[index];
        if (field is ['0' or '1', '.', .. var zeros] && !zeros.ContainsAnyExcept("0eE+"))
        {
            return field[..1];
        }

        bool mayBeRun = line.Count == 1;
        return !field.ContainsAnyExcept('0', '1') && (field.Length == 1 || mayBeRun) ? field : [];
    }

    /// <summary>A list of edges with weights shows itself by its second row at the latest, unless it starts with 0 1 and 1 0.</summary>
    private bool StartsLikeMatrix()
    {
        if (CountEntries(_line) < LeastSize)
        {
            return false;
        }

        var below = _line.LookAhead();
        return !below.NextRecord() || CountEntries(below) >= 0;
    }

    /// <summary>The first line tells the size, unless the rows are wrapped, or stand all on one line between semicolons.</summary>
    private int FindSize()
    {
        int firstLength = CountEntries(_line);
        long entryCount = firstLength;
        var below = _line.LookAhead();
        while (below.NextRecord())
        {
            entryCount += Math.Max(0, CountEntries(below));
        }

        int root = (int)Math.Sqrt(entryCount);
        bool isOneLine = entryCount == firstLength && _text.Text.AsSpan().Count(';') >= root - 1;
        return (long)root * root == entryCount && (root > firstLength || isOneLine) ? root : firstLength;
    }

    private bool TryFindFirstRow()
    {
        while (_line.NextRecord())
        {
            if (IsHeader())
            {
                _labels.AddRange(Enumerable.Range(0, _line.Count).Select(field => _line[field].ToString()));
                return _line.NextRecord();
            }

            if (_line.StartsWithNumbers)
            {
                return TrySkipSizeLine();
            }
        }

        return false;
    }

    /// <summary>The row below a header has a label too, and so one field more.</summary>
    private bool IsHeader()
    {
        if (_line.Count is < LeastSize or > GraphFile.MaxVertices || CountEntries(_line) >= 0)
        {
            return false;
        }

        var below = _line.LookAhead();
        return below.NextRecord() && below.Count == _line.Count + 1 && (_line.StartsWithEmptyCell || below[0].SequenceEqual(_line[0]));
    }

    /// <summary>Passes over a line that has the size once or twice, if there is one. False if no row is left.</summary>
    /// <remarks>Digits that may be a row, such as 101, are taken for one if the next line is as long.</remarks>
    private bool TrySkipSizeLine()
    {
        bool isRepeated = _line.Count == 2 && _line[0].SequenceEqual(_line[1]);
        if ((_line.Count != 1 && !isRepeated) || !int.TryParse(_line[0], out int size) || _line[0][0] == '0')
        {
            return true;
        }

        var below = _line.LookAhead();
        int length = CountEntries(_line);
        if (!below.NextRecord() || (length >= LeastSize && CountEntries(below) == length))
        {
            return true;
        }

        _claimedSize = size;
        return _line.NextRecord();
    }

    /// <summary>The entries on a line, or -1 if it holds anything else.</summary>
    private int CountEntries(FieldScanner line)
    {
        int count = 0;
        for (int field = FirstEntryField; field < line.Count; field++)
        {
            int length = EntriesAt(line, field).Length;
            if (length == 0)
            {
                return -1;
            }

            count += length;
        }

        return count;
    }

    private GraphFile Read(int size)
    {
        int start = _line.Offset(0);
        long entryCount = (long)size * size;
        if (size != (_claimedSize ?? size) || entryCount > _text.Text.Length)
        {
            string expected = $"a square matrix of {_claimedSize ?? size} rows";
            throw _text.Error(start, expected, $"a first row of {size} entries", EdgeListReader.NameTheColumns);
        }

        var entries = new BitArray((int)entryCount);
        int count = 0;
        do
        {
            count = ReadLine(entries, count, size);
        }
        while (_line.NextRecord() && !_line[0].StartsWith("dtype"));

        if (count < entryCount)
        {
            throw _text.Error(_text.Text.Length, $"{size} rows of {size} entries", $"{count} entries", EdgeListReader.NameTheColumns);
        }

        return ToFile(entries, size, start);
    }

    /// <returns>The number of entries so far.</returns>
    private int ReadLine(BitArray entries, int count, int size)
    {
        int length = CountEntries(_line);
        if (length < 0)
        {
            int odd = Enumerable.Range(FirstEntryField, _line.Count).First(field => EntriesAt(_line, field).IsEmpty);
            throw _line.Error(odd, "0 or 1", advice: EdgeListReader.NameTheColumns);
        }

        bool fitsRow = (count % size) + length <= size || length == entries.Length;
        if (!fitsRow || count + length > entries.Length)
        {
            string found = fitsRow ? "more rows" : "a row of another length";
            throw _line.Error(0, $"{size} rows of {size} entries", found, EdgeListReader.NameTheColumns);
        }

        if (_labels.Count > 0 && (length != size || _labels.Count != size || IsLabelOfOtherColumn(count / size)))
        {
            throw _line.Error(0, "a whole row, with the label of the column of the same number");
        }

        for (int field = FirstEntryField; field < _line.Count; field++)
        {
            foreach (char entry in EntriesAt(_line, field))
            {
                entries[count] = entry == '1';
                count++;
            }
        }

        return count;
    }

    // R calls the columns V1, V2 and so on, but the rows 1, 2 and so on.
    private bool IsLabelOfOtherColumn(int row) => !_line[0].SequenceEqual(_labels[row]) && _labels.Contains(_line[0].ToString());

    private GraphFile ToFile(BitArray entries, int size, int start)
    {
        var edges = new EdgeCollector();
        bool hasUpper = false;
        bool hasLower = false;
        (int Row, int Column)? oneSided = null;
        for (int row = 0; row < size; row++)
        {
            CancellationScope.ThrowIfCancellationRequested();
            for (int column = row; column < size; column++)
            {
                bool isUpper = entries[(row * size) + column];
                bool isLower = entries[(column * size) + row];
                hasUpper |= isUpper && column > row;
                hasLower |= isLower && column > row;
                if (isUpper != isLower)
                {
                    oneSided ??= (row, column);
                }

                if (isUpper || isLower)
                {
                    edges.Add(row, column, _text, start);
                }
            }
        }

        if (oneSided is var (first, second) && hasUpper && hasLower)
        {
            string found = $"one whose rows {first + 1} and {second + 1} disagree on their edge";
            throw _text.Error(start, "a symmetric or triangular matrix", found, "Cliques are those of an undirected graph.");
        }

        if (oneSided is not null)
        {
            edges.Notes.Add("The matrix is triangular, and was completed to a symmetric one.");
        }

        if (_labels.Count > 0)
        {
            edges.Notes.Add("The vertices are numbered from 0 in the order of the rows, whatever their labels.");
        }

        return edges.ToFile(size, "an adjacency matrix");
    }
}
