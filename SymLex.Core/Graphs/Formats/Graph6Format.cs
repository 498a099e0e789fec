using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text;

namespace SymLex;

/// <summary>McKay's formats graph6 and sparse6: one line whose characters, from '?' to '~', hold six bits each.</summary>
internal static class Graph6Format
{
    private const int BitsPerCharacter = 6;
    private const int CharacterMask = (1 << BitsPerCharacter) - 1;

    // The bits of a character count from the highest.
    private const int FirstBit = 1 << (BitsPerCharacter - 1);

    // The characters with no bit set and with all set. At the start of a line, the latter announces a longer number of vertices.
    private const char Zero = '?';
    private const char Escape = '~';

    private const string DenseHeader = ">>graph6<<";
    private const string SparseHeader = ">>sparse6<<";
    private const string AnyGraph = "a graph (DIMACS, graph6, sparse6, Matrix Market, or numbers as edges, adjacency lists or a matrix)";

    /// <summary>Whether a line is a whole graph, as no line of another format is.</summary>
    public static bool IsGraph(ReadOnlySpan<byte> bytes)
    {
        bytes = bytes.TrimEnd("\r"u8);
        var encoded = bytes is [(byte)':', ..] ? bytes[1..] : bytes;
        if (encoded.IsEmpty || encoded.ContainsAnyExceptInRange((byte)Zero, (byte)Escape))
        {
            return false;
        }

        // A line of sparse6 may have any length.
        if (bytes[0] == ':')
        {
            return true;
        }

        ReadOnlySpan<char> line = Encoding.ASCII.GetString(bytes);
        long vertexCount = ReadVertexCount(ref line);
        return vertexCount is >= 0 and <= GraphFile.MaxVertices && line.Length == DenseLength(vertexCount);
    }

    public static GraphFile ReadOne(InputText input)
    {
        List<Range> lines = [.. FindLines(input).Take(2)];
        if (lines is [_, var second])
        {
            const string Advice = "Start a title with '#'. Many graphs are read by 'symlex cliques' and GraphFile.ReadAll.";
            throw input.Error(second.Start.Value, "one graph in graph6 or sparse6", "a second line", Advice);
        }

        return Read(input, lines[0]);
    }

    public static IEnumerable<GraphFile> ReadAll(InputText input) => FindLines(input).Select(line => Read(input, line));

    private static GraphFile Read(InputText input, Range range)
    {
        int start = range.Start.Value;
        ReadOnlySpan<char> line = input.Text.AsSpan(range);
        bool isSparse = line[0] == ':';
        if (isSparse)
        {
            line = line[1..];
        }

        long vertexCount = ReadVertexCount(ref line);
        if (vertexCount < 0)
        {
            throw input.Error(start, AnyGraph);
        }

        if (vertexCount > GraphFile.MaxVertices)
        {
            throw input.Error(start, $"at most {GraphFile.MaxVertices} vertices", $"{vertexCount}");
        }

        if (!isSparse && line.Length != DenseLength(vertexCount))
        {
            string advice = $"As graph6 it has {vertexCount} vertices, "
                + $"whose edges take {DenseLength(vertexCount)} characters, not {line.Length}.";
            throw input.Error(start, AnyGraph, advice: advice);
        }

        long edgeCount = isSparse ? ReadSparse(line, (int)vertexCount, edges: null) : CountBits(line);
        if (edgeCount > GraphFile.MaxEdges)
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
            (long index, long bit) = Math.DivRem(PairCount(second) + first, BitsPerCharacter);
            body[index] += (char)(FirstBit >> (int)bit);
        }

        var text = new StringBuilder();
        if (count >= Escape - Zero)
        {
            text.Append(Escape).Append(DigitOf(count, place: 2)).Append(DigitOf(count, place: 1));
        }

        return text.Append(DigitOf(count, place: 0)).Append(body).ToString();
    }

    /// <summary>One character of a number, where place 0 holds its lowest bits.</summary>
    private static char DigitOf(int number, int place) => (char)(Zero + ((number >> (place * BitsPerCharacter)) & CharacterMask));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long PairCount(long vertexCount) => vertexCount * (vertexCount - 1) / 2;

    /// <summary>The characters that hold a bit for each pair of vertices.</summary>
    private static long DenseLength(long vertexCount) => (PairCount(vertexCount) + BitsPerCharacter - 1) / BitsPerCharacter;

    /// <summary>The lines that are neither empty nor comments. There is at least one.</summary>
    private static IEnumerable<Range> FindLines(InputText input)
    {
        bool hasAny = false;
        int start = 0;
        while (start < input.Text.Length)
        {
            int lineEnd = input.Text.IndexOf('\n', start);
            int end = lineEnd < 0 ? input.Text.Length : lineEnd;
            if (Trim(input, start, end) is { } line)
            {
                hasAny = true;
                yield return line;
            }

            start = end + 1;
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
        if (line.StartsWith(DenseHeader))
        {
            line = line[DenseHeader.Length..];
        }
        else if (line.StartsWith(SparseHeader))
        {
            line = line[SparseHeader.Length..];
        }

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

        var encoded = line is [':', ..] ? line[1..] : line;
        return IsEncoded(encoded) ? start..end : throw input.Error(start, AnyGraph);
    }

    private static bool IsEncoded(ReadOnlySpan<char> text) => !text.ContainsAnyExceptInRange(Zero, Escape);

    /// <summary>Takes the number of vertices off the line; -1 if the line is too short.</summary>
    private static long ReadVertexCount(ref ReadOnlySpan<char> line)
    {
        (int escapes, int digits) = line switch
        {
            [Escape, Escape, ..] => (2, 6),
            [Escape, ..] => (1, 3),
            _ => (0, 1),
        };
        if (line.Length < escapes + digits)
        {
            return -1;
        }

        long count = ReadBits(line, BitsPerCharacter * escapes, BitsPerCharacter * digits);
        line = line[(escapes + digits)..];
        return count;
    }

    private static long ReadBits(ReadOnlySpan<char> line, int first, int count)
    {
        long value = 0;
        int index = first / BitsPerCharacter;
        while (BitsPerCharacter * index < first + count)
        {
            value = (value << BitsPerCharacter) + (line[index] - Zero);
            index++;
        }

        // Whole characters were read, so there may be bits to drop at both ends.
        int surplus = (BitsPerCharacter * index) - first - count;
        return (value >> surplus) & ((1L << count) - 1);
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
        int bit = 0;
        for (int second = 1; second < vertexCount; second++)
        {
            for (int first = 0; first < second; first++)
            {
                int bits = line[bit / BitsPerCharacter] - Zero;
                if ((bits & (FirstBit >> (bit % BitsPerCharacter))) != 0)
                {
                    edges.Add(first, second);
                }

                bit++;
            }
        }
    }

    /// <summary>Counts the edges, up to just past the limit, and adds them to the collector if there is one.</summary>
    /// <remarks>
    /// Each entry is a bit that advances the current vertex, then a vertex: an earlier one to join, or a later one to jump to.
    /// </remarks>
    private static int ReadSparse(ReadOnlySpan<char> line, int vertexCount, EdgeCollector? edges)
    {
        int width = vertexCount <= 1 ? 0 : BitOperations.Log2((uint)vertexCount - 1) + 1;
        int count = 0;
        int current = 0;
        int bitCount = BitsPerCharacter * line.Length;
        for (int bit = 0; bit + width < bitCount && current < vertexCount && count <= GraphFile.MaxEdges; bit += width + 1)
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
