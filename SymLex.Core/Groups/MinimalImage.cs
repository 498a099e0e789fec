using System.Collections.Immutable;
using System.Numerics;

namespace SymLex;

/// <summary>The lexicographically least set in an orbit, as found by <see cref="PermutationGroup.MinimalImage"/>.</summary>
public sealed class MinimalImage
{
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
    public BigInteger OrbitSize { get; }

    /// <summary>Gives the three properties at once.</summary>
    public void Deconstruct(out ImmutableArray<int> image, out Permutation transporter, out BigInteger orbitSize) =>
        (image, transporter, orbitSize) = (Image, Transporter, OrbitSize);
}
