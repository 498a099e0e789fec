using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace SymLex.Applications;

/// <summary>A partial triangulation, as far as its future depends on it: the open sides of facets, and the covers that still fit each.</summary>
/// <remarks>One is reused for each depth of a walk. Between steps no move is forced, and every open side has several covers.</remarks>
internal sealed unsafe class Frontier(FrontierTables tables)
{
    private const int Closed = -1;

    private readonly CrossingTable _crossings = tables.Crossings;
    private readonly ulong[] _crossed = new ulong[tables.Crossings.Words];
    private readonly List<int> _added = [];

    // By slot: a side, and where its covers end. A cover is an element in its low half and the side in its high one.
    private int[] _sides = new int[64], _ends = new int[64];
    private long[] _covers = new long[256];
    private int _slotCount, _coverCount, _openCount;

    // The slots that were found to have one cover.
    private int[] _forced = new int[64];
    private int _forcedCount;

    public ReadOnlySpan<int> OpenSides => _sides.AsSpan(0, _slotCount);

    /// <summary>Those of all open sides in turn, each with its element in the low half.</summary>
    public ReadOnlySpan<long> Covers => _covers.AsSpan(0, _coverCount);

    /// <summary>The elements of the last step.</summary>
    public List<int> Added => _added;

    /// <summary>The side to branch on.</summary>
    public int BranchSlot { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int CoverCount(int slot) => _ends[slot] - StartOf(slot);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Cover(int slot, int index) => (int)_covers[StartOf(slot) + index];

    /// <summary>Makes this the empty triangulation, with the seeds as the covers of a side that does not exist.</summary>
    public void Start(Invariants cycles)
    {
        long[] seeds = [.. tables.Seeds.Where(cycles.Allows).Select(static seed => ((long)int.MaxValue << 32) | (uint)seed)];
        (_covers, _sides[0], _ends[0], _slotCount) = (seeds, Closed, seeds.Length, 1);
    }

    /// <summary>Makes this another frontier with one more element, and then with all that are forced.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public StateKind Step(Frontier parent, int element, Invariants cycles)
    {
        CopyFrom(parent);
        fixed (ulong* crossed = _crossed)
        {
            // A forced move is tested alone, so that one pass over all covers serves several.
            for (bool isAlive = TryAddCycle(element, cycles, crossed); isAlive && _openCount > 0;)
            {
                if (_forcedCount > 0)
                {
                    int slot = _forced[--_forcedCount];
                    isAlive = _sides[slot] == Closed || (_crossings.Fits(element = Cover(slot, 0), crossed) && TryAddCycle(element, cycles, crossed));
                }
                else if ((isAlive = TryFilter(crossed)) && _forcedCount == 0)
                {
                    return StateKind.Open;
                }
            }
        }

        return _openCount == 0 ? StateKind.Finished : StateKind.Dead;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int StartOf(int slot) => slot == 0 ? 0 : _ends[slot - 1];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CopyFrom(Frontier parent)
    {
        (_slotCount, _coverCount, _openCount, _forcedCount) = (parent._openCount, parent._coverCount, parent._openCount, 0);
        Reserve(0, 0);
        _added.Clear();
        parent._crossed.AsSpan().CopyTo(_crossed);
        parent._sides.AsSpan(0, _slotCount).CopyTo(_sides);
        parent._ends.AsSpan(0, _slotCount).CopyTo(_ends);
        parent._covers.AsSpan(0, _coverCount).CopyTo(_covers);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryAddCycle(int element, Invariants cycles, ulong* crossed)
    {
        int member = element;
        do
        {
            _added.Add(member);
            _crossings.AddCrossed(member, crossed);
            foreach (int side in tables.Facets.SidesOf(member))
            {
                if (OpenSides.IndexOf(side) is >= 0 and int slot)
                {
                    _sides[slot] = Closed;
                    _openCount--;
                }
                else if (!TryOpen(side ^ 1, cycles, crossed))
                {
                    return false;
                }
            }
        }
        while ((member = cycles.Next(member)) != element);

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryOpen(int side, Invariants cycles, ulong* crossed)
    {
        var elements = cycles.CoversOf(side);
        Reserve(1, elements.Length);
        int start = _coverCount, end = start;
        long[] covers = _covers;
        foreach (int element in elements)
        {
            covers[end] = ((long)side << 32) | (uint)element;
            end += _crossings.Fits(element, crossed) ? 1 : 0;
        }

        _forced[_forcedCount] = _slotCount;
        _forcedCount += end - start == 1 ? 1 : 0;
        (_sides[_slotCount], _ends[_slotCount++], _coverCount) = (side, end, end);
        _openCount++;
        return end > start;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryFilter(ulong* crossed)
    {
        int open = 0, start = 0, forcedCount = 0;
        Debug.Assert(_slotCount < Math.Min(_ends.Length, _forced.Length) && _coverCount <= _covers.Length);
        fixed (long* covers = _covers)
        fixed (int* sides = _sides, ends = _ends, forced = _forced)
        {
            _crossings.Filter(covers, _coverCount, crossed, sides, ends);
            for (int slot = 0; slot < _slotCount; slot++)
            {
                int end = ends[open] = ends[slot];
                sides[open] = sides[slot];
                forced[forcedCount] = open;
                forcedCount += end - start == 1 ? 1 : 0;
                open += end > start ? 1 : 0;
                start = end;
            }
        }

        Debug.Assert(open <= _openCount);
        (_slotCount, _coverCount, _forcedCount) = (open, start, forcedCount);
        return open == _openCount;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Reserve(int slots, int covers)
    {
        if (_slotCount + slots >= _sides.Length || _coverCount + covers >= _covers.Length)
        {
            Grow(2 * (_slotCount + slots), 2 * (_coverCount + covers));
        }
    }

    private void Grow(int slots, int covers)
    {
        Array.Resize(ref _sides, Math.Max(slots, _sides.Length));
        Array.Resize(ref _ends, _sides.Length);
        Array.Resize(ref _forced, _sides.Length);
        Array.Resize(ref _covers, Math.Max(covers, _covers.Length));
    }
}
