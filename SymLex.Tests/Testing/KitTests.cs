using System.Numerics;
using FsCheck;
using FsCheck.Fluent;
using SymLex.Applications;
using SymLex.Geometry;
using SymLex.Testing;

namespace SymLex.Tests;

/// <summary>The faults that show only with threads, and how the laws treat awkward inputs.</summary>
public sealed class KitTests
{
    private const int Seeds = 50;

    [Test]
    public void StateInASharedStrategyIsCaughtWithEverySeed()
    {
        for (int seed = 0; seed < Seeds; seed++)
        {
            var laws = Laws.For(Arbitraries.Graphs(), seed);
            Assert.That(
                () => laws.StrategiesCanBeShared(graph => new CliquesBy(graph, Fault.Scratch)),
                Violation("downset._scratch has changed"));
            Assert.That(
                () => laws.StrategiesCanBeShared(graph => new CliquesBy(graph, Fault.None), _ => new ByDepth()),
                Violation("pruner._lastByDepth has changed"));
        }
    }

    [Test]
    public void StrategiesWithoutSharedStatePass()
    {
        var onGraphs = Laws.For(Arbitraries.Graphs(), seed: 1, trials: 30);
        onGraphs.StrategiesCanBeShared(graph => new CliquesBy(graph, Fault.None), _ => new Counting());
        onGraphs.StrategiesCanBeShared(
            graph => new CliquesBy(graph, Fault.None),
            graph => new Asking(set => set.All(vertex => vertex < graph.VertexCount)));
        onGraphs.StrategiesCanBeShared(graph => Cliques.Of(graph).Maximal().ToDownset(), _ => new CliquePruner());
        Laws.For(Arbitraries.PointConfigurations(), seed: 1, trials: 30)
            .StrategiesCanBeShared(points => Triangulations.Of(points).ToDownset(), _ => new CoverPruner());
    }

    [Test]
    public void AFrameThatIsFinishedOnlyForAResultIsCaught()
    {
        var laws = Laws.For(Arbitraries.Graphs(), seed: 1, trials: 60);
        Assert.That(
            () => laws.NodeDataSurvivesBacktracking(graph => new CliquesBy(graph, Fault.FinishedOnlyAsResult)),
            Violation("Branch alone"));
        laws.NodeDataSurvivesBacktracking(graph => new CliquesBy(graph, Fault.None));
    }

    [Test]
    public void AnInputThatCannotBePrintedStillFails() => Assert.That(
        () => Laws.ForInstance(new Unprintable())
            .DownsetIsClosedAndInvariant(_ => PermutationGroup.Trivial(3), (_, set) => set.Length != 1),
        Violation("Unprintable"));

    [Test]
    public void ADiscardedInputIsPassedOver()
    {
        var laws = Laws.For(Arbitraries.Groups(), seed: 1, trials: 30);
        laws.DownsetIsClosedAndInvariant(group => group.Degree % 2 == 0 ? Prop.Discard<PermutationGroup>() : group, (_, _) => true);
        Assert.That(
            () => laws.DownsetIsClosedAndInvariant(_ => Prop.Discard<PermutationGroup>(), (_, _) => true),
            Violation("every input was discarded"));
    }

    [Test]
    public void AGeneratorThatGivesNothingIsReported()
    {
        static void Check(Gen<int> degrees) =>
            Laws.For(degrees.ToArbitrary(), seed: 1).DownsetIsClosedAndInvariant(PermutationGroup.Trivial, (_, _) => true);
        Assert.That(() => Check(Gen.Choose(0, 3).Select(_ => Prop.Discard<int>())), Violation("discarded"));
    }

    [Test]
    [Category("Slow")]
    [Explicit]
    public void AFilterThatPassesNothingIsReported() => Assert.That(
        () => Laws.For(Gen.Choose(0, 3).Where(degree => degree > 3).ToArbitrary())
            .DownsetIsClosedAndInvariant(PermutationGroup.Trivial, (_, _) => true),
        Violation("gave no input"));

    [FsCheck.NUnit.Property(Arbitrary = [typeof(Arbitraries)], MaxTest = 10, QuietOnSuccess = true)]
    public bool TheArbitrariesRegister(
        PointConfiguration points,
        Chirotope chirotope,
        Graph graph,
        PermutationGroup group,
        Permutation permutation,
        InvariantDownset downset) =>
        new[] { points.Count, chirotope.Count, graph.VertexCount, group.Degree, permutation.Degree, downset.ElementCount }.Max() <= 8;

