using FsCheck;
using FsCheck.Fluent;
using NUnit.Framework;
using OwnDownset;
using SymLex;
using SymLex.Testing;

namespace PrunerTests;

public sealed class EnoughLeftTests
{
    private const int Size = 3;

    // Without the seed, every run would try new graphs.
    private static readonly Laws<Graph> OnSmallGraphs = Laws.For(Arbitraries.Graphs(maxVertexCount: 8), seed: 1, trials: 300);

    [Test]
    public void TheDownsetFindsWhatTheDefinitionSays() =>
        OnSmallGraphs.ResultsMatchDefinition(graph => new IndependentSets(graph, Size), IsResult);

    [Test]
    public void ThePrunerLosesNoResult() =>
        OnSmallGraphs.PrunerLosesNoResult(graph => new IndependentSets(graph, Size), _ => new EnoughLeft(Size));

    [Test]
    public void APrunerThatAsksForOneVertexTooManyIsCaught() => Assert.Throws<LawViolationException>(() =>
        OnSmallGraphs.PrunerLosesNoResult(graph => new IndependentSets(graph, Size), _ => new EnoughLeft(Size + 1)));

    // The generators are ordinary FsCheck arbitraries, so a property of your own can use them too.
    [FsCheck.NUnit.Property(Replay = "1,1")]
    public Property SymmetryAndPruningKeepTheTotal() => Prop.ForAll(Arbitraries.Graphs(maxVertexCount: 10), graph =>
    {
        var plain = Subsets.Of<IndependentSets, Placement>(new IndependentSets(graph, Size));
        var tuned = plain.UpTo(graph.Automorphisms()).PruneWith(new EnoughLeft(Size));
        return tuned.Count().Total == plain.Count().Total;
    });

    private static bool IsResult(Graph graph, ReadOnlySpan<int> set)
    {
        int[] vertices = set.ToArray();
        return vertices.Length == Size && !vertices.Any(first => vertices.Any(second => graph.AreAdjacent(first, second)));
    }
}
