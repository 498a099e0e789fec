using System.Runtime.CompilerServices;
using CommunityToolkit.HighPerformance.Helpers;

namespace SymLex;

/// <summary>An immutable simple graph on the vertices 0 to <see cref="VertexCount"/> − 1.</summary>
public sealed class Graph : IEquatable<Graph>
{
    // The neighbours of vertex v, in increasing order, are _neighbors[_starts[v].._starts[v + 1]].
    private readonly int[] _starts;
    private readonly int[] _neighbors;

    /// <summary>Creates a graph from the ends of valid edges, two entries for each. Edges may repeat.</summary>
    internal Graph(int vertexCount, List<int> ends)
    {
        _starts = new int[vertexCount + 1];
        foreach (int end in ends)
        {
            _starts[end]++;
        }

        for (int vertex = 0; vertex < vertexCount; vertex++)
        {
            _starts[vertex + 1] += _starts[vertex];
        }

        // Each entry of the starts is now the end of its row. Filling the rows backwards brings it to the start.
        int[] neighbors = new int[ends.Count];
        for (int index = 0; index < ends.Count; index++)
        {
            int vertex = ends[index];
            int otherEnd = ends[index ^ 1];
            int place = _starts[vertex] - 1;
            neighbors[place] = otherEnd;
            _starts[vertex] = place;
        }

        _neighbors = SortAndDropRepeats(_starts, neighbors);
    }

    /// <summary>The number of vertices.</summary>
    public int VertexCount => _starts.Length - 1;

    /// <summary>The number of edges.</summary>
    public int EdgeCount => _neighbors.Length / 2;

    /// <summary>Creates a graph from its edges. An edge may be given more than once, in either direction.</summary>
    /// <exception cref="ArgumentException">An edge is a loop or has an end that is not a vertex.</exception>
    public static Graph FromEdges(int vertexCount, IEnumerable<(int First, int Second)> edges)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(vertexCount);
        ArgumentNullException.ThrowIfNull(edges);
        List<int> ends = [];
        foreach ((int first, int second) in edges)
        {
            if (first == second || (uint)first >= (uint)vertexCount || (uint)second >= (uint)vertexCount)
            {
                throw new ArgumentException(
                    $"Edge {ends.Count / 2} is ({first}, {second}), but must join two different vertices from 0 to {vertexCount - 1}.",
                    nameof(edges));
            }

            ends.Add(first);
            ends.Add(second);
        }

