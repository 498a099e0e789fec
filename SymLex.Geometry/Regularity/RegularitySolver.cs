using System.Numerics;
using System.Runtime.CompilerServices;

namespace SymLex.Geometry;

/// <summary>Decides the regularity of triangulations given as cells of one table. One thread reuses an instance.</summary>
internal sealed class RegularitySolver(CellTable table)
{
    private const int RememberedContradictions = 32;

    private readonly LocalCircuits _localCircuits = new(table);
    private readonly CircuitSet _system = new();
    private readonly ApproximateSimplex _simplex = new(table.PointCount, table.Rank);
    private readonly Certificates _certificates = new(table.PointCount);

    // A contradiction is local, so it often recurs in the next triangulation of a search or of a flip path. Newest first.
    private readonly List<List<Circuit>> _contradictions = [];

    /// <summary>How many answers needed <see cref="ExactSimplex"/>.</summary>
    public long ExactSolves { get; private set; }

    /// <summary>Adds the inequalities that put every other point above the cell.</summary>
    public static void AddCircuitsOf(CellTable table, Cell cell, CircuitSet system)
    {
        int position = 0;
        for (int point = 0; point < table.PointCount; point++)
        {
            if (position < cell.Labels.Length && cell.Labels[position] == point)
            {
                position++;
            }
            else
            {
                system.Add(table.CircuitOf(cell, point));
            }
        }
    }

    public bool IsRegular(ReadOnlySpan<Cell> cells)
    {
        if (TryRefute(cells))
        {
            return false;
        }

        return _certificates.VerifyHeights(_simplex.Heights, _system.Items) || SolveExactly(cells[0]) is not null;
    }

    /// <summary>Verified heights, or null if the triangulation is not regular.</summary>
    public BigInteger[]? FindHeights(ReadOnlySpan<Cell> cells)
    {
        if (TryRefute(cells))
        {
            return null;
        }

        return _certificates.RoundHeights(_simplex.Heights, _system.Items) ?? SolveExactly(cells[0]);
    }

    /// <summary>Sets up the inequalities, and tells whether they are proved contradictory.</summary>
    /// <remarks>If they are not, the simplex method has proposed heights.</remarks>
    private bool TryRefute(ReadOnlySpan<Cell> cells)
    {
        _system.Truncate(0);
        AddCircuitsOf(table, cells[0], _system);
        _localCircuits.Collect(cells, _system);
        if (RecallsContradiction())
        {
            return true;
        }

        _simplex.Start(cells[0], _system.Items);
        ApproximateSimplex.Outcome outcome = _simplex.Solve(_system.Items, satisfied: 0);
        if (outcome == ApproximateSimplex.Outcome.Infeasible && _certificates.VerifyContradiction(_simplex, _system.Items))
        {
            Remember(_certificates.Contradiction);
            return true;
        }

        return false;
    }

    /// <summary>Puts a contradiction first. If the list is full, the one that was used longest ago makes way.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Remember(ReadOnlySpan<Circuit> contradiction)
    {
        if (_contradictions.Count < RememberedContradictions)
        {
            _contradictions.Add([]);
        }

        _contradictions[^1].Clear();
        _contradictions[^1].AddRange(contradiction);
        MoveToFront(_contradictions.Count - 1);
    }

    private bool RecallsContradiction()
    {
        for (int i = 0; i < _contradictions.Count; i++)
        {
            List<Circuit> contradiction = _contradictions[i];
            int present = 0;
            while (present < contradiction.Count && _system.Contains(contradiction[present]))
            {
                present++;
            }

            if (present == contradiction.Count)
            {
                MoveToFront(i);
                return true;
            }
        }

        return false;
    }

    private void MoveToFront(int index)
    {
        List<Circuit> contradiction = _contradictions[index];
        _contradictions.RemoveAt(index);
        _contradictions.Insert(0, contradiction);
    }

    private BigInteger[]? SolveExactly(Cell cell)
    {
        ExactSolves++;
        return ExactSimplex.Solve(table.PointCount, cell, _system.Items);
    }
}
