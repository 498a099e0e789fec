using System.Numerics;
using SymLex.Applications;
using SymLex.Geometry;

namespace SymLex.Tests;

public sealed class FrontierTests
{
    [Test]
    public void FrontierAgreesWithTheSearch([Values(3000, 1 << 22)] int memoBytes) => Seeded.Check(120, random =>
    {
        var points = random.Symmetric(maxCount: 10);
        var query = new TriangulationQuery(random.Disguised(points))
        {
            Prescribed = random.Next(3) == 0 ? PermutationGroup.Generate(points.Count, random.GetItems([.. points.Symmetries.Elements()], 1)) : null,
            IsFull = random.Next(5) == 0,
            IsBoundary = random.Next(5) == 0,
            AvoidedFaces = random.Next(4) == 0 ? [[.. random.Shuffled(points.Count).Take(2)]] : [],
        };
        var tables = new TriangulationTables(query, new(), default);
        var options = new SearchOptions { Threads = random.Next(1, 5), MemoryBudget = tables.Compatible.Bytes + memoBytes };
        var search = new TriangulationSearch(new SimplexTable(query, tables, new()), new());
        using var frontier = new FrontierMethod(tables, options, started: 0, default);

        var (counted, smallest) = (frontier.Count(_ => false)!, MinimizeAfresh(tables, options));

        Orbit<Triangulation>[] all = [.. search.Enumerate()];
        Assert.That(counted.Counts(), Is.EqualTo(search.Count().Counts()));
        Assert.That(smallest.Value, Is.EqualTo(all.Min(orbit => (long?)orbit.Representative.Count)));
        Assert.That(smallest.Best is not { } best || (all.Contains(best) && best.Representative.Count == smallest.Value));
    });

    // The first two are from Rambau's tables; the 5 x 5 grid's total is in the OEIS, A082640.
    [TestCase("icosahedron", false, 95, 8598)]
    [TestCase("dilated:3,3", true, 21_302_400, 511_052_427)]
    [TestCase("grid:5,5", true, 92_140_290, 736_983_568)]
    [TestCase("dodecahedron", false, 12_775_757_027, 1_533_079_037_570, Category = "Slow", Explicit = true)]
    public void PublishedCounts(string name, bool isFull, long classes, long total)
    {
        var all = Triangulations.Of(Catalog.Find(name)!).WithCountMethod(CountMethod.Frontier);

        var summary = (isFull ? all.Full() : all).Count();

        Assert.That((summary.Classes, summary.Total, summary.Method), Is.EqualTo(((BigInteger)classes, (BigInteger)total, "frontier")));
    }

    [Test]
    public void TotalsPassEveryMachineInteger()
    {
        // Each of the 148 inner points of a line is used or not; a mirror fixes those that agree on both halves.
        var line = PointConfiguration.FromPoints(Enumerable.Range(0, 150).Select(x => new[] { x }));

        var summary = Triangulations.Of(line).Count();

        var total = BigInteger.Pow(2, 148);
        Assert.That((summary.Classes, summary.Total, summary.Method), Is.EqualTo(((total + BigInteger.Pow(2, 74)) / 2, total, "frontier")));
    }

    [Test]
    public void FullMemoChangesNoAnswer()
    {
        var summary = Triangulations.Of(Catalog.Grid(4, 4)).WithCountMethod(CountMethod.Frontier).Count(new() { MemoryBudget = 100_000, Threads = 4 });

        Assert.That(summary.Counts(), Is.EqualTo(((BigInteger)351_157, (BigInteger)2_799_614)));
    }

    [Test]
    public void MemoKeepsNearlyEverythingAsItGrowsAndNeverLies()
    {
        using var memo = new FrontierMemo(budget: 1 << 22);
        var keys = Fingerprint.Draw(100_000);

        Parallel.For(0, keys.Length, index => memo.Set(keys[index], (ulong)index, work: 1));

        var found = keys.Select((key, index) => memo.TryGet(key, out ulong value) ? value == (ulong)index : (bool?)null).ToList();
        Assert.That(found, Has.No.Member(false));
        Assert.That(found.Count(isRight => isRight is null), Is.LessThan(keys.Length / 2));
    }

    [Test]
    public void CancellationStopsTheCount()
    {
        using var cancellation = new CancellationTokenSource(TimeSpan.FromMilliseconds(300));
        var endless = Triangulations.Of(Catalog.Pyritohedron()).WithCountMethod(CountMethod.Frontier);

        Assert.That(() => endless.Count(cancellationToken: cancellation.Token), Throws.InstanceOf<OperationCanceledException>());
    }

    [Test]
    public void CheckpointsAndShardsUseTheSearch() =>
        Assert.That(Triangulations.Of(Catalog.Grid(4, 4)).Count(new() { Shard = new Shard(0, 50) }).Method, Is.EqualTo("search"));

    private static Optimum<Triangulation> MinimizeAfresh(TriangulationTables tables, SearchOptions options)
    {
        using var frontier = new FrontierMethod(tables, options, started: 0, default);
        return frontier.Minimize(_ => false)!;
    }
}
