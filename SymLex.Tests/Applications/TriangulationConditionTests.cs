using System.Numerics;
using SymLex.Applications;
using SymLex.Geometry;

namespace SymLex.Tests;

/// <summary>Each condition, and each pair, must equal filtering the full list with a check written from the definition.</summary>
public sealed class TriangulationConditionTests
{
    private static readonly string[] Names =
    [
        "invariant", "permuted", "full", "unimodular", "contains", "avoids",
        "predicate", "central", "flag", "regular", "early regular", "non-regular",
    ];

    private static IEnumerable<string[]> Pairs =>
        Names.SelectMany((first, index) => Names[index..].Select(second => new[] { first, second }));

    [TestCaseSource(nameof(Pairs))]
    public void ConditionsEqualFiltering(string first, string second) => Seeded.Check(8, random =>
    {
        var points = Example(random, needsCenter: first == "central" || second == "central");
        var oracle = new TriangulationOracle(points);
        var one = Condition(first, points, oracle, random);
        var other = Condition(second, points, oracle, random);

        AssertResults(other.Apply(one.Apply(Triangulations.Of(points))), [.. oracle.All().Where(one.Holds).Where(other.Holds)], random);
    });

    [TestCaseSource(nameof(Names))]
    public void ConditionsEqualFilteringUnderMerelyCombinatorialGroups(string name) => Seeded.Check(10, random =>
    {
        var points = Skewed(random, needsCenter: name == "central");
        var oracle = new TriangulationOracle(points);
        var condition = Condition(name, points, oracle, random);
        var search = condition.Apply(Triangulations.Of(points));
        Triangulation[] expected = [.. oracle.All().Where(condition.Holds)];

        AssertResults(search, expected, random);

        var summary = search.WithCountMethod(CountMethod.Search).Count();
        Assert.That(search.Count().Counts(), Is.EqualTo(summary.Counts()));
        Assert.That((int)summary.Total, Is.EqualTo(expected.Length));
        Assert.That((int)summary.Classes, Is.EqualTo(PlainTriangulations.Classes(expected, summary.Group!).Length));
        if (name is "full" or "central" or "flag")
        {
            Assert.That(summary.GroupOrder, Is.EqualTo(points.Symmetries.Order), "These conditions ask only for signs.");
        }
    });

    [Test]
    public void BoundariesAreTheLinksOfCentralTriangulations(
        [Values("invariant", "avoids", "predicate", "flag")] string name) => Seeded.Check(15, random =>
    {
        var points = Example(random, needsCenter: true);
        var oracle = new TriangulationOracle(points);
        var condition = Condition(name, points, oracle, random);
        int center = InteriorPoints(points).Single();

        var links = oracle.All().Where(one => one.Simplices().All(simplex => simplex.Contains(center)))
            .Select(one => Triangulation.FromSimplices(one.Simplices().Select(simplex => simplex.Except([center]).ToArray())));

        AssertResults(condition.Apply(Triangulations.Of(points).Boundary()), [.. links.Where(condition.Holds)], random);
    });

    [Test]
    public void BoundaryConditionsHoldWithinEachFacet()
    {
        // A pyramid over the nested triangles, so tall that its full-dimensional volumes say nothing about its base.
        int[][] rows = [[0, 0, 0], [4, 0, 0], [0, 4, 0], [1, 1, 0], [2, 1, 0], [1, 2, 0], [0, 0, 7]];
        var boundary = Triangulations.Of(PointConfiguration.FromPoints(rows)).Boundary();
        var square = Triangulations.Of(Catalog.Grid(3, 3)).Boundary();

        Triangulations[] searches =
            [boundary, boundary.Regular(), boundary.Regular(checksPartial: true), boundary.NonRegular(), boundary.Full()];
        Assert.That(searches.Select(Total), Is.EqualTo(new[] { 18, 16, 16, 2, 8 }));
        bool HasHeights(Orbit<Triangulation> orbit) =>
            boundary.TryFindHeights(orbit.Representative, out var heights) && heights.Length == 7;
        Assert.That(boundary.Enumerate().Count(HasHeights), Is.EqualTo(4));
        Assert.That(new[] { square, square.Unimodular() }.Select(Total), Is.EqualTo(new[] { 16, 1 }));

        static int Total(Triangulations search) => (int)search.Count().Total;
    }

