namespace SymLex.Applications;

/// <summary>The elements of a clique search, with their compatibility as rows of bits.</summary>
/// <remarks>
/// The elements are the vertices or, under a prescribed group, its orbits that are cliques. In that case a single vertex
/// can still spoil maximality, so the vertices follow the elements as further rows and columns, never to be chosen.
/// </remarks>
internal sealed class CliqueTable
{
    private readonly InvariantOrbits _orbits;
    private readonly bool _isPrescribed;

    public CliqueTable(CliqueQuestion question, long memoryBudget)
    {
        Graph graph = question.Graph;
        (VertexCount, IsMaximal, Size) = (graph.VertexCount, question.IsMaximal, question.Size);
        GreatestSize = Size ?? int.MaxValue;
        int[][] generators = question.Prescribed is { } group ? [.. group.Generators.Select(generator => generator.Images.ToArray())] : [];
        _isPrescribed = generators.Length > 0;
        _orbits = InvariantOrbits.Find(graph.VertexCount, generators, graph.AreAdjacent);
        int rowCount = ElementCount + (_isPrescribed && question.IsMaximal ? graph.VertexCount : 0);
        MemoryBudget.ThrowIfExceeded(
            $"The adjacency matrix of {graph.VertexCount} vertices", (long)rowCount * Bits.WordCount(rowCount) * sizeof(ulong), memoryBudget);

        Weights = new int[ElementCount];
        Rows = new ulong[rowCount][];
        int[] counts = new int[graph.VertexCount];
        for (int row = 0; row < rowCount; row++)
        {
            CancellationScope.ThrowIfCancellationRequested();
            Rows[row] = BuildRow(graph, row < ElementCount ? _orbits[row] : [row - ElementCount], counts);
        }

        for (int element = 0; element < ElementCount; element++)
        {
            Weights[element] = _orbits[element].Length;
        }
    }

    public int ElementCount => _orbits.Count;

    public int VertexCount { get; }

    public bool IsMaximal { get; private set; }

    /// <summary>The least size of a result.</summary>
    public int? Size { get; private set; }

    public int GreatestSize { get; private set; }

    /// <summary>For each element or spoiler, those whose vertices are all adjacent to all of its own. No row holds itself.</summary>
    public ulong[][] Rows { get; }

    /// <summary>The number of vertices in each element.</summary>
    public int[] Weights { get; }

    /// <summary>The same rows, for other sizes.</summary>
    public CliqueTable WithSizes(int least, int greatest, bool isMaximal)
    {
        var table = (CliqueTable)MemberwiseClone();
        (table.Size, table.GreatestSize, table.IsMaximal) = (least, greatest, isMaximal);
        return table;
    }

    /// <summary>How symmetries that normalise the prescribed group act on the elements.</summary>
    public PermutationGroup OnElements(PermutationGroup symmetries) =>
        _isPrescribed ? symmetries.Induce(ElementCount, symmetry => _orbits.Induce(vertex => symmetry[vertex])) : symmetries;

    /// <summary>The vertices of a set of elements in increasing order, which may be written to the buffer.</summary>
    public ReadOnlySpan<int> Vertices(ReadOnlySpan<int> elements, int[] buffer)
    {
        if (!_isPrescribed)
        {
            return elements;
        }

        int count = 0;
        foreach (int element in elements)
        {
            _orbits[element].CopyTo(buffer.AsSpan(count));
            count += Weights[element];
        }

        Array.Sort(buffer, 0, count);
        return buffer.AsSpan(0, count);
    }

    /// <summary>The last element whose least vertex is at most this one, or -1.</summary>
    public int LastStartingBy(int vertex)
    {
        int element = Math.Min(vertex, ElementCount - 1);
        while (element >= 0 && _orbits[element][0] > vertex)
        {
            element--;
        }

        return element;
    }

    private ulong[] BuildRow(Graph graph, ReadOnlySpan<int> members, int[] elementCounts)
    {
        ulong[] row = Bits.Create(Rows.Length);
        foreach (int vertex in graph.Neighbors(members[0]))
        {
            if (!IsAdjacentToAll(graph, vertex, members[1..]))
            {
                continue;
            }

            if (Rows.Length > ElementCount)
            {
                Bits.Add(row, ElementCount + vertex);
            }

            if (_orbits.OrbitOf(vertex) is int element and >= 0 && ++elementCounts[element] == _orbits[element].Length)
            {
                Bits.Add(row, element);
            }
        }

        foreach (int vertex in graph.Neighbors(members[0]))
        {
            elementCounts[Math.Max(_orbits.OrbitOf(vertex), 0)] = 0;
        }

        return row;
    }

    private static bool IsAdjacentToAll(Graph graph, int vertex, ReadOnlySpan<int> others)
    {
        foreach (int other in others)
        {
            if (!graph.AreAdjacent(vertex, other))
            {
                return false;
            }
        }

        return true;
    }
}
