using System.Runtime.InteropServices;

namespace SymLex.Geometry;

/// <summary>Finds the class of a triangulation in a store, exactly. One thread reuses an instance.</summary>
/// <remarks>
/// Each point weighs as much as the cells around it, which a flip updates cheaply. The symmetries that make these weights
/// lexicographically greatest are few, and the store holds the preimage of a triangulation under one of them. So two
/// triangulations are equivalent exactly if one of these symmetries maps the stored one onto the other, cell for cell.
/// </remarks>
internal sealed class ClassMatcher(CellAction action, ClassStore store, Lock addLock)
{
    private readonly ulong[] _weights = new ulong[action.Table.PointCount];

    // The symmetries that make the weights greatest, as of the last call of FindKey.
    private readonly List<int> _symmetries = [];
    private readonly List<int> _preimage = [];

    // Indexed by a cell's number plus 1, as are the known images, so that an unknown image counts as absent.
    private bool[] _isPresent = [];
    private int _cellCount;

    /// <summary>Starts again from these cells.</summary>
    public void Reset(ReadOnlySpan<Cell> cells)
    {
        Array.Clear(_weights);
        Array.Clear(_isPresent);
        _cellCount = 0;
        Exchange([], cells);
    }

    public void Exchange(ReadOnlySpan<Cell> removed, ReadOnlySpan<Cell> added)
    {
        _cellCount += added.Length - removed.Length;
        foreach (Cell cell in removed)
        {
            Mark(cell, isPresent: false, weightChange: 0UL - action.Weight(cell));
        }

        foreach (Cell cell in added)
        {
            Mark(cell, isPresent: true, weightChange: action.Weight(cell));
        }
    }

    /// <summary>A hash of the present cells that all equivalent triangulations share.</summary>
    public ulong FindKey() => action.Group.Maximize(_weights, _symmetries);

    /// <summary>The class of the present cells, or -1 if it is not in the store.</summary>
    public int Find() => Find(FindKey());

    /// <summary>The number of images of the present cells, which are those stored for this class.</summary>
    public int OrbitSize(int index)
    {
        FindKey();
        int stabilizerOrder = 0;
        foreach (int symmetry in _symmetries)
        {
            if (symmetry == ListedGroup.Identity || MapsOntoPresent(symmetry, index))
            {
                stabilizerOrder++;
            }
        }

        return action.Group.Order / stabilizerOrder;
    }

    /// <summary>Stores the class of the present cells unless it is known.</summary>
    /// <remarks>Each present cell must occur once in the two lists together. Other cells in them are ignored.</remarks>
    public void AddIfNew(int parent, ReadOnlySpan<Cell> cells, ReadOnlySpan<Cell> moreCells)
    {
        ulong key = FindKey();
        if (Find(key) >= 0)
        {
            return;
        }

        _preimage.Clear();
        AddPreimages(cells);
        AddPreimages(moreCells);
        lock (addLock)
        {
            // Another thread may have added the class meanwhile.
            if (Find(key) < 0)
            {
                store.Add(key, parent, CollectionsMarshal.AsSpan(_preimage));
            }
        }
    }

    private void Mark(Cell cell, bool isPresent, ulong weightChange)
    {
        if (cell.Id + 1 >= _isPresent.Length)
        {
            Array.Resize(ref _isPresent, 2 * (cell.Id + 1));
        }

        _isPresent[cell.Id + 1] = isPresent;
        ulong[] weights = _weights;
        foreach (int point in cell.Labels)
        {
            weights[point] += weightChange;
        }
    }

    private int Find(ulong key)
    {
        ClassStore.Probe probe = store.Find(key);
        for (int index = probe.Next(); index >= 0; index = probe.Next())
        {
            foreach (int symmetry in _symmetries)
            {
                if (MapsOntoPresent(symmetry, index))
                {
                    return index;
                }
            }
        }

        return -1;
    }

    private bool MapsOntoPresent(int symmetry, int index)
    {
        ClassStore.CellReader cells = store.Cells(index);
        int[] known = action.KnownImages(symmetry);

        // The fast loop takes the cells whose images are known and present, and this one takes the rest.
        int skipped = cells.SkipMarked(known, _isPresent);
        for (int left = cells.Count - skipped; left > 0; left--)
        {
            int place = action.Image(symmetry, known, cells.Next()) + 1;
            if (place >= _isPresent.Length || !_isPresent[place])
            {
                return false;
            }
        }

        return cells.Count == _cellCount;
    }

    private void AddPreimages(ReadOnlySpan<Cell> cells)
    {
        int inverse = action.Group.Inverse(_symmetries[0]);
        int[] known = action.KnownImages(inverse);
        foreach (Cell cell in cells)
        {
            if (_isPresent[cell.Id + 1])
            {
                _preimage.Add(action.Image(inverse, known, cell.Id));
            }
        }
    }
}
