using System.Numerics;
using SymLex.Applications;
using SymLex.Geometry;

namespace SymLex.Tests;

public sealed class FrontierTests
{
    [Test]
    public void ALargeGroupIsListedInLexOrder()
    {
        var group = PermutationGroup.DirectProduct(PermutationGroup.Trivial(3), PermutationGroup.Symmetric(8));
        var list = SymmetryList.Of(group, maxOrder: long.MaxValue, budget: long.MaxValue);
        Assert.That(list.Count, Is.EqualTo(40_320));
        Assert.That(Enumerable.Range(1, list.Count - 1).All(index => list[index - 1].AsSpan().SequenceCompareTo(list[index]) < 0));
        Assert.That(SymmetryList.Of(group, maxOrder: 40_000, budget: long.MaxValue).Count, Is.EqualTo(1));
    }

    [Test]
    public void FrontierAgreesWithTheSearch([Values(3000, 1 << 22)] int memoBytes) => Seeded.Check(100, random =>
    {
        var query = RandomQuery(random);
        var tables = new TriangulationTables(query, new());
        var options = new SearchOptions { Threads = random.Next(1, 5), MemoryBudget = memoBytes };
        using var shared = new FrontierTables(tables, new());
        var plan = shared.Plan(query.Configuration) with { FirstRule = random.Next(BranchRule.All.Count) };
        var counted = plan.Count(options);
        var bySize = plan.Count(options with { CountsBySize = true });
        Orbit<Triangulation> Decode(ReadOnlySpan<int> elements) => new(new LabelWriter(tables).Decode(elements), 1);
        var smallest = plan.FindSmallest(options, elements => Decode(elements), rival: null);

        // With a shard, the search keeps the simplices that lead nowhere; with so little memory, it builds its rows on demand.
        var plain = new TriangulationTables(query, new() { Shard = new(0, 1) });
        var search = new TriangulationSearch(new SimplexTable(query, plain, options), new());
        Orbit<Triangulation>[] all = [.. search.Enumerate()];
        var expected = search.Count(new() { CountsBySize = true });
        Assert.That(counted.Counts(), Is.EqualTo(expected.Counts()));
        Assert.That(bySize.BySize, Is.EqualTo(expected.BySize));
        Assert.That(smallest.Value, Is.EqualTo(all.Min(orbit => (long?)orbit.Representative.Count)));
        if (smallest.Best is { } best)
        {
            Assert.That(search.FindClass(best.Representative), Is.Not.Null);
            Assert.That(best.Representative.Count, Is.EqualTo(smallest.Value));
        }
    });

    // All but the grid are from Rambau's tables; the 5 x 5 grid's total is in the OEIS, A082640.
    [TestCase("icosahedron", false, 95, 8598)]
    [TestCase("dilated:3,3", true, 21_302_400, 511_052_427)]
    [TestCase("grid:5,5", true, 92_140_290, 736_983_568)]
    [TestCase("product:4,3", false, 7_402_421, 21_316_106_880)]
    [TestCase("cyclic:15,4", false, 18_845_509_142, 565_365_033_880)]
    [TestCase("dodecahedron", false, 12_775_757_027, 1_533_079_037_570)]
    [TestCase("product:5,3", false, 25_606_173_722, 442_472_050_753_920, Category = "Slow", Explicit = true)]
    public void PublishedCounts(string name, bool isFull, long classes, long total)
    {
        var all = Triangulations.Of(Catalog.Find(name)!);
        var summary = (isFull ? all.Full() : all).Count();
        Assert.That((summary.Classes, summary.Total, summary.Method), Is.EqualTo(((BigInteger)classes, (BigInteger)total, "frontier")));
    }

    [Test]
    public void TotalsPassEveryMachineInteger()
    {
        // Each of the 148 inner points of a line is used or not; a mirror fixes those that agree on both halves.
        var line = Triangulations.Of(PointConfiguration.FromPoints(Enumerable.Range(0, 150).Select(x => new[] { x })));
        var total = BigInteger.Pow(2, 148);
        Assert.That(line.Count().Counts(), Is.EqualTo(((total + BigInteger.Pow(2, 74)) / 2, total)));
        var totalsBySize = line.Count(new() { CountsBySize = true }).BySize!.Select(count => count.Total);
        Assert.That(totalsBySize, Is.EqualTo(Enumerable.Range(0, 149).Select(WaysToChoose)));
        Assert.That(line.Sample(50).Average(sample => sample.Count), Is.InRange(70, 80));

        static BigInteger WaysToChoose(int inner) =>
            PlainGroups.Factorial(148) / PlainGroups.Factorial(inner) / PlainGroups.Factorial(148 - inner);
    }

