using System.Numerics;
using System.Runtime.CompilerServices;

namespace SymLex.Applications;

/// <summary>One worker's scratch space for grouping the columns of a tableau by the direction of their residue.</summary>
internal sealed class ParallelClasses(int pointCount)
{
    // Measured. Up to this many open columns, a vector scan for each beats hashing all columns. The table also
    // merges the closed ones, which pays only where there are descendants to gain from it.
    private const int MaxScanned = 24, MaxScannedAtLastRank = 96;

    private readonly long[] _hashes = new long[64 * Bits.WordCount(pointCount)];

    // Open addressing, at most a quarter full. A slot holds the first column of a class, or -1.
    private readonly int[] _slots = new int[BitOperations.RoundUpToPowerOf2(4 * (uint)pointCount)];
    private readonly int[] _heads = new int[pointCount], _next = new int[pointCount];

    /// <summary>The flat that was extended last.</summary>
    public Flat? UnderTest { get; set; }

    /// <summary>What the flat under test gained over its parent.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<int> Gained() => UnderTest!.Gained;

    /// <summary>After <see cref="Group"/>: leads from a head through the other columns of its class, and then to -1.</summary>
    public int Next(int column) => _next[column];

    /// <summary>Finds the heads: the non-zero columns that are parallel to no earlier one.</summary>
    /// <param name="tableau">The columns.</param>
    /// <param name="firstOpen">The first column that must be grouped.</param>
    /// <param name="firstGrouped">The first that was. The heads before it are left out.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<int> Group(Tableau tableau, int firstOpen, out int firstGrouped)
    {
        int columnCount = tableau.ColumnCount, headCount = 0;
        var tester = tableau.HashDirections(_hashes) ? null : tableau;
        bool scans = columnCount - firstOpen <= (tableau.Depth + 2 == tableau.Rank ? MaxScannedAtLastRank : MaxScanned);
        var slots = _slots.AsSpan(0, scans ? 0 : (int)BitOperations.RoundUpToPowerOf2(4 * (uint)columnCount));
        slots.Fill(-1);
        for (int column = firstGrouped = scans ? firstOpen : 0; column < columnCount; column++)
        {
            if (_hashes[column] == Tableau.HashOfZero)
            {
                continue;
            }

            // Whether a column is a head is a coin toss, so nothing branches on it.
            int head = scans ? Scan(column, tester) : LookUp(slots, column, tester);
            _next[column] = -1;
            _next[column] = _next[head];
            _next[head] = head == column ? -1 : column;
            _heads[headCount] = column;
            headCount += head == column ? 1 : 0;
        }

        return _heads.AsSpan(0, headCount);
    }

    // Unless it is exact, a hash only proposes a class, and the tester decides.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Scan(int column, Tableau? tester)
    {
        int head = -1;
        do
        {
            head += 1 + _hashes.AsSpan(head + 1).IndexOf(_hashes[column]);
        }
        while (tester is not null && head != column && !tester.AreParallel(head, column));
        return head;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int LookUp(Span<int> slots, int column, Tableau? tester)
    {
        long hash = _hashes[column];
        int slot = (int)((((ulong)hash ^ ((ulong)hash >> 32)) * 0x9E3779B97F4A7C15) >> (64 - BitOperations.Log2((uint)slots.Length)));
        for (; slots[slot] is >= 0 and var head; slot = (slot + 1) & (slots.Length - 1))
        {
            if (_hashes[head] == hash && (tester is null || tester.AreParallel(head, column)))
            {
                return head;
            }
        }

        return slots[slot] = column;
    }
}
