using System.Collections;
using System.Collections.Immutable;
using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json.Serialization;
using CommunityToolkit.HighPerformance.Helpers;

namespace SymLex.Geometry;

/// <summary>
/// A set of simplices of one size, each given by the labels of its vertices. Labels increase within a simplex,
/// and the simplices stand in lexicographic order.
/// </summary>
/// <remarks>
/// The value does not know its configuration, so it can hold a triangulation of the boundary, or a candidate
/// that turns out to be no triangulation at all. It is immutable.
/// </remarks>
[JsonConverter(typeof(TriangulationConverter))]
public sealed class Triangulation : IEquatable<Triangulation>, IReadOnlyList<ImmutableArray<int>>
{
    private readonly int[] _labels;

    /// <summary>Copies simplices that stand one after another, and sorts them unless they are sorted.</summary>
    /// <param name="simplexSize">The number of vertices of each simplex. With 0, the value holds just the empty simplex.</param>
    /// <param name="labels">The vertices of the first simplex, then those of the second, and so on.</param>
    /// <exception cref="ArgumentException">
    /// The labels do not divide into simplices, one is negative, or a simplex or a vertex of one is repeated.
    /// </exception>
    public Triangulation(int simplexSize, ReadOnlySpan<int> labels)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(simplexSize);
        SimplexSize = simplexSize;
        Count = simplexSize == 0 ? 1 : labels.Length / simplexSize;
        if (Count * simplexSize != labels.Length)
        {
            throw new ArgumentException($"{labels.Length} labels do not divide into simplices of {simplexSize}.", nameof(labels));
        }

