using System.Text.Json;

namespace SymLex;

/// <summary>A group as its degree and its generators. They are in cycle notation, since thousands may move a few points each.</summary>
internal sealed class GroupConverter() : ValueConverter<PermutationGroup>("a group")
{
    public static PermutationGroup ReadGroup(JsonElement json)
    {
        int degree = Required(json, "degree").GetInt32();
        ArgumentOutOfRangeException.ThrowIfNegative(degree);
        var generators = Required(json, "generators").EnumerateArray().Select(cycles => Permutation.Parse(degree, cycles.GetString()!));
        return new(degree, generators.Select(generator => Permutation.FromMoves(degree, generator.Moves())), knownOrder: 0);
    }

    public static void WriteGroup(Utf8JsonWriter writer, PermutationGroup group)
    {
        writer.WriteStartObject();
        writer.WriteNumber("degree", group.Degree);
        writer.WriteStartArray("generators");
        foreach (var generator in group.Generators)
        {
            writer.WriteStringValue(generator.ToString());
        }

        writer.WriteEndArray();
        writer.WriteEndObject();
    }

    public override void Write(Utf8JsonWriter writer, PermutationGroup value, JsonSerializerOptions options) => WriteGroup(writer, value);

    protected override PermutationGroup Read(JsonElement json, JsonSerializerOptions options) => ReadGroup(json);
}
