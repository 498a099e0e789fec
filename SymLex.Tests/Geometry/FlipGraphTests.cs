using System.Numerics;
using SymLex.Geometry;

namespace SymLex.Tests;

public class FlipGraphTests
{
    [Test]
    public void FlipsAgreeWithTheDefinitionAndCanBeUndone() => Seeded.Check(120, random =>
    {
        PointConfiguration points = TriangulationOracle.RandomConfiguration(random);
        var oracle = new TriangulationOracle(points);
        var graph = new FlipGraph(random.Next(2) == 0 ? points : points.ToChirotope());
        foreach (Triangulation before in oracle.All().Take(8))
        {
            Assert.That(graph.FlipsOf(before).Select(flip => flip.ApplyTo(before)), Is.EquivalentTo(oracle.Neighbors(before)));
            foreach (Flip flip in graph.FlipsOf(before))
            {
                Triangulation after = flip.ApplyTo(before);
                Assert.That(oracle.IsValid(TriangulationOracle.Masks(after)));
                Assert.That(graph.FlipsOf(after).Single(back => back.Circuit == flip.Inverse().Circuit).ApplyTo(after), Is.EqualTo(before));
                Assert.That(flip.Inverse().ApplyTo(after), Is.EqualTo(before));
                Assert.That(before.GkzVector(points).Zip(flip.GkzChange(points), BigInteger.Add), Is.EqualTo(after.GkzVector(points)));
                Assert.That(() => flip.ApplyTo(after), Throws.ArgumentException);
            }
        }
    });

    [Test]
    public void PlacingAndFullTriangulationsAreRegular() => Seeded.Check(150, random =>
    {
        PointConfiguration points = TriangulationOracle.RandomConfiguration(random);
        var oracle = new TriangulationOracle(points);
        var graph = new FlipGraph(points);
        BigInteger[] rising = [.. Enumerable.Range(0, points.Count).Select(label => BigInteger.Pow(1_000_000, label))];
        Assert.That(oracle.IsValid(TriangulationOracle.Masks(graph.PlacingTriangulation())));
        Assert.That(oracle.IsLowerHull(TriangulationOracle.Masks(graph.PlacingTriangulation()), rising));
        Assert.That(graph.FullTriangulation().IsRegular(points));
        Assert.That(VertexCount(graph.FullTriangulation()), Is.EqualTo(oracle.All().Max(VertexCount)));
        Assert.That(new FlipGraph(points.ToChirotope()).FullTriangulation(), Is.EqualTo(graph.FullTriangulation()));
    });

    [Test]
    public void GreedyFlipsGoToTheExtremeNeighbor() => Seeded.Check(100, random =>
    {
        bool up = random.Next(2) == 0;
        PointConfiguration points = TriangulationOracle.RandomConfiguration(random);
        var oracle = new TriangulationOracle(points);
        var order = new Permutation(random.Shuffled(points.Count));
        int sign = up ? 1 : -1;
        BigInteger Score(Triangulation t) =>
            order.Images.ToArray().Aggregate(BigInteger.Zero, (sum, label) => (sum << 64) + (sign * t.GkzVector(points)[label]));

        Triangulation current = random.GetItems([.. oracle.All()], 1)[0];
        foreach (Flip flip in new FlipGraph(points).GreedyPath(current, up ? FlipDirection.Up : FlipDirection.Down, order))
        {
            Assert.That(Score(flip.ApplyTo(current)), Is.EqualTo(oracle.Neighbors(current).Max(Score)).And.GreaterThan(Score(current)));
            current = flip.ApplyTo(current);
        }

        Assert.That(oracle.Neighbors(current).All(neighbor => Score(neighbor) <= Score(current)));
    });

