using System.Collections.Immutable;
using SymLex.Geometry;

namespace SymLex.Tests;

public class FlipClassifierTests
{
    private static readonly PointConfiguration Santos17 = Catalog.Santos17();

    // Santos's triangulation: the orbits of nine simplices under its group.
    private static readonly Triangulation Santos = Triangulation.FromSimplices(
        ((int[][])[
            [0, 1, 2, 3, 4, 5, 16], [0, 1, 2, 3, 4, 10, 16], [0, 1, 2, 3, 5, 7, 16], [0, 1, 2, 3, 7, 9, 16], [0, 1, 2, 3, 9, 10, 16],
            [0, 1, 2, 5, 6, 7, 16], [0, 1, 2, 5, 6, 11, 16], [0, 1, 2, 7, 8, 9, 16], [0, 1, 2, 8, 9, 15, 16]])
        .SelectMany(simplex => Catalog.Santos17PrescribedGroup().Elements().Select(g => simplex.Sum(label => 1 << g[label])))
        .Distinct().Select(TriangulationOracle.Labels));

    [Test]
    public void SantosTriangulationResistsAllGreedyFlips()
    {
        var classifier = new FlipClassifier(Santos17, seed: 1);
        Assert.That(classifier.IsIn(FlipClass.NonGreedySubregular, Santos.Labels));
        Assert.That(classifier.TryFindPathToRegular(FlipClass.PossiblyNonRegularComponent, Santos, out ImmutableArray<Flip> path), Is.False);
        Assert.That(path, Is.Empty);
    }

    [Test]
    public void AnExplorationStopsWhenCancelled()
    {
        using var cancellation = new CancellationTokenSource();
        var classifier = new FlipClassifier(Santos17, options: new() { Progress = new Observer(_ => cancellation.Cancel()) });
        Assert.That(() => classifier.IsIn(FlipClass.NonRegularComponent, Santos.Labels, cancellation.Token), Throws.InstanceOf<OperationCanceledException>());
    }

    [Test]
    public void CertificatesLeadToRegularTriangulations([Values] FlipClass flipClass)
    {
        PointConfiguration points = Catalog.Root(3);
        var graph = new FlipGraph(points);
        var classifier = new FlipClassifier(points);
        var checker = new RegularityChecker(points);
        Triangulation[] nonRegular = [.. graph.EnumerateComponent(graph.PlacingTriangulation()).Select(member => member.Representative).Where(t => !checker.IsRegular(t.Labels))];
        Assert.That(nonRegular, Has.Length.EqualTo(41));
        foreach (Triangulation triangulation in nonRegular)
        {
            Assert.That(classifier.TryFindPathToRegular(flipClass, triangulation, out ImmutableArray<Flip> path));
            Assert.That(path.Aggregate(triangulation, (current, flip) => flip.ApplyTo(current)).IsRegular(points));
        }
    }

    [Test]
    public void AnExplorationYieldsAPathOfRealFlips()
    {
        // Nearly all triangulations of this configuration are not regular, so a random walk gets far from those that are.
        PointConfiguration points = Catalog.Cube(4).GaleTransform();
        var graph = new FlipGraph(points);
        var classifier = new FlipClassifier(points);
        var random = new Random(1);
        Triangulation start = graph.PlacingTriangulation();
        for (int step = 0; step < 25; step++)
        {
            start = random.GetItems(graph.FlipsOf(start).AsSpan(), 1)[0].ApplyTo(start);
        }

        ImmutableArray<Flip> path = classifier.PathByExploration(start);
        Assert.That(path, Has.Length.GreaterThan(1));
        Assert.That(path.Aggregate(start, (current, flip) => flip.ApplyTo(current)).IsRegular(points));
    }

    [Test]
    public void RandomOrdersAreFixedByTheSeed()
    {
        // The first output of SplitMix64 from state 0 is 0xE220A8397B1DCDAF, which is 1 modulo 3; the second is even.
        ulong state = 0;
        Assert.That(Scrambler.NextPermutation(3, ref state), Is.EqualTo(new Permutation(2, 0, 1)));
    }

    [Test]
    [Category("Slow"), Explicit]
    public void SantosComponentHasNoRegularTriangulation()
    {
        ComponentSummary? summary = null;
        var classifier = new FlipClassifier(Santos17, options: new() { Progress = new Observer(counts => summary = counts) });
        Assert.That(classifier.IsIn(FlipClass.NonRegularComponent, Santos.Labels));
        Assert.That(summary, Is.EqualTo(new ComponentSummary(7_329_890, 883_875_076, 28, 128)));
    }

    private sealed class Observer(Action<ComponentSummary> report) : IProgress<ComponentSummary>
    {
        public void Report(ComponentSummary value) => report(value);
    }
}
