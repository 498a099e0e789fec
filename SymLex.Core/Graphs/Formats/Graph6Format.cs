using System.Numerics;
using System.Text;

namespace SymLex;

/// <summary>McKay's formats graph6 and sparse6: one line whose characters, from '?' to '~', hold six bits each.</summary>
internal static class Graph6Format
{
    private const char Zero = '?';
    private const char Escape = '~';
    private const string AnyGraph = "a graph (DIMACS, graph6, sparse6, Matrix Market, or numbers as edges, adjacency lists or a matrix)";

    /// <summary>Whether a line is a whole graph, as no line of another format is.</summary>
    public static bool IsGraph(ReadOnlySpan<byte> bytes)
    {
        bytes = bytes.TrimEnd("\r"u8);
        if (bytes.IsEmpty || bytes[(bytes[0] == ':' ? 1 : 0)..].ContainsAnyExceptInRange((byte)Zero, (byte)Escape))
        {
            return false;
        }

        ReadOnlySpan<char> line = Encoding.ASCII.GetString(bytes);
        return line is [':', _, ..] || (ReadVertexCount(ref line) is >= 0 and <= GraphFile.MaxVertices and long vertexCount && line.Length == DenseLength(vertexCount));
    }

    public static GraphFile ReadOne(InputText input) => FindLines(input).Take(2).ToList() is var lines && lines.Count == 2
        ? throw input.Error(lines[1].Start.Value, "one graph in graph6 or sparse6", "a second line", "Start a title with '#'. Many graphs are read by 'symlex cliques' and GraphFile.ReadAll.")
        : Read(input, lines[0]);

    public static IEnumerable<GraphFile> ReadAll(InputText input) => FindLines(input).Select(line => Read(input, line));

    private static GraphFile Read(InputText input, Range range)
    {
        (int start, int end) = (range.Start.Value, range.End.Value);
        ReadOnlySpan<char> line = input.Text.AsSpan(start..end);
        bool isSparse = line[0] == ':';
        line = line[(isSparse ? 1 : 0)..];
        long vertexCount = ReadVertexCount(ref line);
        if (vertexCount is < 0 or > GraphFile.MaxVertices)
        {
            throw input.Error(start, vertexCount < 0 ? AnyGraph : $"at most {GraphFile.MaxVertices} vertices", vertexCount < 0 ? null : $"{vertexCount}");
        }

        if (!isSparse && line.Length != DenseLength(vertexCount))
        {
            throw input.Error(start, AnyGraph, advice: $"As graph6 it has {vertexCount} vertices, whose edges take {DenseLength(vertexCount)} characters, not {line.Length}.");
        }

        if ((isSparse ? ReadSparse(line, (int)vertexCount, edges: null) : CountBits(line)) > GraphFile.MaxEdges)
        {
            throw input.Error(start, $"at most {GraphFile.MaxEdges} edges", "more");
        }

        var edges = new EdgeCollector();
        if (isSparse)
        {
            ReadSparse(line, (int)vertexCount, edges);
        }
        else
        {
            ReadDense(line, (int)vertexCount, edges);
        }

        return edges.ToFile((int)vertexCount, isSparse ? "a sparse6 graph" : "a graph6 graph");
    }

    public static string Write(Graph graph) => Write(graph.VertexCount, graph.Edges());

    /// <param name="count">The number of vertices.</param>
    /// <param name="edges">Each once, with its smaller end first.</param>
    public static string Write(int count, IEnumerable<(int First, int Second)> edges)
    {
        char[] body = new char[DenseLength(count)];
        Array.Fill(body, Zero);
        foreach ((int first, int second) in edges)
        {
            (long index, long bit) = Math.DivRem((long)second * (second - 1) / 2 + first, 6);
            body[index] += (char)(32 >> (int)bit);
        }

        var text = new StringBuilder();
        if (count >= Escape - Zero)
        {
            text.Append(Escape).Append((char)(Zero + (count >> 12))).Append((char)(Zero + ((count >> 6) & 63)));
        }

        return text.Append((char)(Zero + (count & 63))).Append(body).ToString();
    }

    private static long DenseLength(long vertexCount) => (vertexCount * (vertexCount - 1) / 2 + 5) / 6;