        _labels = labels.ToArray();
        if (FindDisorder() is not null)
        {
            _labels = Sorted();
            if (FindDisorder() is { } disorder)
            {
                throw new ArgumentException($"The simplex {Format(this[disorder.Index])} {disorder.Cause}.", nameof(labels));
            }
        }
    }

    /// <summary>The number of simplices.</summary>
    public int Count { get; }

    /// <summary>The number of vertices of each simplex.</summary>
    public int SimplexSize { get; }

    /// <summary>The vertices of all simplices, one simplex after another.</summary>
    public ReadOnlySpan<int> Labels => _labels;

    /// <summary>The vertices of one simplex, in increasing order.</summary>
    /// <param name="index">The place of the simplex in lexicographic order.</param>
    public ReadOnlySpan<int> this[int index] => (uint)index < (uint)Count
        ? _labels.AsSpan(index * SimplexSize, SimplexSize)
        : throw new ArgumentOutOfRangeException(nameof(index), index, $"There are {Count} simplices.");

    ImmutableArray<int> IReadOnlyList<ImmutableArray<int>>.this[int index] => [.. this[index]];

    /// <summary>
    /// Reads what <see cref="ToString"/> writes, such as <c>{{0,1,2},{1,2,3}}</c>. Square brackets and any order will do.
    /// </summary>
    /// <exception cref="InputFormatException">The text is not exactly one set of distinct simplices of one size.</exception>
    public static Triangulation Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        return TriangulationReader.ReadOne(InputText.FromString(text, "the text"));
    }

    /// <summary>Makes a triangulation from its simplices, in any order.</summary>
    /// <param name="simplices">The vertices of each simplex, in any order.</param>
    /// <exception cref="ArgumentException">
    /// There is no simplex, the sizes differ, a label is negative, or a simplex or a vertex of one is repeated.
    /// </exception>
    public static Triangulation FromSimplices(params IEnumerable<int[]> simplices)
    {
        ArgumentNullException.ThrowIfNull(simplices);
        List<int> labels = [];
        int? size = null;
        foreach (int[] simplex in simplices)
        {
            size ??= simplex.Length;
            if (simplex.Length != size)
            {
                throw new ArgumentException(
                    $"The simplex {Format(simplex)} has {simplex.Length} vertices, but the first has {size}.", nameof(simplices));
            }

            labels.AddRange(simplex);
        }

        if (size is null)
        {
            throw new ArgumentException("A triangulation has at least one simplex.", nameof(simplices));
        }

        return new(size.Value, CollectionsMarshal.AsSpan(labels));
    }

    /// <summary>The image under a permutation of the labels.</summary>
    /// <exception cref="ArgumentException">The permutation has too few points.</exception>
    public Triangulation Permute(Permutation permutation) => new(SimplexSize, LabelImages.Of(_labels, permutation));

    /// <summary>Gives a copy of each simplex. The indexer copies nothing.</summary>
    public IEnumerator<ImmutableArray<int>> GetEnumerator()
    {
        for (int index = 0; index < Count; index++)
        {
            yield return [.. this[index]];
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>Whether every set of vertices that are pairwise joined by edges is a face.</summary>
    public bool IsFlag() => FlagCheck.Holds(this);

    /// <inheritdoc/>
    public bool Equals(Triangulation? other) => other is not null && SimplexSize == other.SimplexSize && Labels.SequenceEqual(other.Labels);

    /// <summary>Whether the two are equal by value.</summary>
    public static bool operator ==(Triangulation? left, Triangulation? right) => Equals(left, right);

    /// <summary>Whether the two differ.</summary>
    public static bool operator !=(Triangulation? left, Triangulation? right) => !Equals(left, right);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as Triangulation);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode<int>.Combine(Labels);

    /// <summary>The simplices in TOPCOM's notation, such as <c>{{0,1,2},{1,2,3}}</c>.</summary>
    public override string ToString()
    {
        // Room for labels of two digits with their commas, and for the braces.
        int capacity = (3 * _labels.Length) + (2 * Count) + 2;
        var text = new StringBuilder(capacity).Append('{');
        for (int i = 0; i < Count; i++)
        {
            if (i > 0)
            {
                text.Append(',');
            }

            Append(text, this[i]);
        }

        return text.Append('}').ToString();
    }

    internal static string Format(ReadOnlySpan<int> simplex) => Append(new StringBuilder(), simplex).ToString();

    private static StringBuilder Append(StringBuilder text, ReadOnlySpan<int> simplex)
    {
        text.Append('{');
        for (int i = 0; i < simplex.Length; i++)
        {
            if (i > 0)
            {
                text.Append(',');
            }

            text.Append(CultureInfo.InvariantCulture, $"{simplex[i]}");
        }

        return text.Append('}');
    }

    /// <summary>The first simplex that breaks the order, with what that means once sorting has been tried.</summary>
    private (int Index, string Cause)? FindDisorder()
    {
        int[] labels = _labels;
        int size = SimplexSize;
        for (int start = 0; start < labels.Length; start += size)
        {
            int previous = -1;

            // The first difference from the simplex before, or 0 while there is none. The first simplex is in order.
            int order = start == 0 ? 1 : 0;
            for (int i = start; i < start + size; i++)
            {
                if (labels[i] <= previous)
                {
                    return (start / size, labels[i] < 0 ? "has a negative label" : "repeats a vertex");
                }

                previous = labels[i];
                if (order == 0)
                {
                    order = previous - labels[i - size];
                }
            }

            if (order <= 0)
            {
                return (start / size, "occurs twice");
            }
        }

        return null;
    }

    private int[] Sorted()
    {
        int[] order = new int[Count];
        for (int i = 0; i < Count; i++)
        {
            order[i] = i;
            _labels.AsSpan(i * SimplexSize, SimplexSize).Sort();
        }

        Array.Sort(order, (left, right) => this[left].SequenceCompareTo(this[right]));
        int[] sorted = new int[_labels.Length];
        for (int i = 0; i < Count; i++)
        {
            this[order[i]].CopyTo(sorted.AsSpan(i * SimplexSize));
        }

        return sorted;
    }
}
