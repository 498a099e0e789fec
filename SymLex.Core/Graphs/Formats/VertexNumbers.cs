namespace SymLex;

/// <summary>The vertices of a file that has just the numbers that occur in it, so that it does not matter where they start.</summary>
internal sealed class VertexNumbers(InputText text)
{
    private readonly Dictionary<long, int> _indices = [];
    private readonly List<long> _labels = [];

    public int Count => _labels.Count;

    /// <summary>The index of a vertex, in the order in which they first occur.</summary>
    /// <param name="label">Its number in the file.</param>
    /// <param name="offset">Where that stands.</param>
    public int IndexOf(long label, int offset)
    {
        if (_indices.TryGetValue(label, out int index))
        {
            return index;
        }

        if (Count == GraphFile.MaxVertices)
        {
            throw text.Error(offset, $"at most {GraphFile.MaxVertices} vertices", "more");
        }

        _indices[label] = Count;
        _labels.Add(label);
        return Count - 1;
    }

    /// <summary>Renumbers the ends of edges by the order of their labels, and makes the file.</summary>
    public GraphFile ToFile(EdgeCollector edges, string description)
    {
        long[] labels = [.. _labels];
        int[] indices = ImageArrays.Identity(labels.Length);
        Array.Sort(labels, indices);
        int[] ranks = ImageArrays.Inverse(indices);
        for (int end = 0; end < edges.Ends.Count; end++)
        {
            edges.Ends[end] = ranks[edges.Ends[end]];
        }

        if (labels[^1] - labels[0] >= labels.Length)
        {
            edges.Notes.Add("Numbers that occur in no edge are not vertices; DIMACS and graph6 can hold isolated vertices.");
        }

        return edges.ToFile(labels.Length, description, labels);
    }
}
