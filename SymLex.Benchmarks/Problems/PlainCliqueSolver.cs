namespace SymLex.Benchmarks;

/// <summary>
/// The baseline for cliques: counts the largest ones on bit sets, in smallest-last order, with the bound of a greedy colouring.
/// </summary>
internal sealed class PlainCliqueSolver
{
    private readonly ulong[][] _neighbors;
    private int _largest;
    private long _count;

    public PlainCliqueSolver(Graph graph)
    {
        List<int> rest = [.. Enumerable.Range(0, graph.VertexCount)];
        int[] degrees = [.. rest.Select(vertex => graph.Neighbors(vertex).Length)];
        int[] placeOf = new int[graph.VertexCount];
        while (rest.Count > 0)
        {
            int last = rest.MinBy(vertex => degrees[vertex]);
            rest.Remove(last);
            placeOf[last] = rest.Count;
            Array.ForEach(graph.Neighbors(last).ToArray(), neighbor => degrees[neighbor]--);
        }

        _neighbors = [.. placeOf.Select(_ => Bits.Create(graph.VertexCount))];
        foreach (var (first, second) in graph.Edges())
        {
            Bits.Add(_neighbors[placeOf[first]], placeOf[second]);
            Bits.Add(_neighbors[placeOf[second]], placeOf[first]);
        }
    }

    public long CountLargest()
    {
        ulong[] all = Bits.Create(_neighbors.Length);
        Bits.Fill(all, _neighbors.Length);
        Expand(all, size: 0);
        return _count;
    }

    private void Expand(Span<ulong> candidates, int size)
    {
        Span<(int Vertex, int Color)> colored = stackalloc (int, int)[Bits.Count(candidates)];
        if (colored.IsEmpty && size >= _largest)
        {
            _count = size > _largest ? 1 : _count + 1;
            _largest = size;
        }

        Color(candidates, colored);
        Span<ulong> children = stackalloc ulong[candidates.Length];
        for (int index = colored.Length - 1; index >= 0 && size + colored[index].Color >= _largest; index--)
        {
            Bits.Intersect(candidates, _neighbors[colored[index].Vertex], children);
            Expand(children, size + 1);
            Bits.Remove(candidates, colored[index].Vertex);
        }
    }

    private void Color(ReadOnlySpan<ulong> candidates, Span<(int Vertex, int Color)> colored)
    {
        Span<ulong> uncolored = stackalloc ulong[candidates.Length];
        Span<ulong> colorable = stackalloc ulong[candidates.Length];
        candidates.CopyTo(uncolored);
        int count = 0;
        for (int color = 1; count < colored.Length; color++)
        {
            uncolored.CopyTo(colorable);
            for (int vertex = Bits.Next(colorable, 0); vertex >= 0; vertex = Bits.Next(colorable, vertex + 1))
            {
                Bits.Remove(uncolored, vertex);
                ulong[] neighbors = _neighbors[vertex];
                for (int word = vertex >> 6; word < colorable.Length; word++)
                {
                    colorable[word] &= ~neighbors[word];
                }

                colored[count] = (vertex, color);
                count++;
            }
        }
    }
}
