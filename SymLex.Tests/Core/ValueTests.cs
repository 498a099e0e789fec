using System.Collections.Immutable;
using System.Numerics;
using System.Text;
using System.Text.Json;
using SymLex.Applications;
using SymLex.Geometry;

namespace SymLex.Tests;

/// <summary>Results and groups behave as values in collections, in text and in asynchronous code.</summary>
public sealed class ValueTests
{
    [Test]
    public void ATriangulationIsEnumeratedPermutedAndParsed()
    {
        var square = Triangulation.Parse(" [[3,1,2], [0,1,2]] ");
        Assert.That(square.Select(simplex => string.Concat(simplex)), Is.EqualTo(new[] { "012", "123" }));
        Assert.That(square.Permute(Permutation.Parse(4, "(0 1)(2 3)")).ToString(), Is.EqualTo("{{0,1,3},{0,2,3}}"));
        Assert.That(Triangulation.Parse(square.ToString()) == square);
        Assert.That(() => square.Permute(Permutation.Identity(3)), Throws.ArgumentException.With.Message.Contains("label 3"));
        Assert.That(() => Triangulation.Parse("{{0,1},{1,2}} {{0,2}}"), Throws.InstanceOf<FormatException>().With.Message.Contains("15"));
    }

    [Test]
    public void AnOrbitPrintsItsSet() =>
        Assert.That(new Orbit<ImmutableArray<int>>([0, 2], 6).ToString(), Is.EqualTo("Orbit { Representative = {0,2}, Size = 6 }"));

    [Test]
    public void LeastImagesStandForTheirOrbits()
    {
        var rotations = PermutationGroup.Cyclic(12);
        Assert.That(PlainOrbits.AllSubsets(12).Select(set => rotations.MinimalImage(set)).Distinct().Count(), Is.EqualTo(352));
    }

    [Test]
    public void GroupsAreEqualIfTheirElementsAre() => Seeded.Check(200, random =>
    {
        var (first, second) = (random.Group(5), random.Group(5));
        Assert.That(first == second, Is.EqualTo(first.Elements().ToHashSet().SetEquals(second.Elements())));
        Assert.That(new HashSet<PermutationGroup> { first, PermutationGroup.Generate(5, first.Elements()) }, Has.Count.EqualTo(1));
        string OrbitOf(int point) => string.Concat(first.Elements().Select(element => element[point]).Distinct().Order());
        var orbits = Enumerable.Range(0, 5).Select(OrbitOf).Distinct();
        Assert.That(first.Orbits().Select(orbit => string.Concat(orbit)), Is.EqualTo(orbits));
    });

    [Test]
    public void ResultsComeBackFromJsonAsTheyWent()
    {
        var cube = Catalog.Cube(3);
        var edges = Subsets.From(from a in Enumerable.Range(0, 4) from b in Enumerable.Range(0, a) select (a, b));
        AssertRoundTrip(Subsets.Of(30).OfSize(2).UpTo(PermutationGroup.Symmetric(30)).Verify(new() { CountsBySize = true }));
        AssertRoundTrip(Subsets.Of(4).Where(set => set.Length != 1).Named("odd").Count(new() { Shard = new(1, 2) }));
        AssertRoundTrip(cube.Symmetries);
        AssertRoundTrip(cube.Symmetries.Generators[0]);
        AssertRoundTrip(cube.Symmetries.ConjugacyClasses()[1]);
        AssertRoundTrip(cube.Symmetries.MinimalImage(3, 5));
        AssertRoundTrip(Circuits.Of(cube).Enumerate().First());
        AssertRoundTrip(Triangulations.Of(cube).FindSmallest());
        AssertRoundTrip(Subsets.Of(70).UpTo(PermutationGroup.Symmetric(70)).ClassOf([.. Enumerable.Range(9, 35)]));
        AssertRoundTrip(edges.ClassOf([(3, 1), (2, 0)]));
        AssertRoundTrip(Subsets.From(new BigInteger[] { 5, -7 }).ClassOf([-7]));
        AssertRoundTrip(Subsets.From([(Rational.One / 3, Complex.ImaginaryOne)]).Enumerate(new() { Threads = 1 }).Last());
        AssertRoundTrip(new SizeCount(1, 2, BigInteger.Pow(10, 30)));

        static void AssertRoundTrip<T>(T value)
        {
            foreach (var options in new[] { JsonSerializerOptions.Default, JsonSerializerOptions.Web })
            {
                var copy = JsonSerializer.Deserialize<T>(JsonSerializer.Serialize(value, options), options);
                Assert.That(value!.Equals(copy), $"{value} came back as {copy}");
                Assert.That(copy!.GetHashCode(), Is.EqualTo(value.GetHashCode()));
                Assert.That($"{copy}", Is.EqualTo($"{value}").And.Not.Contain("SymLex.").And.Not.Contain("System."));
            }
        }
    }

