namespace SymLex.Geometry;

/// <summary>
/// Collects the circuits that a triangulation sees locally: one for each interior facet, positive on the two vertices
/// opposite it, and one for each unused point, positive on that point alone. They are the inequalities that decide
/// regularity, and every flip is on one of them. One thread reuses an instance.
/// </summary>
internal sealed class LocalCircuits(CellTable table)
{
    private const int SignBit = 63;

    private readonly bool[] _isUsed = new bool[table.PointCount];

    // For each facet, the label opposite it plus the epoch of its last visit. Each call starts an epoch beyond all
    // earlier entries, so nothing needs clearing.
    private long[] _visits = [];
    private long _epoch;

    // A wall is an interior facet. It is listed as one of its cells, and the vertex of the other cell that is opposite it.
    private int[] _wallCells = [];
    private int[] _wallPoints = [];

    /// <summary>Adds the circuits of a valid triangulation to a set.</summary>
    public void Collect(ReadOnlySpan<Cell> cells, CircuitSet circuits)
    {
        int wallCount = FindWalls(cells);
        for (int wall = 0; wall < wallCount; wall++)
        {
            circuits.Add(table.CircuitOf(cells[_wallCells[wall]], _wallPoints[wall]));
        }

        int unused = _isUsed.AsSpan().Count(false);
        for (int i = 0; unused > 0 && i < cells.Length; i++)
        {
            foreach (int point in table.CoveredPoints(cells[i]))
            {
                if (!_isUsed[point])
                {
                    _isUsed[point] = true;
                    unused--;
                    circuits.Add(table.CircuitOf(cells[i], point));
                }
            }
        }
    }

    /// <summary>Lists each interior facet as the later of its cells and the opposite vertex of the earlier one.</summary>
    private int FindWalls(ReadOnlySpan<Cell> cells)
    {
        Reserve(cells.Length);
        _epoch += table.PointCount;
        long epoch = _epoch;
        long[] visits = _visits;
        int[] wallCells = _wallCells;
        int[] wallPoints = _wallPoints;
        bool[] isUsed = _isUsed;
        Array.Clear(isUsed);
        int count = 0;
        for (int i = 0; i < cells.Length; i++)
        {
            int[] labels = cells[i].Labels;
            int[] facets = cells[i].Facets;
            for (int position = 0; position < labels.Length; position++)
            {
                // The earlier label is negative unless the facet has been seen in this epoch. A branch on that would be
                // mispredicted half the time, so the wall is always written, and the sign bit decides whether it counts.
                ref long visit = ref visits[facets[position]];
                long earlier = visit - epoch;
                visit = epoch + labels[position];
                isUsed[labels[position]] = true;
                wallCells[count] = i;
                wallPoints[count] = (int)earlier;
                count += (int)(~earlier >>> SignBit);
            }
        }

        return count;
    }

    private void Reserve(int cellCount)
    {
        if (_visits.Length < table.FacetCount)
        {
            _visits = new long[2 * table.FacetCount];
        }

        if (_wallCells.Length < cellCount * table.Rank)
        {
            _wallCells = new int[2 * cellCount * table.Rank];
            _wallPoints = new int[_wallCells.Length];
        }
    }
}
