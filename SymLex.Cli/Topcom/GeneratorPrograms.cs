using SymLex.Geometry;

namespace SymLex.Cli;

/// <summary>TOPCOM's two programs that print a configuration and by which Macaulay2 detects it.</summary>
internal static class GeneratorPrograms
{
    private const int LargestAlternatingDegree = 6;

    public static PointConfiguration Cube(int dimension) => Catalog.Cube(dimension);

    /// <summary>The even permutation matrices, with multiplication from the left and from the right as symmetries.</summary>
    public static PointConfiguration EvenPermutationMatrices(int degree)
    {
        if (degree > LargestAlternatingDegree)
        {
            throw new UsageException($"B_A goes up to {LargestAlternatingDegree}, but got {degree}.");
        }

        // The 3-cycles (0,1,k) generate the alternating group.
        string[] threeCycles = [.. Enumerable.Range(2, Math.Max(0, degree - 2)).Select(last => $"(0,1,{last})")];
        var group = PermutationGroup.Parse(degree, threeCycles);
        List<Permutation> elements = [.. group.Elements()];
        var matrices = PointConfiguration.FromVectors(elements.Select(MatrixOf));

        // TOPCOM's programs want as many coordinates as the rank.
        var vectors = Enumerable.Range(0, elements.Count).Select(label => matrices.IntegerVector(label).ToArray());
        var points = PointConfiguration.FromVectors(vectors);
        return points.WithSymmetries(PermutationGroup.Generate(elements.Count, group.Generators.SelectMany(Multiplications)));

        IEnumerable<int> MatrixOf(Permutation element) =>
            Enumerable.Range(0, degree * degree).Select(entry => element[entry / degree] == entry % degree ? 1 : 0);

        Permutation[] Multiplications(Permutation factor) => [OnLabels(factor.Then), OnLabels(element => element.Then(factor))];

        Permutation OnLabels(Func<Permutation, Permutation> map) => new([.. elements.Select(element => elements.IndexOf(map(element)))]);
    }
}
