using System.Buffers;
using System.Globalization;
using System.Numerics;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace SymLex;

/// <summary>A count, or any other large integer, as a string of digits, which no reader rounds. A number is read too.</summary>
internal sealed class CountConverter : JsonConverter<BigInteger>
{
    public static string Format(BigInteger count) => count.ToString(CultureInfo.InvariantCulture);

    public static BigInteger Parse(JsonElement json) =>
        Parse(json.ValueKind == JsonValueKind.String ? json.GetString()! : json.GetRawText());

    public override BigInteger Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        switch (reader.TokenType)
        {
            case JsonTokenType.String:
                return Parse(reader.GetString()!);
            case JsonTokenType.Number:
                var digits = reader.HasValueSequence ? reader.ValueSequence.ToArray() : reader.ValueSpan;
                return Parse(Encoding.UTF8.GetString(digits));
            default:
                throw new JsonException("Expected a count.");
        }
    }

    public override void Write(Utf8JsonWriter writer, BigInteger value, JsonSerializerOptions options) =>
        writer.WriteStringValue(Format(value));

    private static BigInteger Parse(string text) =>
        BigInteger.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var count)
            ? count
            : throw new JsonException($"Expected a count, but found {text}.");
}
