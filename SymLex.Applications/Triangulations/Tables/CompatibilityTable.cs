using System.Runtime.CompilerServices;

namespace SymLex.Applications;

/// <summary>For each element, the elements whose simplices all meet its own properly, as a row of bits.</summary>
/// <remarks>
/// An element's row holds the element itself. Rows come from bit-set algebra on the faces of circuits, not from tests of pairs.
/// For a face that many elements hold, the set of all elements that cross it is stored. For a rare face, it is cheaper to list them again.
/// </remarks>
internal sealed class CompatibilityTable
{
    /// <summary>Rows are whole cache lines, and so whole vectors.</summary>
    public const int WordsPerBlock = 8;

    // One vector operation costs about as much as setting a bit, and covers four words or more.
    private const int WordsPerListedElement = 16;

    // Below this many elements, starting threads costs more than it saves.
    private const int ParallelFrom = 8192;

    // A larger table is built on demand, since building it whole takes longer than many jobs, which need only a few of its rows.
    private const long MaxEagerBytes = 32 << 20;

    private readonly Builder _builder;

    // Either all rows in one array, or those that were asked for lately. A reader's span keeps a dropped row alive.
    private readonly ulong[]? _words;
    private readonly ulong[]?[] _rows = [];
    private readonly Queue<int> _kept = [];
    private readonly long _maxKept;

    public CompatibilityTable(JaggedList facesByElement, CircuitIndex circuits, SearchOptions options)
    {
        int count = facesByElement.Count;
        RowLength = RowLengthFor(count);
        long rowBytes = Math.Max(1, RowLength * sizeof(ulong));

        // The rows may take half of the memory budget, and the sets of the builder a quarter.
        long budget = options.MemoryBudget / 2;
        int threads = count < ParallelFrom ? 1 : options.Threads;
        _builder = new Builder(RowLength, facesByElement, circuits, budget / 2);
        Workers.For(circuits.FaceCount, threads, _builder.StoreHolders);
        Workers.For(circuits.FaceCount, threads, _builder.StoreCrossed);
        if (count * rowBytes > Math.Min(budget, MaxEagerBytes))
        {
            _rows = new ulong[count][];
            _maxKept = Math.Max(1, budget / rowBytes);
            return;
        }

        _words = GC.AllocateUninitializedArray<ulong>(count * RowLength, pinned: count >= ParallelFrom);
        HugePages.Advise(_words);
        Workers.For(count, threads, element => _builder.WriteRow(element, _words.AsSpan(element * RowLength, RowLength)));
    }

    public int RowLength { get; }

    public ReadOnlySpan<ulong> this[int element]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            if (_words is { } words)
            {
                return Unchecked.Slice(words, element * RowLength, RowLength);
            }

            return _rows[element] ?? BuildRow(element);
        }
    }

    public static int RowLengthFor(int count) => (Bits.WordCount(count) + WordsPerBlock - 1) / WordsPerBlock * WordsPerBlock;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private ulong[] BuildRow(int element)
    {
        ulong[] row = GC.AllocateUninitializedArray<ulong>(RowLength);
        _builder.WriteRow(element, row);
        lock (_kept)
        {
            if (_kept.Count == _maxKept)
            {
                int oldest = _kept.Dequeue();
                _rows[oldest] = null;
            }

            _kept.Enqueue(element);
            Volatile.Write(ref _rows[element], row);
        }

        return row;
    }

    private sealed class Builder
    {
        private readonly int _rowLength;
        private readonly JaggedList _facesByElement;
        private readonly CircuitIndex _circuits;
        private readonly ulong[] _everything;

        // For each face, the elements that hold it. A face is common if there are at least _commonFrom of them.
        private readonly JaggedList _holders;
        private readonly int _commonFrom;

        // For each common face, the elements that hold it and those that cross it, as rows. Null for any other face.
        private readonly ulong[]?[] _holderSets;
        private readonly ulong[]?[] _crossedSets;

        public Builder(int rowLength, JaggedList facesByElement, CircuitIndex circuits, long budget)
        {
            _rowLength = rowLength;
            _facesByElement = facesByElement;
            _circuits = circuits;
            _holders = facesByElement.Transpose(circuits.FaceCount);
            _holderSets = new ulong[circuits.FaceCount][];
            _crossedSets = new ulong[circuits.FaceCount][];
            _everything = new ulong[rowLength];
            Bits.Fill(_everything, facesByElement.Count);
            _commonFrom = Math.Max(1, rowLength / WordsPerListedElement);

            // Each common face takes two rows.
            while (CommonFaceCount() * 2L * rowLength > budget / sizeof(ulong))
            {
                _commonFrom *= 2;
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void StoreHolders(int face)
        {
            if (_holders[face].Length >= _commonFrom)
            {
                ulong[] set = new ulong[_rowLength];
                AddHolders(face, set);
                _holderSets[face] = set;
            }
        }

        public void StoreCrossed(int face)
        {
            if (_holderSets[face] is not null)
            {
                ulong[] set = new ulong[_rowLength];
                AddCrossed(face, set);
                _crossedSets[face] = set;
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void WriteRow(int element, Span<ulong> row)
        {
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
