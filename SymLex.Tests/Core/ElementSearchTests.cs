using System.Numerics;
using SymLex.Applications;
using SymLex.Geometry;

namespace SymLex.Tests;

public sealed class ElementSearchTests
{
    [Test]
    public void RulesCombineAsDefined() => Seeded.Check(150, random =>
    {
        int count = random.Next(1, 10);
        int limit = random.Next(2) == 0 ? count : random.Next(4);
        var group = random.Group(count, maxOrder: 50);
        HashSet<(int, int)> clashes =
        [
            .. from _ in Enumerable.Range(0, random.Next(3))
               let pair = random.Shuffled(count)
               from g in @group.Elements()
               select (g[pair[0]], g[pair[^1]]),
        ];
        int? size = random.Next(2) == 0 ? random.Next(5) : null;
        bool isMaximal = random.Next(2) == 0;
        bool isOdd = random.Next(4) == 0;
        bool Fit(int a, int b) => a == b || !(clashes.Contains((a, b)) || clashes.Contains((b, a)));
        bool IsMember(int[] set) => set.Length <= limit && set.All(a => set.All(b => Fit(a, b)));

        var search = Subsets.From(Enumerable.Range(0, count).Select(number => new[] { number })).UpTo(group, (g, value) => [g[value[0]]]);
        if (clashes.Count > 0)
        {
            search = search.Pairwise((a, b) => Fit(a[0], b[0]));
        }

        if (limit < count)
        {
            search = search.Where(set => set.Count <= limit);
        }

        if (size is int wanted)
        {
            search = search.OfSize(wanted);
        }

        if (isMaximal)
        {
            search = search.Maximal();
        }

        if (isOdd)
        {
            search = search.Accepting(set => set.Count % 2 == 1);
        }

        bool CanGrow(int[] set) => Enumerable.Range(0, count).Except(set).Any(other => IsMember([.. set, other]));
        int[][] expected =
        [
            .. from set in PlainOrbits.AllSubsets(count)
               where IsMember(set) && set.Length == (size ?? set.Length)
               where !isOdd || set.Length % 2 == 1
               where !(isMaximal && CanGrow(set))
               select set,
        ];
        var lines = search.Enumerate(new() { Threads = 1 })
            .Select(orbit => PlainOrbits.Line(orbit.Representative.Select(value => value[0]), orbit.Size));
        Assert.That(lines, Is.EqualTo(PlainOrbits.Of(expected, group)));
        Assert.That(search.Verify(new() { CountsBySize = true }).BySize, Is.EqualTo(PlainOrbits.BySize(expected, group)));
    });

    [Test]
    public void BadMapsAreRefusedByName()
    {
        var letters = Subsets.From("abcd");
        Assert.That(() => Subsets.From("aba"), Throws.ArgumentException.With.Message.Contains("a is given twice"));
        Assert.That(
            () => letters.UpTo(c => c, c => (char)(c + 1)),
            Throws.ArgumentException.With.Message.Contains("Map 1 takes d to e, which is not among"));
        Assert.That(
            () => letters.UpTo(c => 'b'),
            Throws.ArgumentException.With.Message.Contains("Map 0 is no bijection: it takes both a and b to b"));
        var mirrored = letters.UpTo(c => c, c => (char)('a' + 'd' - c));
        Assert.That(
            () => mirrored.Pairwise((x, y) => y == 'b').Count(),
            Throws.InvalidOperationException
                .With.Message.Contains("Map 1 breaks the rule given to Pairwise")
                .And.Message.Contains("a and b"));
        Assert.That(
            () => mirrored.Accepting(set => set is ['a']).Count(),
            Throws.InvalidOperationException.With.Message.Contains("{a} is a result, but its image {d}"));
    }

    [Test]
    public void CountsBySizeSurviveShardsAndCheckpoints()
    {
        var search = Subsets.From(Enumerable.Range(0, 22)).UpTo(bead => (bead + 1) % 22).Named("necklaces");
        var options = new SearchOptions { CountsBySize = true };
        var whole = search.Count(options).BySize;
        var folder = Directory.CreateTempSubdirectory();
        var stored = options with { Checkpoint = new(Path.Combine(folder.FullName, "state")) };
        using var cancellation = new CancellationTokenSource();
        Assert.Throws<SearchCanceledException>(() => search.Visit(_ => cancellation.Cancel(), stored, cancellation.Token));

        Assert.That(search.Visit(_ => { }, stored).BySize, Is.EqualTo(whole));
        Assert.That(() => search.Visit(_ => { }, stored with { CountsBySize = false }), Throws.InstanceOf<CheckpointException>());
        var shards = Enumerable.Range(0, 3).Select(index => search.Count(options with { Shard = new(index, 3) }));
        Assert.That(SearchSummary.Merge(shards).BySize, Is.EqualTo(whole));
        folder.Delete(recursive: true);
    }

