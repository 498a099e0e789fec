using System.Numerics;
using SymLex.Applications;
using SymLex.Testing;

namespace SymLex.Tests;

/// <summary>Each law must catch a fault of its kind, shrink it, and pass the sound version.</summary>
public class PlantedFaultTests
{
    private static readonly Laws<Graph> OnGraphs = Laws.For(Arbitraries.Graphs(7), seed: 1, trials: 60);

    private static readonly Laws<InvariantDownset> OnDownsets = Laws.For(Arbitraries.Downsets(6), seed: 1, trials: 60);

    [Test]
    public void LexBreakingAsPrintedIsCaught()
    {
        LawViolationException failure = Catch(() => Laws.For(SmallConfiguration.Arbitrary(8), seed: 1)
            .PrunerLosesNoResult(input => input.Triangulations(), input => new PrintedLexBreaking(input.Tables, input.Facets)));
        TestContext.Out.WriteLine(failure.Message);
        Assert.That(failure.Message, Does.Match(@"The result \{.*\} is lost: at \{.*\} the pruner cuts the child"));
        Assert.That(((SmallConfiguration)failure.Counterexample!).Points.Count, Is.LessThanOrEqualTo(6));
    }

    [Test]
    public void LexBreakingAsPrintedLosesAClassOfTheCubesTriangulations()
    {
        var cube = new SmallConfiguration([.. Enumerable.Range(0, 8).Select(vertex => new[] { vertex & 1, vertex >> 1 & 1, vertex >> 2 })]);
        var search = Subsets.Of<TriangulationDownset, TriangulationNode>(() => cube.Triangulations())
            .UpTo(cube.Tables.Group.Induce(cube.Tables.Count, cube.Tables.Induce));
        Assert.That((int)search.Count().Total, Is.EqualTo(74));
        Assert.That((int)search.PruneWith(new PrintedLexBreaking(cube.Tables, cube.Facets)).Count().Total, Is.EqualTo(72));
    }

    [Test]
    public void ADownsetThatIsNotInvariantIsCaught()
    {
        OnDownsets.DownsetIsClosedAndInvariant(downset => downset.Group, (downset, set) => downset.Contains(set));
        LawViolationException failure = Catch(() =>
            OnDownsets.DownsetIsClosedAndInvariant(downset => downset.Group, (downset, set) => downset.Contains(set) && !set.Contains(0)));
        Assert.That(((InvariantDownset)failure.Counterexample!).ElementCount, Is.EqualTo(2));
        Assert.That(failure.Message, Does.Contain("{1} is a member, but its image {0} under (0 1) is not").And.Contain("seed: 1"));
    }

    [Test]
    public void AFamilyThatIsNotClosedIsCaught()
    {
        LawViolationException failure = Catch(() => OnGraphs.DownsetIsClosedAndInvariant(graph => graph.Automorphisms(), (_, set) => set.Length != 1));
        Assert.That(failure.Message, Does.Contain("{0,1} is a member, but its subset {1} is not"));
        Assert.That(failure.Counterexample, Is.EqualTo(Graph.FromEdges(2, [])));
    }

    [Test]
    public void StaleNodeDataIsCaught()
    {
        OnGraphs.NodeDataSurvivesBacktracking(graph => new IndependentSets(graph, isStale: false), node => $"{node.Blocked}");
        LawViolationException failure = Catch(() => OnGraphs.NodeDataSurvivesBacktracking(graph => new IndependentSets(graph, isStale: true)));
        Assert.That(failure.Counterexample, Is.EqualTo(Graph.FromEdges(3, [(0, 2)])));
        Assert.That(failure.Message, Does.Contain("{1} is [Result, Branch; candidates {}], but rebuilt it is [Result, Branch; candidates {2}]"));
    }

    [Test]
    public void WrongResultsAreCaught()
    {
        static bool IsIndependent(Graph graph, ReadOnlySpan<int> set) => CliqueTests.IsClique(graph.Complement(), set.ToArray());
        OnGraphs.ResultsMatchDefinition(graph => new IndependentSets(graph, isStale: false), IsIndependent);
        Assert.That(
            Catch(() => OnGraphs.ResultsMatchDefinition(graph => new IndependentSets(graph, isStale: true), IsIndependent)).Message,
            Does.Contain("The result {1,2} is missing"));
        Assert.That(
            Catch(() => OnGraphs.ResultsAreInvariant(graph => PermutationGroup.Cyclic(graph.VertexCount), graph => new IndependentSets(graph, isStale: false))).Message,
            Does.Contain("on 3 vertices"));
    }

