using System.Text.Json;

namespace SymLex.Geometry;

/// <summary>A fraction as its text, such as <c>"-3/4"</c>.</summary>
internal sealed class RationalConverter() : ValueConverter<Rational>("a fraction")
{
    public override void Write(Utf8JsonWriter writer, Rational value, JsonSerializerOptions options) =>
        writer.WriteStringValue(value.ToString());

    protected override Rational Read(JsonElement json, JsonSerializerOptions options) =>
        Rational.Parse(json.ValueKind == JsonValueKind.String ? json.GetString()! : json.GetRawText());
}
