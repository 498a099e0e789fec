namespace SymLex.Testing;

/// <summary>Shrinks the objects of <see cref="Arbitraries"/>. Each step makes an object strictly smaller, so shrinking ends.</summary>
internal static class Shrinkers
{
    /// <summary>The permutation with one more fixed point, in each way.</summary>
    public static IEnumerable<Permutation> Shrink(Permutation permutation) =>
        Enumerable.Range(0, permutation.Degree)
            .Where(point => permutation[point] != point)
            .Select(point => Fixing(permutation, point))
            .Distinct();

    public static IEnumerable<PermutationGroup> Shrink(PermutationGroup symmetries) =>
        Enumerable.Range(0, symmetries.Degree).Reverse().Select(point => Without(symmetries, point)).Concat(ShrinkGenerators(symmetries));

    public static IEnumerable<Graph> Shrink(Graph graph)
    {
        IEnumerable<Graph> fewerVertices =
            from gone in Enumerable.Range(0, graph.VertexCount).Reverse()
            select Graph.FromAdjacency(graph.VertexCount - 1, (first, second) => graph.AreAdjacent(Skip(first, gone), Skip(second, gone)));
        IEnumerable<Graph> fewerEdges =
            from gone in graph.Edges()
            select Graph.FromEdges(graph.VertexCount, graph.Edges().Where(edge => edge != gone));
        return fewerVertices.Concat(fewerEdges);
    }

    public static IEnumerable<InvariantDownset> Shrink(InvariantDownset downset)
    {
        var sets = downset.GeneratingSets;
        IEnumerable<InvariantDownset> fewerElements =
            from gone in Enumerable.Range(0, downset.ElementCount).Reverse()
            select new InvariantDownset(Without(downset.Group, gone), [.. sets.Select(set => Without(set, gone).ToArray())]);
        IEnumerable<InvariantDownset> fewerMembers =
            from index in Enumerable.Range(0, sets.Length)
            from fewer in Sets.WithOneLess(sets[index]).Select(set => sets.SetItem(index, set)).Prepend(sets.RemoveAt(index))
            select new InvariantDownset(downset.Group, fewer);
        IEnumerable<InvariantDownset> simplerGroups =
            from simpler in ShrinkGenerators(downset.Group)
            select new InvariantDownset(simpler, sets);
        return fewerElements.Concat(fewerMembers).Concat(simplerGroups);
    }

    /// <summary>The group with a generator left out or simplified, in each way.</summary>
    private static IEnumerable<PermutationGroup> ShrinkGenerators(PermutationGroup symmetries) =>
        from index in Enumerable.Range(0, symmetries.Generators.Length)
        from simpler in Shrink(symmetries.Generators[index]).Prepend(Permutation.Identity(symmetries.Degree))
        select PermutationGroup.Generate(symmetries.Degree, symmetries.Generators.SetItem(index, simpler));

    /// <summary>The group whose generators pass over a point. Later points move down by one.</summary>
    private static PermutationGroup Without(PermutationGroup symmetries, int gone) => PermutationGroup.Generate(
        symmetries.Degree - 1,
        from generator in symmetries.Generators
        let images = Fixing(generator, gone).Images.ToArray()
        select new Permutation([.. Without(images, gone)]));

    /// <summary>The points other than <paramref name="gone"/>, with later ones moved down by one.</summary>
    private static IEnumerable<int> Without(IEnumerable<int> points, int gone) =>
        points.Where(point => point != gone).Select(point => point > gone ? point - 1 : point);

    private static int Skip(int point, int gone) => point < gone ? point : point + 1;

    private static Permutation Fixing(Permutation permutation, int point)
    {
        int[] images = permutation.Images.ToArray();
        images[permutation.Images.IndexOf(point)] = images[point];
        images[point] = point;
        return new Permutation(images);
    }
}
