using FsCheck;
using FsCheck.Fluent;
using SymLex.Applications;
using SymLex.Geometry;
using SymLex.Testing;

namespace SymLex.Tests;

/// <summary>The library's own strategies obey the laws that it offers to others, and their nodes tell the truth.</summary>
public class BuiltInStrategyTests
{
    private static readonly Laws<Graph> OnGraphs = Laws.For(Arbitraries.Graphs(8), seed: 2, trials: 40);
    private static readonly Laws<PointConfiguration> OnPoints = Laws.For(Arbitraries.PointConfigurations(6), seed: 2, trials: 40);
    private static readonly Laws<Configuration> OnConfigurations = Laws.For(
        Gen.OneOf(Any(Arbitraries.PointConfigurations()), Any(Arbitraries.VectorConfigurations(6)), Any(Arbitraries.Chirotopes(6)))
            .ToArbitrary(),
        seed: 2,
        trials: 60);

    [Test]
    public void Checkers([Values] LexMinMethod method) => Laws.For(Arbitraries.Groups(6), seed: 2, trials: 40)
        .CheckerAgreesWithNaive(group => group, group => LexMinChecker.CreateFactory(group, new SearchOptions { LexMin = method })());

    [Test]
    public void CliqueStrategy([Values] bool isMaximal, [Values(null, 3)] int? size)
    {
        IDownset<CliqueNode> Downset(Graph graph)
        {
            var cliques = size is { } wanted ? Cliques.Of(graph).OfSize(wanted) : Cliques.Of(graph);
            return (isMaximal ? cliques.Maximal() : cliques).ToDownset();
        }

        OnGraphs.ResultsMatchDefinition(Downset, (graph, set) =>
            set.Length == (size ?? set.Length)
            && CliqueTests.IsClique(graph, set.ToArray())
            && !(isMaximal && CliqueTests.CanGrow(graph, set.ToArray())));
        OnGraphs.ResultsAreInvariant(graph => graph.Automorphisms(), Downset);
        OnGraphs.NodeDataSurvivesBacktracking(Downset, node => $"{node.VertexCount} {node.NextCandidate(0)}");
        OnGraphs.PrunerLosesNoResult(Downset, _ => new CliquePruner());
    }

    [Test]
    public void CircuitStrategy()
    {
        OnConfigurations.ResultsAreInvariant(input => input.Symmetries, input => Circuits.Of(input).ToDownset());
        OnConfigurations.NodeDataSurvivesBacktracking(input => Circuits.Of(input).ToDownset());
        OnConfigurations.PrunerLosesNoResult(input => Circuits.Of(input).ToDownset(), input => new Inspector<CircuitNode>((subset, node) =>
        {
            Assert.That(node.Rank, Is.EqualTo(RankOf(input, subset)));
            foreach (int point in Enumerable.Range(0, input.Count).Where(point => subset is [] || point > subset[^1]))
            {
                bool spans = RankOf(input, [.. subset, point]) == subset.Length;
                bool closes = spans && subset.All(gone => RankOf(input, [.. subset.Where(kept => kept != gone), point]) == subset.Length);
                Assert.That((node.Spans(point), node.IsClosedBy(point)), Is.EqualTo((spans, closes)));
            }
        }));
    }

    [Test]
    public void CocircuitStrategies()
    {
        OnConfigurations.ResultsAreInvariant(input => input.Symmetries, input => Cocircuits.Of(input).ToCoplanarDownset());
        OnConfigurations.NodeDataSurvivesBacktracking(
            input => Cocircuits.Of(input).ToCoplanarDownset(),
            node => $"{node.Rank} {node.Spans(0)}");
        OnConfigurations.PrunerLosesNoResult(input => Cocircuits.Of(input).ToCoplanarDownset(), _ => new RankPruner());
        OnConfigurations.NodeDataSurvivesBacktracking(input => Cocircuits.Of(input).ToDownset());
        OnConfigurations.PrunerLosesNoResult(input => Cocircuits.Of(input).ToDownset(), input => new Inspector<FlatNode>((subset, node) =>
        {
            var labels = Enumerable.Range(0, input.Count);
            Assert.That(node.Rank, Is.EqualTo(subset.Length));
            Assert.That(labels.Where(node.Spans), Is.EqualTo(labels.Where(point => RankOf(input, [.. subset, point]) == subset.Length)));
        }));
    }

