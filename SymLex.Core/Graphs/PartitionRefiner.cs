using System.Runtime.CompilerServices;

namespace SymLex;

/// <summary>Splits cells until the vertices of each have alike arcs from every cell.</summary>
/// <remarks>
/// Every decision depends on positions and colours alone, never on labels, so an automorphism maps a refinement to a
/// refinement with the same trace. Arcs are compared by sums of hashes; a collision only leaves a cell unsplit.
/// </remarks>
internal sealed class PartitionRefiner(ColoredGraph graph)
{
    // Folds the upper bits of a product, which are the better mixed, into the lower.
    private const int MixShift = 29;

    private readonly long[] _weights = new long[graph.VertexCount];
    private readonly int[] _touchedCounts = new int[graph.VertexCount];
    private readonly bool[] _isQueued = new bool[graph.VertexCount];
    private readonly long[] _sortKeys = new long[graph.VertexCount];
    private readonly int[] _sortItems = new int[graph.VertexCount];
    private readonly List<int> _touchedVertices = [];
    private readonly List<int> _touchedCells = [];
    private readonly List<int> _queue = [];

    public OrderedPartition Partition { get; } = new(graph.VertexCount);

    /// <summary>For each vertex, a number that is larger the more recently an arc set it apart from others.</summary>
    public int[] Recency { get; } = new int[graph.VertexCount];

    /// <summary>Splits by vertex colour, and refines.</summary>
    public void Start()
    {
        if (graph.VertexCount == 0)
        {
            return;
        }

        for (int vertex = 0; vertex < graph.VertexCount; vertex++)
        {
            Touch(vertex, Weight(graph.VertexColors[vertex]));
        }

        Enqueue(0);
        SplitTouchedCells(recency: 0);
        Refine([], record: true);
    }

    /// <summary>Gives a vertex a cell of its own, and refines.</summary>
    /// <param name="vertex">A vertex that shares its cell.</param>
    /// <param name="trace">A hash for each step of the refinement.</param>
    /// <param name="record">Whether to write the trace, instead of comparing with it.</param>
    /// <returns>False as soon as the refinement departs from the trace.</returns>
    public bool Individualize(int vertex, List<long> trace, bool record)
    {
        int last = Partition.End(Partition.CellOf(vertex)) - 1;
        Partition.Move(vertex, last);
        Partition.Cut(last);
        Enqueue(last);
        return Refine(trace, record);
    }

    // Positive and below 2^32, so that a sum over one vertex's arcs is neither zero nor overflows.
    private static long Weight(int color) => (uint)Mix(0, color) | 1;

    private static long Mix(long hash, long value)
    {
        ulong mixed = (ulong)(hash + value + 1) * SplitMix.GoldenRatio;
        return (long)(mixed ^ (mixed >> MixShift));
    }

    private bool Refine(List<long> trace, bool record)
    {
        int recency = Partition.CutCount;
        int step = 0;
        bool matches = true;
        while (matches && step < _queue.Count && !Partition.IsDiscrete)
        {
            _isQueued[_queue[step]] = false;
            TouchHeads(_queue[step]);
            long hash = SplitTouchedCells(recency);
            if (record)
            {
                trace.Add(hash);
            }

            matches = step < trace.Count && trace[step] == hash;
            step++;
        }

        foreach (int cell in _queue)
        {
            _isQueued[cell] = false;
        }

        _queue.Clear();
        return matches && step == trace.Count;
    }

    private void TouchHeads(int cell)
    {
        CancellationScope.ThrowIfCancellationRequested();
        foreach (int tail in Partition.Members(cell))
        {
            ReadOnlySpan<int> heads = graph.Heads(tail);
            ReadOnlySpan<int> colors = graph.ArcColors(tail);
            for (int arc = 0; arc < heads.Length; arc++)
            {
                Touch(heads[arc], Weight(colors[arc]));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Touch(int vertex, long weight)
    {
        if (_weights[vertex] == 0)
        {
            _touchedVertices.Add(vertex);
        }

        _weights[vertex] += weight;
    }

    private long SplitTouchedCells(int recency)
    {
        // The touched vertices gather at the ends of their cells, so that the untouched ones cost nothing.
        foreach (int vertex in _touchedVertices)
        {
            int cell = Partition.CellOf(vertex);
            int touchedCount = _touchedCounts[cell] + 1;
            _touchedCounts[cell] = touchedCount;
            if (touchedCount == 1)
            {
                _touchedCells.Add(cell);
            }

            Partition.Move(vertex, Partition.End(cell) - touchedCount);
        }

        _touchedCells.Sort();
        long hash = 0;
        foreach (int cell in _touchedCells)
        {
            long cellHash = Split(cell, _touchedCounts[cell], recency);
            hash = Mix(hash, cellHash);
            _touchedCounts[cell] = 0;
        }

        _touchedVertices.Clear();
        _touchedCells.Clear();
        return hash;
    }

    /// <summary>Cuts a cell wherever the weight changes, and returns a hash of where that was and of the weights.</summary>
    private long Split(int cell, int touchedCount, int recency)
    {
        int end = Partition.End(cell);
        int firstTouched = end - touchedCount;
        SortByWeight(firstTouched, touchedCount);

        long hash = cell;
        for (int index = touchedCount - 1; index >= 0; index--)
        {
            if (index == 0 || _sortKeys[index] != _sortKeys[index - 1])
            {
                hash = Mix(Mix(hash, firstTouched + index), _sortKeys[index]);
                if (firstTouched + index > cell)
                {
                    Partition.Cut(firstTouched + index);
                }
            }
        }

        if (Partition.End(cell) < end)
        {
            EnqueueParts(cell, end);
            foreach (int vertex in _sortItems.AsSpan(0, touchedCount))
            {
                Recency[vertex] = recency;
            }
        }

        return hash;
    }

    /// <summary>Sorts a run of the partition, and moves its weights to the sort keys.</summary>
    private void SortByWeight(int start, int count)
    {
        Partition.Vertices.Slice(start, count).CopyTo(_sortItems);
        for (int index = 0; index < count; index++)
        {
            _sortKeys[index] = _weights[_sortItems[index]];
            _weights[_sortItems[index]] = 0;
        }

        if (_sortKeys.AsSpan(0, count).ContainsAnyExcept(_sortKeys[0]))
        {
            Array.Sort(_sortKeys, _sortItems, 0, count);
            for (int index = 0; index < count; index++)
            {
                Partition.Move(_sortItems[index], start + index);
            }
        }
    }

    // Hopcroft's rule: once a cell has been used, what its largest part would tell follows from the other parts.
    private void EnqueueParts(int start, int end)
    {
        // A cell that is still in the queue now stands there for its first part, and all other parts must join it.
        int skipped = _isQueued[start] ? start : LargestPart(start, end);
        for (int part = start; part < end; part = Partition.End(part))
        {
            if (part != skipped)
            {
                Enqueue(part);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int LargestPart(int start, int end)
    {
        int largest = start;
        for (int part = start; part < end; part = Partition.End(part))
        {
            if (Partition.Size(part) > Partition.Size(largest))
            {
                largest = part;
            }
        }

        return largest;
    }

    private void Enqueue(int cell)
    {
        _isQueued[cell] = true;
        _queue.Add(cell);
    }
}
