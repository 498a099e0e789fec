using System.Text.Json;
using System.Text.Json.Serialization;

namespace SymLex;

/// <summary>Reads a value from a whole JSON element, and reports anything that is wrong with it as a <see cref="JsonException"/>.</summary>
/// <param name="what">What a message calls the value, such as "a permutation".</param>
internal abstract class ValueConverter<T>(string what) : JsonConverter<T>
{
    public sealed override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        using var document = JsonDocument.ParseValue(ref reader);
        try
        {
            return Read(document.RootElement, options);
        }
        catch (Exception exception)
            when (exception is ArgumentException or FormatException or InvalidOperationException or OverflowException)
        {
            throw new JsonException($"The JSON is not {what}: {exception.Message}", exception);
        }
    }

    protected static JsonElement Required(JsonElement json, string name) =>
        Optional(json, name) ?? throw new FormatException($"The field \"{name}\" is missing.");

    protected static JsonElement? Optional(JsonElement json, string name) =>
        json.TryGetProperty(name, out var field) && field.ValueKind != JsonValueKind.Null ? field : null;

    protected static int[] ReadNumbers(JsonElement json) => [.. json.EnumerateArray().Select(static number => number.GetInt32())];

    protected static void WriteNumbers(Utf8JsonWriter writer, ReadOnlySpan<int> numbers)
    {
        writer.WriteStartArray();
        foreach (int number in numbers)
        {
            writer.WriteNumberValue(number);
        }

        writer.WriteEndArray();
    }

    protected abstract T Read(JsonElement json, JsonSerializerOptions options);
}
