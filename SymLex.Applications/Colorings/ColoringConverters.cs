using System.Diagnostics.CodeAnalysis;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace SymLex.Applications;

/// <summary>Makes the converters that write a colouring as an array of its sites, each with its colour.</summary>
[UnconditionalSuppressMessage("AOT", "IL3050", Justification = ByReflection)]
[UnconditionalSuppressMessage("Trimming", "IL2026", Justification = ByReflection)]
[UnconditionalSuppressMessage("Trimming", "IL2070", Justification = ByReflection)]
[UnconditionalSuppressMessage("Trimming", "IL2071", Justification = ByReflection)]
internal sealed class ColoringConverters : JsonConverterFactory
{
    private const string ByReflection = "Only a serialiser that works by reflection can find this internal type.";

    public override bool CanConvert(Type typeToConvert) => true;

    public override JsonConverter CreateConverter(Type typeToConvert, JsonSerializerOptions options)
    {
        var withFields = UserValueOptions.From(options);
        var converterType = typeof(Converter<,>).MakeGenericType(typeToConvert.GetGenericArguments());
        return (JsonConverter)Activator.CreateInstance(converterType, withFields)!;
    }

    private sealed record Entry<TSite, TColor>([property: JsonRequired] TSite Site, [property: JsonRequired] TColor Color);

    private sealed class Converter<TSite, TColor>(JsonSerializerOptions withFields) : JsonConverter<Coloring<TSite, TColor>>
    {
        public override void Write(Utf8JsonWriter writer, Coloring<TSite, TColor> value, JsonSerializerOptions options) =>
            JsonSerializer.Serialize(writer, value.Select(static entry => new Entry<TSite, TColor>(entry.Site, entry.Color)), withFields);

        public override Coloring<TSite, TColor> Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            var entries = JsonSerializer.Deserialize<Entry<TSite, TColor>?[]>(ref reader, withFields)!;
            try
            {
                return Coloring<TSite, TColor>.Of(Array.ConvertAll(entries, ToPair));
            }
            catch (ArgumentException fault)
            {
                throw new JsonException($"Expected a colouring. {fault.Message}", fault);
            }
        }

        private static (TSite, TColor) ToPair(Entry<TSite, TColor>? entry) =>
            entry is null ? throw new ArgumentException("An entry is null.") : (entry.Site, entry.Color);
    }
}
