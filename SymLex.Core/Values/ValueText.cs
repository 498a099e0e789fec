using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace SymLex;

/// <summary>Spells out a user's values so that different ones read differently. Stored files depend on this text.</summary>
/// <remarks>The caller sets the invariant culture, which a user's own <c>ToString</c> cannot be handed.</remarks>
internal sealed class ValueText
{
    // A user's objects may refer to each other in cycles.
    private const int MaxObjectDepth = 2;

    private readonly Contents _contents = new();

    public string Of(object? value) => Spell(value, _contents, MaxObjectDepth);

    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "Members that are trimmed away only make the text say less.")]
    private static IEnumerable<object?> PublicMembers(object value)
    {
        const BindingFlags Public = BindingFlags.Instance | BindingFlags.Public;
        var fields = value.GetType().GetFields(Public).OrderBy(static field => field.Name, StringComparer.Ordinal);

        // Only those that merely hold a value: any other may take long, or change.
        var properties = value.GetType().GetProperties(Public)
            .Where(static property => property.GetMethod?.IsDefined(typeof(CompilerGeneratedAttribute)) == true)
            .OrderBy(static property => property.Name, StringComparer.Ordinal);
        return fields.Select(field => field.GetValue(value)).Concat(properties.Select(property => property.GetValue(value)));
    }

    /// <summary>The name of a type, without the number of its type parameters or anything that the compiler has made up.</summary>
    private static string PlainName(Type type) => type.Name.Split('`')[0].Split('<')[0];

    private string Spell(object? value, Contents contents, int objectDepth)
    {
        var (shape, parts, inner) = contents.TakeApart(value);
        var texts = parts.Select(part => Spell(part, inner, objectDepth));
        return shape switch
        {
            Contents.Shape.Fields => $"{PlainName(value!.GetType())}({string.Join(',', texts)})",
            Contents.Shape.Sequence => $"[{string.Join(',', texts)}]",
            Contents.Shape.Set => $"{{{string.Join(',', texts.Order(StringComparer.Ordinal))}}}",
            _ => SpellAtom(value, objectDepth),
        };
    }

    private string SpellAtom(object? value, int objectDepth)
    {
        if (value is null)
        {
            return "null";
        }

        string text = value switch
        {
            DateTime or DateTimeOffset or TimeOnly => $"{value:O}",
            _ => $"{value}",
        };
        bool isOnlyTypeName = text == value.GetType().ToString();
        if (isOnlyTypeName && objectDepth > 0)
        {
            var members = PublicMembers(value).Select(member => Spell(member, _contents, objectDepth - 1));
            return $"({string.Join(',', members)})";
        }

        // UTF-8, in which the text is hashed, has no code for half a surrogate pair.
        string encodable = text.Any(char.IsSurrogate) ? string.Join(' ', text.Select(static unit => (int)unit)) : text;

        // With its length, a text cannot pass for several.
        return $"{text.Length}:{encodable}";
    }
}
