using System.Numerics;
using System.Text.Json.Serialization;

namespace SymLex;

/// <summary>A conjugacy class of a <see cref="PermutationGroup"/>.</summary>
/// <param name="Representative">One of its elements.</param>
/// <param name="Size">The number of its elements.</param>
public sealed record ConjugacyClass(
    Permutation Representative,
    [property: JsonConverter(typeof(CountConverter))] BigInteger Size);
