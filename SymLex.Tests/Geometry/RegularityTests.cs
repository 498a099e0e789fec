using System.Collections.Immutable;
using System.Numerics;
using System.Runtime.InteropServices;
using SymLex.Geometry;

namespace SymLex.Tests;

public class RegularityTests
{
    [TestCase(0, 0, 16)]
    [TestCase(0, 1, 17)]
    [TestCase(0, -1, 17)]
    [TestCase(40, 0, 16)]
    [TestCase(40, 1, 17)]
    [TestCase(400, 0, 16)]
    public void MovingAPointOfTheNestedTrianglesBy1EMinus30MakesOneTwistRegular(int digits, int direction, int regular)
    {
        var move = new Rational(direction, BigInteger.Pow(10, 30));
        PointConfiguration points = TriangulationOracle.NestedTriangles(BigInteger.Pow(10, digits) + 7, move);
        Assert.That(CountRegularAndCompare(points), Is.EqualTo(regular));
    }

    [Test]
    public void AgreesWithEliminationNearTheNestedTriangles() => Seeded.Check(25, random =>
    {
        BigInteger denominator = BigInteger.Pow(10, random.GetItems([1, 4, 8, 12, 16, 40], 1)[0]);
        Rational[] moves = [.. Enumerable.Range(0, 6).Select(_ => new Rational(random.Next(-1, 2), denominator + random.Next(3)))];
        Assert.That(CountRegularAndCompare(TriangulationOracle.NestedTriangles(1, moves)), Is.InRange(16, 17));
    });

    [Test]
    public void AgreesWithEliminationOnPointsAndVectors() => Seeded.Check(100, random =>
        Assert.That(CountRegularAndCompare(TriangulationOracle.RandomConfiguration(random, maxCorank: 3)), Is.Positive));

    [Test]
    public void FortyDigitCoordinatesKeepTheAnswersOfAProjectiveImage()
    {
        // Scaling each vector by its own positive factor keeps regularity, and leaves no small numbers anywhere.
        PointConfiguration small = Catalog.Root(3);
        PointConfiguration large = PointConfiguration.FromVectors(Enumerable.Range(0, small.Count)
            .Select(label => small.IntegerVector(label).ToArray().Select(entry => entry * (BigInteger.Pow(10 + label, 39) + 1))));
        RegularityChecker expected = new(small), actual = new(large);
        Triangulation[] all = Classes(small);
        foreach (Triangulation triangulation in all.Where((triangulation, i) => i % 20 == 0 || !expected.IsRegular(triangulation.Labels)))
        {
            Assert.That(actual.IsRegular(triangulation.Labels), Is.EqualTo(expected.IsRegular(triangulation.Labels)));
        }
    }

    [Test]
    public void TheRootPolytopeNeedsNoExactSolveAndNoMemory()
    {
        Triangulation[] all = Classes(Catalog.Root(3));
        var checker = new RegularityChecker(Catalog.Root(3));
        int regular = all.Count(triangulation => checker.IsRegular(triangulation.Labels));
        Assert.That((all.Length, regular, checker.ExactSolves), Is.EqualTo((1843, 1802, 0L)));

        long before = GC.GetAllocatedBytesForCurrentThread();
        Array.ForEach(all, triangulation => checker.IsRegular(triangulation.Labels));
        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.LessThan(8 * all.Length));
    }

    [Test]
    public void WarmStartsInAnyOrderAgreeWithTheExactSimplexMethod()
    {
        PointConfiguration points = Catalog.Cube(4).GaleTransform();
        var graph = new FlipGraph(points);
        var checker = new RegularityChecker(points);
        var table = new CellTable(points);
        var random = new Random(5);
        List<bool> answers = [];
        Triangulation triangulation = graph.PlacingTriangulation();
        for (int step = 0; step < 60; step++)
        {
            triangulation = random.GetItems(graph.FlipsOf(triangulation).AsSpan(), 1)[0].ApplyTo(triangulation);
            for (int i = 0; i < 4; i++)
            {
                ReadOnlySpan<int> prefix = triangulation.Labels[..(points.Rank * random.Next(1, triangulation.Count + 1))];
                answers.Add(checker.MayExtendToRegular(prefix));
                Assert.That(answers[^1], Is.EqualTo(SolveExactly(table, prefix) is not null));
            }
        }

        Assert.That(answers, Does.Contain(true).And.Contain(false));
    }

    [TestCase(new int[0], "one or more simplices")]
    [TestCase(new[] { 0, 1, 2, 3 }, "one or more simplices")]
    [TestCase(new[] { 0, 2, 1 }, "{0,2,1} is not a simplex")]
    [TestCase(new[] { 0, 1, 9 }, "{0,1,9} has a label outside")]
    public void BadLabelsAreRefused(int[] labels, string message) =>
        Assert.That(
            () => new RegularityChecker(Catalog.Cube(2)).IsRegular(labels),
            Throws.ArgumentException.With.Message.Contains(message));

    [TestCase(false, 247_451, 235_277)]
    [TestCase(true, 75_756, 490)]
    [Category("Slow"), Explicit]
    public void TheFourCubeAndItsDualHaveThePublishedCounts(bool dual, int classes, int regular)
    {
        PointConfiguration points = dual ? Catalog.Cube(4).GaleTransform() : Catalog.Cube(4);
        Triangulation[] all = Classes(points);
        var checker = new RegularityChecker(points);
        int passing = all.Count(t => checker.IsRegular(t.Labels));
        int extendable = all.Count(t => checker.MayExtendToRegular(t.Labels));
        Assert.That((all.Length, passing, extendable), Is.EqualTo((classes, regular, regular)));
    }

    private static Triangulation[] Classes(PointConfiguration points)
    {
        var graph = new FlipGraph(points);
        return [.. graph.EnumerateComponent(graph.PlacingTriangulation(), new() { Threads = 1 }).Select(member => member.Representative)];
    }

    private static BigInteger[]? SolveExactly(CellTable table, ReadOnlySpan<int> labels)
    {
        List<Cell> cells = [];
        var system = new CircuitSet();
        table.FindCells(labels, cells);
        foreach (Cell cell in CollectionsMarshal.AsSpan(cells))
        {
            RegularitySolver.AddCircuitsOf(table, cell, system);
        }

        return ExactSimplex.Solve(table.PointCount, cells[0], system.Items);
    }

    /// <summary>Compares every way of testing with Fourier–Motzkin elimination, on all triangulations.</summary>
    private static int CountRegularAndCompare(PointConfiguration points)
    {
        var oracle = new TriangulationOracle(points);
        var checker = new RegularityChecker(points);
        var table = new CellTable(points);
        return oracle.All().Count(triangulation =>
        {
            int[] simplices = TriangulationOracle.Masks(triangulation);
            bool expected = oracle.HasHeights(simplices);
            Assert.That(checker.IsRegular(triangulation.Labels), Is.EqualTo(expected));
            Assert.That(checker.MayExtendToRegular(triangulation.Labels) || !expected);
            Assert.That(triangulation.TryFindHeights(points, out ImmutableArray<BigInteger> heights), Is.EqualTo(expected));
            Assert.That(!expected || oracle.IsLowerHull(simplices, heights));
            BigInteger[]? exact = SolveExactly(table, triangulation.Labels);
            Assert.That(exact is not null, Is.EqualTo(expected));
            Assert.That(exact is null || oracle.IsLowerHull(simplices, exact));
            return expected;
        });
    }
}
