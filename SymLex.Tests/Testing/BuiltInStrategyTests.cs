using SymLex.Applications;
using SymLex.Testing;

namespace SymLex.Tests;

/// <summary>The library's own strategies obey the laws that it offers to others.</summary>
public class BuiltInStrategyTests
{
    private static readonly Laws<Graph> OnGraphs = Laws.For(Arbitraries.Graphs(8), seed: 2, trials: 40);

    private static readonly Laws<SmallConfiguration> OnPoints = Laws.For(SmallConfiguration.Arbitrary(7), seed: 2, trials: 40);

    [Test]
    public void Checkers([Values] LexMinMethod method) => Laws.For(Arbitraries.Groups(6), seed: 2, trials: 40)
        .CheckerAgreesWithNaive(group => group, group => LexMinChecker.CreateFactory(group, new SearchOptions { LexMin = method })());

    [Test]
    public void CliqueStrategy([Values] bool isMaximal, [Values(null, 3)] int? size)
    {
        static CliqueTable Table(Graph graph) => new(new CliqueQuestion(graph, new(() => graph.Automorphisms())), long.MaxValue, default);
        IDownset<CliqueNode> Downset(Graph graph) => new CliqueDownset(Table(graph), isMaximal, size);
        OnGraphs.ResultsMatchDefinition(Downset, (graph, set) =>
            set.Length == (size ?? set.Length) && CliqueTests.IsClique(graph, set.ToArray()) && !(isMaximal && CliqueTests.CanGrow(graph, set.ToArray())));
        OnGraphs.ResultsAreInvariant(graph => graph.Automorphisms(), Downset);
        OnGraphs.NodeDataSurvivesBacktracking(Downset, node => $"{node.VertexCount} {node.Common.FirstOrDefault()}");
        OnGraphs.PrunerLosesNoResult(Downset, graph => new CliquePruner(Table(graph), isMaximal, size));
    }

    [Test]
    public void CircuitStrategy()
    {
        static IDownset<CircuitNode> Downset(SmallConfiguration input) =>
            new CircuitDownset(input.Points.Count, Tableau.Factory(input.Points, TableauUse.Circuits));
        OnPoints.ResultsAreInvariant(input => input.Points.Symmetries, Downset);
        OnPoints.NodeDataSurvivesBacktracking(Downset);
    }

    [Test]
    public void CocircuitStrategies()
    {
        static Func<Tableau> Tableaux(SmallConfiguration input) => Tableau.Factory(input.Points, TableauUse.Flats);
        static IDownset<CoplanarNode> Downset(SmallConfiguration input) => new CoplanarDownset(input.Points, Tableaux(input));
        OnPoints.ResultsAreInvariant(input => input.Points.Symmetries, Downset);
        OnPoints.NodeDataSurvivesBacktracking(Downset, node => $"{node.OutsideSpan[0]}");
        OnPoints.PrunerLosesNoResult(Downset, input => new RankPruner(Tableaux(input)));
        OnPoints.NodeDataSurvivesBacktracking(input => new FlatDownset(input.Points, Tableaux(input)));
    }

    [Test]
    public void TriangulationStrategy()
    {
        OnPoints.ResultsAreInvariant(input => input.Tables.Group.Induce(input.Tables.Count, input.Tables.Induce), input => input.Triangulations());
        OnPoints.NodeDataSurvivesBacktracking(input => input.Triangulations(), node => $"{node.LeastOpenSide}");
        OnPoints.PrunerLosesNoResult(input => input.Triangulations(), input => new LexPruner(input.Tables, input.Facets));
        OnPoints.PrunerLosesNoResult(input => input.Triangulations(), input => new StrongPruner(input.Tables.Compatible, input.Facets));
        OnPoints.PrunerLosesNoResult(input => input.Triangulations(isFlag: true), input => new FlagPruner<ulong>(input.Tables));
        OnPoints.PrunerLosesNoResult(
            input => input.Triangulations(),
            input => new CoverPruner(input.Tables.Compatible, input.Facets, input.Tables.FindSeeds([.. Enumerable.Range(0, input.Points.Count)])[^1]));
    }
}