    [Test]
    public void WhatWasWrittenAsJsonBeforeKeepsItsShape()
    {
        Assert.That(JsonSerializer.Serialize(new SignedSet([0, 3], [1])), Is.EqualTo("""{"Positive":[0,3],"Negative":[1]}"""));
        Assert.That(JsonSerializer.Serialize(Triangulation.Parse("{{0,1},{1,2}}")), Is.EqualTo("[[0,1],[1,2]]"));
        Assert.That(JsonSerializer.Serialize(new Subset<char>(['a', 'b', 'c'], 0, 2)), Is.EqualTo("""["a","c"]"""));
    }

    [TestCase("shards-v1.jsonl")]
    [TestCase("shards-v2.jsonl")]
    [TestCase("shards-v3.jsonl")]
    public void TheToolsShardsMergeInTheLibrary(string sample)
    {
        string[] lines = File.ReadAllLines(Path.Combine(AppContext.BaseDirectory, "Cli", "Samples", sample));
        var shards = Array.ConvertAll(lines, line => JsonSerializer.Deserialize<SearchSummary>(line)!);
        var sum = shards[0].Total + shards[1].Total + shards[2].Total;
        Assert.That(SearchSummary.Merge(shards).Total, Is.EqualTo(sum).And.Not.EqualTo(BigInteger.Zero));
        Assert.That(shards.Select(shard => SearchSummary.FromJson(shard.ToJson())), Is.EqualTo(shards));
    }

    [Test]
    public void BadJsonIsRefusedByName()
    {
        Assert.That(
            () => SearchSummary.FromJson("""{"classes":"3"}"""),
            Throws.InstanceOf<JsonException>().With.Message.Contains("\"total\" is missing"));
        Assert.That(
            () => JsonSerializer.Deserialize<Permutation>("[0,0]"),
            Throws.InstanceOf<JsonException>().With.Message.Contains("not a permutation"));
    }

    [Test]
    public void ConfigurationsPrintOnOneLine()
    {
        Assert.That($"{Catalog.Cube(1)} {Catalog.Cube(2).ToChirotope()}", Does.Match(@"^\[\[0,1\],\[1,1\]\] 4,3: [-+]{4}$"));
        Assert.That(Catalog.Cube(10).ToString(), Does.EndWith("...] with 1024 points"));
    }

