using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace SymLex.Applications;

/// <summary>
/// A partial triangulation, as far as its future depends on it: the open sides of facets, and the covers that still fit each.
/// </summary>
/// <remarks>One is reused for each depth of a walk. Between steps no move is forced, and every open side has several covers.</remarks>
internal sealed unsafe class Frontier(FrontierTables tables)
{
    // What a slot holds in place of its side once that is covered. CrossingTable.Filter needs it to be negative.
    private const int Closed = -1;

    // The seeds cover no facet, so they get a number that no side has.
    private const int SideOfSeeds = int.MaxValue;

    // The arrays start at these lengths, and grow as needed.
    private const int InitialSlots = 64;
    private const int InitialCovers = 256;

    private readonly CrossingTable _crossings = tables.Crossings;
    private readonly List<int> _added = [];

    // The faces that the elements so far cross, and that no further element may hold.
    private readonly ulong[] _crossed = new ulong[tables.Crossings.Words];

    // Each open side has a slot, which holds the side and the end of its run in _covers.
    private int[] _sides = new int[InitialSlots];
    private int[] _ends = new int[InitialSlots];
    private int _slotCount;

    // The number of slots that are not closed. A closed slot stays in place until the next filter.
    private int _openCount;

    // A cover has an element in its low half, and the side that the element covers in its high half.
    private long[] _covers = new long[InitialCovers];
    private int _coverCount;

    // A stack of the slots that were found to have only one cover.
    private int[] _forced = new int[InitialSlots];
    private int _forcedCount;

    public ReadOnlySpan<int> OpenSides => _sides.AsSpan(0, _slotCount);

    /// <summary>The covers of all open sides in turn, each with its element in the low half.</summary>
    public ReadOnlySpan<long> Covers => _covers.AsSpan(0, _coverCount);

    /// <summary>The elements of the last step.</summary>
    public List<int> Added => _added;

