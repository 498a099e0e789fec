using System.Collections.Immutable;
using System.Numerics;
using System.Text.Json.Serialization;
using CommunityToolkit.HighPerformance.Helpers;

namespace SymLex;

/// <summary>An immutable group of permutations of the points 0 to <see cref="Degree"/> − 1, given by generators.</summary>
/// <remarks>The order is exact for any generators, and is computed when first needed. All members are thread-safe.</remarks>
[JsonConverter(typeof(GroupConverter))]
public sealed partial class PermutationGroup : IEquatable<PermutationGroup>
{
    private readonly BigInteger _knownOrder;

    // Not a Lazy, which would remember a cancellation for good.
    private StabilizerChain? _chain;
    private List<int[]>? _generatorArrays;
    private ILookup<int, (int Generator, int Image)>? _moves;

    /// <summary>Creates a group from arrays that are never written again. A non-zero order is trusted.</summary>
    internal PermutationGroup(int degree, List<int[]> generators, BigInteger knownOrder = default, StabilizerChain? chain = null)
        : this(degree, generators.ConvertAll(Permutation.Wrap), knownOrder) => _chain = chain;

    /// <summary>Creates a group from permutations of its degree. A non-zero order is trusted.</summary>
    internal PermutationGroup(int degree, IEnumerable<Permutation> generators, BigInteger knownOrder)
    {
        Degree = degree;
        Generators = [.. generators.Where(static generator => !generator.IsIdentity)];
        _knownOrder = knownOrder;
    }

    /// <summary>The number of points.</summary>
    public int Degree { get; }

    /// <summary>The generators as they were given, without any identities.</summary>
    public ImmutableArray<Permutation> Generators { get; }

    /// <summary>The number of elements.</summary>
    public BigInteger Order => _knownOrder.IsZero ? Chain.Order : _knownOrder;

    /// <summary>A new array of points such that only the identity fixes them all.</summary>
    internal int[] Base => Chain.Base();

    internal StabilizerChain Chain => _chain ?? LazyInitializer.EnsureInitialized(ref _chain, BuildChain);

    /// <summary>The conjugacy classes, with the identity's first. They are found once.</summary>
    internal IReadOnlyList<ConjugacyClass> ClassList => field ??= ClassFinder.Run(this);

    /// <exception cref="MemoryBudgetException">There are too many to write out.</exception>
    internal List<int[]> GeneratorArrays => _generatorArrays ??= ExpandGenerators();

    /// <summary>For each point, the generators that move it, by their index, and where to.</summary>
    internal ILookup<int, (int Generator, int Image)> Moves => _moves ??= Generators
        .SelectMany(static (generator, index) => generator.Moves().Select(move => (move.Point, Move: (index, move.Image))))
        .ToLookup(static entry => entry.Point, static entry => entry.Move);

    /// <summary>Whether two groups have the same elements, whatever their generators.</summary>
    public static bool operator ==(PermutationGroup? left, PermutationGroup? right) => Equals(left, right);

    /// <summary>Whether two groups differ in their degree or their elements.</summary>
    public static bool operator !=(PermutationGroup? left, PermutationGroup? right) => !Equals(left, right);

    /// <summary>Whether a permutation is an element. One of another degree is not.</summary>
    public bool Contains(Permutation permutation)
    {
        ArgumentNullException.ThrowIfNull(permutation);
        return permutation.Degree == Degree && Chain.SiftsToIdentity(ImageArrays.Copy(permutation.ImageArray));
    }

    /// <summary>The orbits of the points, each in increasing order, and ordered by their least points.</summary>
    public ImmutableArray<ImmutableArray<int>> Orbits() =>
        [.. Enumerable.Range(0, Degree).GroupBy(new PointOrbits(this).Minimum).Select(static orbit => orbit.ToImmutableArray())];

    /// <summary>Lists each element once, lazily and always in the same order, starting with the identity.</summary>
    public IEnumerable<Permutation> Elements()
    {
        foreach (int[] element in Chain.Elements())
        {
            yield return Permutation.Wrap(element);
        }
    }

    /// <summary>The group by which this one acts on other objects, such as the edges of a graph.</summary>
    /// <param name="degree">The number of objects.</param>
    /// <param name="action">
    /// How an element permutes the objects. It must be a homomorphism, and is called once for each generator.
    /// Elements may act alike, and the result is then smaller than this group.
    /// </param>
    /// <exception cref="ArgumentException">
    /// The action gave a permutation of another degree, or was found to be no homomorphism. That is tested on sample elements.
    /// </exception>
    public PermutationGroup Induce(int degree, Func<Permutation, Permutation> action)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(degree);
        ArgumentNullException.ThrowIfNull(action);
        List<int[]> images = [];
        foreach (Permutation generator in Generators)
        {
            images.Add(ImagesOf(action(generator), degree, $"The action of generator {images.Count}", nameof(action)));
        }

        StabilizerChain? chain = InducedAction.ChainOfImage(this, degree, images);
        if (chain is null)
        {
            throw new ArgumentException(
                "The action is not a homomorphism: the images of the generators break a relation that holds in the group.",
                nameof(action));
        }