    [Test]
    public void ItemsCompareByContentAtAnyDepth()
    {
        var edges = Covers.Of(from a in Enumerable.Range(0, 4) from b in Enumerable.Range(0, a) select new[] { a, b });
        int Matchings<TItem>(Func<int, TItem> item) => (int)edges.Each(edge => edge.Select(item), 1, 1).Count().Total;

        Assert.That(Matchings(vertex => (0, new List<int> { vertex })), Is.EqualTo(3));
        Assert.That(Matchings(vertex => new HashSet<int> { vertex, 9 }), Is.EqualTo(3));
        Assert.That(Matchings(vertex => new { Cells = new[] { vertex } }), Is.EqualTo(3));
        Assert.That(Matchings(vertex => new Holder([[vertex]])), Is.EqualTo(3));
        Assert.That(Matchings(vertex => KeyValuePair.Create("v", new[,] { { vertex } })), Is.EqualTo(3));
        Assert.That(Matchings(vertex => new ArraySegment<int>([9, vertex], 1, 1)), Is.EqualTo(3));
        Assert.That(Matchings(vertex => "a".GroupBy(_ => vertex).Single()), Is.EqualTo(3));
        Holder[] emptyBins = [new([]), new([]), new([]), new([])];
        Assert.That(Matchings(vertex => emptyBins[vertex]), Is.EqualTo(3));
        Assert.That(
            () => Matchings(vertex => (0, new StringBuilder().Append(vertex))),
            Throws.ArgumentException.With.Message.Contains("by reference"));
    }

    [Test]
    public void ElementsThatAreListsAreFoundByContent()
    {
        var pairs = Subsets.From(Enumerable.Range(0, 4).Select(corner => new HashSet<int> { corner, (corner + 1) % 4 }));
        var upToSymmetry = pairs.UpTo(pair => [.. pair.Select(corner => 3 - corner)], pair => [.. pair.Select(corner => (corner + 1) % 4)]);
        Assert.That((int)upToSymmetry.Count().Classes, Is.EqualTo(6));
        Assert.That((int)Subsets.From([new List<int> { 1 }, new List<int> { 1 }]).Count().Total, Is.EqualTo(4));
    }

    [Test]
    public void ValuesMayHoldCollectionsThatWereNeverSet()
    {
        var values = Subsets.From([(1, default(ImmutableArray<int>), default(ArraySegment<int>)), (1, [], default)]).Named("unset");
        Assert.That((int)values.Count(new() { Shard = new(0, 1) }).Total, Is.EqualTo(4));
    }

    [Test]
    public void RecordsMayReferToEachOther()
    {
        Vertex[] cycle = [.. Enumerable.Range(0, 5).Select(number => new Vertex(number, []))];
        Array.ForEach(cycle, vertex => vertex.Neighbors.AddRange(cycle[(vertex.Number + 1) % 5], cycle[(vertex.Number + 4) % 5]));
        var independent = Subsets.From(cycle)
            .Pairwise((a, b) => !a.Neighbors.Contains(b))
            .UpTo(vertex => vertex.Neighbors[0])
            .Named("cycle");
        Assert.That((int)independent.Count(new() { Shard = new(0, 1) }).Total, Is.EqualTo(11));
    }

    [Test]
    public void AProductAppliesItsLeftFactorFirst() =>
        Assert.That((Permutation.Parse(3, "(0 1)") * Permutation.Parse(3, "(1 2)"))[0], Is.EqualTo(2));

    [Test]
    public async Task AnAsynchronousListingIsTheSameListing()
    {
        var necklaces = Subsets.Of(16).UpTo(PermutationGroup.Cyclic(16));
        var listed = await necklaces.EnumerateAsync(new() { Threads = 1 }).ToListAsync();
        Assert.That(listed, Is.EqualTo(necklaces.Enumerate(new() { Threads = 1 })));
    }

    [Test]
    public async Task AnAsynchronousListingDoesNotBlockAndHonoursItsToken()
    {
        using var cancellation = new CancellationTokenSource();
        var withoutResults = Subsets.Of(200).Accepting(_ => false);
        await using var endless = withoutResults.EnumerateAsync().WithCancellation(cancellation.Token).GetAsyncEnumerator();
        var next = endless.MoveNextAsync();
        await cancellation.CancelAsync();
        await Assert.ThatAsync(async () => await next, Throws.InstanceOf<OperationCanceledException>());
    }

    private sealed record Vertex(int Number, List<Vertex> Neighbors);

    private sealed record Holder(List<int[]> Cells);
}
