using System.Collections;
using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using CommunityToolkit.HighPerformance.Helpers;

namespace SymLex;

/// <summary>Takes a user's values apart as far as their types only hold other values, and compares what is inside.</summary>
internal sealed class Contents : IEqualityComparer, IEqualityComparer<object?>
{
    private const BindingFlags InstanceMembers = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    // Null for a type that has its own idea of equality.
    private readonly ConcurrentDictionary<Type, FieldInfo[]?> _fields = new();

    public enum Shape
    {
        /// <summary>It speaks for itself.</summary>
        Atom,

        /// <summary>A tuple, a record or an anonymous type.</summary>
        Fields,

        Sequence,

        /// <summary>A set or a dictionary, whose order means nothing.</summary>
        Set,
    }

    public new bool Equals(object? left, object? right)
    {
        if (left is int[] leftNumbers && right is int[] rightNumbers)
        {
            return leftNumbers.AsSpan().SequenceEqual(rightNumbers);
        }

        var (shape, parts) = TakeApart(left);
        var (otherShape, otherParts) = TakeApart(right);
        return shape == otherShape && shape switch
        {
            Shape.Fields => left!.GetType() == right!.GetType() && parts.SequenceEqual(otherParts, this),
            Shape.Sequence => parts.SequenceEqual(otherParts, this),
            Shape.Set => parts.ToHashSet(this).SetEquals(otherParts),
            _ => object.Equals(left, right),
        };
    }

    public int GetHashCode(object? value)
    {
        var (shape, parts) = TakeApart(value);
        return shape switch
        {
            Shape.Atom => value?.GetHashCode() ?? 0,
            Shape.Set => parts.Aggregate(0, (sum, part) => unchecked(sum + GetHashCode(part))),
            _ => HashCode<int>.Combine([.. parts.Select(GetHashCode)]),
        };
    }

    public (Shape Shape, IEnumerable<object?> Parts) TakeApart(object? value)
    {
        if (value is null or string || value.GetType().IsPrimitive)
        {
            return (Shape.Atom, []);
        }

        var type = value.GetType();
        if (value is ITuple tuple)
        {
            return (Shape.Fields, Enumerable.Range(0, tuple.Length).Select(index => tuple[index]));
        }

        if (value is IEnumerable items && IsPlainCollection(type))
        {
            bool isUnordered = value is IDictionary || (!type.IsArray && type.Name.Contains("Set", StringComparison.Ordinal));
            var parts = items.Cast<object?>();
            return (isUnordered ? Shape.Set : Shape.Sequence, value is Array { Rank: > 1 } table ? parts.Prepend(table.GetLength(0)) : parts);
        }

        return _fields.GetOrAdd(type, FindFields) is { } fields ? (Shape.Fields, fields.Select(field => field.GetValue(value))) : (Shape.Atom, []);
    }

    // Those of the base library and of the compiler. A user's own collection may be a graph with cycles.
    private static bool IsPlainCollection(Type type) =>
        type.IsArray || type.Name.StartsWith('<') || type.Namespace?.StartsWith("System.", StringComparison.Ordinal) == true;

    /// <summary>The fields of a type whose equality the compiler or the runtime has made from them.</summary>
    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "A type whose members are trimmed away is compared by its own Equals.")]
    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "As above.")]
    private static FieldInfo[]? FindFields(Type type)
    {
        var typedEquals = type.GetMethod(nameof(Equals), InstanceMembers | BindingFlags.ExactBinding, [type]);
        bool isRecord = typedEquals?.IsDefined(typeof(CompilerGeneratedAttribute)) == true;
        bool isAnonymous = type.Name.StartsWith("<>f__AnonymousType", StringComparison.Ordinal);
        bool isPlainStruct = type.GetMethod(nameof(Equals), [typeof(object)])?.DeclaringType == typeof(ValueType);
        List<FieldInfo> fields = [];
        for (var level = type; level is not null && (isRecord || isAnonymous || isPlainStruct); level = level.BaseType)
        {
            fields.AddRange(level.GetFields(InstanceMembers | BindingFlags.DeclaredOnly));
        }

        return fields.Count > 0 ? [.. fields] : null;
    }
}
