namespace SymLex;

/// <summary>Which elements go together, as a row of bits for each. No row holds its own element.</summary>
/// <remarks>A graph stands in for the rows until all are needed at once, since under a prescribed group they never are.</remarks>
internal sealed class PairTable
{
    private readonly Graph? _graph;
    private readonly long _budget;
    private ulong[][]? _rows;

    private PairTable(int count, Graph? graph, long budget)
    {
        Count = count;
        _graph = graph;
        _budget = budget;
    }

    public int Count { get; }

    /// <exception cref="MemoryBudgetException">They do not fit.</exception>
    public ulong[][] Rows => _rows ??= CreateRows(RowOf);

    /// <summary>The edges of a graph, or all pairs, that pass a test. Null if there is neither graph nor test.</summary>
    public static PairTable? Of(int count, Graph? graph, Func<int, int, bool>? test, long budget)
    {
        if (test is null)
        {
            return graph is null ? null : new(count, graph, budget);
        }

        var table = new PairTable(count, graph: null, budget);
        ulong[][] rows = table.CreateRows(_ => Bits.Create(count));
        for (int first = 0; first < count; first++)
        {
            CancellationScope.ThrowIfCancellationRequested();
            for (int second = first + 1; second < count; second++)
            {
                bool isEdge = graph is null || graph.AreAdjacent(first, second);
                if (isEdge && test(first, second))
                {
                    Bits.Add(rows[first], second);
                    Bits.Add(rows[second], first);
                }
            }
        }

        table._rows = rows;
        return table;
    }

    public bool AreCompatible(int first, int second) =>
        _rows is null ? _graph!.AreAdjacent(first, second) : Bits.Contains(_rows[first], second);

    /// <summary>One row, which must not be written.</summary>
    public ulong[] RowOf(int element)
    {
        if (_rows is not null)
        {
            return _rows[element];
        }

        ulong[] row = Bits.Create(Count);
        foreach (int neighbor in _graph!.Neighbors(element))
        {
            Bits.Add(row, neighbor);
        }

        return row;
    }

    /// <summary>The text by which stored files know the pairs.</summary>
    public string ToGraph6()
    {
        var pairs =
            from first in Enumerable.Range(0, Count)
            from second in Partners(first)
            where first < second
            select (first, second);
        return Graph6Format.Write(Count, pairs);
    }

    public PairTable Relabel(Permutation newLabels)
    {
        var oldLabels = newLabels.Inverse();
        return Of(Count, graph: null, (first, second) => AreCompatible(oldLabels[first], oldLabels[second]), _budget)!;
    }

    /// <param name="symmetries">The permutations that must keep the pairs.</param>
    /// <param name="kind">What a message calls one of them.</param>
    /// <param name="nameOf">What it calls an element.</param>
    /// <exception cref="InvalidOperationException">One of them does not.</exception>
    public void RequireKeptBy(IEnumerable<Permutation> symmetries, string kind, Func<int, string> nameOf)
    {
        foreach (var (index, symmetry) in symmetries.Index())
        {
            CancellationScope.ThrowIfCancellationRequested();
            if (_graph is not null && _graph.IsAutomorphism(symmetry))
            {
                continue;
            }

            if (FindBrokenPair(symmetry) is (int first, int second))
            {
                throw new InvalidOperationException(
                    $"{kind} {index} breaks the rule given to Pairwise, so the counts would be wrong: "
                    + $"{nameOf(first)} and {nameOf(second)} go together, "
                    + $"but their images {nameOf(symmetry[first])} and {nameOf(symmetry[second])} do not.");
            }
        }
    }

    // Only compatible pairs need a look: a permutation that keeps all of those also keeps the incompatible ones.
    private (int First, int Second)? FindBrokenPair(Permutation symmetry)
    {
        foreach (var (element, image) in symmetry.Moves())
        {
            ulong[] row = RowOf(element);
            ulong[] imageRow = RowOf(image);
            for (int partner = Bits.Next(row, 0); partner >= 0; partner = Bits.Next(row, partner + 1))
            {
                if (!Bits.Contains(imageRow, symmetry[partner]))
                {
                    return (Math.Min(element, partner), Math.Max(element, partner));
                }
            }
        }

        return null;
    }

    private IEnumerable<int> Partners(int element)
    {
        ulong[] row = RowOf(element);
        for (int partner = Bits.Next(row, 0); partner >= 0; partner = Bits.Next(row, partner + 1))
        {
            yield return partner;
        }
    }

    private ulong[][] CreateRows(Func<int, ulong[]> createRow)
    {
        long bytes = (long)Count * Bits.WordCount(Count) * sizeof(ulong);
        MemoryBudget.ThrowIfExceeded($"The adjacency matrix of {Count} elements", bytes, _budget);
        ulong[][] rows = new ulong[Count][];
        for (int element = 0; element < Count; element++)
        {
            CancellationScope.ThrowIfCancellationRequested();
            rows[element] = createRow(element);
        }

        return rows;
    }
}
