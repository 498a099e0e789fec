using System.Text.Json;

namespace SymLex.Geometry;

/// <summary>A triangulation as the array of its simplices.</summary>
internal sealed class TriangulationConverter() : ValueConverter<Triangulation>("a triangulation")
{
    public override void Write(Utf8JsonWriter writer, Triangulation value, JsonSerializerOptions options)
    {
        writer.WriteStartArray();
        for (int simplex = 0; simplex < value.Count; simplex++)
        {
            WriteNumbers(writer, value[simplex]);
        }

        writer.WriteEndArray();
    }

    protected override Triangulation Read(JsonElement json, JsonSerializerOptions options) =>
        Triangulation.FromSimplices(json.EnumerateArray().Select(ReadNumbers));
}
