using System.Numerics;
using System.Runtime.CompilerServices;

namespace SymLex.Applications;

/// <summary>One worker's scratch space for grouping the points outside a flat by the direction of their residue.</summary>
internal sealed class ParallelClasses(int count)
{
    private readonly long[] _hashes = new long[64 * Bits.WordCount(count)];
    private readonly ulong[] _outside = Bits.Create(count);

    // Open addressing, at most a quarter full. A slot holds a leader, or -1.
    private readonly int[] _slots = new int[BitOperations.RoundUpToPowerOf2(4 * (uint)count)];
    private readonly int[] _selected = new int[count];
    private int _selectedCount;

    /// <summary>Fills in the classes of a flat from its tableau. A hash only proposes a class; the exact test decides.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Find(in FlatNode flat)
    {
        var (tableau, next, hashes, slots) = (flat.Tableau, flat.NextInClass, _hashes, _slots);
        tableau.Classify(0, _outside, []);
        tableau.HashDirections(hashes);
        slots.AsSpan().Fill(-1);
        flat.Leaders.AsSpan().Clear();
        int shift = 64 - BitOperations.Log2((uint)slots.Length);
        for (int point = Bits.Next(_outside, 0); point >= 0; point = Bits.Next(_outside, point + 1))
        {
            int slot = (int)(((ulong)hashes[point] * 0x9E3779B97F4A7C15) >> shift);
            int leader;
            while ((leader = slots[slot]) >= 0 && !(hashes[leader] == hashes[point] && tableau.AreParallel(leader, point)))
            {
                slot = (slot + 1) & (slots.Length - 1);
            }

            if (leader < 0)
            {
                slots[slot] = point;
                next[point] = -1;
                Bits.Add(flat.Leaders, point);
            }
            else
            {
                next[point] = next[leader];
                next[leader] = point;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Select(int[] nextInClass, int leader)
    {
        int size = 0;
        for (int point = leader; point >= 0; point = nextInClass[point])
        {
            _selected[size++] = point;
        }

        _selectedCount = size;
    }

    /// <summary>The class that was selected last: what the flat under test gained over its parent.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<int> Selected() => _selected.AsSpan(0, _selectedCount);
}
