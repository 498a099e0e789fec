using System.Collections;
using System.ComponentModel;
using System.Numerics;
using System.Text.Json.Serialization;

namespace SymLex;

/// <summary>One symmetry class of results.</summary>
/// <typeparam name="T">The type of the results.</typeparam>
/// <param name="Representative">The lexicographically least member of the class.</param>
/// <param name="Size">The number of results in the class.</param>
[JsonConverter(typeof(GenericConverters))]
public sealed record Orbit<T>(T Representative, BigInteger Size)
{
    private readonly Func<T, PermutationGroup>? _findStabilizer;

    /// <summary>Creates a class that can find the stabiliser of its representative.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public Orbit(T representative, BigInteger size, Func<T, PermutationGroup> findStabilizer)
        : this(representative, size) => _findStabilizer = findStabilizer;

    /// <summary>Finds the symmetries that map the representative to itself.</summary>
    /// <exception cref="InvalidOperationException">The class was made without a way to find them. Those from a search have one.</exception>
    public PermutationGroup Stabilizer()
    {
        if (_findStabilizer is null)
        {
            throw new InvalidOperationException("This class does not come from a search, and does not know its group.");
        }

        return _findStabilizer(Representative);
    }

    /// <summary>Compares by value, also where the representatives are arrays.</summary>
    public bool Equals(Orbit<T>? other) =>
        other is not null
        && Size == other.Size
        && StructuralComparisons.StructuralEqualityComparer.Equals(Representative, other.Representative);

    /// <inheritdoc/>
    public override int GetHashCode() =>
        HashCode.Combine(Size, StructuralComparisons.StructuralEqualityComparer.GetHashCode(Representative!));

    /// <summary>Shows the representative by value, also where it is an array.</summary>
    public override string ToString() => $"Orbit {{ Representative = {SetText.Of(Representative)}, Size = {Size} }}";
}
