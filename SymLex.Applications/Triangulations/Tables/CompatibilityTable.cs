using System.Runtime.CompilerServices;

namespace SymLex.Applications;

/// <summary>For each element, the elements whose simplices all meet its own properly, as a row of bits. It holds itself.</summary>
/// <remarks>
/// Rows come from bit-set algebra on the faces of circuits, not from tests of pairs. A face in many elements keeps the
/// union of all that it crosses; for a rare face, listing them again is cheaper than storing that.
/// </remarks>
internal sealed class CompatibilityTable
{
    /// <summary>Rows are whole cache lines, and so whole vectors.</summary>
    public const int WordsPerBlock = 8;

    // One vector operation costs about as much as setting a bit, and covers four words or more.
    private const int WordsPerListedElement = 16;

    // Below this, starting threads costs more than it saves.
    private const int ParallelFrom = 8192;

    private readonly ulong[] _words;

    public CompatibilityTable(JaggedList facesByElement, CircuitIndex circuits, SearchOptions options, CancellationToken cancellationToken)
    {
        int count = facesByElement.Count;
        ThrowIfTooLarge(count, options.MemoryBudget);
        RowLength = RowLengthFor(count);
        _words = GC.AllocateUninitializedArray<ulong>(count * RowLength, pinned: count >= ParallelFrom);
        HugePages.Advise(_words);

        var builder = new Builder(this, facesByElement, circuits, options.MemoryBudget);
        int threads = count < ParallelFrom ? 1 : options.Threads;
        ForEach(circuits.FaceCount, builder.StoreHolders, threads, cancellationToken);
        ForEach(circuits.FaceCount, builder.StoreCrossed, threads, cancellationToken);
        ForEach(count, builder.WriteRow, threads, cancellationToken);
    }

    public int RowLength { get; }

    public long Bytes => (long)_words.Length * sizeof(ulong);

    public ReadOnlySpan<ulong> this[int element]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => StepKernel.Slice(_words, element * RowLength, RowLength);
    }

    public static int RowLengthFor(int count) => (Bits.WordCount(count) + WordsPerBlock - 1) / WordsPerBlock * WordsPerBlock;

    public static void ThrowIfTooLarge(int count, long budget) => MemoryBudget.ThrowIfExceeded(
        FormattableString.Invariant($"The compatibility table of {count:N0} simplices or orbits"),
        (long)count * RowLengthFor(count) * sizeof(ulong),
        Math.Min(budget, (long)Array.MaxLength * sizeof(ulong)));

    private static void ForEach(int count, Action<int> action, int threads, CancellationToken cancellationToken)
    {
        if (threads > 1)
        {
            Parallel.For(0, count, new ParallelOptions { MaxDegreeOfParallelism = threads, CancellationToken = cancellationToken }, action);
            return;
        }

        for (int index = 0; index < count; index++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            action(index);
        }
    }

    private sealed class Builder
    {
        private readonly CompatibilityTable _table;
        private readonly JaggedList _facesByElement, _holders;
        private readonly CircuitIndex _circuits;
        private readonly ulong[]?[] _holderSets, _crossedSets;
        private readonly ulong[] _everything;
        private readonly int _commonFrom;

        public Builder(CompatibilityTable table, JaggedList facesByElement, CircuitIndex circuits, long budget)
        {
            _table = table;
            _facesByElement = facesByElement;
            _circuits = circuits;
            _holders = facesByElement.Transpose(circuits.FaceCount);
            _holderSets = new ulong[circuits.FaceCount][];
            _crossedSets = new ulong[circuits.FaceCount][];
            _everything = new ulong[table.RowLength];
            Bits.Fill(_everything, facesByElement.Count);
            _commonFrom = Math.Max(1, table.RowLength / WordsPerListedElement);
            while (CommonFaceCount() * 2L * table.RowLength > Math.Max(0, budget / sizeof(ulong) - table._words.Length) / 2)
            {
                _commonFrom *= 2;
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void StoreHolders(int face)
        {
            if (_holders[face].Length >= _commonFrom)
            {
                ulong[] set = new ulong[_table.RowLength];
                AddHolders(face, set);
                _holderSets[face] = set;
            }
        }

        public void StoreCrossed(int face)
        {
            if (_holderSets[face] is not null)
            {
                ulong[] set = new ulong[_table.RowLength];
                AddCrossed(face, set);
                _crossedSets[face] = set;
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void WriteRow(int element)
        {
            var row = _table._words.AsSpan(element * _table.RowLength, _table.RowLength);
            row.Clear();
            foreach (int face in _facesByElement[element])
            {
                if (_crossedSets[face] is { } crossed)
                {
                    Bits.Union(row, crossed, row);
                }
                else
                {
                    AddCrossed(face, row);
                }
            }

            Bits.Except(_everything, row, row);
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void AddCrossed(int face, Span<ulong> set)
        {
            foreach (int partner in _circuits.Partners(face))
            {
                if (_holderSets[partner] is { } holders)
                {
                    Bits.Union(set, holders, set);
                }
                else
                {
                    AddHolders(partner, set);
                }
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private void AddHolders(int face, Span<ulong> set)
        {
            foreach (int element in _holders[face])
            {
                Bits.Add(set, element);
            }
        }

        private int CommonFaceCount()
        {
            int count = 0;
            for (int face = 0; face < _holders.Count; face++)
            {
                count += _holders[face].Length >= _commonFrom ? 1 : 0;
            }

            return count;
        }
    }
}
