using SymLex.Testing;

namespace SymLex.Tests;

public sealed class CountableDownsetTests
{
    private static readonly SearchOptions ByFrontier = new() { CountBy = CountBy.Frontier, CountsBySize = true, MemoryBudget = 1 << 20 };

    [Test]
    public void TheCountAgreesWithTheSearch() => Seeded.Check(150, random =>
    {
        int count = random.Next(8) == 0 ? random.Next(60, 140) : random.Next(1, 16);
        bool[] isEdge = [.. Enumerable.Range(0, count).Select(_ => random.Next(count) < 8)];
        var graph = Graph.FromAdjacency(count, (first, second) => isEdge[Math.Min(second - first, count - second + first)]);
        var group = PermutationGroup.Dihedral(count);
        var search = Subsets.Of<CountedCliques, Clique>(new CountedCliques(graph, onlyMaximal: random.Next(2) == 0)).UpTo(group);
        if (random.Next(3) == 0)
        {
            search = search.OfSize(random.Next(5));
        }

        if (random.Next(4) == 0)
        {
            search = search.Pairwise((first, second) => second - first != 2 && second - first != count - 2);
        }

        if (random.Next(4) == 0)
        {
            search = search.InvariantUnder(PermutationGroup.Generate(count, RandomProblems.RandomElement(group, random)));
        }

        var expected = search.Count(ByFrontier with { CountBy = CountBy.Search, MemoryBudget = 1 << 26 });
        var options = ByFrontier with { SpotChecks = random.Next(10) == 0 };

        Assert.That(search.Count(options).BySize, Is.EqualTo(expected.BySize));
        Assert.That(search.PruneWith(default(NoLaterCandidate)).Count(options).BySize, Is.EqualTo(expected.BySize));
    });

    // The independent sets of a cycle are counted by a Lucas number. No search could visit this many.
    [Test]
    public void ALargeCountNeedsNoChoiceOfMethod()
    {
        var graph = Graph.FromAdjacency(80, static (a, b) => b - a is not (1 or 79));
        var summary = Subsets.Of<CountedCliques, Clique>(new CountedCliques(graph, onlyMaximal: false)).Count();
        Assert.That(($"{summary.Total}", summary.Method), Is.EqualTo(("52361396397820127", "frontier")));
    }

    [Test]
    public void AStateThatLeavesSomethingOutIsCaughtByTheRun([Values(CountBy.Frontier, CountBy.Automatic)] CountBy method)
    {
        var graph = Graph.FromAdjacency(120, static (a, b) => b - a is not (1 or 119));
        var search = Subsets.Of<CountedCliques, Clique>(new CountedCliques(graph, onlyMaximal: true, forgetsEarlier: true));

        Assert.That(
            () => search.Count(new() { CountBy = method }),
            Throws.InvalidOperationException.With.Message.Contains("WriteState leaves something out"));
        Assert.That(() => search.Sample(1, options: new() { CountBy = CountBy.Frontier }).ToList(), Throws.InvalidOperationException);
    }

    [Test]
    public void ASlightlyWrongGroupIsCaught([Values(12, 40, 100)] int count)
    {
        var graph = Graph.FromAdjacency(count, (a, b) => b - a != 1 && b - a != count - 1);
        for (int first = 0; first < count - 2; first += count / 10)
        {
            var search = Search(graph).UpTo(PermutationGroup.Parse(count, $"({first} {first + 2})"));
            Assert.That(
                () => search.Count(new() { CountBy = CountBy.Frontier }),
                Throws.InvalidOperationException.With.Message.Contains("does not keep"));
        }
    }

    [Test]
    public void TheLawTellsASoundStateFromOneThatLeavesSomethingOut()
    {
        var laws = Laws.For(Arbitraries.Graphs(7), seed: 1, trials: 100);
        laws.EqualStatesHaveEqualCompletions(graph => new CountedCliques(graph, onlyMaximal: false));
        laws.EqualStatesHaveEqualCompletions(graph => new CountedCliques(graph, onlyMaximal: true));

        var failure = Assert.Throws<LawViolationException>(() =>
            laws.EqualStatesHaveEqualCompletions(graph => new CountedCliques(graph, onlyMaximal: true, forgetsEarlier: true)));

        Assert.That(failure.Message, Does.Contain("write the same state"));
        Assert.That(((Graph)failure.Counterexample!).VertexCount, Is.LessThanOrEqualTo(4));
    }

    internal static DownsetSearch<CountedCliques, Clique, NoPruner<Clique>> Search(Graph graph) =>
        Subsets.Of<CountedCliques, Clique>(new CountedCliques(graph, onlyMaximal: false)).UpTo(graph.Automorphisms());

    internal struct Clique : INodeData
    {
        public ulong[] Common;

        public readonly int NextCandidate(int from) => Bits.Next(Common, from);
    }

    /// <summary>Whether a clique is maximal also depends on the common neighbours that were passed over.</summary>
    internal readonly struct CountedCliques(Graph graph, bool onlyMaximal, bool forgetsEarlier = false) : ICountableDownset<Clique>
    {
        private readonly ulong[][] _neighbors = PairTable.Of(graph.VertexCount, graph, test: null, long.MaxValue)!.Rows;

        public int ElementCount => graph.VertexCount;

        public Clique CreateNode() => new() { Common = Bits.Create(ElementCount) };

        public NodeKind Start(ref Clique root)
        {
            Bits.Fill(root.Common, ElementCount);
            return KindOf(ElementCount > 0);
        }

        public NodeKind Extend(ReadOnlySpan<int> subset, in Clique parent, ref Clique node) =>
            KindOf(Bits.Intersect(parent.Common, _neighbors[subset[^1]], node.Common));

        public NodeKind Confirm(ReadOnlySpan<int> subset, in Clique parent, ref Clique node, NodeKind kind) => kind;

        public void WriteState(ReadOnlySpan<int> subset, in Clique node, int from, ref StateWriter state) =>
            state.Write(node.Common, onlyMaximal && !forgetsEarlier ? 0 : from);

        private NodeKind KindOf(bool canGrow) => canGrow && onlyMaximal ? NodeKind.Branch : NodeKind.Branch | NodeKind.Result;
    }

    private readonly struct NoLaterCandidate : IPruner<Clique>
    {
        public Pruning Prune(ReadOnlySpan<int> subset, in Clique node) =>
            node.NextCandidate(subset.IsEmpty ? 0 : subset[^1] + 1) < 0 ? Pruning.Cut : Pruning.Keep;
    }
}