    [Test]
    public void TriangulationStrategy()
    {
        static IDownset<TriangulationNode> All(Configuration input) => Triangulations.Of(input).ToDownset();
        OnConfigurations.ResultsAreInvariant(input => Triangulations.Of(input).ToDownset().Symmetries, All);
        OnConfigurations.NodeDataSurvivesBacktracking(All, node => $"{string.Join(' ', node.OpenFacets)} {node.Simplices.Count}");
        OnConfigurations.PrunerLosesNoResult(All, _ => new CoverPruner());
        OnConfigurations.PrunerLosesNoResult(All, _ => new LexPruner());
        OnConfigurations.PrunerLosesNoResult(All, _ => new StrongPruner());
        OnConfigurations.PrunerLosesNoResult(All, _ => new FlagPruner());
        OnConfigurations.PrunerLosesNoResult(input => Triangulations.Of(input).Flag().ToDownset(), _ => new FlagPruner());
    }

    [Test]
    public void ATriangulationNodeAnswersByTheDefinitions() => OnPoints.PrunerLosesNoResult(
        points => Triangulations.Of(points).ToDownset(),
        _ => new Inspector<TriangulationNode>((subset, node) =>
        {
            var table = node.Table;
            bool Fits(int element) => subset.All(member => member < element && table.AreCompatible(member, element));
            int[] fits = [.. Enumerable.Range(0, table.Count).Where(Fits)];
            var facets = subset
                .SelectMany(member => table[member].Select(gone => table[member].Remove(gone).ToArray()))
                .Where(facet => table.IsInterior(facet));
            var open = facets
                .GroupBy(facet => string.Join(',', facet))
                .Where(same => same.Count() == 1)
                .Select(same => same.First())
                .Order(PlainOrbits.LexOrder);
            Assert.That(node.Simplices, Is.EqualTo(subset.Select(member => table[member])));
            Assert.That(node.OpenFacets.Select(facet => facet.Vertices.ToArray()), Is.EqualTo(open));
            Assert.That(node.NextFit(), Is.EqualTo(fits.FirstOrDefault(-1)));
            Assert.That(node.LeastOpenFacet, Is.EqualTo(node.OpenFacets.Cast<OpenFacet?>().FirstOrDefault()));
            foreach (var facet in node.OpenFacets)
            {
                int[] covers = [.. fits.Where(element => facet.Vertices.All(table[element].Contains))];
                Assert.That(node.Covers(facet), Is.EqualTo(covers));
                Assert.That(node.LastCover(facet), Is.EqualTo(covers.LastOrDefault(-1)));
            }
        }));

    [Test]
    public void FramesOfAnotherDownsetAreRefused()
    {
        var cube = Triangulations.Of(Catalog.Cube(4)).ToDownset();
        var grid = Triangulations.Of(Catalog.Grid(2, 2)).ToDownset();
        var parent = cube.CreateNode();
        var node = grid.CreateNode();
        Assert.Throws<ArgumentException>(() => cube.Extend([3000], in parent, ref node));
    }

    [Test]
    public void DownsetsCountAsTheirSearchesDoWithAnyChecker()
    {
        var cube = Catalog.Cube(4);
        var flats = Cocircuits.Of(cube).ToDownset();
        var circuits = Circuits.Of(cube).ToDownset();
        var createChecker = LexMinChecker.CreateClosureFactory(flats.Symmetries);
        var hyperplanes = flats.Search().UpTo(flats.Symmetries, own => createChecker(own.Gained)).Enumerate();
        var cocircuits = Cocircuits.Of(cube).Enumerate().Select(orbit => orbit.Representative);
        Assert.That(hyperplanes.Select(orbit => flats.Decode(orbit.Representative.AsSpan())), Is.EquivalentTo(cocircuits));
        Assert.That(circuits.Search().Verify().Counts(), Is.EqualTo(Circuits.Of(cube).Count().Counts()));
        var triangulations = Triangulations.Of(cube).ToDownset().Search().PruneWith(new CoverPruner());
        Assert.That(triangulations.Count().Counts(), Is.EqualTo(Triangulations.Of(cube).Count().Counts()));
        Assert.That(flats.Search().UpTo(flats.Symmetries).Count().Counts(), Is.EqualTo(flats.Search().Count().Counts()));
    }

    private static Gen<Configuration> Any<T>(Arbitrary<T> arbitrary)
        where T : Configuration => arbitrary.Generator.Select(configuration => (Configuration)configuration);

    private static int RankOf(Configuration configuration, int[] points) =>
        RandomConfigurations.SubsetsOf(configuration.Count, configuration.Rank)
            .Where(basis => configuration.Orientation(basis) != 0)
            .Max(basis => basis.Intersect(points).Count());

    private sealed class Inspector<TNode>(Action<int[], TNode> inspect) : IPruner<TNode>
        where TNode : struct, INodeData
    {
        public Pruning Prune(ReadOnlySpan<int> subset, in TNode node)
        {
            inspect(subset.ToArray(), node);
            return Pruning.Keep;
        }
    }
}
