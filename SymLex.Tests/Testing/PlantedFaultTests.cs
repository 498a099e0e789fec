using System.Numerics;
using SymLex.Applications;
using SymLex.Geometry;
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
        LawViolationException failure = Catch(() => Laws.For(Arbitraries.PointConfigurations(), seed: 1)
            .PrunerLosesNoResult(points => Triangulations.Of(points).ToDownset(), _ => new PrintedLexBreaking()));
        Assert.That(failure.Message, Does.Match(@"The result \{.*\} is lost: at \{.*\} the pruner cuts the child"));
        Assert.That(((PointConfiguration)failure.Counterexample!).Count, Is.LessThanOrEqualTo(6));
    }

    [Test]
    public void LexBreakingAsPrintedLosesAClassOfTheCubesTriangulations()
    {
        var search = Triangulations.Of(Catalog.Cube(3)).ToDownset().Search();
        Assert.That((int)search.Count().Total, Is.EqualTo(74));
        Assert.That((int)search.PruneWith(new PrintedLexBreaking()).Count().Total, Is.EqualTo(72));
    }

    // Its smallest counterexamples have seven vertices, and are about one random graph in a thousand.
    [TestCase(false)]
    [TestCase(true, Category = "Slow", Explicit = true)]
    public void AGreedyCliqueIsNoBound(bool isLambda)
    {
        int caught = Enumerable.Range(1, 20).Count(seed =>
        {
            var laws = Laws.For(Arbitraries.Graphs(), seed);
            return IsCaught(isLambda
                ? () => laws.SearchesAgree(CliquesOfFour, PrunedGreedily)
                : () => laws.LowerBoundHolds(graph => WithoutSymmetry(graph).ToDownset(), graph => new GreedyBound(graph)));
        });
        Assert.That(caught, Is.AtLeast(19));

        static PredicateSearch CliquesOfFour(Graph graph) =>
            Subsets.Of(graph.VertexCount).Where(set => CliqueTests.IsClique(graph, set.ToArray())).Accepting(set => set.Length == 4);

        static PredicateSearch PrunedGreedily(Graph graph) =>
            CliquesOfFour(graph).PruneWith(set => GreedyBound.Size(graph, set) < 4 ? Pruning.Cut : Pruning.Keep);

        static Cliques WithoutSymmetry(Graph graph) => Cliques.Of(graph).UpTo(PermutationGroup.Trivial(graph.VertexCount));

        static bool IsCaught(Action law)
        {
            try
            {
                law();
                return false;
            }
            catch (LawViolationException failure)
            {
                return failure is { Counterexample: Graph, InnerException: null };
            }
        }
    }

    [Test]
    public void ALawThatTestedNothingFails() => Assert.That(
        Catch(() => OnGraphs.PrunerLosesNoResult(graph => Cliques.Of(graph).OfSize(20).ToDownset(), _ => new CliquePruner())).Message,
        Does.Contain("no input had a result"));

    [Test]
    public void AnAcceptingThatIsNotInvariantIsCaught()
    {
        OnDownsets.AcceptingIsInvariant(downset => downset.Group, (_, set) => set.Length == 2, (downset, set) => downset.Contains(set));
        var failure = Catch(() => OnDownsets.AcceptingIsInvariant(downset => downset.Group, (_, set) => set is [0, ..]));
        Assert.That(failure.Message, Does.Contain("{0} is accepted, but its image {1}"));
    }

    [Test]
    public void ALargeInstanceIsSampled()
    {
        var ring = Graph.FromAdjacency(30, (first, second) => second - first is 1 or 29);
        var laws = Laws.ForInstance(ring, seed: 1);
        static bool IsIndependent(Graph graph, ReadOnlySpan<int> set)
        {
            int[] members = set.ToArray();
            return members.All(first => members.All(second => !graph.AreAdjacent(first, second)));
        }

        laws.DownsetIsClosedAndInvariant(graph => graph.Automorphisms(), IsIndependent);
        laws.ResultsMatchDefinition(graph => new IndependentSets(graph, isStale: false), IsIndependent);
        laws.CheckerAgreesWithNaive(graph => graph.Automorphisms(), group => LexMinChecker.CreateFactory(group)());
        var notInvariant = Catch(() => laws.DownsetIsClosedAndInvariant(
            graph => graph.Automorphisms(),
            (graph, set) => IsIndependent(graph, set) && set is not [29]));
        Assert.That(notInvariant.InnerException, Is.Null);

        var stale = Catch(() => laws.ResultsMatchDefinition(graph => new IndependentSets(graph, isStale: true), IsIndependent));
        Assert.That(stale.Message, Does.Contain("is missing"));

        var onCube = Laws.ForInstance(Catalog.Cube(4), seed: 1);
        var unsound = Catch(() => onCube.PrunerLosesNoResult(cube => Triangulations.Of(cube).ToDownset(), _ => new PrintedLexBreaking()));
        Assert.That(unsound.Message, Does.Contain("is lost"));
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
        LawViolationException failure = Catch(() =>
            OnGraphs.DownsetIsClosedAndInvariant(graph => graph.Automorphisms(), (_, set) => set.Length != 1));
        Assert.That(failure.Message, Does.Contain("{0,1} is a member, but its subset {1} is not"));
        Assert.That(failure.Counterexample, Is.EqualTo(Graph.FromEdges(2, [])));
    }

    [Test]
    public void StaleNodeDataIsCaught()
    {
        OnGraphs.NodeDataSurvivesBacktracking(graph => new IndependentSets(graph, isStale: false), node => $"{node.Blocked}");
        LawViolationException failure = Catch(() =>
            OnGraphs.NodeDataSurvivesBacktracking(graph => new IndependentSets(graph, isStale: true)));
        Assert.That(failure.Counterexample, Is.EqualTo(Graph.FromEdges(3, [(0, 2)])));
        Assert.That(
            failure.Message,
            Does.Contain("{1} is [Result, Branch; candidates {}], but rebuilt it is [Result, Branch; candidates {2}]"));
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
            Catch(() => OnGraphs.ResultsAreInvariant(
                graph => PermutationGroup.Cyclic(graph.VertexCount),
                graph => new IndependentSets(graph, isStale: false))).Message,
            Does.Contain("on 3 vertices"));
    }

    [Test]
    public void AnUnsoundLambdaPrunerIsCaught()
    {
        static PredicateSearch Maximal(InvariantDownset downset) =>
            Subsets.Of(downset.ElementCount).Where(downset.Contains).Maximal().UpTo(downset.Group);
        LawViolationException failure = Catch(() =>
            OnDownsets.SearchesAgree(Maximal, downset => Maximal(downset).PruneWith(set => set.Length == 2 ? Pruning.Cut : Pruning.Keep)));
        Assert.That(failure.Message, Does.Contain("The result {0,1,2} with orbit size 1 is missing"));
    }

    [Test]
    public void ACheckerThatTriesOnlyTheGeneratorsIsCaught()
    {
        LawViolationException failure = Catch(() =>
            OnDownsets.CheckerAgreesWithNaive(downset => downset.Group, group => new GeneratorChecker(group)));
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
        public readonly int NextCandidate(int from)
        {
            int next = int.TrailingZeroCount(~Blocked & (-1 << from));
            return next < VertexCount ? next : -1;
        }
    }

    private readonly struct IndependentSets(Graph graph, bool isStale) : IDownset<BlockedVertices>
    {
        public int ElementCount => graph.VertexCount;

        public BlockedVertices CreateNode() => new(ElementCount, 0);

        public NodeKind Start(ref BlockedVertices root) => NodeKind.Result | NodeKind.Branch;

        public NodeKind Extend(ReadOnlySpan<int> subset, in BlockedVertices parent, ref BlockedVertices node)
        {
            int neighbors = graph.Neighbors(subset[^1]).ToArray().Sum(neighbor => 1 << neighbor);
            node.Blocked = (isStale ? node.Blocked : 0) | parent.Blocked | neighbors;
            return NodeKind.Result | NodeKind.Branch;
        }

        public NodeKind Confirm(ReadOnlySpan<int> subset, in BlockedVertices parent, ref BlockedVertices node, NodeKind kind) => kind;
    }

    /// <summary>
    /// The paper's rule: stop at the first child whose least interior facet comes after the least open facet.
    /// A later child can have an earlier interior facet, though, since a simplex's first facet may lie on the boundary.
    /// </summary>
    private readonly struct PrintedLexBreaking : IPruner<TriangulationNode>
    {
        public Pruning Prune(ReadOnlySpan<int> subset, in TriangulationNode node)
        {
            var table = node.Table;
            for (int child = node.NextFit(); child >= 0 && node.LeastOpenFacet is { } open; child = node.NextFit(child + 1))
            {
                var least = table[child].Reverse().Select(table[child].Remove).First(facet => table.IsInterior(facet.AsSpan()));
                if (least.AsSpan().SequenceCompareTo(open.Vertices.AsSpan()) > 0)
                {
                    return Pruning.StopAfter(child - 1);
                }
            }

            return Pruning.Keep;
        }
    }

    /// <summary>Takes the best greedy clique over all starts for the largest there is.</summary>
    private sealed class GreedyBound(Graph graph) : IObjective<CliqueNode>
    {
        public static int Size(Graph graph, ReadOnlySpan<int> clique)
        {
            int[] members = clique.ToArray();
            bool CanJoin(int vertex) => members.All(member => member < vertex && graph.AreAdjacent(member, vertex));
            int[] later = [.. Enumerable.Range(0, graph.VertexCount).Where(CanJoin)];
            return members.Length + later.Select(GreedySizeFrom).DefaultIfEmpty().Max();

            int GreedySizeFrom(int start)
            {
                List<int> grown = [start];
                foreach (int vertex in later)
                {
                    if (grown.All(member => graph.AreAdjacent(member, vertex)))
                    {
                        grown.Add(vertex);
                    }
                }

                return grown.Count;
            }
        }

        public long Value(ReadOnlySpan<int> subset, in CliqueNode node) => -subset.Length;

        public long LowerBound(ReadOnlySpan<int> subset, in CliqueNode node) => -Size(graph, subset);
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