    [Test]
    public void GroupShrinksToTheSymmetriesThatKeepTheCondition()
    {
        var cyclic = Triangulations.Of(Catalog.Cyclic(8, 4));
        var grid = Triangulations.Of(Catalog.Grid(3, 3));
        var diagonal = grid.InvariantUnder(PermutationGroup.Parse(9, "(1 3)(2 6)(5 7)")).Count();

        var searches = new[] { cyclic, cyclic.Regular(), cyclic.Unimodular(), grid.AllContaining(0), grid.Avoiding(0, 4).Avoiding(4, 8) };
        Assert.That(searches.Select(Order), Is.EqualTo(new[] { 16, 2, 2, 2, 4 }));
        Assert.That((diagonal.Classes, diagonal.Total, diagonal.GroupOrder), Is.EqualTo(((BigInteger)19, (BigInteger)31, (BigInteger)4)));

        static int Order(Triangulations search) => (int)search.Count().GroupOrder;
    }

    // From Rambau's comparison of the two ways of checking.
    [TestCase(true)]
    [TestCase(false, Category = "Slow", Explicit = true)]
    public void GaleDualOfTheFourCubeHasFewRegularTriangulations(bool checksPartial) =>
        Assert.That(Triangulations.Of(Catalog.Cube(4).GaleTransform()).Regular(checksPartial).Count().Classes, Is.EqualTo((BigInteger)490));

    [Test]
    public void ConditionThatCannotApplyIsExplained()
    {
        var signs = Triangulations.Of(Catalog.Icosahedron());

        Assert.That(() => signs.Regular(), Throws.InvalidOperationException.With.Message.Contains("chirotope"));
        Assert.That(() => signs.Unimodular(), Throws.InvalidOperationException.With.Message.Contains("chirotope"));
        Assert.That(() => signs.Central().Count(), Throws.InvalidOperationException.With.Message.Contains("there is none"));
        Assert.That(
            () => Triangulations.Of(Catalog.Grid(3, 4)).Central().Count(),
            Throws.InvalidOperationException.With.Message.Contains("there are 2"));
        Assert.That(() => signs.Avoiding(3, 12), Throws.ArgumentException.With.Message.Contains("{3,12}"));
        Assert.That(
            () => signs.Flag().WithCountMethod(CountMethod.Frontier).Count(),
            Throws.ArgumentException.With.Message.Contains("frontier"));
    }

    private static void AssertResults(Triangulations search, Triangulation[] expected, Random random)
    {
        var found = new List<Orbit<Triangulation>>();
        var summary = search.Visit(result => found.Add(new(result.ToResult(), result.OrbitSize)), random.Options());
        var minimal = search.FindSmallest(random.Options());

        string[] classes = PlainTriangulations.Classes(expected, summary.Group!);
        Assert.That(found.Select(PlainTriangulations.Line), Is.EquivalentTo(classes));
        Assert.That(minimal.Value, Is.EqualTo(expected.Min(one => (long?)one.Count)));
        if (minimal.Best is { } best)
        {
            Assert.That(classes, Has.Member(PlainTriangulations.Line(best)));
            Assert.That(best.Representative.Count, Is.EqualTo(minimal.Value));
        }
    }

    private static PointConfiguration Example(Random random, bool needsCenter)
    {
        var points = random.Next(4) == 0 && !needsCenter ? TriangulationOracle.NestedTriangles(1) : random.Symmetric(maxCount: 7);
        bool isLargeEnough = points.Rank >= 3 && points.Count > points.Rank + 1;
        bool isFit = isLargeEnough && (!needsCenter || (points.IsAffine && InteriorPoints(points).Count() == 1));
        return isFit ? points : Example(random, needsCenter);
    }

