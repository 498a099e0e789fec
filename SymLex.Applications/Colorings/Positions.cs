using System.Collections.Immutable;

namespace SymLex.Applications;

/// <summary>Distinct values of a user's, known by their positions.</summary>
internal sealed class Positions<T>
{
    // Wrapped, since a value may be null.
    private readonly Dictionary<ValueTuple<T>, int> _positions;
    private readonly string _kind;

    /// <param name="values">The values.</param>
    /// <param name="kind">What a message calls one.</param>
    /// <exception cref="ArgumentException">A value is repeated.</exception>
    public Positions(IEnumerable<T> values, string kind)
    {
        Values = [.. values];
        _kind = kind;
        var wrappedComparer = EqualityComparer<ValueTuple<T>>.Create(
            (left, right) => Comparer.Equals(left.Item1, right.Item1),
            wrapped => HashOf(wrapped.Item1));
        _positions = new(wrappedComparer);
        for (int position = 0; position < Values.Length; position++)
        {
            bool isNew = _positions.TryAdd(new(Values[position]), position);
            if (!isNew)
            {
                throw new ArgumentException($"The {kind} {NameOf(position)} is given twice.");
            }
        }
    }

    public ImmutableArray<T> Values { get; }

    public int Count => Values.Length;

    public IEqualityComparer<T> Comparer { get; } = ContentComparer.For<T>();

    public int HashOf(T value) => value is null ? 0 : Comparer.GetHashCode(value);

    public string NameOf(int position) => Sets.FormatValue(Values[position]);

    /// <summary>The position of a value; -1 if it is not among them.</summary>
    public int Find(T value) => _positions.GetValueOrDefault(new(value), -1);

    /// <exception cref="ArgumentException">It is not among the values.</exception>
    public int Of(T value)
    {
        int position = Find(value);
        return position >= 0 ? position : throw new ArgumentException($"{Sets.FormatValue(value)} is not among the {_kind}s.");
    }
}
