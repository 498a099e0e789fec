using System.Diagnostics.CodeAnalysis;
using System.Reflection;

namespace SymLex;

/// <summary>Finds a frame that wraps an <see cref="IClosureNode"/> without implementing that interface itself.</summary>
internal static class HiddenClosures
{
    // How many levels of fields within fields are searched.
    private const int MaxNesting = 3;

    /// <exception cref="InvalidOperationException">The frame holds the frame of a closure.</exception>
    public static void Refuse(Type frame)
    {
        if (Find(frame, MaxNesting) is { } inner)
        {
            throw new InvalidOperationException(
                $"The frame {frame.Name} holds a {inner.Name}, whose subset stands for its closure. "
                + "Plain subsets would be compared instead, so the counts would be wrong. "
                + $"Let {frame.Name} implement {nameof(IClosureNode)} too.");
        }
    }

    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "If fields are trimmed away, only this hint is lost.")]
    private static Type? Find(Type type, int nesting)
    {
        if (typeof(IClosureNode).IsAssignableFrom(type))
        {
            return type;
        }

        if (nesting == 0 || type.IsPrimitive || type.IsArray)
        {
            return null;
        }

        var fields = type.GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic);
        return fields.Select(field => Find(field.FieldType, nesting - 1)).FirstOrDefault(static found => found is not null);
    }
}
