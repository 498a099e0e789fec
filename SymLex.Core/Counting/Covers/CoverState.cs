using System.Numerics;
using System.Runtime.CompilerServices;

namespace SymLex;

/// <summary>One worker's partial cover, as far as its future depends on it. Moves change it in place, and can be undone.</summary>
/// <remarks>
/// Once it has settled, every quota can still be met, none leaves no choice, and a bound that can no longer bind is left out.
/// So partial covers with the same future mostly have the same cells.
/// </remarks>
internal sealed class CoverState(CoverLayout layout)
{
    private const int FirstCapacity = 64;
    private const int NoOption = -1;

    private static readonly ulong FreeCounter = CoverLayout.Pack(need: 0, Quota.Unbounded);

    private readonly ulong[] _cells = [.. layout.StartCells];
    private readonly CoverLayout.CellKey[] _cellKeys = layout.CellKeys;
    private readonly CellMask[][] _optionsOfFlag = layout.OptionsOfFlag;
    private readonly int[] _taken = new int[layout.Sizes.Length];

    // The cells that were changed, with what they held.
    private (int Cell, ulong Contents)[] _trail = new (int, ulong)[FirstCapacity];

    // The effects whose quotas are still to be looked at.
    private Pending[] _pending = new Pending[FirstCapacity];

    private int _trailLength;
    private int _pendingCount;
    private int _takenCount;

    // The key of the state, which every write to a cell keeps up to date.
    private ulong _keyLow;
    private ulong _keyHigh;

    /// <summary>The options that still fit.</summary>
    public ReadOnlySpan<ulong> Options => _cells.AsSpan(0, layout.OptionCells);

    /// <summary>All cells, as <see cref="CoverLayout"/> describes them.</summary>
    public ReadOnlySpan<ulong> Cells => _cells;

    /// <summary>The options that were chosen, in that order.</summary>
    public ReadOnlySpan<int> Taken => _taken;

    public Mark Now => new(_trailLength, _takenCount, new(_keyLow, _keyHigh));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ReturnTo(in Mark mark)
    {
        ulong[] cells = _cells;
        var trail = _trail;
        for (int entry = _trailLength - 1; entry >= mark.TrailLength; entry--)
        {
            cells[trail[entry].Cell] = trail[entry].Contents;
        }

        _trailLength = mark.TrailLength;
        _takenCount = mark.TakenCount;
        _keyLow = mark.Key.Low;
        _keyHigh = mark.Key.High;
        _pendingCount = 0;
    }

