namespace SymLex.Geometry;

/// <summary>The icosahedron and the dodecahedron, computed exactly in Z[φ], where φ = (1 + √5)/2.</summary>
internal static class GoldenSolids
{
    // Points in space have rank 4.
    private const int Rank = 4;

    private static readonly Golden Zero = new(0, 0);
    private static readonly Golden One = new(1, 0);
    private static readonly Golden Phi = new(0, 1);

    public static Chirotope Icosahedron() => Solid(Orbit([Zero, One, Phi]));

    public static Chirotope Dodecahedron() => Solid([.. Orbit([Zero, Phi - One, Phi]), .. Orbit([One, One, One])]);

    // All images of a vertex under changes of sign and rotations of the coordinates, with repeats.
    private static List<Golden[]> Orbit(Golden[] vertex)
    {
        var orbit = new List<Golden[]>();
        for (int rotation = 0; rotation < 3; rotation++)
        {
            // Bit i says whether coordinate i is negated.
            for (int negated = 0; negated < 1 << 3; negated++)
            {
                var point = new Golden[3];
                for (int i = 0; i < 3; i++)
                {
                    point[(i + rotation) % 3] = ((negated >> i) & 1) == 0 ? vertex[i] : Zero - vertex[i];
                }

                orbit.Add(point);
            }
        }

        return orbit;
    }

    private static Chirotope Solid(List<Golden[]> repeatedVertices)
    {
        Golden[][] vertices = [.. new SortedSet<Golden[]>(repeatedVertices, Comparer<Golden[]>.Create(Compare))];
        sbyte[] signs = new sbyte[(int)SubsetOrder.CountSubsets(vertices.Length, Rank)];
        int[] subset = SubsetOrder.First(Rank);
        for (int index = 0; index < signs.Length; index++)
        {
            Golden[] apex = vertices[subset[3]];
            Golden[] normal = Cross(Subtract(vertices[subset[1]], apex), Subtract(vertices[subset[2]], apex));
            signs[index] = (sbyte)Dot(Subtract(vertices[subset[0]], apex), normal).Sign;
            SubsetOrder.MoveNext(subset, vertices.Length);
        }

        // In both solids these pairs of vertices are mirror images, and their mirrors generate the whole group.
        (int From, int To)[] mirrored = [(0, 1), (0, 2), (2, 3), (2, 4)];
        Permutation[] generators = Array.ConvertAll(mirrored, pair => Reflection(vertices, pair.From, pair.To));
        return new Chirotope(vertices.Length, Rank, signs, PermutationGroup.Generate(vertices.Length, generators));
    }

    // The reflection that swaps two vertices negates the part along their difference and keeps the part across it.
    private static Permutation Reflection(Golden[][] vertices, int from, int to)
    {
        Golden[] normal = Subtract(vertices[from], vertices[to]);
        return new Permutation(Array.ConvertAll(vertices, vertex => Array.FindIndex(vertices, image => AreMirrored(vertex, image))));

        bool AreMirrored(Golden[] vertex, Golden[] image) =>
            (Dot(vertex, normal) + Dot(image, normal)).Sign == 0 && Compare(Cross(vertex, normal), Cross(image, normal)) == 0;
    }

    private static int Compare(Golden[] u, Golden[] v)
    {
        int i = 0;
        while (i < 2 && (u[i] - v[i]).Sign == 0)
        {
            i++;
        }

        return (u[i] - v[i]).Sign;
    }

    private static Golden[] Subtract(Golden[] u, Golden[] v) => [u[0] - v[0], u[1] - v[1], u[2] - v[2]];

    private static Golden[] Cross(Golden[] u, Golden[] v) =>
        [(u[1] * v[2]) - (u[2] * v[1]), (u[2] * v[0]) - (u[0] * v[2]), (u[0] * v[1]) - (u[1] * v[0])];

    private static Golden Dot(Golden[] u, Golden[] v) => (u[0] * v[0]) + (u[1] * v[1]) + (u[2] * v[2]);

    /// <summary>The number A + Bφ, where φ² = φ + 1.</summary>
    private readonly record struct Golden(int A, int B)
    {
        // Twice the number is (2A + B) + B√5, and x·|x| is increasing.
        public int Sign => Math.Sign(SignedSquare((2 * A) + B) + (5 * SignedSquare(B)));

        public static Golden operator +(Golden x, Golden y) => new(x.A + y.A, x.B + y.B);

        public static Golden operator -(Golden x, Golden y) => new(x.A - y.A, x.B - y.B);

        public static Golden operator *(Golden x, Golden y) => new((x.A * y.A) + (x.B * y.B), (x.A * y.B) + (x.B * y.A) + (x.B * y.B));

        private static int SignedSquare(int x) => x * Math.Abs(x);
    }
}
