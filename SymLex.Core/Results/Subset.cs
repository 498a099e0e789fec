using System.Collections;
using System.Collections.Immutable;
using System.Text.Json.Serialization;
using CommunityToolkit.HighPerformance.Helpers;

namespace SymLex;

/// <summary>Some of a search's own values, in the order in which they were given. It is immutable, and compares by value.</summary>
/// <typeparam name="T">The type of the values.</typeparam>
[JsonConverter(typeof(GenericConverters))]
public sealed class Subset<T> : IReadOnlyList<T>, IEquatable<Subset<T>>, IPositioned
{
    private readonly ImmutableArray<T> _elements;

    // A subset that was read from JSON has only its own values. They then stand in the place of the elements.
    private readonly bool _hasOnlyOwnValues;

    /// <summary>Picks some of the elements.</summary>
    /// <param name="elements">All of them.</param>
    /// <param name="indices">The positions of those to pick, in any order.</param>
    /// <exception cref="ArgumentException">A position is out of range or repeated.</exception>
    public Subset(ImmutableArray<T> elements, params ReadOnlySpan<int> indices)
    {
        _elements = elements;
        Indices = ImmutableArray.Create(indices).Sort();
        for (int position = 0; position < Count; position++)
        {
            int index = Indices[position];
            bool isRepeated = position > 0 && Indices[position - 1] == index;
            if (index < 0 || index >= elements.Length || isRepeated)
            {
                throw new ArgumentException(
                    $"The position {index} is repeated, or not from 0 to {elements.Length - 1}.", nameof(indices));
            }
        }
    }

    private Subset(ImmutableArray<int> indices, ImmutableArray<T> ownValues)
    {
        _elements = ownValues;
        _hasOnlyOwnValues = true;
        Indices = indices;
    }

    /// <summary>
    /// The positions of the values among all elements, in increasing order. These are the points that the group permutes.
    /// </summary>
    public ImmutableArray<int> Indices { get; }

    /// <inheritdoc/>
    public int Count => Indices.Length;

    /// <inheritdoc/>
    public T this[int index] => _elements[_hasOnlyOwnValues ? index : Indices[index]];

    /// <summary>Whether the two are equal by value.</summary>
    public static bool operator ==(Subset<T>? left, Subset<T>? right) => Equals(left, right);

    /// <summary>Whether the two differ.</summary>
    public static bool operator !=(Subset<T>? left, Subset<T>? right) => !Equals(left, right);

    /// <summary>The image under a permutation of the elements.</summary>
    /// <exception cref="InvalidOperationException">The subset was read from JSON, and does not know the other elements.</exception>
    public Subset<T> Permute(Permutation permutation)
    {
        ArgumentNullException.ThrowIfNull(permutation);
        if (_hasOnlyOwnValues)
        {
            throw new InvalidOperationException(
                "A subset that was read from JSON does not know the other elements. Make it anew from them and its Indices.");
        }

        return new(_elements, [.. Indices.Select(index => permutation[index])]);
    }

    /// <inheritdoc/>
    public IEnumerator<T> GetEnumerator() => Enumerable.Range(0, Count).Select(index => this[index]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    object IPositioned.MovedTo(int[] indices) => indices.Length == Count
        ? new Subset<T>(indices: [.. indices], ownValues: [.. this])
        : throw new FormatException($"There are {Count} values, but {indices.Length} positions.");

    /// <summary>Whether two subsets have equal values at the same positions.</summary>
    public bool Equals(Subset<T>? other) =>
        other is not null
        && Indices.SequenceEqual(other.Indices)
        && (HasSameElements(other) || this.SequenceEqual(other, ContentComparer.For<T>()));

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as Subset<T>);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode<int>.Combine(Indices.AsSpan());

    /// <summary>The values in braces: <c>{(0, 1), (1, 3)}</c>.</summary>
    public override string ToString() => $"{{{string.Join(", ", this.Select(static value => SetText.Of(value)))}}}";

    private bool HasSameElements(Subset<T> other) => _elements == other._elements;
}
