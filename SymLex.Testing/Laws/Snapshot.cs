using System.Collections;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace SymLex.Testing;

/// <summary>Everything that a strategy can reach and that its copies would share, recorded by reflection.</summary>
/// <remarks>
/// Each worker gets its own copy of a struct, so a struct's own fields may change. What they refer to may not. The objects
/// of SymLex, locks, thread-local values and lazy queries are passed over.
/// </remarks>
internal sealed class Snapshot
{
    private const BindingFlags DeclaredFields = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    // An array of numbers is compared as bytes, so this many of its entries count as one value.
    private const int NumbersPerValue = 64;

    private static readonly string[] OpaqueNamespaces = ["System.Threading", "System.Reflection", "System.Linq"];
    private static readonly string[] Libraries = ["SymLex.Core", "SymLex.Geometry", "SymLex.Applications", "SymLex.Testing"];

    private readonly List<(string Path, Func<object?[]> Read, object?[] Values)> _places = [];
    private readonly HashSet<object> _seen = new(ReferenceEqualityComparer.Instance);
    private readonly Queue<(string Path, object Value)> _open = [];

    public Snapshot(string name, object strategy)
    {
        Follow(name, strategy);
        while (_open.TryDequeue(out var next))
        {
            Record(next.Path, next.Value);
        }
    }

    /// <summary>The values that were recorded, which is about the work of a comparison.</summary>
    public long Size { get; private set; }

    /// <summary>The way to something that is no longer as it was; null if there is none.</summary>
    public string? FindChange()
    {
        var sameness = EqualityComparer<object?>.Create(AreSame);
        foreach (var (path, read, values) in _places)
        {
            if (!read().SequenceEqual(values, sameness))
            {
                return path;
            }
        }

        return null;
    }

    /// <summary>Whether the values of a type are not looked into.</summary>
    private static bool IsOpaque(Type type)
    {
        bool hasNoParts = type.IsPrimitive || type.IsEnum || type.IsPointer || type == typeof(string);
        bool isOfRuntime = typeof(MemberInfo).IsAssignableFrom(type) || OpaqueNamespaces.Contains(type.Namespace) || type.Name == "Lazy`1";
        return hasNoParts || isOfRuntime || (!type.IsArray && !type.IsValueType && IsOfLibrary(type));
    }

    private static bool IsOfLibrary(Type type) => Libraries.Contains(type.Assembly.GetName().Name);

    private static bool IsOfUser(Type type) => !IsOfLibrary(type) && type.Namespace?.Split('.')[0] is not ("System" or "Microsoft");

    private static bool AreSame(object? left, object? right) => (left, right) switch
    {
        (byte[] before, byte[] after) when !ReferenceEquals(left, right) => before.AsSpan().SequenceEqual(after),
        (ValueType, ValueType) => RuntimeHelpers.Equals(left, right) || left.Equals(right),
        _ => ReferenceEquals(left, right),
    };

    /// <summary>The fields of a type and of its base types.</summary>
    private static IEnumerable<FieldInfo> FieldsOf(Type? type, BindingFlags kind)
    {
        if (type is null)
        {
            return [];
        }

        var own = type.GetFields(DeclaredFields | kind).Where(static field => !IsCachedLambda(field));
        return own.Concat(FieldsOf(type.BaseType, kind));
    }

    // The compiler keeps a lambda in such a field, which it fills on first use.
    private static bool IsCachedLambda(FieldInfo field) => field.Name.StartsWith("<>9", StringComparison.Ordinal);

    // The compiler names the field of a constructor's parameter or of a property as <name>P or <name>k__BackingField.
    private static string NameOf(FieldInfo field) => field.Name.Split(['<', '>'], StringSplitOptions.RemoveEmptyEntries)[0];

    private static byte[] BytesOf(Array numbers)
    {
        byte[] bytes = new byte[Buffer.ByteLength(numbers)];
        Buffer.BlockCopy(numbers, 0, bytes, 0, bytes.Length);
        return bytes;
    }

    /// <summary>Goes on to the objects that a value is or holds.</summary>
    private void Follow(string path, object? value)
    {
        if (value is null || IsOpaque(value.GetType()))
        {
            return;
        }

        RecordStatics(value.GetType());
        if (value is ValueType)
        {
            foreach (var field in FieldsOf(value.GetType(), BindingFlags.Instance))
            {
                Follow($"{path}.{NameOf(field)}", field.GetValue(value));
            }
        }
        else if (_seen.Add(value))
        {
            _open.Enqueue((path, value));
        }
    }

    private void Record(string path, object value)
    {
        if (value is Delegate lambda)
        {
            Follow(path, lambda.Target);
        }
        else if (value is Array numbers && numbers.GetType().GetElementType()!.IsPrimitive)
        {
            _places.Add((path, () => [BytesOf(numbers)], [BytesOf(numbers)]));
            Size += numbers.Length / NumbersPerValue;
        }
        else if (value is IEnumerable items && (value is Array || !IsOfUser(value.GetType())))
        {
            Watch(path, () => [.. items]);
        }
        else
        {
            foreach (var field in FieldsOf(value.GetType(), BindingFlags.Instance))
            {
                Watch($"{path}.{NameOf(field)}", () => [field.GetValue(value)]);
            }
        }
    }

    private void RecordStatics(Type type)
    {
        if (!IsOfUser(type) || type.IsDefined(typeof(CompilerGeneratedAttribute)) || !_seen.Add(type))
        {
            return;
        }

        foreach (var field in FieldsOf(type, BindingFlags.Static))
        {
            if (!field.IsLiteral && !field.IsDefined(typeof(ThreadStaticAttribute)))
            {
                Watch($"{type.Name}.{NameOf(field)}", () => [field.GetValue(null)]);
            }
        }
    }

    private void Watch(string path, Func<object?[]> read)
    {
        object?[] values = read();
        _places.Add((path, read, values));
        Size += values.Length;
        foreach (object? value in values)
        {
            Follow(path, value);
        }
    }
}
