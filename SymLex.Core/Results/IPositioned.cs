using System.Collections.Immutable;

namespace SymLex;

/// <summary>A <see cref="Subset{T}"/> of any type, as far as its positions go.</summary>
internal interface IPositioned
{
    ImmutableArray<int> Indices { get; }

    /// <summary>The same values at other positions, among elements that are otherwise unknown.</summary>
    /// <param name="indices">One for each value, in increasing order.</param>
    object MovedTo(int[] indices);
}