    [Test]
    public void ComponentsAgreeWithAPlainSearch() => Seeded.Check(100, random =>
    {
        bool keepVertices = random.Next(2) == 0;
        bool regularOnly = random.Next(2) == 0;
        PointConfiguration points = random.Next(8) == 0
            ? TriangulationOracle.NestedTriangles(1)
            : TriangulationOracle.RandomConfiguration(random);
        var oracle = new TriangulationOracle(points);
        var graph = new FlipGraph(points);
        Triangulation start = graph.FullTriangulation();
        Dictionary<Triangulation, int> distances = new() { [start] = 0 };
        bool IsAllowed(Triangulation t) => (!keepVertices || Vertices(t) == Vertices(start)) && (!regularOnly || t.IsRegular(points));
        Queue<Triangulation> queue = new([start]);
        while (queue.TryDequeue(out Triangulation? current))
        {
            foreach (Triangulation next in oracle.Neighbors(current))
            {
                if (!distances.ContainsKey(next) && IsAllowed(next))
                {
                    distances.Add(next, distances[current] + 1);
                    queue.Enqueue(next);
                }
            }
        }

        HashSet<string> Orbit(Triangulation t) => [.. points.Symmetries.Elements().Select(g => $"{t.Image(g)}")];
        var options = new ComponentOptions { KeepVertices = keepVertices, RegularOnly = regularOnly };
        var found = graph.EnumerateComponent(start, options)
            .Select(member => (Orbit(member.Representative).Min(), member.OrbitSize, member.Distance));
        var expected = distances
            .GroupBy(pair => Orbit(pair.Key).Min())
            .Select(same => (same.Key, (BigInteger)Orbit(same.First().Key).Count, same.Min(pair => pair.Value)));
        Assert.That(found, Is.EquivalentTo(expected));
    });

    [TestCase("cube:3", 1, 6, 74)]
    [TestCase("root:3", 3, 1843, 79_884)]
    [TestCase("icosahedron", 2, 95, 8598)]
    [TestCase("hypersimplex:6,2", 2, 353, 198_000)]
    [TestCase("product:5,2", 4, 13_629, 58_652_640)]
    public void ConnectedFlipGraphsHaveThePublishedCounts(string name, int threads, int classes, int total)
    {
        var graph = new FlipGraph(Catalog.Find(name)!);
        ComponentSummary summary = graph.CountComponent(graph.PlacingTriangulation(), new() { Threads = threads });
        Assert.That(((long)summary.Classes, (int)summary.Total), Is.EqualTo(((long)classes, total)));
    }

    [Test]
    public void ASingleSimplexIsAComponentWhateverItsGroup()
    {
        PointConfiguration simplex = Catalog.Dilated(1, 20).WithSymmetries(PermutationGroup.Symmetric(21));
        var graph = new FlipGraph(simplex);
        Assert.That(graph.FlipsOf(graph.FullTriangulation()), Is.Empty);
        var summary = graph.CountComponent(graph.PlacingTriangulation());
        Assert.That(summary, Is.EqualTo(new ComponentSummary(1, 1, 0, simplex.Symmetries.Order)));
    }

    [Test]
    public void AHugeComponentStreamsAndStopsAtTheBudgetOrTheToken()
    {
        var graph = new FlipGraph(Catalog.Grid(9, 9));
        Triangulation seed = graph.FullTriangulation();
        Assert.That(graph.EnumerateComponent(seed).Take(50).Select(member => member.Distance).ToArray(), Is.Ordered.And.Length.EqualTo(50));
        Assert.That(
            () => graph.CountComponent(seed, new() { MemoryBudget = 8 << 20, Threads = 2 }),
            Throws.TypeOf<MemoryBudgetException>());
        Assert.That(
            () => graph.CountComponent(seed, null, new CancellationToken(canceled: true)),
            Throws.InstanceOf<OperationCanceledException>());
    }

    [Test]
    public void StoredCellsComeBackWhateverTheirNumbers()
    {
        int[] cells = [0, 32_767, 32_768, 65_536, int.MaxValue, 5];
        var store = new ClassStore();
        store.Add(key: 7, parent: -1, cells);
        ClassStore.CellReader reader = store.Cells(store.Find(7).Next());
        Assert.That(reader.SkipMarked(new int[70_000], [true]), Is.EqualTo(2));
        Assert.That((int[])[reader.Next(), reader.Next(), reader.Next(), reader.Next()], Is.EqualTo(cells[2..]));
    }

    [Test]
    public void RegularityOfAChirotopeIsRefused()
    {
        var graph = new FlipGraph(Catalog.Icosahedron());
        Assert.That(
            () => graph.EnumerateComponent(graph.PlacingTriangulation(), new() { RegularOnly = true }),
            Throws.InvalidOperationException.With.Message.Contains("coordinates"));
        Assert.That(
            () => graph.GreedyPath(graph.PlacingTriangulation()),
            Throws.InvalidOperationException.With.Message.Contains("coordinates"));
    }

    private static int Vertices(Triangulation triangulation) =>
        TriangulationOracle.Masks(triangulation).Aggregate((all, simplex) => all | simplex);

    private static int VertexCount(Triangulation triangulation) => int.PopCount(Vertices(triangulation));
}
