using System.Numerics;
using SymLex.Geometry;

namespace SymLex.Tests;

public class TriangulationCheckTests
{
    private static readonly PointConfiguration Square = PointConfiguration.FromPoints<int>([[0, 0], [1, 0], [0, 1], [1, 1]]);

    [Test]
    public void SimplicesAreSortedAndComparedByValue()
    {
        var triangulation = new Triangulation(3, [3, 2, 1, 2, 0, 1]);
        Assert.That(triangulation.ToString(), Is.EqualTo("{{0,1,2},{1,2,3}}"));
        Assert.That(new HashSet<Triangulation> { triangulation, Triangulation.FromSimplices([0, 1, 2], [1, 2, 3]) }, Has.Count.EqualTo(1));
        Assert.That(triangulation, Is.Not.EqualTo(new Triangulation(1, [0, 1, 2, 3])));
    }

    [TestCase(new[] { 0, 1, 2 }, "do not divide")]
    [TestCase(new[] { 0, 1, 1, 0 }, "{0,1} occurs twice")]
    [TestCase(new[] { 0, 1, 2, 2 }, "{2,2} repeats a vertex")]
    [TestCase(new[] { 0, -1 }, "{-1,0} has a negative label")]
    public void MalformedLabelsAreRefused(int[] labels, string message) =>
        Assert.That(() => new Triangulation(2, labels), Throws.ArgumentException.With.Message.Contains(message));

    [TestCase(3, new[] { 0, 1, 2, 1, 2, 3 }, null)]
    [TestCase(3, new int[0], "it has no simplex")]
    [TestCase(2, new[] { 0, 1 }, "its simplices have 2 vertices, but the rank is 3")]
    [TestCase(3, new[] { 0, 1, 4 }, "{0,1,4} has the label 4, but labels run from 0 to 3")]
    [TestCase(3, new[] { 0, 1, 2, 0, 1, 3 }, "{0,1,2} and {0,1,3} lie on the same side of {0,1}")]
    [TestCase(3, new[] { 0, 1, 2 }, "the facet {1,2} of {0,1,2} lies in no other simplex, though point 3 is beyond it")]
    public void FaultsAreNamed(int size, int[] labels, string? fault) =>
        Assert.That(new Triangulation(size, labels).FindFault(Square), Is.EqualTo(fault));

    [Test]
    public void AStarThatWindsTwiceOverlaps()
    {
        var vectors = PointConfiguration.FromVectors<int>([[3, 0], [1, 3], [-3, 2], [-3, -2], [1, -3]]);
        Assert.That(new Triangulation(2, [0, 2, 2, 4, 4, 1, 1, 3, 3, 0]).FindFault(vectors), Does.EndWith("overlap"));
        Assert.That(new Triangulation(2, [0, 1, 1, 2, 2, 3, 3, 4, 4, 0]).IsValid(vectors));
    }

    [Test]
    public void VolumesAreThoseOfTheLatticeOfThePoints()
    {
        var line = PointConfiguration.FromPoints<int>([[0], [10], [20], [30]]);
        Triangulation coarse = new(2, [0, 1, 1, 3]), fine = new(2, [0, 1, 1, 2, 2, 3]);
        Assert.That(coarse.GkzVector(line), Is.EqualTo(new BigInteger[] { 1, 3, 0, 2 }));
        Assert.That((coarse.IsUnimodular(line), coarse.IsFull(line)), Is.EqualTo((false, false)));
        Assert.That((fine.IsUnimodular(line), fine.IsFull(line)), Is.EqualTo((true, true)));
        var withParallels = PointConfiguration.FromVectors<int>([[1, 0], [2, 0], [0, 1]]);
        Assert.That(new Triangulation(2, [0, 1, 1, 2]).FindFault(withParallels), Is.EqualTo("{0,1} is flat"));
        Assert.That(() => new Triangulation(2, [0, 1]).GkzVector(line), Throws.ArgumentException.With.Message.Contains("not valid"));
    }

    [Test]
    public void ValidityAgreesWithTheDefinition() => Seeded.Check(120, random =>
    {
        PointConfiguration points = TriangulationOracle.RandomConfiguration(random);
        var oracle = new TriangulationOracle(points);
        int[][] valid = [.. oracle.All().Select(TriangulationOracle.Masks)];
        foreach (int[] simplices in valid.Take(10))
        {
            int[] other = random.GetItems(valid, 1)[0];
            int[] extra = random.GetItems(oracle.Simplices, 1);
            int[][] candidates = [simplices, [.. simplices.Union(other)], [.. simplices.Union(extra)], [.. simplices[1..].Union(extra)]];
            foreach (int[] candidate in candidates)
            {
                Triangulation triangulation = TriangulationOracle.ToTriangulation(candidate);
                Assert.That(triangulation.IsValid(points), Is.EqualTo(oracle.IsValid(candidate)), triangulation.ToString());
                Assert.That(triangulation.FindFault(points.ToChirotope()), Is.EqualTo(triangulation.FindFault(points)));
            }
        }
    });

    [Test]
    public void FlagMeansThatEveryCliqueIsAFace() => Seeded.Check(300, random =>
    {
        int size = random.Next(1, 5);
        int[] setsOfSize = [.. Enumerable.Range(0, 128).Where(set => int.PopCount(set) == size)];
        int[] simplices = [.. random.GetItems(setsOfSize, random.Next(1, 8)).Distinct()];
        bool IsFace(int set) => simplices.Any(simplex => (set & ~simplex) == 0);
        bool IsClique(int set) =>
            TriangulationOracle.Labels(set).All(i => TriangulationOracle.Labels(set).All(j => IsFace((1 << i) | (1 << j))));
        bool isFlag = Enumerable.Range(0, 128).Where(IsClique).All(IsFace);
        Assert.That(TriangulationOracle.ToTriangulation(simplices).IsFlag(), Is.EqualTo(isFlag));
    });
}
