namespace SymLex;

/// <summary>Gathers the edges of a file into a simple graph, with notes on what that leaves out.</summary>
internal sealed class EdgeCollector
{
    public List<int> Ends { get; } = [];

    public List<string> Notes { get; } = [];

    public int LoopCount { get; private set; }

    /// <summary>The number of edges given, loops and repeats included.</summary>
    public int Count => Ends.Count / 2 + LoopCount;

    public void Add(int first, int second)
    {
        if (first == second)
        {
            LoopCount++;
            return;
        }

        Ends.Add(first);
        Ends.Add(second);
    }

    /// <summary>For a format that is so dense that the size of its text does not hold it to the limit.</summary>
    /// <exception cref="InputFormatException">There are too many.</exception>
    public void Add(int first, int second, InputText text, int offset)
    {
        if (Count == GraphFile.MaxEdges)
        {
            throw text.Error(offset, $"at most {GraphFile.MaxEdges} edges", "more");
        }

        Add(first, second);
    }

    public GraphFile ToFile(int vertexCount, string description, long[]? labels = null)
    {
        if (LoopCount > 0)
        {
            Notes.Add($"Left out {(LoopCount == 1 ? "an edge" : $"{LoopCount} edges")} from a vertex to itself.");
        }

        if (labels is [long first, ..] && labels[^1] != labels.Length - 1)
        {
            Notes.Add($"The file's vertices {first} to {labels[^1]} are numbered 0 to {labels.Length - 1} here, in the same order.");
        }

        return new GraphFile(new Graph(vertexCount, Ends), description, Notes, labels);
    }
}