    [Test]
    public void AnUnsoundLambdaPrunerIsCaught()
    {
        static PredicateSearch Maximal(InvariantDownset downset) => Subsets.Of(downset.ElementCount).Where(downset.Contains).Maximal().UpTo(downset.Group);
        LawViolationException failure = Catch(() =>
            OnDownsets.SearchesAgree(Maximal, downset => Maximal(downset).PruneWith(set => set.Length == 2 ? Pruning.Cut : Pruning.Keep)));
        Assert.That(failure.Message, Does.Contain("The result {0,1,2} with orbit size 1 is missing"));
    }

    [Test]
    public void ACheckerThatTriesOnlyTheGeneratorsIsCaught()
    {
        LawViolationException failure = Catch(() => OnDownsets.CheckerAgreesWithNaive(downset => downset.Group, group => new GeneratorChecker(group)));
        Assert.That(failure.Message, Does.Contain("is not lex-min, but was accepted"));
        Assert.That(((InvariantDownset)failure.Counterexample!).ElementCount, Is.EqualTo(3));
    }

    [Test]
    public void AnExceptionIsAFailureAndItsSeedRepeatsIt()
    {
        static LawViolationException Run(int? seed) => Catch(() => Laws.For(Arbitraries.Graphs(), seed).DownsetIsClosedAndInvariant(
            graph => graph.EdgeCount < 3 ? graph.Automorphisms() : throw new InvalidOperationException("Too many."), (_, _) => true));
        LawViolationException failure = Run(seed: null);
        Assert.That(failure.InnerException, Is.TypeOf<InvalidOperationException>());
        Assert.That(Run(failure.Seed).Message, Is.EqualTo(failure.Message));
    }

    private static LawViolationException Catch(Action law) => Assert.Throws<LawViolationException>(() => law())!;

    private record struct BlockedVertices(int VertexCount, int Blocked) : INodeData
    {
        public readonly int NextCandidate(int from) => int.TrailingZeroCount(~Blocked & (-1 << from)) is int next && next < VertexCount ? next : -1;
    }

    private readonly struct IndependentSets(Graph graph, bool isStale) : IDownset<BlockedVertices>
    {
        public int ElementCount => graph.VertexCount;

        public BlockedVertices CreateNode() => new(ElementCount, 0);

        public NodeKind Start(ref BlockedVertices root) => NodeKind.Result | NodeKind.Branch;

        public NodeKind Extend(ReadOnlySpan<int> subset, in BlockedVertices parent, ref BlockedVertices node)
        {
            node.Blocked = (isStale ? node.Blocked : 0) | parent.Blocked | graph.Neighbors(subset[^1]).ToArray().Sum(neighbor => 1 << neighbor);
            return NodeKind.Result | NodeKind.Branch;
        }

        public NodeKind Confirm(ReadOnlySpan<int> subset, in BlockedVertices parent, ref BlockedVertices node, NodeKind kind) => kind;
    }

    /// <summary>
    /// The paper's rule: stop at the first child whose least interior facet comes after the least free facet.
    /// A later child can have an earlier interior facet, though, since a simplex's first facet may lie on the boundary.
    /// </summary>
    private readonly struct PrintedLexBreaking(TriangulationTables tables, FacetTable facets) : IPruner<TriangulationNode>
    {
        public Pruning Prune(ReadOnlySpan<int> subset, in TriangulationNode node)
        {
            for (int child = subset.IsEmpty ? tables.Count : subset[^1] + 1; child < tables.Count; child++)
            {
                if (node.Admits(child, tables.Compatible[subset[^1]]) && facets.RankOf(facets.SidesOf(child)[0]) > facets.RankOf(node.LeastOpenSide))
                {
                    return Pruning.StopAfter(child - 1);
                }
            }

            return Pruning.Keep;
        }
    }

    private sealed class GeneratorChecker(PermutationGroup group) : ILexMinChecker
    {
        public BigInteger StabilizerOrder { get; private set; }

        public bool IsLexMin(ReadOnlySpan<int> subset)
        {
            int[] set = subset.ToArray();
            StabilizerOrder = group.SetStabilizer(set).Order;
            return group.Generators.All(generator => PlainOrbits.LexOrder.Compare(PlainOrbits.Image(generator, set), set) >= 0);
        }
    }
}