    [Test]
    public void AFullMemoChangesNoAnswerAndIsReported()
    {
        List<string> warnings = [];
        using var tables = new FrontierTables(new TriangulationTables(new(Catalog.Grid(4, 4)), new()), new());
        var options = new SearchOptions { MemoryBudget = 4_000, Warnings = new InlineProgress<string>(warnings.Add) };
        var summary = tables.Plan(Catalog.Grid(4, 4)).Count(options);
        Assert.That(summary.Counts(), Is.EqualTo(((BigInteger)351_157, (BigInteger)2_799_614)));
        Assert.That(warnings, Has.Exactly(1).Contains("more memory"));
    }

    [Test]
    public void MemoKeepsNearlyEverythingAsItGrowsAndWidens([Values(1, 4)] int threads)
    {
        using var memo = new Memo(ValueShape.Total, budget: 1 << 23);
        var keys = Fingerprint.Draw(100_000, new Random(1));
        Workers.For(keys.Length, threads, index => memo.Set(keys[index], [(ulong)index], logWork: 1));
        memo.Widen(ValueShape.Total with { Limbs = 2 });
        ulong[] value = new ulong[2];
        var found = keys.Select((key, index) => memo.TryGet(key, value) ? value[0] == (ulong)index && value[1] == 0 : (bool?)null).ToList();
        Assert.That(found, Has.No.Member(false));

        // How much a race loses depends on the scheduler.
        Assert.That(found.Count(isRight => isRight is null), Is.LessThan(threads == 1 ? 2_000 : keys.Length));
    }

    // Threads read and overwrite the few entries of a tiny memo, so many reads meet an entry that is half written.
    [Test]
    public void MemoNeverLiesWhileOtherThreadsWrite()
    {
        const int Threads = 4, StepsPerThread = 300_000;
        var shape = ValueShape.Total with { Limbs = 8 };
        using var memo = new Memo(shape, budget: 1);
        var keys = Fingerprint.Draw(100, new Random(1));
        ulong[][] values = [.. Enumerable.Range(1, keys.Length).Select(ValueOf)];
        int hits = 0;
        int lies = 0;

        Workers.For(Threads, Threads, WriteAndRead);

        Assert.That(hits, Is.Positive);
        Assert.That(lies, Is.Zero);

        // The last words are all zero, since the memo replaces the entry whose last word is least.
        ulong[] ValueOf(int number) => [.. Enumerable.Repeat((ulong)number, shape.Words - 1), 0];

        void WriteAndRead(int thread)
        {
            var random = new Random(thread);
            ulong[] found = new ulong[shape.Words];
            for (int step = 0; step < StepsPerThread; step++)
            {
                int written = random.Next(keys.Length);
                memo.Set(keys[written], values[written], logWork: 1);

                int asked = random.Next(keys.Length);
                if (memo.TryGet(keys[asked], found))
                {
                    Interlocked.Increment(ref hits);
                    if (!found.AsSpan().SequenceEqual(values[asked]))
                    {
                        Interlocked.Increment(ref lies);
                    }
                }
            }
        }
    }

    [Test]
    public void ACountSurvivesItsStops([Values] bool bySize)
    {
        var search = Triangulations.Of(Catalog.Dodecahedron());
        var folder = Directory.CreateTempSubdirectory();
        var options = new SearchOptions { Checkpoint = new(Path.Combine(folder.FullName, "memo")), CountsBySize = bySize, Threads = 1 };
        using var cancellation = new CancellationTokenSource();
        var stop = Assert.Throws<SearchCanceledException>(() =>
            search.Count(options with { Progress = new InlineProgress<SearchProgress>(_ => cancellation.Cancel()) }, cancellation.Token));

        var resumed = search.Count(options with { Threads = 2 });
        Assert.That((resumed.Total, resumed.Method), Is.EqualTo(((BigInteger)1_533_079_037_570, "frontier")));
        Assert.That(resumed.Nodes, Is.GreaterThan(stop.Summary.Nodes));
        Assert.That(search.Count(options).Nodes, Is.EqualTo(resumed.Nodes));
        Assert.That(
            () => search.Avoiding(0, 1).Count(options),
            Throws.InstanceOf<CheckpointException>().With.Message.Contains("another problem"));
        Assert.That(
            () => search.WithCountMethod(CountMethod.Search).Count(options),
            Throws.InstanceOf<CheckpointException>().With.Message.Contains("frontier count"));
        File.WriteAllBytes(options.Checkpoint.Path, File.ReadAllBytes(options.Checkpoint.Path)[..^5]);
        Assert.That(() => search.Count(options), Throws.InstanceOf<CheckpointException>().With.Message.Contains("damaged"));
        folder.Delete(recursive: true);
    }

