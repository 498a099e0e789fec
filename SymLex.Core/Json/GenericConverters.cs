using System.Collections.Immutable;
using System.Diagnostics.CodeAnalysis;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace SymLex;

/// <summary>Makes the converters of <see cref="Orbit{T}"/> and <see cref="Subset{T}"/>, which hold a user's values.</summary>
[UnconditionalSuppressMessage("AOT", "IL3050", Justification = ByReflection)]
[UnconditionalSuppressMessage("Trimming", "IL2026", Justification = ByReflection)]
[UnconditionalSuppressMessage("Trimming", "IL2070", Justification = ByReflection)]
[UnconditionalSuppressMessage("Trimming", "IL2071", Justification = ByReflection)]
internal sealed class GenericConverters : JsonConverterFactory
{
    private const string ByReflection = "Only a serialiser that works by reflection can find this internal type.";

    public override bool CanConvert(Type typeToConvert) => true;

    public override JsonConverter CreateConverter(Type typeToConvert, JsonSerializerOptions options)
    {
        bool isOrbit = typeToConvert.GetGenericTypeDefinition() == typeof(Orbit<>);
        var definition = isOrbit ? typeof(OrbitConverter<>) : typeof(SubsetConverter<>);
        var withFields = UserValueOptions.From(options);
        return (JsonConverter)Activator.CreateInstance(definition.MakeGenericType(typeToConvert.GetGenericArguments()), withFields)!;
    }

    /// <summary>A subset as the array of its values.</summary>
    private sealed class SubsetConverter<T>(JsonSerializerOptions withFields) : ValueConverter<Subset<T>>("a subset")
    {
        public override void Write(Utf8JsonWriter writer, Subset<T> value, JsonSerializerOptions options) =>
            JsonSerializer.Serialize(writer, value.ToArray(), withFields);

        protected override Subset<T> Read(JsonElement json, JsonSerializerOptions options)
        {
            var values = json.Deserialize<ImmutableArray<T>>(withFields);
            int[] positions = SubsetOrder.First(values.Length);
            IPositioned subset = new Subset<T>(values, positions);
            return (Subset<T>)subset.MovedTo(positions);
        }
    }

    /// <summary>A class as its representative and its size. For a subset, the positions of its values stand beside it.</summary>
    private sealed class OrbitConverter<T>(JsonSerializerOptions withFields) : ValueConverter<Orbit<T>>("a class")
    {
        public override void Write(Utf8JsonWriter writer, Orbit<T> value, JsonSerializerOptions options)
        {
            writer.WriteStartObject();
            writer.WritePropertyName(NameOf(nameof(value.Representative)));
            JsonSerializer.Serialize(writer, value.Representative, withFields);
            if (value.Representative is IPositioned subset)
            {
                writer.WritePropertyName(NameOf(nameof(subset.Indices)));
                WriteNumbers(writer, subset.Indices.AsSpan());
            }

            writer.WriteString(NameOf(nameof(value.Size)), CountConverter.Format(value.Size));
            writer.WriteEndObject();
        }

        protected override Orbit<T> Read(JsonElement json, JsonSerializerOptions options)
        {
            var representative = Required(json, NameOf(nameof(Orbit<T>.Representative))).Deserialize<T>(withFields)!;
            if (representative is IPositioned subset && Optional(json, NameOf(nameof(subset.Indices))) is { } indices)
            {
                representative = (T)subset.MovedTo(ReadNumbers(indices));
            }

            var size = Required(json, NameOf(nameof(Orbit<T>.Size)));
            return new(representative, CountConverter.Parse(size));
        }

        private string NameOf(string property) => withFields.PropertyNamingPolicy?.ConvertName(property) ?? property;
    }
}
