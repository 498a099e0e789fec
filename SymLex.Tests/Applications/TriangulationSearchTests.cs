using System.Numerics;
using SymLex.Applications;
using SymLex.Geometry;

namespace SymLex.Tests;

public sealed class TriangulationSearchTests
{
    [Test]
    public void ChoosingAPartOfTheSearchMeansTheSearch()
    {
        var cube = Triangulations.Of(Catalog.Cube(3));
        Assert.That(cube.Count().Method, Is.EqualTo("frontier"));
        Assert.That(cube.WithPruning(TriangulationPruning.Cover).Count().Method, Is.EqualTo("search"));
        Assert.That(cube.Count(new() { LexMin = LexMinMethod.Chain }).Method, Is.EqualTo("search"));
        Assert.That(cube.WithPruning(TriangulationPruning.Lex).Estimate().Method, Is.EqualTo("search"));
    }

    [Test]
    public void EveryPruningGivesThePlainClasses([Values] TriangulationPruning pruning) => Seeded.Check(60, random =>
    {
        var points = random.Symmetric(maxCount: pruning == TriangulationPruning.None ? 6 : 8);
        var options = random.Options();

        var search = Triangulations.Of(random.Disguised(points)).WithPruning(pruning);
        string[] found = [.. search.Enumerate(options).Select(PlainTriangulations.Line)];

        string[] expected = PlainTriangulations.Classes(new TriangulationOracle(points).All(), points.Symmetries);
        Assert.That(found, options.Threads == 1 ? Is.EqualTo(expected) : Is.EquivalentTo(expected));
    });

    [Test]
    public void RelabelingChangesNoCount() => Seeded.Check(40, random =>
    {
        var points = random.Symmetric(maxCount: 9);

        var relabeled = Triangulations.Of(random.Relabeled(points)).WithCountMethod(CountMethod.Search);
        Assert.That(relabeled.Count().Counts(), Is.EqualTo(Triangulations.Of(points).Count().Counts()));
    });

    // From Rambau's tables. Lex-pruning as printed there finds only 72 of the 3-cube's.
    [TestCase("cube:3", TriangulationPruning.Lex, 6, 74)]
    [TestCase("icosahedron", TriangulationPruning.Strong, 95, 8598)]
    [TestCase("pseudo-icosahedron", TriangulationPruning.Lex, 7701, 182_670)]
    [TestCase("cube:4", TriangulationPruning.Cover, 247_451, 92_487_256)]
    [TestCase("product:6,2", TriangulationPruning.Cover, 533_242, 16_119_956_160, Category = "Slow", Explicit = true)]
    public void PublishedCounts(string name, TriangulationPruning pruning, long classes, long total)
    {
        var summary = Triangulations.Of(Catalog.Find(name)!).WithPruning(pruning).WithCountMethod(CountMethod.Search).Count();

        Assert.That(summary.Counts(), Is.EqualTo(((BigInteger)classes, (BigInteger)total)));
    }

    [Test]
    public void SingleSimplexIsATriangulation() =>
        Assert.That(
            Triangulations.Of(Catalog.Dilated(1, 3)).Enumerate().Select(PlainTriangulations.Line),
            Is.EqualTo(new[] { "{{0,1,2,3}} x1" }));

    [Test]
    public void MoreThanSixtyFourPoints()
    {
        var line = PointConfiguration.FromPoints(Enumerable.Range(0, 70).Select(x => new[] { x }));
        var evenSteps = Triangulations.Of(line).WhereSimplex(edge => edge[1] - edge[0] is 1 or 60).Flag();

        Assert.That(evenSteps.WithCountMethod(CountMethod.Search).Count().Counts(), Is.EqualTo(((BigInteger)6, (BigInteger)11)));
    }

    [Test]
    public void VisitorGetsTheLabels()
    {
        var lines = new List<string>();

        Triangulations.Of(Catalog.Cube(2)).Visit(result => lines.Add(string.Join(' ', result.Labels.ToArray())));

        Assert.That(lines, Is.EqualTo(new[] { "0 1 2 1 2 3" }));
    }

    [TestCase(6, "simplices")]
    [TestCase(7, "simplices")]
    public void JobThatCannotFitIsRefusedWithItsSize(int dimension, string subject)
    {
        var search = Triangulations.Of(Catalog.Cube(dimension));
        var refusal = Assert.Throws<MemoryBudgetException>(() => search.Count(new() { MemoryBudget = 8L << 30 }));

        Assert.That(refusal.Message, Does.Contain(subject));
        Assert.That(refusal.NeededBytes, Is.GreaterThan((BigInteger)9e9));
    }

    [Test]
    public void RowsThatWouldNotFitAreBuiltOnDemand()
    {
        // All rows of its 32,000 simplices take 128 MB.
        var first = Triangulations.Of(Catalog.Product(4, 3)).Enumerate(new() { Threads = 1, MemoryBudget = 8 << 20 }).Take(20);
        Assert.That(first.Select(orbit => orbit.Representative.FindFault(Catalog.Product(4, 3))), Has.Exactly(20).Null);
    }

    [Test]
    public void TablesAreTheSameUnderATightBudget()
    {
        var antipodal = PermutationGroup.Generate(16, new Permutation([.. Enumerable.Range(0, 16).Reverse()]));
        var cube = Triangulations.Of(Catalog.Cube(4)).InvariantUnder(antipodal);

        var summary = cube.WithCountMethod(CountMethod.Search).Count(new() { MemoryBudget = 280_000 });
        Assert.That(summary.Counts(), Is.EqualTo(((BigInteger)181, (BigInteger)22_280)));
    }
}
