namespace SymLex.Geometry;

public static partial class Catalog
{
    /// <summary>The regular icosahedron: the cyclic shifts of (0, ±1, ±φ) in lex order. Irrational, hence a chirotope.</summary>
    public static Chirotope Icosahedron() => GoldenSolids.Icosahedron();

    /// <summary>
    /// The regular dodecahedron: (±1, ±1, ±1) and the cyclic shifts of (0, ±1/φ, ±φ) in lex order. Irrational, hence a chirotope.
    /// </summary>
    public static Chirotope Dodecahedron() => GoldenSolids.Dodecahedron();

    /// <summary>A rational approximation of the icosahedron, the cyclic shifts of (0, ±21, ±13), with 24 symmetries.</summary>
    public static PointConfiguration PseudoIcosahedron() => new LatticePoints(
        [0, 21, 13], [0, 21, -13], [21, 13, 0], [-21, 13, 0], [13, 0, 21], [-13, 0, 21],
        [13, 0, -21], [-13, 0, -21], [21, -13, 0], [-21, -13, 0], [0, -21, 13], [0, -21, -13]).Build(Homogenize, Rotate, NegateFirst);

    /// <summary>A rational dodecahedron with 24 symmetries: (±1, ±1, ±1) and the cyclic shifts of (0, ±3/4, ±3/2).</summary>
    public static PointConfiguration Pyritohedron()
    {
        int[][] quarters =
        [
            [-4, -4, -4], [4, -4, -4], [-4, -4, 4], [-4, 4, -4], [0, -3, -6], [-3, -6, 0], [-6, 0, -3], [0, -3, 6], [-3, 6, 0], [6, 0, -3],
            [-6, 0, 3], [3, -6, 0], [0, 3, -6], [6, 0, 3], [3, 6, 0], [0, 3, 6], [4, -4, 4], [4, 4, -4], [-4, 4, 4], [4, 4, 4],
        ];
        Rational[][] vectors = Array.ConvertAll<int[], Rational[]>(
            quarters, point => [new(point[0], 4), new(point[1], 4), new(point[2], 4), 1]);
        return new PointConfiguration(vectors, new LatticePoints(quarters).GroupOf(Rotate, NegateFirst));
    }

    /// <summary>Santos's 17 points in dimension 6, whose flip graph is disconnected.</summary>
    public static PointConfiguration Santos17()
    {
        // Two points lie over each vertex of an octagon, at the ends of an axis of the four-dimensional cross-polytope.
        int[][] octagon = [[17, 7], [7, 17], [-7, 17], [-17, 7], [-17, -7], [-7, -17], [7, -17], [17, -7]];
        var vectors = new Rational[17][];
        for (int label = 0; label < 16; label++)
        {
            vectors[label] = [1, 0, 0, 0, 0, octagon[label % 8][0], octagon[label % 8][1]];
            vectors[label][1 + (label % 4)] = label < 8 ? 1 : -1;
        }

        vectors[16] = [1, 0, 0, 0, 0, 0, 0];
        return new PointConfiguration(vectors, PermutationGroup.Parse(
            17, "(0,8)(4,12)", "(0,3)(1,2)(4,7)(5,6)(8,11)(9,10)(12,15)(13,14)", "(0,2,4,6)(1,3,5,7)(8,10,12,14)(9,11,13,15)"));
    }

    /// <summary>Santos's 26 points in dimension 5.</summary>
    public static PointConfiguration Santos26() => Santos26(new Rational(1, 2));

    /// <summary><see cref="Santos26()"/> with its last eight points moved inwards, from coordinates ±1/2 to ±1/3.</summary>
    public static PointConfiguration Santos26Modified() => Santos26(new Rational(1, 3));

    /// <summary>The group that fixes Santos's triangulation of <see cref="Santos17"/>.</summary>
    public static PermutationGroup Santos17PrescribedGroup() =>
        PermutationGroup.Parse(17, "(0,5)(1,4)(2,11,10,3)(6,15,14,7)(8,13)(9,12)", "(0,14,12,2)(1,7,5,3)(4,10,8,6)(9,15,13,11)");

    /// <summary>The group that fixes Santos's triangulation of <see cref="Santos26()"/> and of <see cref="Santos26Modified"/>.</summary>
    public static PermutationGroup Santos26PrescribedGroup() => PermutationGroup.Parse(
        26,
        "(0,1,2)(4,5,6)(8,9,10)(12,13,14)(20,21,22)(23,24,25)",
        "(0,1,4,5)(2,3,6,7)(8,9,12,13)(10,11,14,15)(18,23,19,20)(21,22,24,25)");

    private static PointConfiguration Santos26(Rational offset)
    {
        // Two copies of the cross-polytope with its centre, and eight points halfway between them.
        int[][] directions =
        [
            [1, 1, 1, 0], [-1, -1, -1, 0], [1, -1, 0, -1], [0, 1, -1, -1],
            [-1, 0, 1, -1], [-1, 1, 0, 1], [0, -1, 1, 1], [1, 0, -1, 1],
        ];
        var vectors = new List<Rational[]>();
        for (int label = 0; label < 16; label++)
        {
            vectors.Add([1, 0, 0, 0, 0, label / 8]);
            vectors[label][1 + (label % 4)] = label % 8 < 4 ? 1 : -1;
        }

        vectors.AddRange([1, 0, 0, 0, 0, 0], [1, 0, 0, 0, 0, 1]);
        foreach (int[] direction in directions)
        {
            vectors.Add([1, offset * direction[0], offset * direction[1], offset * direction[2], offset * direction[3], new(1, 2)]);
        }

        var swap = Permutation.Parse(26, "(0,8)(1,9)(2,10)(3,11)(4,12)(5,13)(6,14)(7,15)(16,17)");
        return new PointConfiguration([.. vectors], PermutationGroup.Generate(26, [.. Santos26PrescribedGroup().Generators, swap]));
    }
}
