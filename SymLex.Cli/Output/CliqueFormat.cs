using System.Collections.Immutable;
using System.Text.Json;

namespace SymLex.Cli;

/// <summary>Lists cliques as <c>{0,1,2}</c>.</summary>
/// <param name="fileLabels">If not null, the number to print for each vertex.</param>
internal sealed class CliqueFormat(long[]? fileLabels) : IResultFormat<ImmutableArray<int>>
{
    public string Variant => fileLabels is null ? "plain" : "file-labels";

    public void WriteText(LineBuffer line, ImmutableArray<int> result)
    {
        if (fileLabels is null)
        {
            line.Append('{', result.AsSpan(), '}');
            return;
        }

        line.Append('{');
        for (int i = 0; i < result.Length; i++)
        {
            line.Append(i == 0 ? "" : ",");
            line.Append(fileLabels[result[i]]);
        }

        line.Append('}');
    }

    public void WriteJson(Utf8JsonWriter json, ImmutableArray<int> result)
    {
        json.WritePropertyName("clique"u8);
        WriteVertices(json, result);
    }

    public void WriteVertices(Utf8JsonWriter json, ImmutableArray<int> result)
    {
        json.WriteStartArray();
        foreach (int vertex in result)
        {
            json.WriteNumberValue(fileLabels?[vertex] ?? vertex);
        }

        json.WriteEndArray();
    }
}