    [Test]
    public void EverySearchKnowsSizesAndStabilizers()
    {
        var cube = Catalog.Cube(3);
        Check(Triangulations.Of(cube), result => result.Count);
        Check(Circuits.Of(cube), result => result.Positive.Length + result.Negative.Length);
        Check(Cocircuits.Of(cube), result => 8 - result.Positive.Length - result.Negative.Length);
        Check(Cliques.Of(Graph.FromEdges(4, []).Complement()).InvariantUnder(PermutationGroup.Parse(4, "(0 1)")), result => result.Length);
        Check(Subsets.Of(8).UpTo(cube.Symmetries), result => result.Length);

        static void Check<T>(Search<T> search, Func<T, int> sizeOf)
        {
            var summary = search.Count(new() { CountsBySize = true });
            var listed = search.Enumerate().CountBy(orbit => sizeOf(orbit.Representative)).Select(same => (same.Key, same.Value));
            Assert.That(summary.BySize!.Select(count => (count.Size, (int)count.Classes)), Is.EquivalentTo(listed));
            Assert.That(search.Enumerate().Select(orbit => orbit.Stabilizer().Order * orbit.Size), Is.All.EqualTo(summary.GroupOrder));
        }
    }

    [Test]
    public void MaximumCliquesAreTheLargest() => Seeded.Check(60, random =>
    {
        var graph = Graph.FromAdjacency(random.Next(10), (_, _) => random.Next(3) > 0);
        var prescribed = random.Next(3) == 0 ? random.Group(graph.VertexCount, maxOrder: 3) : PermutationGroup.Trivial(graph.VertexCount);
        var cliques = Cliques.Of(graph).InvariantUnder(prescribed);
        if (random.Next(3) == 0)
        {
            cliques = cliques.Accepting(clique => clique.Length % 2 == 0);
        }

        var options = new SearchOptions { CountsBySize = true };
        Assert.That(cliques.Maximum().Count(options).BySize, Is.EqualTo(cliques.Count(options).BySize!.TakeLast(1)));
    });

    [Test]
    public void NamedGroupsHaveTheirElements([Range(0, 6)] int degree)
    {
        static bool IsEven(Permutation p) =>
            Enumerable.Range(0, p.Degree).Sum(a => Enumerable.Range(0, a).Count(b => p[b] > p[a])) % 2 == 0;
        var all = PermutationGroup.Symmetric(degree);
        Assert.That(PermutationGroup.Alternating(degree).ConsistsOf(all.Elements().Where(IsEven)));
        Permutation OnPairs(Permutation p) => PlainGroups.From(degree * degree, pair => (p[pair / degree] * degree) + p[pair % degree]);
        Assert.That(all.OnTuples(2).ConsistsOf(all.Elements().Select(OnPairs)));
    }

    [Test]
    public void AWreathProductKeepsItsBlocks()
    {
        var wreath = PermutationGroup.WreathProduct(PermutationGroup.Symmetric(2), PermutationGroup.Parse(3, "(0 1)"));
        Assert.That(wreath.ConsistsOf(PermutationGroup.Symmetric(6).Elements().Where(p => p[4] + p[5] == 9 && p[0] / 2 == p[1] / 2)));
        var large = PermutationGroup.WreathProduct(PermutationGroup.Symmetric(20), PermutationGroup.Symmetric(20));
        Assert.That(Subsets.Of(400).Where(set => set.Length <= 10).UpTo(large).Count().Classes, Is.EqualTo((BigInteger)139));
    }

    [Test]
    public void ShardsOfOtherElementsOrAnotherOrderDoNotMerge()
    {
        int[] values = [.. Enumerable.Range(1, 10)];

        Assert.That((int)SearchSummary.Merge([Part(values, 0), Part(values, 1)]).Classes, Is.EqualTo(43));
        Assert.That(SearchSummary.Merge([BlindPart(values, 0), BlindPart(values, 1)]).IsComplete);
        foreach (var others in new[] { Enumerable.Reverse(values), values.Select(value => 2 * value) })
        {
            AssertRefused(Part(values, 0), Part(others, 1));
            AssertRefused(BlindPart(values, 0), BlindPart(others, 1));
        }

        static void AssertRefused(params SearchSummary[] shards) =>
            Assert.That(() => SearchSummary.Merge(shards), Throws.ArgumentException.With.Message.Contains("another problem"));

        static SearchSummary Part(IEnumerable<int> elements, int index) =>
            Subsets.From(elements).Where(set => set.Sum() <= 10).Named("small sums").Count(new() { Shard = new(index, 2) });

        // This rule ignores the values. So every tree is cut alike, and only the elements can tell the shards apart.
        static SearchSummary BlindPart(IEnumerable<int> elements, int index) =>
            Subsets.From(elements).Where(set => set.Count <= 3).Named("small sets").Count(new() { Shard = new(index, 2) });
    }
}
