using System.Collections.Immutable;
using System.Numerics;
using SymLex.Applications;
using SymLex.Geometry;

namespace SymLex.Tests;

/// <summary>Lambdas on the built-in searches give what filtering their results gives.</summary>
public sealed class UserRuleTests
{
    [Test]
    public void KnownCounts()
    {
        var small = Triangulations.Of(Catalog.Cube(4)).Where(simplices => simplices.Count <= 19);
        Assert.That(small.Count().Counts(), Is.EqualTo(((BigInteger)92, (BigInteger)23_752)));
        Assert.That(Circuits.Of(Catalog.Cube(4)).Where(points => points.Length <= 4).Verify().Total, Is.EqualTo((BigInteger)100));
    }

    [Test]
    public void OnTriangulations() => Seeded.Check(40, random =>
    {
        var points = random.Symmetric(maxCount: 8);
        var prescribed = PermutationGroup.Generate(points.Count, points.Symmetries.Generators.Take(random.Next(2)));
        var all = Triangulations.Of(points).InvariantUnder(prescribed);
        static int VertexCount(Triangulation result) => result.SelectMany(simplex => simplex).Distinct().Count();
        AssertFilters(random, all, part => part.Count, result => result.Count, VertexCount);
    });

    [Test]
    public void OnCircuits() => Seeded.Check(40, random => AssertFilters(
        random,
        Circuits.Of(random.Symmetric(maxCount: 9)),
        part => part.Length,
        result => result.Positive.Length + result.Negative.Length,
        SmallerSide));

    [Test]
    public void OnCocircuits([Values] CocircuitStrategy strategy) => Seeded.Check(20, random =>
    {
        var points = random.Symmetric(maxCount: 9);
        var all = Cocircuits.Of(points).WithStrategy(strategy);
        int HyperplaneSize(SignedSet result) => points.Count - result.Positive.Length - result.Negative.Length;
        AssertFilters(random, all, part => part.Length, HyperplaneSize, SmallerSide);
    });

    [Test]
    public void OnCliques() => Seeded.Check(40, random =>
    {
        int count = random.Next(2, 11);
        int gaps = random.Next();
        var graph = Graph.FromAdjacency(count, (first, second) => ((gaps >> Math.Min(second - first, count - second + first)) & 3) != 0);
        var prescribed = PermutationGroup.Parse(count, random.Next(2) == 0 ? "()" : "(0 1)");
        var all = Cliques.Of(graph).UpTo(PermutationGroup.Dihedral(count)).InvariantUnder(prescribed);
        var search = random.Next(2) == 0 ? all : all.Maximal();
        AssertFilters(random, search, part => part.Length, result => result.Length, result => result.Length * result.Length % 5);
    });

    [Test]
    public void RulesThatTheGroupBreaksAreRefusedByName()
    {
        var cube = Catalog.Cube(3);
        Action[] runs =
        [
            () => Circuits.Of(cube).Where(points => !points.Contains(7)).Count(),
            () => Circuits.Of(cube).Accepting(circuit => circuit.Positive.Contains(0)).Count(),
            () => Cocircuits.Of(cube).Where(points => !points.Contains(0)).Count(),
            () => Triangulations.Of(cube).Where(simplices => !simplices.Any(simplex => simplex is [0, .., 7])).Count(),
            () => Triangulations.Of(cube).Minimize(triangulation => triangulation.Sum(simplex => simplex[0])),
            () => Cliques.Of(Graph.FromEdges(3, [(0, 1), (1, 2)])).Accepting(clique => clique.Contains(0)).Count(),
        ];
        foreach (var (index, run) in runs.Index())
        {
            Assert.That(run, Throws.InvalidOperationException.With.Message.Contains("for its image"), $"run {index}");
        }
    }

    [Test]
    public void ConditionsNeedANameToBeStored()
    {
        var small = Circuits.Of(Catalog.Cube(4)).Where(points => points.Length <= 4);
        SearchSummary Part(Circuits search, int index) => search.Count(new() { Shard = new Shard(index, 2) });
        Assert.That(() => Part(small, 0), Throws.InvalidOperationException.With.Message.Contains("Named"));
        Assert.That(SearchSummary.Merge([Part(small.Named("four"), 0), Part(small.Named("four"), 1)]).Total, Is.EqualTo((BigInteger)100));
        Assert.That(
            () => SearchSummary.Merge([Part(small.Named("four"), 0), Part(Circuits.Of(Catalog.Cube(4)).Named("four"), 1)]),
            Throws.ArgumentException);
        Assert.That(small.ToDownset, Throws.InvalidOperationException);
    }

    [Test]
    public void APrunerBoundsTheNextVertexAlsoUnderAPrescribedGroup()
    {
        var complete = Cliques.Of(Graph.FromAdjacency(6, (_, _) => true))
            .UpTo(PermutationGroup.Trivial(6))
            .InvariantUnder(PermutationGroup.Parse(6, "(0 1)(2 3)(4 5)"));
        var found = complete.PruneWith(_ => Pruning.StopAfter(3)).Enumerate(new() { Threads = 1 }).Select(orbit => orbit.Representative);
        var expected = new ImmutableArray<int>[] { [], [0, 1], [0, 1, 2, 3], [2, 3] };
        Assert.That(found, Is.EqualTo(expected).Using<ImmutableArray<int>>((left, right) => left.SequenceEqual(right)));
    }

    private static int SmallerSide(SignedSet set) => Math.Min(set.Positive.Length, set.Negative.Length);

    private static void AssertFilters<TSelf, TPart, TResult>(
        Random random,
        BuiltInSearch<TSelf, TPart, TResult> all,
        Func<TPart, int> partSize,
        Func<TResult, int> size,
        Func<TResult, int> measure)
        where TSelf : BuiltInSearch<TSelf, TPart, TResult>
        where TPart : allows ref struct
    {
        Orbit<TResult>[] results = [.. all.Enumerate()];
        int most = results.Length == 0 ? 99 : size(results[random.Next(results.Length)].Representative);
        int parity = random.Next(2);
        var options = new SearchOptions { Threads = random.Next(1, 4) };
        var some = all
            .Where(part => partSize(part) <= most)
            .Accepting(result => measure(result) % 2 == parity)
            .PruneWith(part => partSize(part) < most ? Pruning.Keep : Pruning.Cut);
        var expected = results.Where(orbit => size(orbit.Representative) <= most && measure(orbit.Representative) % 2 == parity);
        Assert.That(some.Enumerate(options), Is.EquivalentTo(expected));
        Assert.That(
            all.Minimize(result => size(result) + measure(result), part => partSize(part), options).Value,
            Is.EqualTo(results.Min(orbit => (long?)size(orbit.Representative) + measure(orbit.Representative))));
    }
}
