namespace SymLex;

/// <summary>Reads edges as pairs of whole numbers. The vertices are the numbers that occur, so it does not matter where they start.</summary>
internal sealed class EdgeListReader(InputText text)
{
    private const string NameTheColumns = "To have other columns ignored, add a header that names all columns, two of them 'source' and 'target'.";

    private readonly FieldScanner _line = new(text);
    private readonly EdgeCollector _edges = new();
    private readonly Dictionary<long, int> _indices = [];
    private readonly List<long> _labels = [];
    private int _columnCount = 2;
    private int _source;
    private int _target = 1;
    private bool _hasHeader;

    public static bool IsTypical(FieldScanner line) => line.IsNumeric(0) && (line.Count == 1 || line.IsNumeric(1));

    public static GraphFile Read(InputText text) => new EdgeListReader(text).Read();

    private GraphFile Read()
    {
        SkipTitlesAndHeader();
        int firstOffset = _line.Offset(0);
        (long First, long Second) firstEdge = ReadEdge();
        long greatest = 0;
        while (_line.NextRecord())
        {
            (long first, long second) = ReadEdge();
            greatest = Math.Max(greatest, Math.Max(first, second));
        }

        // Many files start with the numbers of vertices and edges, which look just like an edge.
        if (!_hasHeader && _edges.Count > 1 && firstEdge.Second == _edges.Count - 1 && firstEdge.First >= greatest)
        {
            throw text.Error(
                firstOffset,
                "an edge",
                $"what may be the counts of {firstEdge.First} vertices and {firstEdge.Second} edges",
                "If they are counts, remove the line; if it is an edge, put the header 'source target' above it.");
        }

        long[] labels = SortLabels();
        if (labels[^1] - labels[0] >= labels.Length)
        {
            _edges.Notes.Add("Numbers that occur in no edge are not vertices; DIMACS and graph6 can hold isolated vertices.");
        }

        return _edges.ToFile(labels.Length, "a list of edges", labels);
    }

    private void SkipTitlesAndHeader()
    {
        int lastSkipped = -1;
        bool headerIsIndented = false;
        while (_line.NextRecord() && !IsTypical(_line))
        {
            if (_line.Count == 2 && (IsMistyped(0, 1) || IsMistyped(1, 0)))
            {
                throw _line.Error(_line.IsNumeric(0) ? 1 : 0, "a vertex number", advice: "If this line is a title, start it with '#'.");
            }

            ReadHeader();
            (lastSkipped, headerIsIndented) = (_line.Offset(0), _line.StartsWithEmptyCell);
        }

        if (_hasHeader && headerIsIndented && !_line.StartsWithEmptyCell && _line.Count == _columnCount + 1)
        {
            // A data frame's index column has no name.
            (_source, _target, _columnCount) = (_source + 1, _target + 1, _columnCount + 1);
        }

        if (lastSkipped >= 0)
        {
            _edges.Notes.Add($"Skipped the text before the first edge, up to line {text.Locate(lastSkipped).Line}.");
        }

        if (_columnCount > 2)
        {
            _edges.Notes.Add($"Read columns {_source + 1} and {_target + 1}, and ignored the others.");
        }
    }

    // "Table 1" is a title, but "O 1" and "1 2x" are more likely edges.
    private bool IsMistyped(int field, int other) =>
        _line.IsNumeric(other) && (field == 1 || _line[field].Length <= 2 || _line[field].ContainsAnyInRange('0', '9'));

    private void ReadHeader()
    {
        int source = FindColumn("source", "from");
        int target = FindColumn("target", "to");
        _hasHeader = source >= 0 && target >= 0;
        (_source, _target, _columnCount) = _hasHeader ? (source, target, _line.Count) : (0, 1, 2);
    }

    private int FindColumn(string name, string otherName)
    {
        int field = Math.Min(_line.Count, FieldScanner.KeptFields - 1) - 1;
        while (field >= 0 && !_line.Is(field, name) && !_line.Is(field, otherName))
        {
            field--;
        }

        return field;
    }

    private (long First, long Second) ReadEdge()
    {
        if (_line.Count > _columnCount)
        {
            throw _line.Error(_columnCount, $"{_columnCount} columns", $"{_line.Count}", NameTheColumns);
        }

        int source = Vertex(_source);
        int target = Vertex(_target);
        if (_line.Count < _columnCount)
        {
            throw _line.Error(_line.Count, $"{_columnCount} columns, as in the header", $"{_line.Count}");
        }

        _edges.Add(source, target);
        return (_labels[source], _labels[target]);
    }

    private int Vertex(int field)
    {
        long label = _line.WholeNumber(field, "a vertex number (whole, from 0 up)");
        if (_indices.TryGetValue(label, out int index))
        {
            return index;
        }

        if (_labels.Count == GraphFile.MaxVertices)
        {
            throw _line.Error(field, $"at most {GraphFile.MaxVertices} vertices", "more");
        }

        _labels.Add(label);
        return _indices[label] = _labels.Count - 1;
    }

    /// <summary>Renumbers the edges' ends by the order of their labels, and returns the labels in that order.</summary>
    private long[] SortLabels()
    {
        long[] labels = [.. _labels];
        int[] indices = ImageArrays.Identity(labels.Length);
        Array.Sort(labels, indices);
        int[] ranks = ImageArrays.Inverse(indices);
        for (int end = 0; end < _edges.Ends.Count; end++)
        {
            _edges.Ends[end] = ranks[_edges.Ends[end]];
        }

        return labels;
    }
}
