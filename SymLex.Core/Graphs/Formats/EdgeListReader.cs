using System.Buffers;

namespace SymLex;

/// <summary>
/// Reads edges as pairs of whole numbers. The vertices are the numbers that occur, so it does not matter where they start.
/// </summary>
internal sealed class EdgeListReader(InputText text)
{
    public const string NameTheColumns =
        "An adjacency matrix holds only 0 and 1. To have the other columns of a list of edges ignored, "
        + "add a header that names all columns, two of them 'source' and 'target'.";

    private const string AVertex = "a vertex number (whole, from 0 up)";

    // Two ends and a weight.
    private const int MostFieldsOfEdge = 3;

    private static readonly SearchValues<string> SignsOfTuples = SearchValues.Create([") (", "((", "[[["], StringComparison.Ordinal);
    private static readonly string[] SourceNames = ["source", "from", "src", "u", "node1"];
    private static readonly string[] TargetNames = ["target", "to", "dst", "v", "node2"];

    private readonly FieldScanner _line = new(text);
    private readonly EdgeCollector _edges = new();
    private readonly VertexNumbers _vertices = new(text);
    private int _columnCount = 2;
    private int _source;
    private int _target = 1;
    private bool _hasHeader;

    public static bool IsHeader(FieldScanner line) => FindColumn(line, SourceNames) >= 0 && FindColumn(line, TargetNames) >= 0;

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

        RefuseTuplesAsVertices(firstOffset);
        return _vertices.ToFile(_edges, "a list of edges", firstOffset);
    }

    /// <summary>A vertex such as (0, 1) looks like an edge, but stands once for each of its neighbours.</summary>
    private void RefuseTuplesAsVertices(int firstOffset)
    {
        const int LeastPairsPerRepeat = 3;
        if (!text.Text.AsSpan().ContainsAny(SignsOfTuples))
        {
            return;
        }

        int pairCount = _edges.Ends.Count / 2;
        int repeats = pairCount - _edges.Ends.Chunk(2).DistinctBy(static ends => (ends[0], ends[1])).Count();
        if (repeats > 0 && repeats * LeastPairsPerRepeat >= pairCount)
        {
            const string Found = "pairs that recur as if they were vertices";
            throw text.Error(firstOffset, "edges as pairs of numbers", Found, "Give each vertex one number.");
        }
    }

    private void SkipTitlesAndHeader()
    {
        int lastSkipped = -1;
        bool headerIsIndented = false;
        bool mayBeEdge = false;
        while (_line.NextRecord() && !_line.StartsWithNumbers && !_hasHeader)
        {
            ReadHeader();
            lastSkipped = _line.Offset(0);
            headerIsIndented = _line.StartsWithEmptyCell;
            mayBeEdge = _line.Count <= MostFieldsOfEdge && (_line.IsNumeric(0) || _line.IsNumeric(_line.Count - 1));
        }

        // "n/a 2" cannot be told from "Table 2", unless a header or an empty line follows.
        if (mayBeEdge && text.Text.AsSpan(lastSkipped.._line.Offset(0)).Count('\n') <= 1)
        {
            const string Advice = "If it is a title, start it with '#'.";
            throw text.Error(lastSkipped, "an edge as two vertex numbers", "a line with other text", Advice);
        }

        if (_hasHeader && headerIsIndented && !_line.StartsWithEmptyCell && _line.Count == _columnCount + 1)
        {
            // A data frame's index column has no name.
            _source++;
            _target++;
            _columnCount++;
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

    private void ReadHeader()
    {
        _hasHeader = IsHeader(_line);
        if (_hasHeader)
        {
            _source = FindColumn(_line, SourceNames);
            _target = FindColumn(_line, TargetNames);
            _columnCount = _line.Count;
        }
    }

    private static int FindColumn(FieldScanner line, string[] names)
    {
        foreach (string name in names)
        {
            for (int field = 0; field < Math.Min(line.Count, FieldScanner.KeptFields - 1); field++)
            {
                if (line.Is(field, name))
                {
                    return field;
                }
            }
        }

        return -1;
    }

    private (long First, long Second) ReadEdge()
    {
        if (_line.Count > _columnCount)
        {
            throw _line.Error(_columnCount, $"{_columnCount} columns", $"{_line.Count}", NameTheColumns);
        }

        long source = _line.WholeNumber(_source, AVertex);
        long target = _line.WholeNumber(_target, AVertex);
        if (_line.Count < _columnCount)
        {
            throw _line.Error(_line.Count, $"{_columnCount} columns, as in the header", $"{_line.Count}");
        }

        _edges.Add(_vertices.IndexOf(source, _line.Offset(_source)), _vertices.IndexOf(target, _line.Offset(_target)));
        return (source, target);
    }
}
