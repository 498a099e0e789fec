namespace SymLex.Geometry;

/// <summary>
/// Looks for heights that make given cells faces of the lower hull, going on from the solution for the longest prefix
/// that it has solved. One thread reuses an instance.
/// </summary>
internal sealed class PartialRegularitySolver(CellTable table)
{
    private readonly CircuitSet _system = new();
    private readonly Certificates _certificates = new(table.PointCount);

    // The cells of the last call; the inequalities of each follow those of the cells before it.
    private readonly List<Cell> _cells = [];
    private readonly List<Cell> _newCells = [];

    // Solutions for longer and longer prefixes of those cells. Frames past the count are kept for reuse.
    private readonly List<Frame> _frames = [];
    private int _frameCount;

    /// <summary>False only if a contradiction has been verified.</summary>
    public bool MayExtend(ReadOnlySpan<int> labels)
    {
        Frame? solved = Backtrack(labels);
        int satisfied = _system.Count;
        ReadOnlySpan<int> rest = labels[(_cells.Count * table.Rank)..];
        if (rest.IsEmpty)
        {
            return true;
        }

        table.FindCells(rest, _newCells);
        foreach (Cell cell in _newCells)
        {
            _cells.Add(cell);
            RegularitySolver.AddCircuitsOf(table, cell, _system);
        }

        Frame frame = NextFrame(solved);
        ApproximateSimplex.Outcome outcome = frame.Simplex.Solve(_system.Items, satisfied);
        if (outcome == ApproximateSimplex.Outcome.Feasible)
        {
            frame.CellCount = _cells.Count;
            frame.CircuitCount = _system.Count;
            _frameCount++;
        }

        bool isRefuted = outcome == ApproximateSimplex.Outcome.Infeasible
            && _certificates.VerifyContradiction(frame.Simplex, _system.Items);
        return !isRefuted;
    }

    /// <summary>Goes back to the last frame whose cells are a prefix of the labels, and returns it. Null if there is none.</summary>
    private Frame? Backtrack(ReadOnlySpan<int> labels)
    {
        int common = 0;
        while (common < _cells.Count && labels[(common * table.Rank)..].StartsWith(_cells[common].Labels))
        {
            common++;
        }

        while (_frameCount > 0 && _frames[_frameCount - 1].CellCount > common)
        {
            _frameCount--;
        }

        Frame? frame = _frameCount > 0 ? _frames[_frameCount - 1] : null;
        int kept = frame?.CellCount ?? 0;
        _cells.RemoveRange(kept, _cells.Count - kept);
        _system.Truncate(frame?.CircuitCount ?? 0);
        return frame;
    }

    private Frame NextFrame(Frame? solved)
    {
        if (_frameCount == _frames.Count)
        {
            _frames.Add(new Frame(new ApproximateSimplex(table.PointCount, table.Rank)));
        }

        Frame frame = _frames[_frameCount];
        if (solved is null)
        {
            frame.Simplex.Start(_cells[0], _system.Items);
        }
        else
        {
            frame.Simplex.CopyFrom(solved.Simplex);
        }

        return frame;
    }

    private sealed class Frame(ApproximateSimplex simplex)
    {
        public ApproximateSimplex Simplex { get; } = simplex;

        public int CellCount { get; set; }

        public int CircuitCount { get; set; }
    }
}
