using System.Collections;
using System.Runtime.CompilerServices;

namespace SymLex;

/// <summary>Compares your own values as SymLex does with elements, options and items: by their content.</summary>
public static class ContentComparer
{
    /// <summary>
    /// A comparer that looks into arrays, lists and sets, also inside tuples, records and anonymous types.
    /// Any other value is asked for its own <see cref="object.Equals(object)"/>. It is thread-safe.
    /// </summary>
    /// <typeparam name="T">The type of the values.</typeparam>
    public static IEqualityComparer<T> For<T>()
    {
        if (!RuntimeHelpers.IsReferenceOrContainsReferences<T>())
        {
            return EqualityComparer<T>.Default;
        }

        IEqualityComparer contents = new Contents();
        return EqualityComparer<T>.Create((left, right) => contents.Equals(left, right), value => contents.GetHashCode(value!));
    }
}
