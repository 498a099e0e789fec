using FsCheck;
using FsCheck.Fluent;

namespace SymLex.Testing;

/// <summary>Makes the random objects of <see cref="Arbitraries"/>.</summary>
internal static class Generators
{
    // FsCheck's sizes run from 1 to this by default.
    private const int FullSize = 100;

    /// <summary>
    /// A number up to a limit that grows with FsCheck's size to <paramref name="max"/>. About two in three are the
    /// limit itself, since faults need room, and shrinking finds the small cases.
    /// </summary>
    public static Gen<int> Count(int max) => Gen.Sized(size =>
    {
        int limit = (int)Math.Min(max, Math.Max(size, (long)max * size / FullSize));
        return Gen.Choose(0, (3 * limit) + 1).Select(count => Math.Min(count, limit));
    });

    public static Gen<Permutation> Permutation(int degree) =>
        Gen.Shuffle(Enumerable.Range(0, degree)).Select(images => new Permutation(images));

    /// <summary>A group of a varied kind, with its points relabelled at random.</summary>
    public static Gen<PermutationGroup> Group(int degree) =>
        from relabelling in Permutation(degree)
        from plain in PlainGroup(degree)
        select PermutationGroup.Generate(degree, plain.Generators.Select(g => relabelling.Inverse().Then(g).Then(relabelling)));

    /// <summary>A graph whose edges are whole orbits of a random group, or one with a clique hidden among other edges.</summary>
    public static Gen<Graph> Graph(int vertexCount) =>
        from symmetries in Gen.Frequency((1, Group(vertexCount)), (2, Gen.Constant(PermutationGroup.Trivial(vertexCount))))
        from density in Gen.Choose(1, 9).Two().Select(pair => (pair.Item1 + pair.Item2) / 2)
        from planted in Gen.Choose(0, symmetries.Generators.IsEmpty ? (vertexCount / 2) + 1 : 0)
        from draws in Gen.Choose(0, 9).ArrayOf(vertexCount * vertexCount)
        let pairs = LeastPairs(symmetries)
        let firstPlanted = vertexCount - planted
        select SymLex.Graph.FromAdjacency(vertexCount, (first, second) => first >= firstPlanted || draws[pairs[first, second]] < density);

    public static Gen<InvariantDownset> Downset(int elementCount) =>
        from symmetries in Group(elementCount)
        from sets in Gen.Choose(1, 4).SelectMany(Gen.SubListOf(Enumerable.Range(0, elementCount)).ArrayOf)
        select new InvariantDownset(symmetries, [.. sets.Select(set => set.Order().ToArray())]);

    /// <summary>For each pair of points, a number below the squared degree that its orbit shares.</summary>
    private static int[,] LeastPairs(PermutationGroup symmetries)
    {
        int degree = symmetries.Degree;
        int[,] numbers = new int[degree, degree];
        for (int number = 1; number < degree * degree; number++)
        {
            Stack<(int, int)> open = new([(number / degree, number % degree)]);
            while (open.TryPop(out (int First, int Second) pair))
            {
                if (numbers[pair.First, pair.Second] == 0)
                {
                    numbers[pair.First, pair.Second] = number;
                    numbers[pair.Second, pair.First] = number;
                    foreach (var generator in symmetries.Generators)
                    {
                        open.Push((generator[pair.First], generator[pair.Second]));
                    }
                }
            }
        }

        return numbers;
    }

    // Two uniform permutations nearly always generate the alternating or the symmetric group, so others need help.
    private static Gen<PermutationGroup> PlainGroup(int degree) => degree < 2
        ? Gen.Constant(PermutationGroup.Trivial(degree))
        : Gen.OneOf(
            Gen.Elements(PermutationGroup.Trivial(degree), PermutationGroup.Cyclic(degree), PermutationGroup.Dihedral(degree)),
            GeneratedBy(degree, Permutation(degree)),
            GeneratedBy(degree, Involution(degree)),
            Gen.Elements(Enumerable.Range(2, degree - 1).Where(size => degree % size == 0))
                .SelectMany(size => GeneratedBy(degree, BlockPermutation(degree / size, size))),
            from split in Gen.Choose(1, degree - 1)
            from left in PlainGroup(split)
            from right in PlainGroup(degree - split)
            select PermutationGroup.DirectProduct(left, right));

    private static Gen<PermutationGroup> GeneratedBy(int degree, Gen<Permutation> generator) =>
        Gen.Choose(1, 3).SelectMany(generator.ArrayOf).Select(generators => PermutationGroup.Generate(degree, generators));

    private static Gen<Permutation> Involution(int degree) =>
        from order in Permutation(degree)
        from swaps in Gen.Choose(1, degree / 2)
        let neighbors = new Permutation([.. Enumerable.Range(0, degree).Select(point => point < 2 * swaps ? point ^ 1 : point)])
        select order.Inverse().Then(neighbors).Then(order);

    private static Gen<Permutation> BlockPermutation(int blockCount, int size) =>
        from blocks in Permutation(blockCount)
        from within in Permutation(size).ArrayOf(blockCount)
        select new Permutation(
        [
            .. from block in Enumerable.Range(0, blockCount)
               from place in Enumerable.Range(0, size)
               select (blocks[block] * size) + within[block][place],
        ]);
}
