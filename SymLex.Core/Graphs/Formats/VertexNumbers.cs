using System.Text.RegularExpressions;

namespace SymLex;

/// <summary>The vertices of a file that has just the numbers that occur in it, so that it does not matter where they start.</summary>
internal sealed partial class VertexNumbers(InputText text)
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
    /// <param name="edges">All edges.</param>
    /// <param name="description">The format.</param>
    /// <param name="headingLength">Where the edges start in the text.</param>
    public GraphFile ToFile(EdgeCollector edges, string description, int headingLength)
    {
        long[] labels = [.. _labels];
        int[] indices = ImageArrays.Identity(labels.Length);
        Array.Sort(labels, indices);
        int[] ranks = ImageArrays.Inverse(indices);
        for (int end = 0; end < edges.Ends.Count; end++)
        {
            edges.Ends[end] = ranks[edges.Ends[end]];
        }

        var claim = ClaimedCount().Match(text.Text, 0, headingLength).Groups["count"];
        if (int.TryParse(claim.ValueSpan, out int claimed) && claimed > Count)
        {
            edges.Notes.Add($"The heading speaks of {claimed} vertices, but only the {Count} that occur below it were read.");
        }

        if (labels[^1] - labels[0] >= labels.Length)
        {
            edges.Notes.Add("Numbers that occur in no edge are not vertices; DIMACS and graph6 can hold isolated vertices.");
        }

        return edges.ToFile(labels.Length, description, labels);
    }

    [GeneratedRegex("""\b(n|order|nodes|vertices)["']? ?[=:] ?(?<count>[0-9]+)""", RegexOptions.IgnoreCase)]
    private static partial Regex ClaimedCount();
}
