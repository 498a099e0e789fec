using System.Numerics;
using System.Runtime.CompilerServices;

namespace SymLex.Applications;

/// <summary>One worker's scratch space for grouping the points outside a flat by the direction of their residue.</summary>
internal sealed class ParallelClasses(int count)
{
    private readonly long[] _hashes = new long[64 * Bits.WordCount(count + 1)];

    // Open addressing, at most a quarter full. A slot holds the least point of a class so far, or the number of points.
    private readonly int[] _slots = new int[BitOperations.RoundUpToPowerOf2(4 * (uint)count)];
    private readonly int[] _selected = new int[count];
    private int _selectedCount;

    /// <summary>Fills in the classes of a flat from its tableau. Unless it is exact, a hash only proposes a class.</summary>
    /// <remarks>Each point, from the last, becomes the head of its class. Whether that was empty is a coin toss, so nothing branches on it.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Find(in FlatNode flat)
    {
        var (tableau, next, leaders, hashes, slots, none) = (flat.Tableau, flat.NextInClass, flat.Leaders, _hashes, _slots, count);
        tableau.Classify(0, leaders, []);
        bool needsTest = !tableau.HashDirections(hashes);
        slots.AsSpan().Fill(none);
        int shift = 64 - BitOperations.Log2((uint)slots.Length);
        for (int point = none - 1; point >= 0; point--)
        {
            if (!Bits.Contains(leaders, point))
            {
                continue;
            }

            long hash = hashes[none] = hashes[point];
            int slot = (int)((((ulong)hash ^ ((ulong)hash >> 32)) * 0x9E3779B97F4A7C15) >> shift);
            while (hashes[slots[slot]] != hash || (needsTest && slots[slot] != none && !tableau.AreParallel(slots[slot], point)))
            {
                slot = (slot + 1) & (slots.Length - 1);
            }

            Bits.Remove(leaders, next[point] = slots[slot]);
            slots[slot] = point;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Select(int[] nextInClass, int leader)
    {
        int size = 0;
        for (int point = leader; point < count; point = nextInClass[point])
        {
            _selected[size++] = point;
        }

        _selectedCount = size;
    }

    /// <summary>The class that was selected last: what the flat under test gained over its parent.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<int> Selected() => _selected.AsSpan(0, _selectedCount);
}