    [Test]
    public void TheGeneratorsHeedTheSize()
    {
        var graphs = Arbitraries.Graphs(maxVertexCount: 20).Generator;
        Assert.That(graphs.Sample(size: 3, numberOfSamples: 50).Max(graph => graph.VertexCount), Is.EqualTo(3));
        Assert.That(graphs.Sample(size: 100, numberOfSamples: 50).Max(graph => graph.VertexCount), Is.EqualTo(20));
    }

    [Test]
    public void ACounterexampleShowsPointsAndSimplices()
    {
        var laws = Laws.For(Arbitraries.PointConfigurations().Convert(points => (points, 1), input => input.points), seed: 1);
        Assert.That(
            () => laws.PrunerLosesNoResult(input => Triangulations.Of(input.points).ToDownset(), _ => new OnlyOneSimplex()),
            Throws.InstanceOf<LawViolationException>().With.Message.Match(
                @"The result \{\{\d,.*\}\} is lost: at \{\{\d,.*\}\} the pruner cuts the child \{\d,.*\n.*: \(\[\["));
        Assert.That(
            () => laws.SearchesAgree(input => Triangulations.Of(input.points), input => Triangulations.Of(input.points).OfSize(1)),
            Throws.InstanceOf<LawViolationException>().With.Message.Match(@"The result \{\{\d,"));
    }

    private static NUnit.Framework.Constraints.Constraint Violation(string text) =>
        Throws.InstanceOf<LawViolationException>().With.Message.Contains(text);

    private enum Fault
    {
        None,
        Scratch,
        FinishedOnlyAsResult,
    }

    private readonly record struct Mask(uint Common) : INodeData
    {
        public int NextCandidate(int from) => Common >> from == 0 ? -1 : from + BitOperations.TrailingZeroCount(Common >> from);
    }

    private readonly struct CliquesBy(Graph graph, Fault fault) : IDownset<Mask>
    {
        private readonly uint[] _scratch = new uint[1];

        public int ElementCount => graph.VertexCount;

        public Mask CreateNode() => default;

        public NodeKind Start(ref Mask root)
        {
            root = new((1u << ElementCount) - 1);
            return NodeKind.Result | NodeKind.Branch;
        }

        public NodeKind Extend(ReadOnlySpan<int> subset, in Mask parent, ref Mask node) => NodeKind.Result | NodeKind.Branch;

        public NodeKind Confirm(ReadOnlySpan<int> subset, in Mask parent, ref Mask node, NodeKind kind)
        {
            uint[] neighbors = fault == Fault.Scratch ? _scratch : new uint[1];
            neighbors[0] = graph.Neighbors(subset[^1]).ToArray().Aggregate(0u, (mask, vertex) => mask | (1u << vertex));
            if (fault != Fault.FinishedOnlyAsResult || kind.HasFlag(NodeKind.Result))
            {
                node = new(parent.Common & neighbors[0]);
            }

            return kind;
        }
    }

    private sealed class ByDepth : IPruner<Mask>
    {
        private readonly Dictionary<int, uint> _lastByDepth = [];

        public Pruning Prune(ReadOnlySpan<int> subset, in Mask node)
        {
            _lastByDepth[subset.Length] = node.Common;
            return Pruning.Keep;
        }
    }

    private sealed class Asking(Func<int[], bool> keeps) : IPruner<Mask>
    {
        public Pruning Prune(ReadOnlySpan<int> subset, in Mask node) => keeps(subset.ToArray()) ? Pruning.Keep : Pruning.Cut;
    }

    // Each worker counts in its own copy.
    private struct Counting : IPruner<Mask>
    {
        private long _calls;

        public Pruning Prune(ReadOnlySpan<int> subset, in Mask node)
        {
            _calls++;
            return _calls > 0 ? Pruning.Keep : Pruning.Cut;
        }
    }

    private readonly struct OnlyOneSimplex : IPruner<TriangulationNode>
    {
        public Pruning Prune(ReadOnlySpan<int> subset, in TriangulationNode node) => subset.IsEmpty ? Pruning.Keep : Pruning.Cut;
    }

    private sealed class Unprintable
    {
        public override string ToString() => throw new FormatException();
    }
}
