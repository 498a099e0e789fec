using FsCheck;
using FsCheck.Fluent;
using SymLex.Geometry;

namespace SymLex.Testing;

/// <summary>
/// Makes and shrinks small configurations. Random points are nearly always in general position,
/// so each kind is made on purpose.
/// </summary>
internal static class ConfigurationGenerators
{
    public static Gen<PointConfiguration> Points(int maxCount) =>
        from rows in Rows(maxCount, Gen.Frequency((1, Gen.Constant(1)), (4, Gen.Choose(2, 3))))
        select PointConfiguration.FromPoints(rows);

    /// <summary>Half of them get the negative of their sum as a last vector, which makes them totally cyclic.</summary>
    public static Gen<PointConfiguration> Vectors(int maxCount) =>
        from rows in Rows(maxCount, Gen.Choose(1, 4))
        from isCyclic in Gen.Elements(false, true)
        select PointConfiguration.FromVectors(isCyclic ? WithNegativeSum(rows, maxCount) : rows);

    public static Gen<Chirotope> Chirotopes(int maxCount) =>
        from configuration in Gen.OneOf(Points(maxCount), Vectors(maxCount))
        from isDual in Gen.Elements(false, false, true)
        select isDual ? configuration.ToChirotope().Dual() : configuration.ToChirotope();

    /// <summary>Fewer points, fewer coordinates, or one coordinate nearer to zero. Points keep their last coordinate, which is 1.</summary>
    public static IEnumerable<PointConfiguration> Shrink(PointConfiguration configuration, bool arePoints)
    {
        int[][] rows = [.. Enumerable.Range(0, configuration.Count).Select(label => RowOf(configuration, label))];
        IEnumerable<int> labels = Enumerable.Range(0, rows.Length).Reverse();
        IEnumerable<int> axes = Enumerable.Range(0, rows[0].Length - (arePoints ? 1 : 0));
        IEnumerable<int[][]> fewerPoints = from gone in labels where rows.Length > 1 select Without(rows, gone);
        IEnumerable<int[][]> fewerAxes = from gone in axes select Array.ConvertAll(rows, row => Without(row, gone));
        IEnumerable<int[][]> smaller =
            from label in labels
            from axis in axes
            where rows[label][axis] != 0
            from entry in new[] { 0, rows[label][axis] - Math.Sign(rows[label][axis]) }.Distinct()
            select With(rows, label, With(rows[label], axis, entry));
        return fewerPoints.Concat(fewerAxes).Concat(smaller).Select(shrunk => PointConfiguration.FromVectors(shrunk));
    }

    /// <summary>The deletions and contractions of one element.</summary>
    public static IEnumerable<Chirotope> Shrink(Chirotope chirotope) =>
        from contracts in (bool[])[false, true]
        from gone in Enumerable.Range(0, chirotope.Count).Reverse()
        let rank = chirotope.Rank - (contracts ? 1 : 0)
        where chirotope.Count > 1 && rank >= 0
        let others = Without([.. Enumerable.Range(0, chirotope.Count)], gone)
        let signs = Choices(others, rank).Select(basis => (sbyte)chirotope.Orientation(contracts ? [.. basis, gone] : basis)).ToArray()
        where signs.Any(sign => sign != 0)
        select Chirotope.FromSigns(others.Length, rank, signs);

    private static int[] RowOf(PointConfiguration configuration, int label) =>
        Array.ConvertAll(configuration.Vector(label).ToArray(), entry => (int)entry.Numerator);

    /// <summary>Adds the negative of the sum of some rows. If there is no room for it, the last row goes first.</summary>
    private static int[][] WithNegativeSum(int[][] rows, int maxCount)
    {
        int[][] kept = rows.Length == maxCount ? rows[..^1] : rows;
        int[] negativeSum = [.. Enumerable.Range(0, rows[0].Length).Select(axis => -kept.Sum(row => row[axis]))];
        return [.. kept, negativeSum];
    }

    private static Gen<int[][]> Rows(int maxCount, Gen<int> widths) =>
        from count in Generators.Count(maxCount - 1).Select(count => count + 1)
        from width in widths
        from rows in Gen.OneOf(
            Boxed(count, width, least: 0, most: width < 3 ? 2 : 1),
            Boxed(count, width, least: -1, most: 1),
            Boxed(count, width, least: -9, most: 9),
            Symmetric(count, width))
        from shuffled in Gen.Shuffle(rows)
        select shuffled;

    // In a small box most configurations are degenerate. Most would also have repeated rows, so those are left in only one time
    // in four, and three times as many rows are drawn as are needed.
    private static Gen<int[][]> Boxed(int count, int width, int least, int most) =>
        from rows in Gen.Choose(least, most).ArrayOf(width).ArrayOf(3 * count)
        from repeats in Gen.Elements(true, false, false, false)
        select (repeats ? rows : rows.DistinctBy(row => string.Join(',', row))).Take(count).ToArray();

    /// <summary>Whole orbits under a signed permutation of the axes.</summary>
    private static Gen<int[][]> Symmetric(int count, int width) =>
        from axes in Generators.Permutation(width)
        from signs in Gen.Elements(-1, 1).ArrayOf(width)
        from seeds in Gen.Choose(-2, 2).ArrayOf(width).ArrayOf(count)
        let rows = OrbitsThatFit(seeds.Select(seed => Orbit(seed, axes, signs)), count)
        select rows.Length > 0 ? rows : seeds;

    private static int[][] OrbitsThatFit(IEnumerable<List<int[]>> orbits, int count)
    {
        List<int[]> rows = [];
        foreach (var orbit in orbits)
        {
            if (rows.Count + orbit.Count <= count)
            {
                rows.AddRange(orbit);
            }
        }

        return [.. rows];
    }

    private static List<int[]> Orbit(int[] seed, Permutation axes, int[] signs)
    {
        List<int[]> orbit = [seed];
        for (int[] next = ImageOf(seed); !next.SequenceEqual(seed); next = ImageOf(next))
        {
            orbit.Add(next);
        }

        return orbit;

        int[] ImageOf(int[] row) => [.. signs.Select((sign, axis) => sign * row[axes[axis]])];
    }

    private static IEnumerable<int[]> Choices(int[] labels, int size) => size == 0
        ? [[]]
        : labels.SelectMany((first, position) => Choices(labels[(position + 1)..], size - 1).Select(rest => (int[])[first, .. rest]));

    private static T[] Without<T>(T[] items, int gone) => [.. items[..gone], .. items[(gone + 1)..]];

    private static T[] With<T>(T[] items, int position, T item) => [.. items[..position], item, .. items[(position + 1)..]];
}