        return new PermutationGroup(degree, images, chain.Order, chain);
    }

    /// <summary>The group by which this one acts on some values, which are numbered in the order given.</summary>
    /// <typeparam name="T">The type of the values. They compare by content, as in <see cref="ContentComparer"/>.</typeparam>
    /// <param name="elements">Distinct values.</param>
    /// <param name="action">The image of a value under an element of this group.</param>
    /// <exception cref="ArgumentException">
    /// A value is repeated, or the action leaves the values, is no bijection or is no homomorphism.
    /// </exception>
    public PermutationGroup On<T>(IEnumerable<T> elements, Func<Permutation, T, T> action) =>
        new Numbering<T>(elements).Induce(this, action);

    /// <summary>The action on all tuples of one length, repeats included, numbered from 0 in lexicographic order.</summary>
    /// <param name="length">The length of the tuples. With 2, the pair (a, b) is the point <c>a * Degree + b</c>.</param>
    /// <exception cref="ArgumentOutOfRangeException">The length is negative, or gives more tuples than an array holds.</exception>
    public PermutationGroup OnTuples(int length)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(length);
        if (Math.Pow(Degree, length) > Array.MaxLength)
        {
            throw new ArgumentOutOfRangeException(nameof(length), $"{Degree} points have too many tuples of length {length} to permute.");
        }

        int tupleCount = (int)BigInteger.Pow(Degree, length);
        return Induce(tupleCount, generator => ActOnTuples(generator, length));
    }

    /// <summary>The action on the subsets of one size, numbered from 0 in lexicographic order.</summary>
    /// <param name="size">The size of the subsets. With 2, the new points are the pairs {0,1}, {0,2}, …, {1,2}, …</param>
    /// <exception cref="ArgumentOutOfRangeException">
    /// The size is negative, exceeds the degree, or gives more subsets than an array holds.
    /// </exception>
    public PermutationGroup OnSubsets(int size)
    {
        var order = new SubsetOrder(Degree, size);
        return Induce(order.Count, order.Induce);
    }

    /// <summary>The same group on renamed points.</summary>
    /// <param name="newLabels">Takes each point to its new name.</param>
    /// <exception cref="ArgumentException">The degrees differ.</exception>
    public PermutationGroup Relabel(Permutation newLabels)
    {
        int[] labels = ImagesOf(newLabels, Degree, "The relabelling", nameof(newLabels));
        return new(Degree, Generators.Select(Rename), _knownOrder);

        Permutation Rename(Permutation generator) =>
            Permutation.FromMoves(Degree, generator.Moves().Select(move => (labels[move.Point], labels[move.Image])));
    }

    /// <summary>The conjugacy classes, with the identity's first, as Burnside's lemma needs them.</summary>
    /// <remarks>
    /// The group may be far too large to list. The time grows with the number of classes, and their sizes prove the list complete.
    /// </remarks>
    /// <exception cref="MemoryBudgetException">There are too many classes.</exception>
    public ImmutableArray<ConjugacyClass> ConjugacyClasses()
    {
        ClassFinder.RequireRoomFor(ClassList.Count, bytesEach: (long)sizeof(int) * Degree);
        return [.. ClassList];
    }

    /// <summary>Whether two groups have the same degree and elements, whatever their generators.</summary>
    public bool Equals(PermutationGroup? other)
    {
        if (ReferenceEquals(this, other))
        {
            return true;
        }

        return other is not null && Degree == other.Degree && Order == other.Order && other.Generators.All(Contains);
    }

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as PermutationGroup);

    /// <inheritdoc/>
    public override int GetHashCode() =>
        HashCode.Combine(Order, HashCode<int>.Combine(new PointOrbits(this).Minima()));

    /// <summary>The degree and the generators in cycle notation.</summary>
    public override string ToString() => $"<{string.Join(", ", Generators)}> on {Degree} points";

    private static int[] ImagesOf(Permutation? permutation, int degree, string description, string parameterName)
    {
        if (permutation?.Degree == degree)
        {
            return permutation.ImageArray;
        }

        string defect = permutation is null ? "is null" : $"permutes {permutation.Degree}";
        throw new ArgumentException($"{description} should permute {degree} points, but {defect}.", parameterName);
    }

    private static Permutation ActOnTuples(Permutation permutation, int length)
    {
        // There is one empty tuple. Each round appends every point to every tuple.
        int[] images = [0];
        for (int round = 0; round < length; round++)
        {
            images = [.. from start in images from last in permutation.ImageArray select (start * permutation.Degree) + last];
        }

        return Permutation.Wrap(images);
    }

    private List<int[]> ExpandGenerators()
    {
        long bytes = (long)sizeof(int) * Degree * Generators.Length;
        MemoryBudget.ThrowIfExceeded($"Writing out {Generators.Length} generators of the group", bytes, MemoryBudget.Default);
        return [.. Generators.Select(static generator => generator.ImageArray)];
    }

    private StabilizerChain BuildChain() =>
        _knownOrder.IsZero ? SchreierSims.Build(Degree, GeneratorArrays) : SchreierSims.Build(Degree, GeneratorArrays, _knownOrder);
}
