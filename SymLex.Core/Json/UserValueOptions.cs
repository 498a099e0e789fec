using System.Numerics;
using System.Text.Json;

namespace SymLex;

/// <summary>The options under which a user's values are written and read whole.</summary>
internal static class UserValueOptions
{
    // By default the serialiser silently leaves out fields, such as the parts of a tuple, and the value of a BigInteger or a Complex.
    public static JsonSerializerOptions From(JsonSerializerOptions options) =>
        new(options) { IncludeFields = true, Converters = { new CountConverter(), new ComplexConverter() } };

    private sealed class ComplexConverter() : ValueConverter<Complex>("a complex number")
    {
        public override void Write(Utf8JsonWriter writer, Complex value, JsonSerializerOptions options)
        {
            writer.WriteStartArray();
            writer.WriteNumberValue(value.Real);
            writer.WriteNumberValue(value.Imaginary);
            writer.WriteEndArray();
        }

        protected override Complex Read(JsonElement json, JsonSerializerOptions options) =>
            json.GetArrayLength() == 2 ? new(json[0].GetDouble(), json[1].GetDouble()) : throw new FormatException("It has not two parts.");
    }
}
