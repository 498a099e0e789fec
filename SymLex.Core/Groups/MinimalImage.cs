using System.Collections.Immutable;
using System.Numerics;
using System.Text.Json.Serialization;
using CommunityToolkit.HighPerformance.Helpers;

namespace SymLex;

/// <summary>The lexicographically least set in an orbit, as found by <see cref="PermutationGroup.MinimalImage"/>.</summary>
/// <remarks>
/// Two are equal if their <see cref="Image"/>s are, whatever the transporters, so that they can stand for their orbits in a set.
/// </remarks>
public sealed class MinimalImage : IEquatable<MinimalImage>
{
    [JsonConstructor]
    internal MinimalImage(ImmutableArray<int> image, Permutation transporter, BigInteger orbitSize)
    {
        Image = image;
        Transporter = transporter;
        OrbitSize = orbitSize;
    }

    /// <summary>The least set, in increasing order. Two sets share an orbit exactly if they share this.</summary>
    public ImmutableArray<int> Image { get; }

    /// <summary>An element of the group that maps the given set onto <see cref="Image"/>.</summary>
    public Permutation Transporter { get; }

    /// <summary>The number of sets in the orbit.</summary>
    [JsonConverter(typeof(CountConverter))]
    public BigInteger OrbitSize { get; }

    /// <summary>Whether the two have the same least set.</summary>
    public static bool operator ==(MinimalImage? left, MinimalImage? right) => Equals(left, right);

    /// <summary>Whether their least sets differ.</summary>
    public static bool operator !=(MinimalImage? left, MinimalImage? right) => !Equals(left, right);

    /// <summary>Gives the three properties at once.</summary>
    public void Deconstruct(out ImmutableArray<int> image, out Permutation transporter, out BigInteger orbitSize)
    {
        image = Image;
        transporter = Transporter;
        orbitSize = OrbitSize;
    }

    /// <inheritdoc/>
    public bool Equals(MinimalImage? other) => other is not null && Image.AsSpan().SequenceEqual(other.Image.AsSpan());

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as MinimalImage);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode<int>.Combine(Image.AsSpan());

    /// <summary>The least set, such as <c>{0,1,4}</c>.</summary>
    public override string ToString() => SetText.Of(Image);
}