    /// <summary>Points with symmetries of their signs that no linear map gives, and which so may change volumes and regularity.</summary>
    private static PointConfiguration Skewed(Random random, bool needsCenter)
    {
        int width = random.Next(2, 4);
        int[] RandomPoint() => random.GetItems([0, 1, 2, 3], width);
        var points = random.Next(3) == 0 && !needsCenter
            ? TriangulationOracle.NestedTriangles(1, new Rational(random.Next(-2, 3), 9), new Rational(random.Next(-2, 3), 9))
            : PointConfiguration.FromPoints(Enumerable.Range(0, width + random.Next(3, 5)).Select(_ => RandomPoint()).ToArray());
        var group = points.FindCombinatorialSymmetries();
        return points.Rank >= 3 && group.Order > points.Symmetries.Order && (!needsCenter || InteriorPoints(points).Count() == 1)
            ? points.WithSymmetries(group)
            : Skewed(random, needsCenter);
    }

    private static IEnumerable<int> InteriorPoints(PointConfiguration points)
    {
        int[][] supporting = [.. RandomConfigurations.SubsetsOf(points.Count, points.Rank - 1)
            .Select(facet => Enumerable.Range(0, points.Count).Select(label => points.Orientation([.. facet, label])).ToArray())
            .Where(signs => Math.Abs(signs.Sum()) == signs.Count(sign => sign != 0) && signs.Sum() != 0)];
        return Enumerable.Range(0, points.Count).Where(label => supporting.All(signs => signs[label] != 0));
    }

    private static (Func<Triangulations, Triangulations> Apply, Func<Triangulation, bool> Holds) Condition(
        string name, PointConfiguration points, TriangulationOracle oracle, Random random)
    {
        int[] face = random.Shuffled(points.Count)[..random.Next(1, 3)];
        var symmetry = name == "permuted"
            ? random.Group(points.Count)
            : PermutationGroup.Generate(points.Count, random.GetItems([.. points.Symmetries.Elements()], 1));
        bool IsAllowed(ReadOnlySpan<int> simplex) => (simplex[0] + (3 * simplex[^1])) % 5 != face[0];
        bool IsRegular(Triangulation one) => oracle.HasHeights(TriangulationOracle.Masks(one));
        return name switch
        {
            "invariant" or "permuted" => (
                search => search.InvariantUnder(symmetry),
                one => symmetry.Generators.All(generator => one.Image(generator).Equals(one))),
            "full" => (search => search.Full(), one => one.Labels.ToArray().Distinct().Count() == points.Count),
            "unimodular" => (search => search.Unimodular(), one => one.Simplices().All(simplex => points.Volume(simplex).IsOne)),
            "contains" => (search => search.AllContaining(face), one => one.Simplices().All(simplex => face.All(simplex.Contains))),
            "avoids" => (search => search.Avoiding(face), one => !one.Simplices().Any(simplex => face.All(simplex.Contains))),
            "predicate" => (search => search.WhereSimplex(IsAllowed), one => one.Simplices().All(simplex => IsAllowed(simplex))),
            "central" => (
                search => search.Central(),
                one => one.Simplices().All(simplex => simplex.Contains(InteriorPoints(points).Single()))),
            "flag" => (search => search.Flag(), one => IsFlag(one.Simplices(), points.Count)),
            "non-regular" => (search => search.NonRegular(), one => !IsRegular(one)),
            _ => (search => search.Regular(checksPartial: name == "early regular"), IsRegular),
        };
    }

    private static bool IsFlag(int[][] simplices, int count)
    {
        bool IsFace(IEnumerable<int> set) => simplices.Any(simplex => set.All(simplex.Contains));
        return PlainOrbits.AllSubsets(count).All(set => IsFace(set) || !set.All(one => set.All(other => IsFace([one, other]))));
    }
}