    [Test]
    public void SamplesAreUniform([Values] bool isRegular)
    {
        // Two of the 18 triangulations of these points are not regular.
        var nested = PointConfiguration.FromPoints<int>([[0, 0], [4, 0], [0, 4], [1, 1], [2, 1], [1, 2]]);
        var search = isRegular ? Triangulations.Of(nested).Regular() : Triangulations.Of(Catalog.Grid(3, 3));
        int cells = isRegular ? 16 : 387;
        var sample = search.Sample(50 * cells, seed: 7);
        int[] counts = [.. sample.CountBy(triangulation => triangulation).Select(same => same.Value)];

        // Chi-squared, within four standard deviations of its mean.
        Assert.That(counts, Has.Length.EqualTo(cells));
        Assert.That(counts.Sum(count => Math.Pow(count - 50, 2) / 50), Is.EqualTo(cells - 1).Within(4 * Math.Sqrt(2 * (cells - 1))));
        Assert.That(50.0 * cells / sample.Drawn, Is.EqualTo(cells / (double)sample.Population).Within(0.04));
    }

    [Test]
    public void ASeedGivesTheSameSamplesWhateverTheThreadsAndMemory()
    {
        var search = Triangulations.Of(Catalog.Grid(4, 4));
        Triangulation[] samples = [.. search.Sample(200, seed: 3, new() { Threads = 1 })];
        Assert.That(search.Sample(200, seed: 3, new() { Threads = 3, MemoryBudget = 100_000 }), Is.EqualTo(samples));
        Assert.That(search.Sample(200, seed: 4), Is.Not.EqualTo(samples));
        Assert.That(samples.Select(sample => sample.FindFault(Catalog.Grid(4, 4))), Is.All.Null);
        Assert.That(
            () => Triangulations.Of(Catalog.Cube(2)).NonRegular().Sample(1).ToList(),
            Throws.InvalidOperationException.With.Message.Contains("none to draw"));
    }

    [Test]
    public void AnEstimateIsOfTheMethodThatWouldRun()
    {
        var estimate = Triangulations.Of(Catalog.Pyritohedron()).Estimate(effort: TimeSpan.FromSeconds(1.5));
        Assert.That(estimate.Method, Is.EqualTo("frontier"));
        Assert.That(estimate.ClassesLow, Is.LessThan(1_363_918_758_719));
        Assert.That(estimate.ClassesHigh, Is.GreaterThan(1_363_918_758_719));
        Assert.That(Triangulations.Of(Catalog.Cube(3)).Flag().Estimate(effort: TimeSpan.Zero).Method, Is.EqualTo("search"));
    }

    [Test]
    public void ShardsUseTheSearch() =>
        Assert.That(Triangulations.Of(Catalog.Grid(4, 4)).Count(new() { Shard = new Shard(0, 50) }).Method, Is.EqualTo("search"));

    private static TriangulationQuery RandomQuery(Random random)
    {
        // These have large groups, or merely combinatorial ones.
        string[] names = ["cross:4", "product:3,2", "root:3", "cyclic:8,4", "cyclic:9,6", "cyclic:7,2", "cyclic:6,4"];
        var points = random.Next(4) > 0
            ? random.Symmetric(maxCount: 10)
            : random.Relabeled((PointConfiguration)Catalog.Find(random.GetItems(names, 1)[0])!);
        var group = points.Symmetries;
        if (points.Count < 12 && random.Next(2) == 0)
        {
            var combinatorial = points.FindCombinatorialSymmetries();
            if (combinatorial.Order < 2000)
            {
                group = combinatorial;
            }
        }

        bool isUnimodular = random.Next(6) == 0;
        return new(isUnimodular ? points : random.Disguised(points))
        {
            Group = group,
            Prescribed = random.Next(3) == 0 ? PermutationGroup.Generate(points.Count, random.GetItems([.. group.Elements()], 1)) : null,
            IsFull = random.Next(5) == 0,
            IsUnimodular = isUnimodular,
            IsBoundary = random.Next(5) == 0,
            RequiredFace = random.Next(6) == 0 || points.Count > 12 ? [random.Next(points.Count)] : [],
            AvoidedFaces = random.Next(4) == 0 ? [[.. random.Shuffled(points.Count).Take(2)]] : [],
        };
    }

    [Test]
    public void AGroupOfVeryManyClassesGoesToTheSearchUnlessForced()
    {
        // Ten points on a line, each twice: eight may be left out, and each that is used has two copies.
        var doubled = Triangulations.Of(PointConfiguration.FromPoints(Enumerable.Range(0, 20).Select(label => new[] { 1 << (label / 2) })));

        var chosen = doubled.Count();
        var forced = doubled.WithCountMethod(CountMethod.Frontier).Count();

        Assert.That((chosen.Method, (int)chosen.Classes, (int)chosen.Total), Is.EqualTo(("search", 256, 4 * 6561)));
        Assert.That(forced.Counts(), Is.EqualTo(chosen.Counts()));
    }
}
