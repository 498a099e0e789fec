namespace SymLex.Tests;

/// <summary>Group theory by brute force, and some well-known groups and graphs.</summary>
internal static class PlainGroups
{
    public static HashSet<Permutation> Closure(PermutationGroup group)
    {
        HashSet<Permutation> elements = [Permutation.Identity(group.Degree)];
        var open = new Queue<Permutation>(elements);
        while (open.TryDequeue(out Permutation? element))
        {
            foreach (Permutation product in group.Generators.Select(element.Then).Where(elements.Add))
            {
                open.Enqueue(product);
            }
        }

        return elements;
    }

    /// <summary>Whether a group's generators, order and element list all describe the expected elements.</summary>
    public static bool ConsistsOf(this PermutationGroup group, IEnumerable<Permutation> expected)
    {
        HashSet<Permutation> closure = Closure(group);
        List<Permutation> listed = [.. group.Elements()];
        return closure.SetEquals(expected) && group.Order == closure.Count && listed.Count == closure.Count && closure.SetEquals(listed);
    }

    public static Permutation From(int degree, Func<int, int> image) => new([.. Enumerable.Range(0, degree).Select(image)]);

    public static Permutation ConjugateBy(this Permutation permutation, Permutation other) => other.Inverse().Then(permutation).Then(other);

    /// <summary>The symmetries of a cube on its vertices, from three generators and with no known order.</summary>
    public static PermutationGroup Cube(int dimension)
    {
        int count = 1 << dimension;
        return PermutationGroup.Generate(
            count,
            From(count, vertex => vertex ^ 1),
            From(count, vertex => (vertex << 1 | vertex >> (dimension - 1)) & (count - 1)),
            From(count, vertex => (vertex & ~3) | (vertex & 1) << 1 | (vertex & 2) >> 1));
    }

    public static System.Numerics.BigInteger Factorial(int number) => number <= 1 ? 1 : number * Factorial(number - 1);
}
