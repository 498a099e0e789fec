namespace SymLex;

/// <summary>
/// The vertices in a row, cut into cells. A cell is named by the position at which it starts.
/// Cuts are undone in reverse order, which restores the cells as sets, though not the order within them.
/// </summary>
internal sealed class OrderedPartition
{
    private readonly int[] _vertices;
    private readonly int[] _positions;
    private readonly int[] _cells;
    private readonly int[] _ends;
    private readonly List<int> _cuts = [];

    public OrderedPartition(int vertexCount)
    {
        _vertices = ImageArrays.Identity(vertexCount);
        _positions = ImageArrays.Identity(vertexCount);
        _cells = new int[vertexCount];
        _ends = new int[vertexCount + 1];
        _ends[0] = vertexCount;
    }

    public ReadOnlySpan<int> Vertices => _vertices;

    public int CutCount => _cuts.Count;

    public bool IsDiscrete => _cuts.Count + 1 >= _vertices.Length;

    public int CellOf(int vertex) => _cells[vertex];

    public int End(int cell) => _ends[cell];

    public int Size(int cell) => _ends[cell] - cell;

    public ReadOnlySpan<int> Members(int cell) => _vertices.AsSpan(cell, Size(cell));

    /// <summary>The cells on both sides of each cut after the first few. A cell may come twice.</summary>
    public IEnumerable<int> CellsCutSince(int cutCount)
    {
        for (int cut = cutCount; cut < _cuts.Count; cut++)
        {
            yield return _cells[_vertices[_cuts[cut] - 1]];
            yield return _cuts[cut];
        }
    }

    /// <summary>Swaps a vertex with the one at a position in the same cell.</summary>
    public void Move(int vertex, int position)
    {
        int displaced = _vertices[position];
        int vacated = _positions[vertex];
        _positions[displaced] = vacated;
        _vertices[vacated] = displaced;
        _positions[vertex] = position;
        _vertices[position] = vertex;
    }

    /// <summary>Makes the end of a cell, from <paramref name="position"/> on, a cell of its own. Costs the size of that part.</summary>
    public void Cut(int position)
    {
        int cell = _cells[_vertices[position]];
        _ends[position] = _ends[cell];
        _ends[cell] = position;
        Assign(position, position);
        _cuts.Add(position);
    }

    /// <summary>Undoes all except the first <paramref name="cutCount"/> cuts.</summary>
    public void Undo(int cutCount)
    {
        while (_cuts.Count > cutCount)
        {
            int position = _cuts[^1];
            int cell = _cells[_vertices[position - 1]];
            _ends[cell] = _ends[position];
            Assign(position, cell);
            _cuts.RemoveAt(_cuts.Count - 1);
        }
    }

    private void Assign(int part, int cell)
    {
        foreach (int vertex in Members(part))
        {
            _cells[vertex] = cell;
        }
    }
}
