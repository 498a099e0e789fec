using SymLex.Geometry;

namespace SymLex.Tests;

public sealed class PolytopeTests : ToolFixture
{
    [Test]
    public void TheDualOfTheDualHasTheVertices() => Seeded.Check(60, random =>
    {
        var points = AroundTheOrigin(random);
        var dual = points.PolarDual();

        Assert.That(RowsOf(dual.PolarDual()), Is.EquivalentTo(points.Vertices().Select(label => RowsOf(points)[label])));
        Assert.That(dual.Count, Is.EqualTo(points.Facets().Length));
        foreach (int vertex in Enumerable.Range(0, dual.Count))
        {
            // In homogeneous coordinates, a product of -1 becomes 0.
            Rational[] normal = dual.Vector(vertex).ToArray();
            var products = Enumerable.Range(0, points.Count).Select(label => Product(points.Vector(label).ToArray(), normal));
            Assert.That(products.Min(), Is.EqualTo(Rational.Zero));
        }

        static Rational Product(Rational[] left, Rational[] right) =>
            left.Zip(right, static (a, b) => a * b).Aggregate(static (a, b) => a + b);
    });

    [TestCase("2 0\n0 1\n-1 -1", "[[-1/2,-1,1],[-1/2,3/2,1],[2,-1,1]]")]
    [TestCase("V-representation\nbegin\n2 2 integer\n1 -1\n1 3\nend\n", "[[1,-1/3],[1,1]]")]
    public void ADualKeepsItsFractionsAndItsConstantCoordinate(string text, string expected)
    {
        var points = (PointConfiguration)ConfigurationFile.Parse(text).Configuration;
        Assert.That(ConfigurationFile.Format(points.PolarDual()).TrimEnd(), Is.EqualTo(expected));
    }

    [TestCase("0 0\n1 0\n0 1", "on its boundary")]
    [TestCase("1 1\n2 1\n1 2", "lies outside")]
    [TestCase("-1 0\n1 0", "dimension 1 in a space of dimension 2")]
    [TestCase("[[1,0],[0,1],[-1,-1]]", "--coordinates affine")]
    [TestCase("3,2:\n+++", "--polar needs coordinates")]
    public void ADualNeedsTheOriginInside(string text, string message)
    {
        var outcome = Run("circuits - --polar", text);
        Assert.That((outcome.Code, outcome.Output), Is.EqualTo((2, "")));
        Assert.That(outcome.Error, Does.Contain(message));
    }

    [Test]
    public void ABoxLosesThePointsWithJustOneExtremeCoordinate([Values(2, 3, 4)] int dimension)
    {
        var corners = Enumerable.Range(0, 1 << dimension)
            .Select(bits => Enumerable.Range(0, dimension).Select(axis => (2 * ((bits >> axis) & 1)) - 1));
        var box = PointConfiguration.FromPoints(corners).LatticePoints();
        var expected = RowsOf(box).Where((_, label) => box.Vector(label)[..^1].Count(Rational.Zero) != dimension - 1);

        var kept = box.WithSymmetries(box.Symmetries).WithoutFacetInteriors();

        Assert.That(RowsOf(kept), Is.EqualTo(expected));
        Assert.That(kept.GivenSymmetries, Is.EqualTo(kept.FindLinearSymmetries()));
    }

    [Test]
    public void ASegmentKeepsItsEnds() =>
        Assert.That(PointConfiguration.FromPoints<int>([[0], [1], [2]]).WithoutFacetInteriors().Count, Is.EqualTo(3));

    // The quintic's polytope has the simplex as its dual. That of the cross-polytope is the cube, whose six squares lose their centres.
    [Test]
    public void TheToolTakesTheDualFirstAndTheFacetsLast()
    {
        const string List = "4 5  M:126 5 N:6 5\n-1 4 -1 -1 -1\n-1 -1 4 -1 -1\n-1 -1 -1 4 -1\n-1 -1 -1 -1 4\n"
            + "3 6  M:7 6 N:27 8\n1 0 0 -1 0 0\n0 1 0 0 -1 0\n0 0 1 0 0 -1\n";

        var outcome = Run("triangulations - --skip-facet-interiors --lattice-points --polar --full --central --json", List);

        Assert.That(outcome.Lines[0], Does.Contain("6 points in dimension 4").And.Contain("\"total\":\"1\""));
        Assert.That(outcome["input"], Does.Contain("21 points in dimension 3"));

        // Each square with the midpoints of its sides has 30 triangulations that use all 8 points.
        Assert.That(outcome["total"], Is.EqualTo("729000000"));
    }

    private static PointConfiguration AroundTheOrigin(Random random)
    {
        int dimension = random.Next(1, 5);
        var axes = Enumerable.Range(0, dimension);
        var cross = from axis in axes from sign in (int[])[-1, 1] select axes.Select(other => other == axis ? sign : 0).ToArray();
        var others = Enumerable.Range(0, random.Next(6)).Select(_ => axes.Select(_ => random.Next(-3, 4)).ToArray());
        return PointConfiguration.FromPoints<int>([.. cross, .. others]);
    }

    private static string[] RowsOf(PointConfiguration points) =>
        [.. Enumerable.Range(0, points.Count).Select(label => string.Join(' ', points.Vector(label).ToArray()))];
}
