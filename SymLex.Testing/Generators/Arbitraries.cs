using FsCheck;
using FsCheck.Fluent;

namespace SymLex.Testing;

/// <summary>FsCheck generators, with shrinking, of the objects that searches are made of.</summary>
/// <remarks>Generated objects are symmetric far more often than uniform chance would make them, since symmetry is where faults hide.</remarks>
public static partial class Arbitraries
{
    /// <summary>Permutations of exactly <paramref name="degree"/> points. They shrink towards the identity.</summary>
    public static Arbitrary<Permutation> Permutations(int degree)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(degree);
        return Arb.From(Generators.Permutation(degree), Shrinkers.Shrink);
    }

    /// <summary>Groups on at most <paramref name="maxDegree"/> points. They shrink to fewer points and fewer, simpler generators.</summary>
    public static Arbitrary<PermutationGroup> Groups(int maxDegree = 7)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(maxDegree);
        return Arb.From(Generators.Count(maxDegree).SelectMany(Generators.Group), Shrinkers.Shrink);
    }

    /// <summary>Graphs of any density on at most <paramref name="maxVertexCount"/> vertices. They shrink to fewer vertices and edges.</summary>
    public static Arbitrary<Graph> Graphs(int maxVertexCount = 8)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(maxVertexCount);
        return Arb.From(Generators.Count(maxVertexCount).SelectMany(Generators.Graph), Shrinkers.Shrink);
    }
}
