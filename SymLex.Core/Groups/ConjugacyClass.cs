using System.Numerics;

namespace SymLex;

/// <summary>A conjugacy class of a <see cref="PermutationGroup"/>.</summary>
/// <param name="Representative">One of its elements.</param>
/// <param name="Size">The number of its elements.</param>
public sealed record ConjugacyClass(Permutation Representative, BigInteger Size);
