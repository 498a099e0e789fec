using System.Collections.Immutable;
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
    public void AnOrbitPrintsItsSet() => Assert.That(new Orbit<ImmutableArray<int>>([0, 2], 6).ToString(), Is.EqualTo("Orbit { Representative = {0,2}, Size = 6 }"));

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
        var orbits = Enumerable.Range(0, 5).Select(point => string.Concat(first.Elements().Select(element => element[point]).Distinct().Order())).Distinct();
        Assert.That(first.Orbits().Select(orbit => string.Concat(orbit)), Is.EqualTo(orbits));
    });

    [Test]
    public void AProductAppliesItsLeftFactorFirst() => Assert.That((Permutation.Parse(3, "(0 1)") * Permutation.Parse(3, "(1 2)"))[0], Is.EqualTo(2));

    [Test]
    public async Task AnAsynchronousListingIsTheSameListing()
    {
        var necklaces = Subsets.Of(16).UpTo(PermutationGroup.Cyclic(16));
        Assert.That(await necklaces.EnumerateAsync(new() { Threads = 1 }).ToListAsync(), Is.EqualTo(necklaces.Enumerate(new() { Threads = 1 })));
    }

    [Test]
    public async Task AnAsynchronousListingDoesNotBlockAndHonoursItsToken()
    {
        using var cancellation = new CancellationTokenSource();
        await using var endless = Subsets.Of(200).Accepting(_ => false).EnumerateAsync().WithCancellation(cancellation.Token).GetAsyncEnumerator();
        var next = endless.MoveNextAsync();
        await cancellation.CancelAsync();
        await Assert.ThatAsync(async () => await next, Throws.InstanceOf<OperationCanceledException>());
    }
}
