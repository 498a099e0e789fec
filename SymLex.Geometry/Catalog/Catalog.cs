using System.Numerics;

namespace SymLex.Geometry;

/// <summary>Well-known configurations, each with its symmetries.</summary>
/// <remarks>A family throws <see cref="ArgumentOutOfRangeException"/> for a member with more than 1,000,000 coordinates in all.</remarks>
public static partial class Catalog
{
    private const int MaxEntries = 1_000_000;

    // The number of a cube's vertices must fit in an int.
    private const int MaxCubeDimension = 30;

    // The highest power on the moment curve.
    private const int MaxCyclicDimension = 100;

    // Bounds the binomial coefficient that is computed to check the size of a hypersimplex or a dilated simplex.
    private const int MaxSimplexDimension = 2_000;

    /// <summary>The vertices of the unit cube. Coordinate i of a point is bit i of its label.</summary>
    public static PointConfiguration Cube(int dimension)
    {
        CheckRange(dimension, 1, MaxCubeDimension, nameof(dimension));
        CheckSize(1 << dimension, dimension, nameof(dimension));
        var points = new LatticePoints();
        for (int label = 0; label < 1 << dimension; label++)
        {
            points.Add(Tabulate(dimension, i => (label >> i) & 1));
        }

        return points.Build(Homogenize, Rotate, SwapFirstTwo, point => [1 - point[0], .. point[1..]]);
    }

    /// <summary>The vertices -e₀, e₀, -e₁, e₁, … of the cross-polytope.</summary>
    public static PointConfiguration Cross(int dimension)
    {
        CheckRange(dimension, 1, MaxEntries, nameof(dimension));
        CheckSize(2 * dimension, dimension, nameof(dimension));
        var points = new LatticePoints();
        for (int label = 0; label < 2 * dimension; label++)
        {
            int[] point = new int[dimension];
            point[label / 2] = label % 2 == 0 ? -1 : 1;
            points.Add(point);
        }

        return points.Build(Homogenize, Rotate, SwapFirstTwo, NegateFirst);
    }

    /// <summary>
    /// The points (t, t², …) of the moment curve for t = 0, 1, …. The symmetries are the reversal and, in even
    /// dimension, the rotation of the labels, which is only combinatorial.
    /// </summary>
    public static PointConfiguration Cyclic(int count, int dimension)
    {
        CheckRange(count, 1, MaxEntries, nameof(count));
        CheckRange(dimension, 1, MaxCyclicDimension, nameof(dimension));
        CheckSize(count, dimension, nameof(count));
        var vectors = new Rational[count][];
        for (int t = 0; t < count; t++)
        {
            vectors[t] = new Rational[dimension + 1];
            for (int i = 0; i < dimension; i++)
            {
                vectors[t][i] = BigInteger.Pow(t, i + 1);
            }

            vectors[t][dimension] = Rational.One;
        }

        var reversal = new Permutation(Tabulate(count, t => count - 1 - t));
        var rotation = new Permutation(Tabulate(count, t => dimension % 2 == 0 ? (t + 1) % count : t));
        return new PointConfiguration(vectors, PermutationGroup.Generate(count, reversal, rotation));
    }

    /// <summary>The product of two simplices of these dimensions. Vertex (i, j) has the label i + j · (first + 1).</summary>
    public static PointConfiguration Product(int first, int second)
    {
        CheckRange(first, 0, MaxEntries, nameof(first));
        CheckRange(second, 0, MaxEntries, nameof(second));
        CheckSize((first + 1L) * (second + 1), first + second, nameof(first));
        int split = first + 1;
        var points = new LatticePoints();
        for (int label = 0; label < split * (second + 1); label++)
        {
            // The barycentric coordinates in the first simplex, and from the split on, those in the second.
            int[] point = new int[split + second + 1];
            point[label % split] = 1;
            point[split + (label / split)] = 1;
            points.Add(point);
        }

        return points.Build(
            point => point[..^1],
            point => [.. Rotate(point[..split]), .. point[split..]],
            point => [.. SwapFirstTwo(point[..split]), .. point[split..]],
            point => [.. point[..split], .. Rotate(point[split..])],
            point => [.. point[..split], .. SwapFirstTwo(point[split..])],
            point => first == second ? [.. point[split..], .. point[..split]] : point);
    }

