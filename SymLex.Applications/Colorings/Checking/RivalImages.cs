using System.Runtime.CompilerServices;

namespace SymLex.Applications;

/// <summary>
/// The part of a subset that lies in one run, and its images under some rivals. It is reused for one subset after the other.
/// </summary>
internal sealed class RivalImages
{
    // Thinning is worth a new table only if at most this share of the rivals is left.
    private const double MostShareToKeep = 0.6;

    private RivalTable? _ownTable;

    // The mask of the part itself.
    private uint[] _own = [];

    // Holds its images, as a row of the table.
    private AlignedArray<uint> _room;

    /// <summary>The rivals. The table is its own, or that of a smaller subset on the path.</summary>
    public RivalTable Table { get; private set; } = null!;

    private Span<uint> Images => _room.Span;

    /// <summary>Makes this the empty part of a run.</summary>
    public RivalImages Begin(ColorRuns.Run run, IEnumerable<int[]> rivals)
    {
        BuildTable(rivals, run, run.Start);
        Array.Clear(_own);
        Images[..Table.RowLength].Clear();
        return this;
    }

    /// <summary>Makes this another part with one more element.</summary>
    /// <returns>As <see cref="MaskKernel.Extend"/>.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Extend(RivalImages parent, int element)
    {
        var table = parent.Table;
        if (table != Table || _own.Length < table.Words || _room.Length < table.RowLength)
        {
            Use(table);
        }

        var own = _own.AsSpan(0, table.Words);
        for (int index = 0; index < own.Length; index++)
        {
            own[index] = parent._own[index];
        }

        var (word, bit) = table.PlaceOf(element);
        own[word] |= bit;
        return MaskKernel.Extend(parent.Images, table.RowOf(element), Images, own, table.Width);
    }

    /// <summary>The rivals that keep this part.</summary>
    public IEnumerable<int[]> Ties() => Table.Symmetries.Where((_, lane) => Table.Compare(Images, lane, _own) == 0);

    /// <summary>
    /// Makes this the same part as another, but keeps only the rivals whose images could still catch up with it if all
    /// later elements were added. False if too many could.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryThin(RivalImages other, int next)
    {
        var table = other.Table;
        Use(table);
        other.Images[..table.RowLength].CopyTo(Images);
        for (int element = next; element < table.Run.End; element++)
        {
            MaskKernel.Join(Images, table.RowOf(element), Images);
        }

        List<int> lanes = [];
        for (int lane = 0; lane < table.Symmetries.Count; lane++)
        {
            if (table.Compare(Images, lane, other._own) >= 0)
            {
                lanes.Add(lane);
            }
        }

        if (lanes.Count > MostShareToKeep * table.Width)
        {
            return false;
        }

        BuildTable(lanes.Select(lane => table.Symmetries[lane]), table.Run, next);
        CopyLanes(other, lanes);
        return true;
    }

    private void CopyLanes(RivalImages other, List<int> lanes)
    {
        Images[..Table.RowLength].Clear();
        for (int word = 0; word < Table.Words; word++)
        {
            _own[word] = other._own[word];
            for (int lane = 0; lane < lanes.Count; lane++)
            {
                Images[(word * Table.Width) + lane] = other.Images[(word * other.Table.Width) + lanes[lane]];
            }
        }
    }

    private void BuildTable(IEnumerable<int[]> rivals, ColorRuns.Run run, int first)
    {
        _ownTable ??= new();
        _ownTable.Symmetries.Clear();
        _ownTable.Symmetries.AddRange(rivals);
        _ownTable.Build(run, first);
        Use(_ownTable);
    }

    private void Use(RivalTable table)
    {
        Table = table;
        if (_own.Length < table.Words)
        {
            _own = new uint[table.Words];
        }

        if (_room.Length < table.RowLength)
        {
            _room = new(table.RowLength);
        }
    }
}
