namespace SymLex;

/// <summary>Reads a square matrix in the Matrix Market format as a graph, whose edges are the entries that are not zero.</summary>
internal sealed class MatrixMarketReader(InputText text)
{
    private readonly FieldScanner _line = new(text);
    private readonly EdgeCollector _edges = new();
    private int _size;

    // The numbers that make one entry's value.
    private int _valueCount;
    private bool _hasWeights;

    public static bool IsTypical(InputText text) =>
        text.Text.AsSpan().TrimStart() is ['%', .. var banner]
        && banner.TrimStart("% ").StartsWith("MatrixMarket", StringComparison.OrdinalIgnoreCase);

    public GraphFile Read()
    {
        var (isDense, symmetry) = ReadBanner();
        _line.NextRecord();
        ReadSize();

        // The size line has the rows and the columns and, for a sparse matrix, the number of entries.
        RequireFields(isDense ? 2 : 3);
        if (isDense)
        {
            ReadDense(symmetry);
        }
        else
        {
            ReadSparse();
        }

        if (_line.NextRecord())
        {
            throw _line.Error(0, "as many entries as the size line says", "more");
        }

        if (_hasWeights)
        {
            _edges.Notes.Add("Weights were ignored, except that an entry of 0 is no edge.");
        }

        if (symmetry == "general")
        {
            _edges.Notes.Add("The matrix need not be symmetric. An entry on either side of the diagonal makes an edge.");
        }

        return _edges.ToFile(_size, "a Matrix Market graph", GraphFile.Consecutive(1, _size));
    }

    private (bool IsDense, string Symmetry) ReadBanner()
    {
        // One more than a banner has, so that surplus words show.
        const int MostWords = 6;
        var banner = text.Text.AsSpan().TrimStart().TrimStart("% ");
        int lineEnd = banner.IndexOf('\n');
        if (lineEnd >= 0)
        {
            banner = banner[..lineEnd];
        }

        string[] words = banner.ToString().ToLowerInvariant().Split([' ', '\t'], MostWords, StringSplitOptions.RemoveEmptyEntries);
        if (words is not [_, "matrix", "coordinate" or "array", var field, "general" or "symmetric" or "skew-symmetric" or "hermitian"])
        {
            throw text.Error(0, "a banner such as '%%MatrixMarket matrix coordinate pattern symmetric'", "another");
        }

        bool isDense = words[2] == "array";
        _valueCount = field switch
        {
            "pattern" when !isDense => 0,
            "integer" or "unsigned-integer" or "real" or "double" => 1,
            "complex" => 2,
            _ => throw text.Error(0, "entries that are a pattern, integer, real or complex", $"'{field}'"),
        };
        return (isDense, words[^1]);
    }

    private void ReadSize()
    {
        long rows = _line.WholeNumber(0, "the number of rows");
        if (rows > GraphFile.MaxVertices)
        {
            throw _line.Error(0, $"at most {GraphFile.MaxVertices} vertices");
        }

        if (_line.WholeNumber(1, "the number of columns") != rows)
        {
            throw _line.Error(1, $"a square matrix of {rows} columns");
        }

        _size = (int)rows;
    }

    private void ReadSparse()
    {
        const int IndexCount = 2;
        for (long left = _line.WholeNumber(2, "the number of entries"); left > 0; left--)
        {
            NextEntry(IndexCount + _valueCount);
            AddUnlessZero(_line.VertexFromOne(0, _size), _line.VertexFromOne(1, _size), firstValue: IndexCount);
        }
    }

    /// <summary>The entries come column by column. With a symmetry, only the lower triangle is given.</summary>
    private void ReadDense(string symmetry)
    {
        for (int column = 0; column < _size; column++)
        {
            int firstRow = symmetry switch { "general" => 0, "skew-symmetric" => column + 1, _ => column };
            for (int row = firstRow; row < _size; row++)
            {
                NextEntry(_valueCount);
                AddUnlessZero(row, column, firstValue: 0);
            }
        }
    }

    private void NextEntry(int fieldCount)
    {
        if (!_line.NextRecord())
        {
            throw text.Error(text.Text.Length, "as many entries as the size line says");
        }

        RequireFields(fieldCount);
    }

    private void RequireFields(int count)
    {
        if (_line.Count != count)
        {
            throw _line.Error(0, $"a line of {count} numbers", $"one of {_line.Count}");
        }
    }

    private void AddUnlessZero(int row, int column, int firstValue)
    {
        bool isZero = _valueCount > 0;
        for (int field = firstValue; field < _line.Count; field++)
        {
            if (!_line.IsNumeric(field))
            {
                throw _line.Error(field, "a number");
            }

            // A number is zero if no other digit comes before its exponent.
            isZero &= _line[field].TrimStart("+-0.") is [] or ['e' or 'E', ..];
            _hasWeights |= _line[field] is not "1";
        }

        if (!isZero)
        {
            _edges.Add(row, column, text, _line.Offset(0));
        }
    }
}
