using System.Collections;

namespace SymLex;

/// <summary>Writes values for people, with arrays as the sets that they stand for.</summary>
internal static class SetText
{
    /// <summary>Arrays become <c>{0,1,4}</c>, at any depth; everything else speaks for itself.</summary>
    public static string Of(object? value) => value is IStructuralEquatable and IEnumerable items
        ? $"{{{string.Join(',', items.Cast<object?>().Select(Of))}}}"
        : $"{value}";
}