    /// <summary>The 0/1 vectors of this length with this many ones, in lex order of the positions of the ones.</summary>
    public static PointConfiguration Hypersimplex(int length, int ones)
    {
        CheckRange(length, 1, MaxSimplexDimension, nameof(length));
        CheckRange(ones, 1, length, nameof(ones));
        CheckSize(SubsetOrder.CountSubsets(length, ones), length, nameof(length));
        var points = new LatticePoints();
        int[] positions = SubsetOrder.First(ones);
        do
        {
            points.Add(Tabulate(length, i => Array.BinarySearch(positions, i) >= 0 ? 1 : 0));
        }
        while (SubsetOrder.MoveNext(positions, length));
        return points.Build(point => point, Rotate, SwapFirstTwo, ComplementIfBalanced);

        int[] ComplementIfBalanced(int[] point) => 2 * ones == length ? Tabulate(length, i => 1 - point[i]) : point;
    }

    /// <summary>
    /// The lattice points of a unimodular simplex dilated by a factor, in decreasing lex order of barycentric coordinates.
    /// </summary>
    public static PointConfiguration Dilated(int factor, int dimension)
    {
        CheckRange(factor, 1, MaxEntries, nameof(factor));
        CheckRange(dimension, 1, MaxSimplexDimension, nameof(dimension));
        CheckSize(SubsetOrder.CountSubsets(factor + dimension, dimension), dimension, nameof(factor));
        var points = new LatticePoints();

        // Stars and bars: the coordinate that a star counts for is the number of bars before it.
        int[] stars = SubsetOrder.First(factor);
        do
        {
            int[] point = new int[dimension + 1];
            for (int i = 0; i < factor; i++)
            {
                point[stars[i] - i]++;
            }

            points.Add(point);
        }
        while (SubsetOrder.MoveNext(stars, factor + dimension));
        return points.Build(point => point, Rotate, SwapFirstTwo);
    }

    /// <summary>The full root polytope of type A: the roots ±(eⱼ - eᵢ) for i &lt; j, and last the origin.</summary>
    public static PointConfiguration Root(int dimension)
    {
        CheckRange(dimension, 1, MaxEntries, nameof(dimension));
        CheckSize((dimension + 1L) * dimension, dimension, nameof(dimension));
        var points = new LatticePoints();
        int[] pair = [0, 1];
        do
        {
            int[] root = new int[dimension + 1];
            root[pair[0]] = -1;
            root[pair[1]] = 1;
            points.Add(root);
            points.Add(Negate(root));
        }
        while (SubsetOrder.MoveNext(pair, dimension + 1));
        points.Add(new int[dimension + 1]);
        return points.Build(point => Homogenize(point[..^1]), Rotate, SwapFirstTwo, Negate);
    }

    /// <summary>A planar grid with this many points along each side. Point (x, y) has the label x · height + y.</summary>
    public static PointConfiguration Grid(int width, int height)
    {
        CheckRange(width, 1, MaxEntries, nameof(width));
        CheckRange(height, 1, MaxEntries, nameof(height));
        CheckSize((long)width * height, 2, nameof(width));
        var points = new LatticePoints();
        for (int label = 0; label < width * height; label++)
        {
            points.Add([label / height, label % height]);
        }

        return points.Build(
            Homogenize,
            point => [width - 1 - point[0], point[1]],
            point => [point[0], height - 1 - point[1]],
            point => width == height ? SwapFirstTwo(point) : point);
    }

    private static int[] Homogenize(int[] point) => [.. point, 1];

    private static int[] Rotate(int[] point) => [.. point[1..], point[0]];

    private static int[] SwapFirstTwo(int[] point) => point.Length < 2 ? point : [point[1], point[0], .. point[2..]];

    private static int[] NegateFirst(int[] point) => [-point[0], .. point[1..]];

    private static int[] Negate(int[] point) => Tabulate(point.Length, i => -point[i]);

    private static int[] Tabulate(int length, Func<int, int> entry)
    {
        int[] entries = new int[length];
        for (int i = 0; i < length; i++)
        {
            entries[i] = entry(i);
        }

        return entries;
    }

    private static void CheckRange(int value, int least, int most, string name)
    {
        if (value < least || value > most)
        {
            throw new ArgumentOutOfRangeException(name, $"The {name} must be from {least} to {most}, but is {value}.");
        }
    }

    private static void CheckSize(BigInteger count, int dimension, string name)
    {
        if (count * dimension > MaxEntries)
        {
            throw new ArgumentOutOfRangeException(
                name, $"The catalog makes configurations of at most {MaxEntries} coordinates, but this one has {count * dimension}.");
        }
    }
}
