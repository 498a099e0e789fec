using System.Numerics;
using FsCheck;
using FsCheck.Fluent;
using SymLex.Applications;
using SymLex.Testing;
using PropertyAttribute = FsCheck.NUnit.PropertyAttribute;

namespace SymLex.Tests;

public class CliqueTests
{
    [Property(Replay = "17,19", MaxTest = 200)]
    public Property EveryMixOfConditionsEqualsFilteringAllSubsets() =>
        Prop.ForAll(Arbitraries.Graphs(7), Gen.Choose(0, 1 << 24).ToArbitrary(), (graph, seed) =>
        {
            var random = new Random(seed);
            Cliques search = Cliques.Of(graph);
            PermutationGroup symmetries = graph.Automorphisms();
            List<int[]> cliques = [.. PlainOrbits.AllSubsets(graph.VertexCount).Where(set => IsClique(graph, set))];
            if (random.Next(2) == 0)
            {
                search = search.Maximal();
                cliques.RemoveAll(clique => CanGrow(graph, clique));
            }

            int size = random.Next(-4, 5);
            if (size >= 0)
            {
                search = search.OfSize(size);
                cliques.RemoveAll(clique => clique.Length != size);
            }

            int kind = random.Next(3);
            if (kind > 0)
            {
                PermutationGroup prescribed = kind == 1
                    ? PermutationGroup.Generate(graph.VertexCount, new Permutation(symmetries.Chain.RandomElement(random)))
                    : random.Group(graph.VertexCount, maxOrder: 6);
                search = search.InvariantUnder(prescribed);
                symmetries = symmetries.Normalizer(prescribed);
                cliques.RemoveAll(clique => !PlainOrbits.IsKeptBy(prescribed, clique));
            }

            Assert.That(
                search.Enumerate().Select(orbit => PlainOrbits.Line(orbit.Representative, orbit.Size)),
                Is.EquivalentTo(PlainOrbits.Of(cliques, symmetries)));
        });

    [Test]
    public void PruningIsSoundAcrossWordBoundaries([Values(63, 64, 65, 129)] int vertexCount)
    {
        var random = new Random(vertexCount);
        Graph graph = Graph.FromAdjacency(vertexCount, (_, _) => random.Next(4) == 0);
        List<int[]> all = [.. Cliques.Of(graph).Enumerate().Select(orbit => orbit.Representative.ToArray())];
        Assert.That((int)Cliques.Of(graph).Maximal().Count().Total, Is.EqualTo(all.Count(clique => !CanGrow(graph, clique))));
        Assert.That((int)Cliques.Of(graph).OfSize(4).Count().Total, Is.EqualTo(all.Count(clique => clique.Length == 4)));
    }

    [Test]
    public void HugeStabilizersDoNotStallTheSearch()
    {
        SearchSummary summary = Cliques.Of(Graph.FromAdjacency(36, (first, second) => first / 3 != second / 3)).Maximal().Count();
        Assert.That((summary.Classes, summary.Total), Is.EqualTo((BigInteger.One, new BigInteger(531_441))));
    }

    [Test]
    public void BadGroupsAndOversizedGraphsAreRefused()
    {
        Cliques path = Cliques.Of(Graph.FromEdges(3, [(0, 1), (1, 2)]));
        Assert.That(
            () => path.UpTo(PermutationGroup.Cyclic(3)),
            Throws.ArgumentException.With.Message.Contains("(0 1 2) is not an automorphism"));
        Assert.That(() => path.InvariantUnder(PermutationGroup.Cyclic(4)), Throws.ArgumentException.With.Message.Contains("3 vertices"));
        Assert.That(
            () => Cliques.Of(Graph.FromEdges(9000, [])).Count(new SearchOptions { MemoryBudget = 1 << 20 }),
            Throws.TypeOf<MemoryBudgetException>());
    }

    internal static bool IsClique(Graph graph, int[] set) =>
        set.All(first => set.All(second => first == second || graph.AreAdjacent(first, second)));

    internal static bool CanGrow(Graph graph, int[] clique) =>
        Enumerable.Range(0, graph.VertexCount).Any(vertex => clique.All(member => graph.AreAdjacent(member, vertex)));
}
