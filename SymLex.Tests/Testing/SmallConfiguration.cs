using FsCheck;
using FsCheck.Fluent;
using SymLex.Applications;
using SymLex.Geometry;

namespace SymLex.Tests;

/// <summary>A few lattice points, so close together that they are often degenerate and symmetric.</summary>
internal sealed class SmallConfiguration(int[][] coordinates)
{
    public PointConfiguration Points { get; } = PointConfiguration.FromPoints(coordinates);

    public TriangulationTables Tables => field ??= new TriangulationTables(new TriangulationQuery(Points), new SearchOptions { Threads = 1 }, default);

    public FacetTable Facets => field ??= new FacetTable(Tables.Simplices, Tables.Elements);

    /// <summary>Configurations that shrink to fewer points.</summary>
    public static Arbitrary<SmallConfiguration> Arbitrary(int maxCount) => Arb.From(
        from dimension in Gen.Choose(2, 3)
        from count in Gen.Choose(dimension + 2, maxCount)
        from points in Gen.Choose(0, 4 - dimension).ArrayOf(dimension).ArrayOf(count)
        select new SmallConfiguration(points),
        configuration => configuration.Shrink());

    public TriangulationDownset Triangulations(bool isFlag = false) => new(
        Tables.Compatible,
        Facets,
        TriangulationDownset.FindLeastLaterSides(Facets, Tables.Count),
        new WholeConditions(new TriangulationQuery(Points) { IsFlag = isFlag }, Tables, new SearchOptions(), new Lock()));

    public override string ToString() => string.Join(' ', coordinates.Select(point => $"({string.Join(',', point)})"));

    private IEnumerable<SmallConfiguration> Shrink() =>
        from gone in Enumerable.Range(0, coordinates.Length)
        where coordinates.Length > 1
        select new SmallConfiguration([.. coordinates[..gone], .. coordinates[(gone + 1)..]]);
}