    /// <summary>The slot of the side to branch on.</summary>
    public int BranchSlot { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int CoverCount(int slot) => _ends[slot] - StartOf(slot);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Cover(int slot, int index) => (int)_covers[StartOf(slot) + index];

    /// <summary>Makes this the empty triangulation, with the seeds as the covers of a side that does not exist.</summary>
    public void Start(Invariants cycles)
    {
        _covers = [.. tables.Seeds.Where(cycles.Allows).Select(static seed => PackCover(SideOfSeeds, seed))];
        _sides[0] = Closed;
        _ends[0] = _covers.Length;
        _slotCount = 1;
    }

    /// <summary>Makes this a copy of the parent, adds one element, and then adds all elements that are forced.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public StateKind Step(Frontier parent, int element, Invariants cycles)
    {
        CopyFrom(parent);
        fixed (ulong* crossed = _crossed)
        {
            return TryAddCycle(element, cycles, crossed) ? Settle(cycles, crossed) : StateKind.Dead;
        }
    }

    /// <summary>Makes this the frontier of the region behind some sides, and then adds all elements that are forced.</summary>
    /// <param name="sides">Their facets triangulate a <see cref="Wall"/>.</param>
    /// <param name="cycles">The triangulations to walk through.</param>
    public StateKind Open(ReadOnlySpan<int> sides, Invariants cycles)
    {
        _slotCount = 0;
        _openCount = 0;
        _coverCount = 0;
        _forcedCount = 0;
        _added.Clear();
        Array.Clear(_crossed);
        fixed (ulong* crossed = _crossed)
        {
            foreach (int side in sides)
            {
                _crossings.AddCrossedByAll(cycles.CoversOf(side), crossed);
            }

            foreach (int side in sides)
            {
                if (!TryOpen(side, cycles, crossed))
                {
                    return StateKind.Dead;
                }
            }

            return Settle(cycles, crossed);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long PackCover(int side, int element) => ((long)side << 32) | (uint)element;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int StartOf(int slot) => slot == 0 ? 0 : _ends[slot - 1];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CopyFrom(Frontier parent)
    {
        // The slot of the seeds is not counted as open, so it is not copied.
        _slotCount = parent._openCount;
        _openCount = parent._openCount;
        _coverCount = parent._coverCount;
        _forcedCount = 0;
        Reserve(slots: 0, covers: 0);
        _added.Clear();
        parent._crossed.AsSpan().CopyTo(_crossed);
        parent._sides.AsSpan(0, _slotCount).CopyTo(_sides);
        parent._ends.AsSpan(0, _slotCount).CopyTo(_ends);
        parent._covers.AsSpan(0, _coverCount).CopyTo(_covers);
    }

    /// <summary>Makes moves until none is forced.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private StateKind Settle(Invariants cycles, ulong* crossed)
    {
        do
        {
            if (!TryForcedMoves(cycles, crossed))
            {
                return StateKind.Dead;
            }

            if (_openCount == 0)
            {
                return StateKind.Finished;
            }

            if (!TryFilter(crossed))
            {
                return StateKind.Dead;
            }
        }
        while (_forcedCount > 0);

        return StateKind.Open;
    }

    /// <summary>Adds the only cover of each forced side. Fails if one of them no longer fits, or leads to a dead end.</summary>
    /// <remarks>Each cover is tested alone, so that one filter over all covers serves several moves.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryForcedMoves(Invariants cycles, ulong* crossed)
    {
        while (_forcedCount > 0 && _openCount > 0)
        {
            _forcedCount--;
            int slot = _forced[_forcedCount];
            if (_sides[slot] == Closed)
            {
                continue;
            }

            int element = Cover(slot, 0);
            if (!_crossings.Fits(element, crossed) || !TryAddCycle(element, cycles, crossed))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Adds an element and the rest of its cycle. Fails if that opens a side that nothing can cover.</summary>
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
                // Either the element closes an open facet, or it leaves the opposite side of that facet open.
                int slot = OpenSides.IndexOf(side);
                if (slot >= 0)
                {
                    _sides[slot] = Closed;
                    _openCount--;
                }
                else if (!TryOpen(side ^ 1, cycles, crossed))
                {
                    return false;
                }
            }

            member = cycles.Next(member);
        }
        while (member != element);

        return true;
    }

    /// <summary>Gives a side a slot, with the covers that fit. Fails if there are none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryOpen(int side, Invariants cycles, ulong* crossed)
    {
        var elements = cycles.CoversOf(side);
        Reserve(slots: 1, covers: elements.Length);
        int start = _coverCount;
        int end = start;
        long[] covers = _covers;

        // To spare a branch, each entry is written in any case, and the count moves past it only if it is to stay.
        foreach (int element in elements)
        {
            covers[end] = PackCover(side, element);
            end += _crossings.Fits(element, crossed) ? 1 : 0;
        }

        int slot = _slotCount;
        _forced[_forcedCount] = slot;
        _forcedCount += end - start == 1 ? 1 : 0;
        _sides[slot] = side;
        _ends[slot] = end;
        _slotCount = slot + 1;
        _coverCount = end;
        _openCount++;
        return end > start;
    }

    /// <summary>
    /// Drops the closed slots and the covers that no longer fit, and finds the forced sides. Fails if an open side has no cover left.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryFilter(ulong* crossed)
    {
        int open = 0;
        int start = 0;
        int forcedCount = 0;
        Debug.Assert(_slotCount < Math.Min(_ends.Length, _forced.Length) && _coverCount <= _covers.Length);
        fixed (long* covers = _covers)
        fixed (int* sides = _sides, ends = _ends, forced = _forced)
        {
            _crossings.Filter(covers, _coverCount, crossed, sides, ends);
            for (int slot = 0; slot < _slotCount; slot++)
            {
                int end = ends[slot];
                ends[open] = end;
                sides[open] = sides[slot];
                forced[forcedCount] = open;
                forcedCount += end - start == 1 ? 1 : 0;
                open += end > start ? 1 : 0;
                start = end;
            }
        }

        Debug.Assert(open <= _openCount);
        _slotCount = open;
        _coverCount = start;
        _forcedCount = forcedCount;
        return open == _openCount;
    }

    /// <summary>Makes room for this many more slots and covers.</summary>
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
