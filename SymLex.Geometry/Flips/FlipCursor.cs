using System.Numerics;
using System.Runtime.InteropServices;

namespace SymLex.Geometry;

/// <summary>A position in the flip graph: one triangulation with its flips. One thread reuses an instance.</summary>
internal sealed class FlipCursor(CellTable table)
{
    // One bit for each.
    private const int CellsPerWord = 64;

    private readonly LocalCircuits _localCircuits = new(table);
    private readonly CircuitSet _candidates = new();
    private readonly List<Cell> _cells = [];
    private readonly List<Cell> _removed = [];
    private readonly List<Cell> _added = [];

    // For each word of cells, and in it for each point, the cells that have that point as a vertex.
    private ulong[] _stars = [];

    public ReadOnlySpan<Cell> Cells => CollectionsMarshal.AsSpan(_cells);

    /// <summary>Circuits among which are all that can be flipped.</summary>
    public ReadOnlySpan<Circuit> Candidates => _candidates.Items;

    /// <summary>The cells that the flip last passed to <see cref="Preview"/> removes.</summary>
    public ReadOnlySpan<Cell> Removed => CollectionsMarshal.AsSpan(_removed);

    /// <summary>The cells that the flip last passed to <see cref="Preview"/> adds.</summary>
    public ReadOnlySpan<Cell> Added => CollectionsMarshal.AsSpan(_added);

    private int WordCount => Bits.WordCount(_cells.Count);

    public void MoveTo(ReadOnlySpan<Cell> cells)
    {
        _cells.Clear();
        _cells.AddRange(cells);
        Survey();
    }

    /// <summary>Whether each cell around the candidate's negative part lacks only one of its positive points.</summary>
    public bool CanFlip(Circuit candidate)
    {
        for (int word = 0; word < WordCount; word++)
        {
            ReadOnlySpan<ulong> stars = Stars(word);
            ulong around = Around(stars, candidate);

            // The cells around it that lack at least one, and at least two, of the positive points so far.
            ulong lackOne = 0;
            ulong lackTwo = 0;
            foreach (int point in candidate.Positive)
            {
                lackTwo |= lackOne & ~stars[point];
                lackOne |= around & ~stars[point];
            }

            if (lackTwo != 0)
            {
                return false;
            }
        }

        // Vectors with a positive dependency have only one triangulation.
        return candidate.Negative.Length > 0;
    }

    /// <summary>Works out <see cref="Removed"/> and <see cref="Added"/> for a circuit that can be flipped.</summary>
    public void Preview(Circuit circuit)
    {
        _removed.Clear();
        _added.Clear();
        int entering = circuit.Positive[0];
        for (int word = 0; word < WordCount; word++)
        {
            ReadOnlySpan<ulong> stars = Stars(word);
            for (ulong around = Around(stars, circuit); around != 0; around &= around - 1)
            {
                int bit = BitOperations.TrailingZeroCount(around);
                Cell cell = _cells[(CellsPerWord * word) + bit];
                _removed.Add(cell);

                // The cells that lack one chosen point meet each simplex of the link once.
                if (((stars[entering] >> bit) & 1) == 0)
                {
                    _added.AddRange(table.Exchanges(cell, entering).AsSpan());
                }
            }
        }
    }

    /// <summary>Moves along a circuit that can be flipped.</summary>
    public void Apply(Circuit circuit)
    {
        Preview(circuit);

        // The removed cells stand in the same order as they do among all cells.
        int kept = 0;
        int removed = 0;
        for (int i = 0; i < _cells.Count; i++)
        {
            if (removed < _removed.Count && _cells[i] == _removed[removed])
            {
                removed++;
            }
            else
            {
                _cells[kept] = _cells[i];
                kept++;
            }
        }

        _cells.RemoveRange(kept, _cells.Count - kept);
        _cells.AddRange(Added);
        Survey();
    }

    public Flip ToFlip(Circuit circuit)
    {
        Preview(circuit);
        return new Flip(circuit.ToSignedSet(), table.ToTriangulation(Removed), table.ToTriangulation(Added));
    }

    /// <summary>The cells of one word that contain the negative part of the circuit.</summary>
    private static ulong Around(ReadOnlySpan<ulong> stars, Circuit circuit)
    {
        ulong around = ulong.MaxValue;
        foreach (int point in circuit.Negative)
        {
            around &= stars[point];
        }

        return around;
    }

    private Span<ulong> Stars(int word) => _stars.AsSpan(word * table.PointCount, table.PointCount);

    /// <summary>Works out the stars and the candidates of the present cells.</summary>
    private void Survey()
    {
        if (_stars.Length < WordCount * table.PointCount)
        {
            _stars = new ulong[WordCount * table.PointCount];
        }

        Array.Clear(_stars);
        ReadOnlySpan<Cell> cells = Cells;
        for (int i = 0; i < cells.Length; i++)
        {
            Span<ulong> stars = Stars(i / CellsPerWord);
            foreach (int point in cells[i].Labels)
            {
                stars[point] |= 1UL << i;
            }
        }

        _candidates.Truncate(0);
        _localCircuits.Collect(cells, _candidates);
    }
}
