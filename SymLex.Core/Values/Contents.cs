using System.Collections;
using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using CommunityToolkit.HighPerformance.Helpers;

namespace SymLex;

/// <summary>Takes a user's values apart as far as their types only hold other values, and compares what is inside.</summary>
/// <remarks>Objects may refer to each other in cycles, so it looks only so deep. Below that, values compare themselves.</remarks>
/// <param name="depthLeft">How many levels may still be taken apart.</param>
/// <param name="objectsLeft">How many of those may be classes, which can have many neighbours each.</param>
internal sealed class Contents(int depthLeft = Contents.MaxDepth, int objectsLeft = Contents.MaxObjectDepth)
    : IEqualityComparer, IEqualityComparer<object?>
{
    // These limits also shape the ValueText that stored files hash, so they must never change.
    private const int MaxDepth = 12;
    private const int MaxObjectDepth = 2;

    private const BindingFlags InstanceMembers = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    // Null for a type that has its own idea of equality.
    private readonly ConcurrentDictionary<Type, FieldInfo[]?> _fields = new();

    public enum Shape
    {
        /// <summary>A value that is not taken apart, and so is compared by its own methods.</summary>
        Atom,

        /// <summary>A tuple, a record or an anonymous type.</summary>
        Fields,

        Sequence,

        /// <summary>A set or a dictionary, whose order means nothing.</summary>
        Set,
    }

    private Contents InValue => field ??= new(depthLeft - 1, objectsLeft);

    private Contents InObject => field ??= new(depthLeft - 1, objectsLeft - 1);

    public new bool Equals(object? left, object? right)
    {
        if (left is int[] leftNumbers && right is int[] rightNumbers)
        {
            return leftNumbers.AsSpan().SequenceEqual(rightNumbers);
        }

        var (shape, parts, inner) = TakeApart(left);
        var (otherShape, otherParts, _) = TakeApart(right);
        if (shape != otherShape)
        {
            return false;
        }

        return shape switch
        {
            Shape.Fields => left!.GetType() == right!.GetType() && parts.SequenceEqual(otherParts, inner),
            Shape.Sequence => parts.SequenceEqual(otherParts, inner),
            Shape.Set => parts.ToHashSet(inner).SetEquals(otherParts),
            _ => object.Equals(left, right),
        };
    }

    public int GetHashCode(object? value)
    {
        var (shape, parts, inner) = TakeApart(value);
        return shape switch
        {
            Shape.Atom => value?.GetHashCode() ?? 0,
            Shape.Set => parts.Aggregate(0, (sum, part) => unchecked(sum + inner.GetHashCode(part))),
            _ => HashCode<int>.Combine([.. parts.Select(inner.GetHashCode)]),
        };
    }

    /// <returns>The shape of a value, its parts, and what takes those apart.</returns>
    public (Shape Shape, IEnumerable<object?> Parts, Contents Inner) TakeApart(object? value)
    {
        if (value is null or string || value.GetType().IsPrimitive || depthLeft == 0)
        {
            return (Shape.Atom, [], this);
        }

        var type = value.GetType();
        if (value is ITuple tuple)
        {
            return (Shape.Fields, Enumerable.Range(0, tuple.Length).Select(index => tuple[index]), InValue);
        }

        if (ItemsOf(value) is { } items)
        {
            bool isUnordered = value is IDictionary || (!type.IsArray && type.Name.Contains("Set", StringComparison.Ordinal));
            return (isUnordered ? Shape.Set : Shape.Sequence, LabelsOf(items).Concat(items.Cast<object?>()), InValue);
        }

        var fields = type.IsValueType || objectsLeft > 0 ? _fields.GetOrAdd(type, FindFields) : null;
        if (fields is null)
        {
            return (Shape.Atom, [], this);
        }

        return (Shape.Fields, fields.Select(field => field.GetValue(value)), type.IsValueType ? InValue : InObject);
    }

    /// <summary>The items of a plain collection.</summary>
    /// <returns>Null for any other value, and for a collection that was never set, such as a default immutable array.</returns>
    [UnconditionalSuppressMessage("Trimming", "IL2072", Justification = "A value of the type exists, and no constructor is called.")]
    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "The methods are kept by name.")]
    [DynamicDependency(nameof(Memory<>.ToArray), typeof(Memory<>))]
    [DynamicDependency(nameof(ReadOnlyMemory<>.ToArray), typeof(ReadOnlyMemory<>))]
    private static IEnumerable? ItemsOf(object value)
    {
        var type = value.GetType();
        if (value is IEnumerable items && IsPlainCollection(type))
        {
            bool isUnset = type.IsValueType && value.Equals(RuntimeHelpers.GetUninitializedObject(type));
            return isUnset ? null : items;
        }

        var definition = type.IsGenericType ? type.GetGenericTypeDefinition() : null;
        bool isMemory = definition == typeof(Memory<>) || definition == typeof(ReadOnlyMemory<>);
        return isMemory ? (IEnumerable?)type.GetMethod(nameof(Memory<>.ToArray))?.Invoke(value, null) : null;
    }

    /// <summary>What a collection says beside its items: the height of a table, or the key of a grouping.</summary>
    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "A key that is trimmed away is read by nobody.")]
    private static object?[] LabelsOf(IEnumerable items)
    {
        if (items is Array { Rank: > 1 } table)
        {
            return [table.GetLength(0)];
        }

        var type = items.GetType();
        bool isGrouping = type.Name.StartsWith("Grouping", StringComparison.Ordinal);
        return isGrouping ? [type.GetProperty("Key")?.GetValue(items)] : [];
    }

    // The collections of the base library and of the compiler are plain. A user's own may be a graph with cycles.
    private static bool IsPlainCollection(Type type) =>
        type.IsArray || type.Name.StartsWith('<') || $"{type.Namespace}.".StartsWith("System.", StringComparison.Ordinal);

    /// <summary>The fields of a type whose equality the compiler or the runtime has made from them.</summary>
    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "A type whose members are trimmed away uses its own Equals.")]
    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "As above.")]
    private static FieldInfo[]? FindFields(Type type)
    {
        var typedEquals = type.GetMethod(nameof(Equals), InstanceMembers | BindingFlags.ExactBinding, [type]);
        bool isRecord = typedEquals?.IsDefined(typeof(CompilerGeneratedAttribute)) == true;
        bool isAnonymous = type.Name.StartsWith("<>f__AnonymousType", StringComparison.Ordinal);
        bool isPlainStruct = type.GetMethod(nameof(Equals), [typeof(object)])?.DeclaringType == typeof(ValueType);
        if (!isRecord && !isAnonymous && !isPlainStruct)
        {
            return null;
        }

        List<FieldInfo> fields = [];
        for (var level = type; level is not null; level = level.BaseType)
        {
            fields.AddRange(level.GetFields(InstanceMembers | BindingFlags.DeclaredOnly));
        }

        return fields.Count > 0 ? [.. fields] : null;
    }
}
