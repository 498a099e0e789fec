using System.Collections.Immutable;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text.Json.Serialization;
using CommunityToolkit.HighPerformance.Helpers;

namespace SymLex.Geometry;

/// <summary>Two disjoint sets of labels, such as the signs of a circuit or a cocircuit. Compared by value.</summary>
public sealed class SignedSet : IEquatable<SignedSet>
{
    /// <summary>Copies the labels, which may come in any order.</summary>
    /// <exception cref="ArgumentException">A label is negative or occurs twice.</exception>
    public SignedSet(ReadOnlySpan<int> positive, ReadOnlySpan<int> negative)
    {
        Positive = Sorted(positive, nameof(positive));
        Negative = Sorted(negative, nameof(negative));
        foreach (int label in negative)
        {
            if (Positive.AsSpan().BinarySearch(label) >= 0)
            {
                throw new ArgumentException($"The label {label} is both positive and negative.", nameof(negative));
            }
        }
    }

    [JsonConstructor]
    [SuppressMessage("Style", "IDE0051", Justification = "The serialiser calls it.")]
    [OverloadResolutionPriority(-1)]
    private SignedSet(ImmutableArray<int> positive, ImmutableArray<int> negative)
        : this(positive.AsSpan(), negative.AsSpan())
    {
    }

    /// <summary>The labels with sign +, in increasing order.</summary>
    public ImmutableArray<int> Positive { get; }

    /// <summary>The labels with sign -, in increasing order.</summary>
    public ImmutableArray<int> Negative { get; }

    /// <summary>Whether the two have the same positive and the same negative labels.</summary>
    public static bool operator ==(SignedSet? left, SignedSet? right) => Equals(left, right);

    /// <summary>Whether the two differ.</summary>
    public static bool operator !=(SignedSet? left, SignedSet? right) => !Equals(left, right);

    /// <summary>The same labels with all signs reversed.</summary>
    public SignedSet Opposite() => new(Negative.AsSpan(), Positive.AsSpan());

    /// <summary>The image under a permutation of the labels.</summary>
    /// <exception cref="ArgumentException">The permutation has too few points.</exception>
    public SignedSet Permute(Permutation permutation) =>
        new(LabelImages.Of(Positive.AsSpan(), permutation), LabelImages.Of(Negative.AsSpan(), permutation));

    /// <inheritdoc/>
    public bool Equals(SignedSet? other) =>
        other is not null
        && Positive.AsSpan().SequenceEqual(other.Positive.AsSpan())
        && Negative.AsSpan().SequenceEqual(other.Negative.AsSpan());

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as SignedSet);

    /// <inheritdoc/>
    public override int GetHashCode() =>
        HashCode.Combine(HashCode<int>.Combine(Positive.AsSpan()), HashCode<int>.Combine(Negative.AsSpan()));

    /// <summary>Writes the positive and then the negative labels, as in <c>[{0,3},{1,2}]</c>.</summary>
    public override string ToString() => $"[{{{string.Join(',', Positive)}}},{{{string.Join(',', Negative)}}}]";

    private static ImmutableArray<int> Sorted(ReadOnlySpan<int> labels, string name)
    {
        int[] sorted = labels.ToArray();
        Array.Sort(sorted);
        int previous = -1;
        foreach (int label in sorted)
        {
            if (label <= previous)
            {
                throw new ArgumentException($"The label {label} is negative or repeated.", name);
            }

            previous = label;
        }

        return ImmutableCollectionsMarshal.AsImmutableArray(sorted);
    }
}
