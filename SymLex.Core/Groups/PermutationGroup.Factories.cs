using System.Numerics;

namespace SymLex;

public sealed partial class PermutationGroup
{
    /// <summary>The least group that contains the given permutations.</summary>
    /// <param name="degree">The number of points.</param>
    /// <param name="generators">Any permutations of that degree; redundant ones do no harm.</param>
    /// <exception cref="ArgumentException">A generator has another degree.</exception>
    public static PermutationGroup Generate(int degree, params IEnumerable<Permutation> generators)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(degree);
        ArgumentNullException.ThrowIfNull(generators);
        List<int[]> arrays = [];
        foreach (Permutation generator in generators)
        {
            arrays.Add(ImagesOf(generator, degree, $"Generator {arrays.Count}", nameof(generators)));
        }

        return new PermutationGroup(degree, arrays);
    }

    /// <summary>The group with generators in cycle notation: <c>Parse(4, "(0 1 2 3)", "(1 3)")</c>.</summary>
    /// <param name="degree">The number of points.</param>
    /// <param name="cycles">One string for each generator, as for <see cref="Permutation.Parse"/>.</param>
    /// <exception cref="FormatException">A string is malformed, or a point is out of range or repeated.</exception>
    public static PermutationGroup Parse(int degree, params string[] cycles)
    {
        ArgumentNullException.ThrowIfNull(cycles);
        return Generate(degree, Array.ConvertAll(cycles, text => Permutation.Parse(degree, text)));
    }

    /// <summary>The group that some functions generate, on values that are numbered in the order given.</summary>
    /// <typeparam name="T">The type of the values. They compare by content, as in <see cref="ContentComparer"/>.</typeparam>
    /// <param name="elements">Distinct values.</param>
    /// <param name="maps">Each must permute the values.</param>
    /// <exception cref="ArgumentException">
    /// A value is repeated, or a map leaves the values or is no bijection. The message names both.
    /// </exception>
    public static PermutationGroup FromMaps<T>(IEnumerable<T> elements, params Func<T, T>[] maps)
    {
        ArgumentNullException.ThrowIfNull(maps);
        return new Numbering<T>(elements).GroupOf(maps);
    }

    /// <summary>The group that holds only the identity on <paramref name="degree"/> points.</summary>
    public static PermutationGroup Trivial(int degree)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(degree);
        return new PermutationGroup(degree, [], BigInteger.One);
    }

    /// <summary>All permutations of <paramref name="degree"/> points.</summary>
    public static PermutationGroup Symmetric(int degree)
    {
        if (degree <= 2)
        {
            return Cyclic(degree);
        }

        int[] transposition = ImageArrays.Identity(degree);
        transposition[0] = 1;
        transposition[1] = 0;
        return new PermutationGroup(degree, [Rotation(degree), transposition], BigProduct.Factorial(degree));
    }

    /// <summary>The even permutations of <paramref name="degree"/> points.</summary>
    public static PermutationGroup Alternating(int degree)
    {
        if (degree <= 2)
        {
            return Trivial(degree);
        }

        // A cycle of odd length is even.
        int[] longCycle = degree % 2 == 1 ? Rotation(degree) : ImageArrays.DisjointUnion([0], Rotation(degree - 1));
        int[] threeCycle = ImageArrays.DisjointUnion(Rotation(3), ImageArrays.Identity(degree - 3));
        return new PermutationGroup(degree, [longCycle, threeCycle], BigProduct.Factorial(degree) / 2);
    }

    /// <summary>The rotations of <paramref name="degree"/> points on a circle.</summary>
    public static PermutationGroup Cyclic(int degree) =>
        degree <= 1 ? Trivial(degree) : new PermutationGroup(degree, [Rotation(degree)], degree);

    /// <summary>The rotations and reflections of <paramref name="degree"/> points on a circle.</summary>
    /// <remarks>The order is twice the degree, from three points on.</remarks>
    public static PermutationGroup Dihedral(int degree)
    {
        if (degree <= 2)
        {
            return Cyclic(degree);
        }

        int[] reflection = ImageArrays.Identity(degree);
        Array.Reverse(reflection);
        return new PermutationGroup(degree, [Rotation(degree), reflection], 2L * degree);
    }

    /// <summary>The product of groups that act independently, side by side: the first factor's points come first.</summary>
    public static PermutationGroup DirectProduct(params IEnumerable<PermutationGroup> factors)
    {
        ArgumentNullException.ThrowIfNull(factors);
        PermutationGroup product = Trivial(0);
        foreach (PermutationGroup factor in factors)
        {
            ArgumentNullException.ThrowIfNull(factor, nameof(factors));
            int[] left = ImageArrays.Identity(product.Degree);
            int[] right = ImageArrays.Identity(factor.Degree);
            List<int[]> generators = product.GeneratorArrays.ConvertAll(generator => ImageArrays.DisjointUnion(generator, right));
            generators.AddRange(factor.GeneratorArrays.ConvertAll(generator => ImageArrays.DisjointUnion(left, generator)));
            product = new PermutationGroup(left.Length + right.Length, generators, product.Order * factor.Order);
        }

        return product;
    }

    /// <summary>
    /// Copies of one group side by side, each acting independently on its own block, and another group that permutes the blocks.
    /// </summary>
    /// <param name="inner">Acts within a block. Point <c>p</c> of block <c>b</c> is <c>b * inner.Degree + p</c>.</param>
    /// <param name="outer">Acts on the blocks.</param>
    public static PermutationGroup WreathProduct(PermutationGroup inner, PermutationGroup outer)
    {
        ArgumentNullException.ThrowIfNull(inner);
        ArgumentNullException.ThrowIfNull(outer);
        int blockSize = inner.Degree;
        if (blockSize == 0)
        {
            return Trivial(0);
        }

        // One block of each orbit is enough, since the outer group carries its generators to the others.
        int degree = checked(blockSize * outer.Degree);
        var withinBlocks =
            from blocks in outer.Orbits()
            from generator in inner.Generators
            select Shifted(generator, offset: blocks[0] * blockSize, degree);
        var betweenBlocks = outer.Generators.Select(generator => OnBlocks(generator, blockSize));
        var order = BigInteger.Pow(inner.Order, outer.Degree) * outer.Order;
        return new PermutationGroup(degree, withinBlocks.Concat(betweenBlocks), order);
    }

    /// <summary>Acts as a smaller permutation on the points from an offset on, and fixes the others.</summary>
    private static Permutation Shifted(Permutation permutation, int offset, int degree) =>
        Permutation.FromMoves(degree, permutation.Moves().Select(move => (offset + move.Point, offset + move.Image)));

    /// <summary>Permutes whole blocks of points, and keeps the order within each.</summary>
    private static Permutation OnBlocks(Permutation permutation, int blockSize)
    {
        int[] images = new int[permutation.Degree * blockSize];
        for (int point = 0; point < images.Length; point++)
        {
            var (block, place) = Math.DivRem(point, blockSize);
            images[point] = (permutation[block] * blockSize) + place;
        }

        return Permutation.Wrap(images);
    }

    private static int[] Rotation(int degree)
    {
        int[] images = new int[degree];
        for (int point = 0; point < degree - 1; point++)
        {
            images[point] = point + 1;
        }

        return images;
    }
}
