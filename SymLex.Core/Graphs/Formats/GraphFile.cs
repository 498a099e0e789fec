using System.Collections.Immutable;

namespace SymLex;

/// <summary>What a graph file says, and how it was understood.</summary>
/// <remarks>
/// The format is chosen by content: DIMACS, nauty's graph6 or sparse6, Matrix Market, an adjacency matrix, adjacency lists,
/// or a list of edges as pairs of numbers.
/// A file may have 64 MiB, a million vertices and 16 million edges.
/// </remarks>
public sealed class GraphFile
{
    internal const int MaxVertices = 1_000_000;
    internal const int MaxEdges = 1 << 24;

    // The line of graph6 for a much larger graph would be too long for a string.
    private const int MaxGraph6Vertices = 100_000;

    internal GraphFile(Graph graph, string description, IEnumerable<string> notes, long[]? labels = null)
    {
        Graph = graph;
        Description = description;
        Notes = [.. notes];
        Labels = [.. labels ?? Consecutive(0, graph.VertexCount)];
    }

    /// <summary>The graph, whose vertices start at 0 whatever the file calls them.</summary>
    public Graph Graph { get; }

    /// <summary>For each vertex, its number in the file. These increase, so a set is lex-min in either numbering or in neither.</summary>
    public ImmutableArray<long> Labels { get; }

    /// <summary>How the file was read, such as "a DIMACS graph".</summary>
    public string Description { get; }

    /// <summary>Sentences on how vertices were renumbered and on what was passed over, such as a header or loops.</summary>
    public ImmutableArray<string> Notes { get; }

    /// <summary>Reads a file.</summary>
    /// <exception cref="InputFormatException">It is malformed, ambiguous or too large.</exception>
    /// <exception cref="IOException">The file cannot be read.</exception>
    public static GraphFile Read(string path) => Read(InputText.FromFile(path));

    /// <summary>Reads the content of a file from a string.</summary>
    /// <exception cref="InputFormatException">It is malformed, ambiguous or too large.</exception>
    public static GraphFile Parse(string text) => Read(InputText.FromString(text));

    /// <summary>Reads decoded text, such as that of a stream.</summary>
    /// <exception cref="InputFormatException">It is malformed, ambiguous or too large.</exception>
    public static GraphFile Read(InputText text)
    {
        ArgumentNullException.ThrowIfNull(text);

        return TryReadWithDigits(text) ?? Graph6Format.ReadOne(text);
    }

    /// <summary>
    /// Lazily reads the graphs of a file in graph6 or sparse6, which may be of any length, or the one graph of any other file.
    /// </summary>
    /// <param name="stream">It is left open.</param>
    /// <param name="name">What messages call it.</param>
    /// <exception cref="InputFormatException">It is malformed, ambiguous or too large.</exception>
    public static IEnumerable<GraphFile> ReadAll(Stream stream, string name = "input") =>
        InputText.InBlocks(stream, name, Graph6Format.IsGraph).SelectMany(static (block, index) => ReadBlock(block, isFirst: index == 0));

    /// <summary>Writes a graph in the DIMACS format, where vertex 0 is called 1.</summary>
    public static string FormatDimacs(Graph graph)
    {
        ArgumentNullException.ThrowIfNull(graph);
        return DimacsFormat.Write(graph);
    }

    /// <summary>Writes a graph as a line of graph6, without the line end. Its length grows with the square of the vertices.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The graph has more than 100,000 vertices, which no string could hold.</exception>
    public static string FormatGraph6(Graph graph)
    {
        ArgumentNullException.ThrowIfNull(graph);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(graph.VertexCount, MaxGraph6Vertices);
        return Graph6Format.Write(graph);
    }

    internal static long[] Consecutive(int first, int count) => Array.ConvertAll(ImageArrays.Identity(count), index => (long)first + index);

    private static IEnumerable<GraphFile> ReadBlock(InputText block, bool isFirst) =>
        isFirst && TryReadWithDigits(block) is { } only ? [only] : Graph6Format.ReadAll(block);

    // Only graph6 has no digits.
    private static GraphFile? TryReadWithDigits(InputText text)
    {
        if (MatrixMarketReader.IsTypical(text))
        {
            return new MatrixMarketReader(text).Read();
        }

        return AdjacencyListReader.TryReadWithColons(text) ?? TryReadByTypicalLine(text);
    }

    // Titles may come first, so the first line that is typical of a format decides.
    private static GraphFile? TryReadByTypicalLine(InputText text)
    {
        bool hasEdgeHeader = false;
        var line = new FieldScanner(text);
        while (line.NextRecord())
        {
            if (DimacsFormat.IsTypical(line))
            {
                return DimacsFormat.Read(text);
            }

            if (line.StartsWithNumbers)
            {
                var other = hasEdgeHeader ? null : AdjacencyMatrixReader.TryRead(text) ?? AdjacencyListReader.TryReadBare(text);
                return other ?? EdgeListReader.Read(text);
            }

            hasEdgeHeader |= EdgeListReader.IsHeader(line);

            // A comment of DIMACS may hold anything.
            if (line.Is(0, "c"))
            {
                line.SkipLine();
            }
        }

        // The rows of a matrix may start with names.
        return text.Text.Contains('0', StringComparison.Ordinal) ? AdjacencyMatrixReader.TryRead(text) : null;
    }
}