    /// <summary>The lines that are neither empty nor comments. There is at least one.</summary>
    private static IEnumerable<Range> FindLines(InputText input)
    {
        bool hasAny = false;
        for (int start = 0, end; start < input.Text.Length; start = end + 1)
        {
            end = input.Text.IndexOf('\n', start) is >= 0 and int lineEnd ? lineEnd : input.Text.Length;
            if (Trim(input, start, end) is { } line)
            {
                hasAny = true;
                yield return line;
            }
        }

        if (!hasAny)
        {
            throw input.Error(input.Text.Length, AnyGraph);
        }
    }

    /// <summary>A line without the optional header and a spreadsheet's padding; null if no graph is left.</summary>
    private static Range? Trim(InputText input, int start, int end)
    {
        ReadOnlySpan<char> line = input.Text.AsSpan(start..end).TrimEnd(" \t\",;");
        end = start + line.Length;
        line = line.TrimStart(" \t\"");
        line = line[(line.StartsWith(">>graph6<<") ? 10 : line.StartsWith(">>sparse6<<") ? 11 : 0)..];

        // With its standard error, geng's output has lines such as ">A geng" and ">Z 11 graphs generated".
        if (line is [] or ['#' or '%', ..] or ['>', 'A' or 'Z', ' ', ..])
        {
            return null;
        }

        start = end - line.Length;
        if (line.StartsWith(">>digraph6<<") || (line is ['&', .. var arcs] && IsEncoded(arcs)))
        {
            throw input.Error(start, "an undirected graph", "a directed one in digraph6", "nauty's underlyingg forgets the directions.");
        }

        if (line is [';', .. var changes] && IsEncoded(changes))
        {
            throw input.Error(start, "a whole graph", "a change in incremental sparse6", "nauty's 'copyg -s' writes each graph in full.");
        }

        return IsEncoded(line is [':', .. var edges] ? edges : line) ? start..end : throw input.Error(start, AnyGraph);
    }

    private static bool IsEncoded(ReadOnlySpan<char> text) => !text.ContainsAnyExceptInRange(Zero, Escape);

    /// <summary>Takes the number of vertices off the line; -1 if the line is too short.</summary>
    private static long ReadVertexCount(ref ReadOnlySpan<char> line)
    {
        (int escapes, int digits) = line is [Escape, Escape, ..] ? (2, 6) : line is [Escape, ..] ? (1, 3) : (0, 1);
        if (line.Length < escapes + digits)
        {
            return -1;
        }

        long count = ReadBits(line, 6 * escapes, 6 * digits);
        line = line[(escapes + digits)..];
        return count;
    }

    private static long ReadBits(ReadOnlySpan<char> line, int first, int count)
    {
        long value = 0;
        int index = first / 6;
        for (; 6 * index < first + count; index++)
        {
            value = (value << 6) + (line[index] - Zero);
        }

        return (value >> (6 * index - first - count)) & ((1L << count) - 1);
    }

    private static long CountBits(ReadOnlySpan<char> line)
    {
        long count = 0;
        foreach (char character in line)
        {
            count += BitOperations.PopCount((uint)(character - Zero));
        }

        return count;
    }

    // The upper triangle of the adjacency matrix, column by column.
    private static void ReadDense(ReadOnlySpan<char> line, int vertexCount, EdgeCollector edges)
    {
        for (int second = 1, bit = 0; second < vertexCount; second++)
        {
            for (int first = 0; first < second; first++, bit++)
            {
                if (((line[bit / 6] - Zero) & (32 >> (bit % 6))) != 0)
                {
                    edges.Add(first, second);
                }
            }
        }
    }

    /// <summary>Counts the edges, up to just past the limit, and adds them to the collector if there is one.</summary>
    /// <remarks>Each entry is a bit that advances the current vertex, then a vertex: an earlier one to join, or a later one to jump to.</remarks>
    private static int ReadSparse(ReadOnlySpan<char> line, int vertexCount, EdgeCollector? edges)
    {
        int width = vertexCount <= 1 ? 0 : BitOperations.Log2((uint)vertexCount - 1) + 1;
        int count = 0;
        for (int bit = 0, current = 0; bit + width < 6 * line.Length && current < vertexCount && count <= GraphFile.MaxEdges; bit += width + 1)
        {
            current += (int)ReadBits(line, bit, 1);
            int other = (int)ReadBits(line, bit + 1, width);
            if (other > current)
            {
                current = other;
            }
            else if (current < vertexCount)
            {
                edges?.Add(other, current);
                count++;
            }
        }

        return count;
    }
}
