using System.Numerics;
using System.Runtime.CompilerServices;

namespace SymLex.Applications;

/// <summary>One worker's scratch space for grouping the columns of a tableau by the direction of their residue.</summary>
internal sealed class ParallelClasses(int pointCount)
{
    // Measured. Up to this many open columns, a vector scan for each beats hashing all columns. The table also
    // merges the closed ones, which pays only where there are descendants to gain from it.
    private const int MaxScanned = 24;
    private const int MaxScannedAtLastRank = 96;

    // The table is at most a quarter full.
    private const uint SlotsPerColumn = 4;

    // 2^64 divided by the golden ratio. A product with it has well-mixed high bits.
    private const ulong GoldenRatio = 0x9E3779B97F4A7C15;

    private const int NoColumn = -1;

    // Tableau.HashDirections needs room for a multiple of 64 columns.
    private readonly long[] _hashes = new long[64 * Bits.WordCount(pointCount)];

    // A table with open addressing. A slot holds the first column of a class, or NoColumn.
    private readonly int[] _slots = new int[SlotCountFor(pointCount)];
    private readonly int[] _heads = new int[pointCount];
    private readonly int[] _next = new int[pointCount];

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
    /// <param name="firstGrouped">The first column that was grouped. The heads before it are left out.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<int> Group(Tableau tableau, int firstOpen, out int firstGrouped)
    {
        int columnCount = tableau.ColumnCount;
        bool areHashesExact = tableau.HashDirections(_hashes);
        var tester = areHashesExact ? null : tableau;

        bool isLastRank = tableau.Depth + 2 == tableau.Rank;
        bool scans = columnCount - firstOpen <= (isLastRank ? MaxScannedAtLastRank : MaxScanned);
        var slots = _slots.AsSpan(0, scans ? 0 : SlotCountFor(columnCount));
        slots.Fill(NoColumn);

        int headCount = 0;
        firstGrouped = scans ? firstOpen : 0;
        for (int column = firstGrouped; column < columnCount; column++)
        {
            if (_hashes[column] == Tableau.HashOfZero)
            {
                continue;
            }

            int head = scans ? Scan(column, tester) : LookUp(slots, column, tester);

            // The column is linked in after its head. If it is a head itself, it ends its own list and joins the heads.
            // Which of the two it is cannot be foreseen, so nothing branches on it.
            _next[column] = NoColumn;
            _next[column] = _next[head];
            _next[head] = head == column ? NoColumn : column;
            _heads[headCount] = column;
            headCount += head == column ? 1 : 0;
        }

        return _heads.AsSpan(0, headCount);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int SlotCountFor(int columnCount) => (int)BitOperations.RoundUpToPowerOf2(SlotsPerColumn * (uint)columnCount);

    /// <summary>Where the search for a hash starts, in a table whose length is a power of two.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int FirstSlotOf(long hash, int slotCount)
    {
        ulong folded = (ulong)hash ^ ((ulong)hash >> 32);
        return (int)((folded * GoldenRatio) >> (64 - BitOperations.Log2((uint)slotCount)));
    }

    /// <summary>Finds the head of a column by scanning the hashes.</summary>
    /// <remarks>Unless it is exact, a hash only proposes a class, and the tester decides.</remarks>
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

    /// <summary>Finds the head of a column in the table. If there is none, the column is entered as a new head.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int LookUp(Span<int> slots, int column, Tableau? tester)
    {
        long hash = _hashes[column];
        int slot = FirstSlotOf(hash, slots.Length);
        while (true)
        {
            int head = slots[slot];
            if (head == NoColumn)
            {
                slots[slot] = column;
                return column;
            }

            if (_hashes[head] == hash && (tester is null || tester.AreParallel(head, column)))
            {
                return head;
            }

            slot = (slot + 1) & (slots.Length - 1);
        }
    }
}
