using SymLex.Applications;
using SymLex.Geometry;

namespace SymLex.Tests;

public sealed class SampleTests
{
    private const int DrawsPerCell = 30;

    private static IEnumerable<TestCaseData> Problems() =>
        from method in new[] { CountBy.Frontier, CountBy.Search }
        from problem in new (string Name, Action<CountBy> Check)[]
        {
            ("Dominoes", method => AssertUniform(CountTests.Dominoes(4, 5), method)),
            ("Graphs", method => AssertUniform(Graphs(), method)),
            ("GraphsByRejection", method => AssertUniform(
                Graphs().Where(static set => set.Length < 6).Accepting(static set => set.Length != 3), method)),
            ("InvariantSetsByRejection", method => AssertUniform(
                Subsets.Of(12)
                    .UpTo(PermutationGroup.Dihedral(12))
                    .InvariantUnder(PermutationGroup.Parse(12, "(0 6)(1 7)(2 8)(3 9)(4 10)(5 11)"))
                    .Where(static set => set.Length < 9),
                method)),
            ("MaximalCliques", method => AssertUniform(
                Cliques.Of(Graph.FromAdjacency(16, static (a, b) => b - a is not (1 or 15))).Maximal(), method)),
            ("Triangulations", method => AssertUniform(Triangulations.Of(Catalog.Cube(3)), method)),
            ("OwnDownset", method => AssertUniform(
                CountableDownsetTests.Search(Graph.FromAdjacency(10, static (a, b) => b - a is not (1 or 9))), method)),
        }
        select new TestCaseData(() => problem.Check(method)) { TestName = $"{problem.Name}AreUniformBy{method}" };

    [TestCaseSource(nameof(Problems))]
    public void BothKindsAreUniform(Action check) => check();

    [Test]
    public void SearchesWithoutStatesAreListed()
    {
        AssertUniform(Circuits.Of(Catalog.Cube(3)), CountBy.Automatic);
        AssertUniform(Cocircuits.Of(Catalog.Cube(3)), CountBy.Automatic);
    }

    [Test]
    public void ASeedGivesTheSameDrawsWhateverTheThreadsAndMemory([Values(4, 10)] int side)
    {
        var search = CountTests.Dominoes(side, side);
        var one = new SearchOptions { Threads = 1 };
        var three = new SearchOptions { Threads = 3, MemoryBudget = 300_000 };
        var sample = search.Sample(100, seed: 3, one);

        Assert.That(search.Sample(100, seed: 3, three), Is.EqualTo(sample.ToList()));
        Assert.That(search.SampleClasses(100, seed: 3, three), Is.EqualTo(search.SampleClasses(100, seed: 3, one).ToList()));
        Assert.That(search.Sample(100, seed: 4), Is.Not.EqualTo(sample.ToList()));
        Assert.That(sample.Method, Is.EqualTo(side == 4 ? "search" : "frontier"));
        var cells = Enumerable.Range(0, side * side);
        Assert.That(sample.All(tiling => tiling.SelectMany(static domino => domino).Order().SequenceEqual(cells)));
    }

    [Test]
    public void ALambdaThatRejectsNearlyAllLeadsToAListing()
    {
        var sample = Subsets.Of(190).Where(static set => set.Length <= 3).Sample(3, seed: 1);
        Assert.That((sample.Count(), sample.Method, (int)sample.Population), Is.EqualTo((3, "search", 1_143_326)));
    }

    [Test]
    public void AnImageThatIsNoResultIsNeverHandedOut()
    {
        // The test cuts off only greater images, as one that breaks a symmetry by hand does.
        var search = Subsets.Of(4).UpTo(PermutationGroup.Parse(4, "(0 1)")).Where(static set => set is not [1, ..]);
        Assert.That(() => search.Sample(100).ToList(), Throws.InvalidOperationException.With.Message.Contains("is an image of a result"));
    }

    [Test]
    public void NothingToDrawIsAnError([Values] CountBy method) => Assert.That(
        () => CountTests.Dominoes(3, 3).SampleClasses(1, options: new() { CountBy = method }).ToList(),
        Throws.InvalidOperationException.With.Message.Contains("none to draw"));

    private static PredicateSearch Graphs() => Subsets.Of(10).UpTo(PermutationGroup.Symmetric(5).OnSubsets(2));

    private static void AssertUniform(SubsetSearch search, CountBy method) =>
        AssertUniform(search, method, result => search.ClassOf([.. result]));

    private static void AssertUniform<TSelf, TPart, T>(BuiltInSearch<TSelf, TPart, T> search, CountBy method)
        where TSelf : BuiltInSearch<TSelf, TPart, T>
        where TPart : allows ref struct => AssertUniform(search, method, search.ClassOf);

    private static void AssertUniform<T>(Search<T> search, CountBy method, Func<T, Orbit<T>> classOf)
    {
        var options = new SearchOptions { CountBy = method, MemoryBudget = 1 << 22 };
        var summary = search.Count(new() { CountBy = CountBy.Search });
        var results = search.Sample(DrawsPerCell * (long)summary.Total, seed: 5, options)
            .Select(static result => new Orbit<T>(result, 1))
            .ToList();
        var classes = search.SampleClasses(DrawsPerCell * (long)summary.Classes, seed: 6, options).Select(classOf);

        AssertChiSquared(results, (int)summary.Total);
        AssertChiSquared(classes, (int)summary.Classes);
        var classesOfResults = results.Distinct().Select(result => classOf(result.Representative)).Distinct();
        Assert.That(classesOfResults.Count(), Is.EqualTo((int)summary.Classes));
    }

    // Within four standard deviations of its mean.
    private static void AssertChiSquared<T>(IEnumerable<T> draws, int cells)
        where T : notnull
    {
        int[] counts = [.. draws.CountBy(static draw => draw).Select(static same => same.Value)];
        Assert.That(counts, Has.Length.EqualTo(cells));
        double chiSquared = counts.Sum(static count => Math.Pow(count - DrawsPerCell, 2) / DrawsPerCell);
        Assert.That(chiSquared, Is.EqualTo(cells - 1).Within(4 * Math.Sqrt(2 * (cells - 1))));
    }
}
