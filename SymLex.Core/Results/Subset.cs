using System.Collections;
using System.Collections.Immutable;
using CommunityToolkit.HighPerformance.Helpers;

namespace SymLex;

/// <summary>Some of a search's own values, in the order in which they were given. It is immutable, and compares by value.</summary>
/// <typeparam name="T">The type of the values.</typeparam>
public sealed class Subset<T> : IReadOnlyList<T>, IEquatable<Subset<T>>
{
    private readonly ImmutableArray<T> _elements;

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
            if ((uint)Indices[position] >= (uint)elements.Length || (position > 0 && Indices[position - 1] == Indices[position]))
            {
                throw new ArgumentException($"The position {Indices[position]} is repeated, or not from 0 to {elements.Length - 1}.", nameof(indices));
            }
        }
    }

    /// <summary>The positions of the values among all elements, in increasing order. These are the points that the group permutes.</summary>
    public ImmutableArray<int> Indices { get; }

    /// <inheritdoc/>
    public int Count => Indices.Length;

    /// <inheritdoc/>
    public T this[int index] => _elements[Indices[index]];

    /// <summary>Whether the two are equal by value.</summary>
    public static bool operator ==(Subset<T>? left, Subset<T>? right) => Equals(left, right);

    /// <summary>Whether the two differ.</summary>
    public static bool operator !=(Subset<T>? left, Subset<T>? right) => !Equals(left, right);

    /// <summary>The image under a permutation of the elements.</summary>
    public Subset<T> Permute(Permutation permutation)
    {
        ArgumentNullException.ThrowIfNull(permutation);
        return new(_elements, [.. Indices.Select(index => permutation[index])]);
    }

    /// <inheritdoc/>
    public IEnumerator<T> GetEnumerator() => Indices.Select(index => _elements[index]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>Whether two subsets have equal values at the same positions.</summary>
    public bool Equals(Subset<T>? other) =>
        other is not null && Indices.SequenceEqual(other.Indices) && StructuralComparisons.StructuralEqualityComparer.Equals(this.ToArray(), other.ToArray());

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as Subset<T>);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode<int>.Combine(Indices.AsSpan());

    /// <summary>The values in braces: <c>{(0, 1), (1, 3)}</c>.</summary>
    public override string ToString() => $"{{{string.Join(", ", this.Select(static value => SetText.Of(value)))}}}";
}
