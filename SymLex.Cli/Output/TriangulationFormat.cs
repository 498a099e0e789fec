using System.Collections.Immutable;
using System.Numerics;
using System.Text.Json;
using SymLex.Applications;
using SymLex.Geometry;

namespace SymLex.Cli;

/// <summary>Lists triangulations as <c>{{0,1,2},{1,2,3}}</c>.</summary>
/// <param name="witnesses">If not null, gives the heights that follow each regular triangulation.</param>
internal sealed class TriangulationFormat(Triangulations? witnesses = null) : IResultFormat<Triangulation>
{
    public string Variant => witnesses is null ? "plain" : "heights";

    public void WriteText(LineBuffer line, Triangulation result)
    {
        for (int i = 0; i < result.Count; i++)
        {
            line.Append(i == 0 ? '{' : ',');
            line.Append('{', result[i], '}');
        }

        line.Append('}');
        if (witnesses is not null && witnesses.TryFindHeights(result, out ImmutableArray<BigInteger> heights))
        {
            line.Append($" [{string.Join(',', heights)}]");
        }
    }

    public void WriteJson(Utf8JsonWriter json, Triangulation result)
    {
        json.WritePropertyName("triangulation"u8);
        json.WriteSimplices(result);
        if (witnesses is null)
        {
            return;
        }

        if (witnesses.TryFindHeights(result, out ImmutableArray<BigInteger> heights))
        {
            json.WritePropertyName("heights"u8);
            json.WriteArray(heights, json.WriteCount);
        }
        else
        {
            json.WriteNull("heights"u8);
        }
    }
}
