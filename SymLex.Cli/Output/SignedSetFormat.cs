using System.Text.Json;
using SymLex.Geometry;

namespace SymLex.Cli;

/// <summary>Lists circuits and cocircuits as <c>[{0,3},{1,2}]</c>.</summary>
internal sealed class SignedSetFormat : IResultFormat<SignedSet>
{
    public void WriteText(LineBuffer line, SignedSet result)
    {
        line.Append('[');
        line.Append('{', result.Positive.AsSpan(), '}');
        line.Append(',');
        line.Append('{', result.Negative.AsSpan(), '}');
        line.Append(']');
    }

    public void WriteJson(Utf8JsonWriter json, SignedSet result)
    {
        json.WritePropertyName("positive"u8);
        json.WriteLabels(result.Positive.AsSpan());
        json.WritePropertyName("negative"u8);
        json.WriteLabels(result.Negative.AsSpan());
    }
}
