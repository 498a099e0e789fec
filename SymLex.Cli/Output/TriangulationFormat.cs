using System.Collections.Immutable;
using System.Numerics;
using SymLex.Applications;
using SymLex.Geometry;

namespace SymLex.Cli;

/// <summary>Lists triangulations as <c>{{0,1,2},{1,2,3}}</c>.</summary>
/// <param name="witnesses">If not null, gives the heights that follow each regular triangulation.</param>
internal sealed class TriangulationFormat(Triangulations? witnesses = null) : IResultFormat<Triangulation>
{
    public string Variant => witnesses is null ? "plain" : "heights";

    /// <summary>The simplices as a JSON array of arrays.</summary>
    public static string ToJson(Triangulation triangulation)
    {
        var json = new LineBuffer();
        WriteSimplices(json, '[', triangulation, ']');
        return json.ToString();
    }

    public void WriteText(LineBuffer line, Triangulation result)
    {
        WriteSimplices(line, '{', result, '}');
        if (witnesses is not null && witnesses.TryFindHeights(result, out ImmutableArray<BigInteger> heights))
        {
            line.Append($" [{string.Join(',', heights)}]");
        }
    }

    public void WriteJson(LineBuffer line, Triangulation result)
    {
        line.Append("\"triangulation\":");
        WriteSimplices(line, '[', result, ']');
        if (witnesses is not null)
        {
            line.Append($",\"heights\":{(witnesses.TryFindHeights(result, out ImmutableArray<BigInteger> heights) ? Report.Strings(heights) : "null")}");
        }
    }

    private static void WriteSimplices(LineBuffer line, char opening, Triangulation triangulation, char closing)
    {
        for (int i = 0; i < triangulation.Count; i++)
        {
            line.Append(i == 0 ? opening : ',');
            line.Append(opening, triangulation[i], closing);
        }

        line.Append(closing);
    }
}