        return new Graph(vertexCount, ends);
    }

    /// <summary>Creates a graph by asking about each pair of vertices.</summary>
    /// <param name="vertexCount">The number of vertices.</param>
    /// <param name="areAdjacent">Called once for each pair, with the smaller vertex first.</param>
    public static Graph FromAdjacency(int vertexCount, Func<int, int, bool> areAdjacent)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(vertexCount);
        ArgumentNullException.ThrowIfNull(areAdjacent);
        List<int> ends = [];
        for (int first = 0; first < vertexCount; first++)
        {
            CancellationScope.ThrowIfCancellationRequested();
            for (int second = first + 1; second < vertexCount; second++)
            {
                if (areAdjacent(first, second))
                {
                    ends.Add(first);
                    ends.Add(second);
                }
            }
        }

        return new Graph(vertexCount, ends);
    }

    /// <summary>The neighbours of a vertex, in increasing order.</summary>
    public ReadOnlySpan<int> Neighbors(int vertex)
    {
        ThrowIfNotVertex(vertex);
        return _neighbors.AsSpan(_starts[vertex], _starts[vertex + 1] - _starts[vertex]);
    }

    /// <summary>Whether an edge joins two vertices. No vertex is adjacent to itself.</summary>
    public bool AreAdjacent(int first, int second)
    {
        ThrowIfNotVertex(first);
        ThrowIfNotVertex(second);
        return Neighbors(first).BinarySearch(second) >= 0;
    }

    /// <summary>Each edge once, with its smaller end first, in lexicographic order.</summary>
    public IEnumerable<(int First, int Second)> Edges()
    {
        for (int vertex = 0; vertex < VertexCount; vertex++)
        {
            for (int index = _starts[vertex]; index < _starts[vertex + 1]; index++)
            {
                if (vertex < _neighbors[index])
                {
                    yield return (vertex, _neighbors[index]);
                }
            }
        }
    }

    /// <summary>The group of all permutations of the vertices that keep the edges and the colours.</summary>
    /// <param name="vertexColors">A number for each vertex, or nothing for an uncoloured graph.</param>
    /// <exception cref="ArgumentException">There are colours, but not one for each vertex.</exception>
    /// <exception cref="MemoryBudgetException">The generators would not fit in memory.</exception>
    public PermutationGroup Automorphisms(ReadOnlySpan<int> vertexColors = default)
    {
        if (!vertexColors.IsEmpty && vertexColors.Length != VertexCount)
        {
            throw new ArgumentException($"Expected {VertexCount} colours, but there are {vertexColors.Length}.", nameof(vertexColors));
        }

        // The complement has the same automorphisms, and the search is quicker on the sparser of the two.
        Graph sparser = _neighbors.Length > (long)VertexCount * VertexCount / 2 ? Complement() : this;
        int[] colors = vertexColors.IsEmpty ? new int[VertexCount] : vertexColors.ToArray();
        return AutomorphismSearch.Run(sparser.Colored(colors));
    }

    /// <summary>Whether a permutation maps edges to edges. One of another degree does not.</summary>
    public bool IsAutomorphism(Permutation permutation)
    {
        ArgumentNullException.ThrowIfNull(permutation);
        ulong[] marks = Bits.Create(VertexCount);
        return permutation.Degree == VertexCount
            && permutation.Moves().All(move => MapsNeighbors(permutation, move.Point, move.Image, marks));
    }

    /// <summary>The graph with exactly the edges that this one lacks. Its cliques are this one's independent sets.</summary>
    public Graph Complement()
    {
        // For each vertex, the latest row so far in which it is a neighbour.
        int[] latestRow = new int[VertexCount];
        Array.Fill(latestRow, -1);
        return FromAdjacency(VertexCount, (first, second) =>
        {
            bool startsRow = second == first + 1;
            if (startsRow)
            {
                foreach (int neighbor in Neighbors(first))
                {
                    latestRow[neighbor] = first;
                }
            }

            return latestRow[second] != first;
        });
    }

    /// <summary>Whether two graphs have the same vertices and edges, label for label.</summary>
    public bool Equals(Graph? other) =>
        other is not null && _starts.AsSpan().SequenceEqual(other._starts) && _neighbors.AsSpan().SequenceEqual(other._neighbors);

    /// <summary>Whether the two are equal by value.</summary>
    public static bool operator ==(Graph? left, Graph? right) => Equals(left, right);

    /// <summary>Whether the two differ.</summary>
    public static bool operator !=(Graph? left, Graph? right) => !Equals(left, right);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as Graph);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(VertexCount, HashCode<int>.Combine(_neighbors));

    /// <summary>The number of vertices and the edges.</summary>
    public override string ToString() =>
        $"{{{string.Join(", ", Edges().Select(edge => $"{edge.First}-{edge.Second}"))}}} on {VertexCount} vertices";

    private static int[] SortAndDropRepeats(int[] starts, int[] neighbors)
    {
        int kept = 0;
        for (int vertex = 0; vertex + 1 < starts.Length; vertex++)
        {
            Span<int> row = neighbors.AsSpan(starts[vertex]..starts[vertex + 1]);
            row.Sort();
            starts[vertex] = kept;
            foreach (int neighbor in row)
            {
                if (kept == starts[vertex] || neighbors[kept - 1] != neighbor)
                {
                    neighbors[kept] = neighbor;
                    kept++;
                }
            }
        }

        starts[^1] = kept;
        Array.Resize(ref neighbors, kept);
        return neighbors;
    }

    private ColoredGraph Colored(int[] vertexColors) =>
        new(vertexColors, _starts, _neighbors, arcColors: new int[_neighbors.Length], isDirected: false);

    // The marks are all clear before, and after a success.
    private bool MapsNeighbors(Permutation permutation, int vertex, int image, ulong[] marks)
    {
        foreach (int neighbor in Neighbors(image))
        {
            Bits.Add(marks, neighbor);
        }

        foreach (int neighbor in Neighbors(vertex))
        {
            int target = permutation[neighbor];
            if (!Bits.Contains(marks, target))
            {
                return false;
            }

            Bits.Remove(marks, target);
        }

        return Neighbors(vertex).Length == Neighbors(image).Length;
    }

    private void ThrowIfNotVertex(int vertex, [CallerArgumentExpression(nameof(vertex))] string? name = null)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(vertex, name);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(vertex, VertexCount, name);
    }
}
