using System.Numerics;
using SymLex.Geometry;
using static SymLex.Tests.RandomConfigurations;

namespace SymLex.Tests;

public class SymmetryTests
{
    [Test]
    public void TestsAndDetectionAgreeWithTryingEveryPermutation() => Seeded.Check(120, random =>
    {
        Rational[][] vectors = random.Vectors(6);
        var points = PointConfiguration.FromVectors(vectors);
        Permutation[] all = [.. PermutationGroup.Symmetric(points.Count).Elements()];
        int[][] subsets = [.. SubsetsOf(points.Count, points.Rank)];

        // A permutation is linear exactly if it keeps all maximal minors up to one sign.
        bool Keeps(Permutation permutation, Func<int[], BigInteger> value) => ((int[])[1, -1]).Any(sign =>
            subsets.All(subset => value(subset) == sign * value(Array.ConvertAll(subset, label => permutation[label]))));
        Permutation[] combinatorial = [.. all.Where(permutation => Keeps(permutation, labels => points.Orientation(labels)))];
        BigInteger SignedVolume(int[] labels) => points.Orientation(labels) * points.Volume(labels);
        Permutation[] linear = [.. combinatorial.Where(permutation => Keeps(permutation, SignedVolume))];

        Assert.That(all.Where(points.IsSymmetry), Is.EqualTo(combinatorial));
        Assert.That(all.Where(points.ToChirotope().IsSymmetry), Is.EqualTo(combinatorial));
        Assert.That(all.Where(points.ToChirotope().Symmetries.Contains), Is.EqualTo(combinatorial));
        Assert.That(all.Where(points.IsLinearSymmetry), Is.EqualTo(linear));
        Assert.That(all.Where(points.Symmetries.Contains), Is.EqualTo(linear));
    });

    [Test]
    public void ScaledVectorsNeedNoChirotope()
    {
        PointConfiguration cube = Catalog.Cube(7);
        var scaled = PointConfiguration.FromVectors(VectorsOf(cube).Select((vector, label) => vector.Select(entry => entry * (label + 1))));
        Assert.That(cube.Symmetries.Generators.Any(scaled.IsLinearSymmetry), Is.False);
        Assert.That(scaled.WithSymmetries(cube.Symmetries).Symmetries, Is.SameAs(cube.Symmetries));
    }

    [Test]
    public void AGeneratorThatIsNoSymmetryIsRefusedByName() => Assert.That(
        () => Catalog.Cube(9).WithSymmetries(PermutationGroup.Parse(512, "(0 1)")),
        Throws.ArgumentException.With.Message.Contains("(0 1)"));

    [Test]
    public void CyclicPolytopesHaveSymmetriesThatAreOnlyCombinatorial()
    {
        Assert.That(Catalog.Cyclic(12, 4).FindLinearSymmetries().Order, Is.EqualTo((BigInteger)2));
        Assert.That(Catalog.Cyclic(12, 4).FindCombinatorialSymmetries().Order, Is.EqualTo((BigInteger)24));
    }

    [TestCase("cube:1", 2, 2, 2)]
    [TestCase("cube:6", 64, 7, 46080)]
    [TestCase("cross:4", 8, 5, 384)]
    [TestCase("cyclic:9,3", 9, 4, 2)]
    [TestCase("product:4,3", 20, 8, 2880)]
    [TestCase("product:3,3", 16, 7, 1152)]
    [TestCase("product:2,0", 3, 3, 6)]
    [TestCase("hypersimplex:8,3", 56, 8, 40320)]
    [TestCase("hypersimplex:8,4", 70, 8, 80640)]
    [TestCase("dilated:3,4", 35, 5, 120)]
    [TestCase("root:4", 21, 5, 240)]
    [TestCase("grid:4,5", 20, 3, 4)]
    [TestCase("grid:5,5", 25, 3, 8)]
    [TestCase("icosahedron", 12, 4, 120)]
    [TestCase("dodecahedron", 20, 4, 120)]
    [TestCase("pseudo-icosahedron", 12, 4, 24)]
    [TestCase("pyritohedron", 20, 4, 24)]
    [TestCase("santos-17", 17, 7, 128)]
    public void TheCatalogGivesTheGroupThatIsDetected(string name, int count, int rank, int order)
    {
        Configuration configuration = Catalog.Find(name)!;
        PermutationGroup detected = (configuration as PointConfiguration)?.FindLinearSymmetries()
            ?? configuration.FindCombinatorialSymmetries();
        Assert.That((configuration.Count, configuration.Rank), Is.EqualTo((count, rank)));
        Assert.That(((int)configuration.Symmetries.Order, (int)detected.Order), Is.EqualTo((order, order)));
        Assert.That(configuration.Symmetries.Generators.All(detected.Contains));
    }

    [Test]
    public void Santos26HasThePapersGroupWhichIsHalfOfTheFullOne([Values("santos-26", "santos-26-mod")] string name)
    {
        var points = (PointConfiguration)Catalog.Find(name)!;
        Assert.That(points.Symmetries.Generators.All(points.IsLinearSymmetry));
        Assert.That(((int)points.Symmetries.Order, (int)points.FindLinearSymmetries().Order), Is.EqualTo((48, 96)));
        Assert.That(Catalog.Santos26PrescribedGroup().Generators.All(points.Symmetries.Contains));
    }

    [Test]
    public void TheIrrationalSolidsAreChirotopesWithTheirCoplanarities()
    {
        // The icosahedron has 12 regular pentagons and 15 golden rectangles.
        Assert.That(Catalog.Icosahedron().Signs.Count((sbyte)0), Is.EqualTo((12 * 5) + 15));
        Assert.That(Chirotope.FromSigns(20, 4, Catalog.Dodecahedron().Signs).Symmetries.Order, Is.EqualTo((BigInteger)120));
    }

    [Test]
    public void CatalogNamesAreChecked()
    {
        Assert.That(Catalog.Find("points.csv"), Is.Null);
        Assert.That(() => Catalog.Find("cyclic:4"), Throws.ArgumentException.With.Message.Contains("cyclic:COUNT,DIMENSION"));
        Assert.That(() => Catalog.Find("cube:25"), Throws.TypeOf<ArgumentOutOfRangeException>());
        Assert.That(() => Catalog.Find("hypersimplex:2000,1000"), Throws.TypeOf<ArgumentOutOfRangeException>());
    }
}
