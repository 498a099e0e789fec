using System.Globalization;
using System.Text;

namespace SymLex;

/// <summary>
/// The DIMACS format: comments after <c>c</c>, a line <c>p edge VERTICES EDGES</c>, and a line <c>e I J</c> for each edge.
/// </summary>
internal static class DimacsFormat
{
    private const string Problem = "the line 'p edge VERTICES EDGES'";

    public static bool IsTypical(FieldScanner line) => IsProblem(line) || (line.Is(0, "e") && line.IsNumeric(1) && line.IsNumeric(2));

    public static GraphFile Read(InputText text)
    {
        var line = new FieldScanner(text);
        int vertexCount = ReadProblem(line);
        long claimed = line.WholeNumber(3, "the number of edges");
        int claimOffset = line.Offset(3);
        var edges = new EdgeCollector();
        bool hasWeights = false;
        while (line.NextRecord())
        {
            if (line.Is(0, "e"))
            {
                edges.Add(line.VertexFromOne(1, vertexCount), line.VertexFromOne(2, vertexCount));
                hasWeights |= line.Count > 3;
            }
            else if (line.Is(0, "n") || line.Is(0, "d") || line.Is(0, "v") || line.Is(0, "x") || IsComment(line))
            {
                // The lines d, v and x tell how a geometric graph was made.
                hasWeights |= line.Is(0, "n");
                line.SkipLine();
            }
            else
            {
                throw line.Error(0, "an edge 'e I J' or a comment");
            }
        }

        if (hasWeights)
        {
            edges.Notes.Add("Weights were ignored.");
        }

        GraphFile file = edges.ToFile(vertexCount, "a DIMACS graph", GraphFile.Consecutive(1, vertexCount));

        // Published files count the lines, the distinct edges, or both directions of each.
        if (claimed != edges.Count && claimed != file.Graph.EdgeCount && claimed != 2L * file.Graph.EdgeCount)
        {
            const string Advice = "If the file is complete, correct the number.";
            throw text.Error(claimOffset, $"{claimed} edges, as this line says", $"{edges.Count}", Advice);
        }

        return file;
    }

    public static string Write(Graph graph)
    {
        StringBuilder text = new StringBuilder().Append(CultureInfo.InvariantCulture, $"p edge {graph.VertexCount} {graph.EdgeCount}\n");
        foreach ((int first, int second) in graph.Edges())
        {
            text.Append(CultureInfo.InvariantCulture, $"e {first + 1} {second + 1}\n");
        }

        return text.ToString();
    }

    private static bool IsProblem(FieldScanner line) => line.Is(0, "p") && !line.IsNumeric(1) && line.IsNumeric(2);

    private static bool IsComment(FieldScanner line) => line[0] is ['c' or 'C', ..];

    private static int ReadProblem(FieldScanner line)
    {
        while (line.NextRecord() && !IsTypical(line))
        {
            line.SkipLine();
        }

        if (!IsProblem(line))
        {
            throw line.Error(0, Problem, "an edge before it");
        }

        if (!(line.Is(1, "edge") || line.Is(1, "edges") || line.Is(1, "col") || line.Is(1, "clq")))
        {
            throw line.Error(1, Problem);
        }

        long vertexCount = line.WholeNumber(2, "the number of vertices");
        return vertexCount <= GraphFile.MaxVertices ? (int)vertexCount : throw line.Error(2, $"at most {GraphFile.MaxVertices} vertices");
    }
}
