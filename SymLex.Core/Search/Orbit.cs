using System.Collections;
using System.Numerics;

namespace SymLex;

/// <summary>One symmetry class of results.</summary>
/// <typeparam name="T">The type of the results.</typeparam>
/// <param name="Representative">The lexicographically least member of the class.</param>
/// <param name="Size">The number of results in the class.</param>
public sealed record Orbit<T>(T Representative, BigInteger Size)
{
    /// <summary>Compares by value, also where the representatives are arrays.</summary>
    public bool Equals(Orbit<T>? other) =>
        other is not null && Size == other.Size && StructuralComparisons.StructuralEqualityComparer.Equals(Representative, other.Representative);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Size, StructuralComparisons.StructuralEqualityComparer.GetHashCode(Representative!));

    /// <summary>Shows the representative by value, also where it is an array.</summary>
    public override string ToString() => $"Orbit {{ Representative = {SetText.Of(Representative)}, Size = {Size} }}";
}
