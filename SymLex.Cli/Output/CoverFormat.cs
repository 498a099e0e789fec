using System.Text;
using System.Text.Json;
using SymLex.Applications;

namespace SymLex.Cli;

/// <summary>Lists covers as <c>{0,5,9}</c>, or as the lines of their options with an empty line after each cover.</summary>
/// <param name="file">If not null, has the lines to show.</param>
internal sealed class CoverFormat(CoverFile? file) : IResultFormat<Subset<int>>
{
    public string Variant => file is null ? "plain" : "options";

    public void WriteText(LineBuffer line, Subset<int> result)
    {
        if (file is null)
        {
            line.Append('{', result.Indices.AsSpan(), '}');
            return;
        }

        foreach (int option in result.Indices)
        {
            Encoding.UTF8.GetBytes(file.OptionLines[option], line);
            line.Append('\n');
        }
    }

    public void WriteJson(Utf8JsonWriter json, Subset<int> result)
    {
        json.WritePropertyName("cover"u8);
        json.WriteLabels(result.Indices.AsSpan());
        if (file is null)
        {
            return;
        }

        json.WriteStartArray("options"u8);
        foreach (int option in result.Indices)
        {
            json.WriteStringValue(file.OptionLines[option]);
        }

        json.WriteEndArray();
    }
}
