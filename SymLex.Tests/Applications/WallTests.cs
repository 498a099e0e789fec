using SymLex.Applications;
using SymLex.Geometry;

namespace SymLex.Tests;

/// <summary>The search knows no walls, and so is the plain twin.</summary>
public sealed class WallTests : ToolFixture
{
    private static readonly SearchOptions BySize = new() { Threads = 2, CountsBySize = true };

    [Test]
    public void ACountOverAWallEqualsTheSearch()
    {
        int wallsWithChoices = 0;
        Seeded.Check(60, random =>
        {
            var (points, heights) = AroundAHyperplane(random);
            var query = new TriangulationQuery(points) { SimplexTest = IsOnOneSide, IsFull = random.Next(3) == 0 };
            var search = Triangulations.Of(points).WhereSimplex(IsOnOneSide).WithCountMethod(CountMethod.Search);
            var expected = (query.IsFull ? search.Full() : search).Count(BySize);
            using var tables = new FrontierTables(new TriangulationTables(query, BySize), BySize);
            if (Wall.Find(tables, points.Rank) is not { } wall)
            {
                Assert.That(expected.Total.IsZero, "Every triangulation has the planted wall.");
                return;
            }

            var triangulations = WallTriangulations.TryList(wall, tables, points, BySize)!;
            var found = tables.Plan(points, triangulations).Count(BySize);

            Assert.That(found.Counts(), Is.EqualTo(expected.Counts()));
            Assert.That(found.BySize, Is.EqualTo(expected.BySize));
            wallsWithChoices += triangulations.Count > triangulations.ClassCount ? 1 : 0;

            bool IsOnOneSide(ReadOnlySpan<int> simplex)
            {
                int[] levels = Array.ConvertAll(simplex.ToArray(), label => heights[label]);
                return levels.Min() >= 0 || levels.Max() <= 0;
            }
        });
        Assert.That(wallsWithChoices, Is.Positive);
    }

    [Test]
    public void TheRootPolytopeHasItsPublishedCountOverItsEquator()
    {
        var roots = Catalog.Find("root:4")!;
        using var tables = new FrontierTables(new TriangulationTables(new(roots) { IsCentral = true }, BySize), BySize);
        var equator = WallTriangulations.TryList(Wall.Find(tables, roots.Rank)!, tables, roots, BySize)!;

        var summary = tables.Plan(roots, equator).Count(BySize);

        Assert.That((equator.ClassCount, equator.Count), Is.EqualTo((7, 64)));
        Assert.That(((int)summary.Classes, (int)summary.Total), Is.EqualTo((15_264, 3_523_506)));
    }

    [Test]
    public void ACheckpointPassesBetweenCountsWithAndWithoutTheWall([Values] bool startsOverWall)
    {
        var roots = Catalog.Find("root:4")!;
        using var tables = new FrontierTables(new TriangulationTables(new(roots) { IsCentral = true }, BySize), BySize);
        var equator = WallTriangulations.TryList(Wall.Find(tables, roots.Rank)!, tables, roots, BySize)!;
        var first = startsOverWall ? tables.Plan(roots, equator) : tables.Plan(roots);
        var second = startsOverWall ? tables.Plan(roots) : tables.Plan(roots, equator);
        var expected = first.Count(BySize);
        bool hasStopped = true;
        for (int poll = 1; hasStopped; poll += 1 + (poll / 2))
        {
            var options = BySize with { Threads = 1, Checkpoint = new(PathOf($"memo-{poll}")) };
            hasStopped = Polls.StopsAt(poll, phase => first.Count(options with { Phase = phase }));

            var resumed = second.Count(options);

            Assert.That(resumed.BySize, Is.EqualTo(expected.BySize), $"poll {poll}");
        }
    }

    [Test]
    public void TheSquaresOfTheRootPolytopeGiveItsPublishedTotal() =>
        Assert.That(new RootPolytopeOracle(dimension: 4).CountTotal(), Is.EqualTo(3_523_506));

    [Test]
    [Explicit]
    [Category("Slow")]
    public void TheRootPolytopeOfDimensionFiveHasTheTotalThatItsSquaresGive()
    {
        const long Total = 7_412_509_643_031_072;
        Assert.That(new RootPolytopeOracle(dimension: 5).CountTotal(), Is.EqualTo(Total));
        Assert.That((long)Triangulations.Of(Catalog.Find("root:5")!).Central().Count().Total, Is.EqualTo(Total));
    }

    [Test]
    public void AHyperplaneThatASimplexCrossesIsNoWall()
    {
        var grid = Catalog.Grid(3, 3);
        using var tables = new FrontierTables(new TriangulationTables(new(grid) { IsFull = true }, BySize), BySize);
        Assert.That(Wall.Find(tables, grid.Rank), Is.Null);
    }

    /// <summary>A box of dimension 1 to 3 at height 0, perhaps with its centre, and a few points above and below its inside.</summary>
    private static (PointConfiguration Points, int[] Heights) AroundAHyperplane(Random random)
    {
        int dimension = random.Next(1, 4);
        var axes = Enumerable.Range(0, dimension);
        var corners = Enumerable.Range(0, 1 << dimension).Select(bits => axes.Select(axis => 4 * ((bits >> axis) & 1)).Append(0).ToArray());
        List<int[]> points = [.. corners];
        int mostOnSide = dimension == 3 ? 1 : 3;
        foreach (int sign in (int[])[-1, 0, 1])
        {
            for (int count = random.Next(Math.Abs(sign), mostOnSide + 1); count > 0; count--)
            {
                // The first lies over the centre, which keeps some symmetry.
                points.Add([.. axes.Select(_ => count == 1 ? 2 : random.Next(1, 4)), sign * count]);
            }
        }

        int[][] shuffled = [.. random.Shuffled(points.Count).Select(label => points[label])];
        return (PointConfiguration.FromPoints(shuffled), Array.ConvertAll(shuffled, static point => point[^1]));
    }
}