    /// <summary>Chooses an option that still fits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Take(int option)
    {
        _taken[_takenCount] = option;
        _takenCount++;
        Apply(layout.Taking(option));
        foreach (var (counter, times) in layout.CountedUses[option])
        {
            Use(counter, times);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Apply(Effect effect)
    {
        foreach (var mask in effect.Cleared)
        {
            Clear(mask);
        }

        LookAtLater(effect);
    }

    /// <summary>Decides against all options before one, and has every quota looked at.</summary>
    /// <param name="first">The first option that stays.</param>
    /// <param name="checkingAll">From <see cref="CoverLayout.CheckingAll"/>.</param>
    public void DropAllBefore(int first, Effect checkingAll)
    {
        for (int cell = 0; 64 * cell < first; cell++)
        {
            int count = Math.Min(64, first - (64 * cell));
            Clear(new(cell, ulong.MaxValue >> (64 - count)));
        }

        _pendingCount = 0;
        LookAtLater(checkingAll);
    }

    /// <summary>Makes all moves that are forced. False if a quota can no longer be met.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Settle()
    {
        while (_pendingCount > 0)
        {
            _pendingCount--;
            var effect = _pending[_pendingCount].Effect;
            if (!SettleFlags(effect.Flags) || !SettleCounters(effect.Counters))
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool SettleFlags(CellMask[] flags)
    {
        ulong[] cells = _cells;
        foreach (var mask in flags)
        {
            int firstOfCell = (64 * mask.Cell) - layout.FirstFlag;
            ulong needy = cells[mask.Cell] & mask.Bits;
            while (needy != 0)
            {
                if (!SettleFlag(_optionsOfFlag[firstOfCell + BitOperations.TrailingZeroCount(needy)]))
                {
                    return false;
                }

                // A forced move may have met some of the others.
                needy &= (needy - 1) & cells[mask.Cell];
            }
        }

        return true;
    }

    /// <summary>Takes the option of a needy quota that has only one left. False if it has none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool SettleFlag(CellMask[] options)
    {
        ulong[] cells = _cells;
        int count = 0;
        foreach (var mask in options)
        {
            count += BitOperations.PopCount(cells[mask.Cell] & mask.Bits);
            if (count > 1)
            {
                return true;
            }
        }

        if (count == 1)
        {
            Take(AnyFitting(options));
        }

        return count == 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool SettleCounters(CellMask[] counters)
    {
        foreach (var mask in counters)
        {
            for (ulong rest = mask.Bits; rest != 0; rest &= rest - 1)
            {
                int counter = (64 * mask.Cell) + BitOperations.TrailingZeroCount(rest);
                if (_cells[layout.FirstCounterCell + counter] != FreeCounter && !SettleCounter(counter))
                {
                    return false;
                }
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool SettleCounter(int counter)
    {
        int cell = layout.FirstCounterCell + counter;
        var (need, room) = CoverLayout.Unpack(_cells[cell]);
        var options = layout.Counters[counter].Options;

        // With a greater supply than this, the quota forces no move, and keeps its upper bound if it has one.
        int plenty = room == Quota.Unbounded ? need : room;
        int supply = 0;
        foreach (var mask in options)
        {
            supply += BitOperations.PopCount(_cells[mask.Cell] & mask.Bits) * mask.Times;
            if (supply > plenty)
            {
                return true;
            }
        }

        // All options that are left would fit, so the upper bound can no longer bind.
        if (room != Quota.Unbounded)
        {
            Write(cell, CoverLayout.Pack(need, Quota.Unbounded));
        }

        // Taking one has this quota looked at again, which takes the next.
        if (supply == need && need > 0)
        {
            Take(AnyFitting(options));
        }

        return supply >= need;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Use(int counter, int times)
    {
        int cell = layout.FirstCounterCell + counter;
        var (need, room) = CoverLayout.Unpack(_cells[cell]);
        need = Math.Max(0, need - times);
        if (room != Quota.Unbounded)
        {
            room -= times;
        }

        Write(cell, CoverLayout.Pack(need, room));
        if (room < layout.Counters[counter].MostAtOnce)
        {
            DropMisfits(layout.Counters[counter], room);
        }
    }

    /// <summary>Decides against the options that would use a quota more often than it has room for.</summary>
    private void DropMisfits(CoverLayout.Counter counter, int room)
    {
        foreach (var mask in counter.Options)
        {
            if (mask.Times > room)
            {
                Clear(mask);
            }
        }

        LookAtLater(layout.Closing(counter.Quota));
    }

    /// <summary>One of some options that still fits, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int AnyFitting(CellMask[] options)
    {
        foreach (var mask in options)
        {
            ulong fitting = _cells[mask.Cell] & mask.Bits;
            if (fitting != 0)
            {
                return (64 * mask.Cell) + BitOperations.TrailingZeroCount(fitting);
            }
        }

        return NoOption;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void LookAtLater(Effect effect)
    {
        if (_pendingCount == _pending.Length)
        {
            Array.Resize(ref _pending, 2 * _pendingCount);
        }

        _pending[_pendingCount] = new(effect);
        _pendingCount++;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Clear(CellMask mask)
    {
        ulong contents = _cells[mask.Cell];
        if ((contents & mask.Bits) != 0)
        {
            Write(mask.Cell, contents & ~mask.Bits);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Write(int cell, ulong contents)
    {
        if (_trailLength == _trail.Length)
        {
            Array.Resize(ref _trail, 2 * _trailLength);
        }

        ulong old = _cells[cell];
        _trail[_trailLength] = (cell, old);
        _trailLength++;
        _cells[cell] = contents;
        ref readonly var key = ref _cellKeys[cell];
        _keyLow += key.Low(contents) - key.Low(old);
        _keyHigh += key.High(contents) - key.High(old);
    }

    /// <summary>A moment to which the state can return.</summary>
    internal readonly record struct Mark(int TrailLength, int TakenCount, Fingerprint Key);

    // A struct spares each store the check of the array's type.
    private readonly record struct Pending(Effect Effect);
}
