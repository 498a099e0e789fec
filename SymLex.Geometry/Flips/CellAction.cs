namespace SymLex.Geometry;

/// <summary>
/// The action of a group on the cells of a table, remembered as far as memory allows. Thread-safe without locks:
/// a race can only lose an entry, which is then worked out again.
/// </summary>
internal sealed class CellAction(CellTable table, ListedGroup group, long memoryBudget)
{
    // For each element and cell, the number of the image plus 1, or 0 while that is unknown.
    private readonly int[]?[] _images = new int[]?[group.Order];

    // The weight of each cell, or 0 while that is unknown.
    private uint[] _weights = [];
    private long _bytes;

    public CellTable Table => table;

    public ListedGroup Group => group;

    public long Bytes => _bytes + group.Bytes + table.Bytes;

    /// <summary>What is known of an element's images, to pass to <see cref="Image"/>.</summary>
    public int[] KnownImages(int element)
    {
        int[] known = _images[element] ?? [];
        if (known.Length < table.CellCount && _bytes < memoryBudget)
        {
            // The table is still growing, so leave room for a quarter more.
            int length = table.CellCount + (table.CellCount / 4);
            Interlocked.Add(ref _bytes, sizeof(int) * (long)(length - known.Length));
            Array.Resize(ref known, length);
            _images[element] = known;
        }

        return known;
    }

    /// <summary>The number of the image of a cell under an element.</summary>
    public int Image(int element, int[] known, int cell) =>
        (uint)cell < (uint)known.Length && known[cell] != 0 ? known[cell] - 1 : FindImage(element, known, cell);

    /// <summary>A number that looks random, but is the same for all cells of an orbit.</summary>
    public uint Weight(Cell cell)
    {
        uint[] weights = _weights;
        return cell.Id < weights.Length && weights[cell.Id] != 0 ? weights[cell.Id] : FindWeight(cell);
    }

    private int FindImage(int element, int[] known, int cell)
    {
        Span<int> labels = stackalloc int[table.Rank];
        for (int i = 0; i < labels.Length; i++)
        {
            labels[i] = group[element][table[cell].Labels[i]];
        }

        LabelSigns.Sort(labels);
        int image = table.CellOf(labels).Id;
        if (cell < known.Length)
        {
            Volatile.Write(ref known[cell], image + 1);
        }

        return image;
    }

    private uint FindWeight(Cell cell)
    {
        uint[] weights = _weights;
        if (cell.Id >= weights.Length)
        {
            Array.Resize(ref weights, (2 * cell.Id) + 1);
            _weights = weights;
        }

        ulong[] isVertex = new ulong[table.PointCount];
        foreach (int point in cell.Labels)
        {
            isVertex[point] = 1;
        }

        // The lowest bit is set, since 0 stands for an unknown weight.
        uint weight = (uint)group.Maximize(isVertex, []) | 1;
        weights[cell.Id] = weight;
        return weight;
    }
}
