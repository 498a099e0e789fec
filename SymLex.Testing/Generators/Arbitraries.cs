using FsCheck;
using FsCheck.Fluent;
using SymLex.Geometry;

namespace SymLex.Testing;

/// <summary>FsCheck generators, with shrinking, of the objects that searches are made of.</summary>
/// <remarks>
/// Generated objects are symmetric far more often than uniform chance would make them, since symmetry is where faults hide.
/// They grow with FsCheck's size, and reach their stated limit by the size 100. The properties are what
/// <c>[Property(Arbitrary = [typeof(Arbitraries)])]</c> registers.
/// </remarks>
public static class Arbitraries
{
    private const int DefaultDegree = 7;

    /// <summary>Permutations of up to seven points.</summary>
    public static Arbitrary<Permutation> AnyPermutation =>
        Arb.From(Generators.Count(DefaultDegree).SelectMany(Generators.Permutation), Shrinkers.Shrink);

    /// <summary><see cref="Groups"/> with its default limit.</summary>
    public static Arbitrary<PermutationGroup> AnyGroup => Groups();

    /// <summary><see cref="Graphs"/> with its default limit.</summary>
    public static Arbitrary<Graph> AnyGraph => Graphs();

    /// <summary><see cref="Downsets"/> with its default limit.</summary>
    public static Arbitrary<InvariantDownset> AnyDownset => Downsets();

    /// <summary><see cref="PointConfigurations"/> with its default limit.</summary>
    public static Arbitrary<PointConfiguration> AnyPointConfiguration => PointConfigurations();

    /// <summary><see cref="Chirotopes"/> with its default limit.</summary>
    public static Arbitrary<Chirotope> AnyChirotope => Chirotopes();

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

    /// <summary>
    /// Graphs of any density on at most <paramref name="maxVertexCount"/> vertices. They shrink to fewer vertices and edges.
    /// </summary>
    public static Arbitrary<Graph> Graphs(int maxVertexCount = 8)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(maxVertexCount);
        return Arb.From(Generators.Count(maxVertexCount).SelectMany(Generators.Graph), Shrinkers.Shrink);
    }

    /// <summary>Invariant downsets on at most <paramref name="maxElementCount"/> elements, which may be up to 16.</summary>
    /// <remarks>They shrink to fewer elements, smaller members and simpler groups.</remarks>
    public static Arbitrary<InvariantDownset> Downsets(int maxElementCount = 7)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(maxElementCount);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(maxElementCount, InvariantDownset.MaxElementCount);
        return Arb.From(Generators.Count(maxElementCount).SelectMany(Generators.Downset), Shrinkers.Shrink);
    }

    /// <summary>
    /// Up to <paramref name="maxCount"/> affine points in dimension 1 to 3: degenerate, repeated,
    /// symmetric or in general position.
    /// </summary>
    /// <remarks>They shrink to fewer points, a lower dimension and smaller coordinates.</remarks>
    public static Arbitrary<PointConfiguration> PointConfigurations(int maxCount = 7)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(maxCount);
        return Arb.From(ConfigurationGenerators.Points(maxCount), points => ConfigurationGenerators.Shrink(points, arePoints: true));
    }

    /// <summary>
    /// Like <see cref="PointConfigurations"/>, for vectors of rank up to 4. Many are totally cyclic, or have a zero vector.
    /// </summary>
    public static Arbitrary<PointConfiguration> VectorConfigurations(int maxCount = 7)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(maxCount);
        return Arb.From(ConfigurationGenerators.Vectors(maxCount), vectors => ConfigurationGenerators.Shrink(vectors, arePoints: false));
    }

    /// <summary>The chirotopes of such points and vectors, and their duals. They shrink by deleting or contracting an element.</summary>
    public static Arbitrary<Chirotope> Chirotopes(int maxCount = 7)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(maxCount);
        return Arb.From(ConfigurationGenerators.Chirotopes(maxCount), ConfigurationGenerators.Shrink);
    }
}
