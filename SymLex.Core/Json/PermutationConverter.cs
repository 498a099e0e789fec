using System.Text.Json;

namespace SymLex;

/// <summary>A permutation as the array of its images.</summary>
internal sealed class PermutationConverter() : ValueConverter<Permutation>("a permutation")
{
    public override void Write(Utf8JsonWriter writer, Permutation value, JsonSerializerOptions options) =>
        WriteNumbers(writer, value.Images);

    protected override Permutation Read(JsonElement json, JsonSerializerOptions options) => new(ReadNumbers(json));
}
