using System.Collections.Immutable;
using System.Numerics;
using SymLex.Applications;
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
        Assert.That(classifier.TryFindPathToRegular(FlipClass.PossiblyNonRegularComponent, Santos, out var path), Is.False);
        Assert.That(path, Is.Empty);
    }

    // From Rambau's tables. Every one of these triangulations is non-regular, so only the flips tell them apart.
    [TestCase(FlipClass.NonGreedySubregular)]
    [TestCase(FlipClass.PossiblyNonRegularComponent)]
    public void TheSearchFindsSantosTriangulationInEachClass(FlipClass flipClass)
    {
        var invariant = Triangulations.Of(Santos17).InvariantUnder(Catalog.Santos17PrescribedGroup());
        var found = invariant.InFlipClass(flipClass).Enumerate().Single();

        Assert.That(((int)found.Size, found.Representative.Count), Is.EqualTo((2, Santos.Count)));
    }

    [Test]
    public void SomeOfSantosLargerTriangulationsResistGreedyFlips()
    {
        var invariant = Triangulations.Of(Catalog.Santos26()).InvariantUnder(Catalog.Santos26PrescribedGroup());
        Assert.That((int)invariant.InFlipClass(FlipClass.NonGreedySubregular).Count().Classes, Is.EqualTo(41));
    }

    [Test]
    [Category("Slow"), Explicit]
    public void GreedyFlipsAreThePlainOnesOnSantosLargerExample()
    {
        PointConfiguration points = Catalog.Santos26();
        var invariant = Triangulations.Of(points).InvariantUnder(Catalog.Santos26PrescribedGroup());
        var graph = new FlipGraph(points);

        var stuck = invariant.InFlipClass(FlipClass.NonGreedySubregular).Enumerate().Select(orbit => orbit.Representative).ToHashSet();

        var onEitherSide = invariant.Enumerate(new() { Threads = 1 }).Select(orbit => orbit.Representative).DistinctBy(stuck.Contains);
        Assert.That(onEitherSide.Select(one => ReachesRegular(one) != stuck.Contains(one)), Is.EqualTo(new[] { true, true }));

        // The last triangulation of a greedy path is regular if any is.
        bool ReachesRegular(Triangulation start)
        {
            var byVolumes = Comparer<ImmutableArray<BigInteger>>.Create((left, right) => left.AsSpan().SequenceCompareTo(right.AsSpan()));
            var neighbors = graph.FlipsOf(start).Select(flip => flip.ApplyTo(start));
            var best = neighbors.Prepend(start).MaxBy(one => one.GkzVector(points), byVolumes)!;
            return best.Equals(start) ? start.IsRegular(points) : ReachesRegular(best);
        }
    }

    [Test]
    public void AnExplorationStopsWhenCancelled()
    {
        using var cancellation = new CancellationTokenSource();
        var classifier = new FlipClassifier(Santos17, options: new() { Progress = new Observer(_ => cancellation.Cancel()) });
        Assert.That(
            () => classifier.IsIn(FlipClass.NonRegularComponent, Santos.Labels, cancellation.Token),
            Throws.InstanceOf<OperationCanceledException>());
    }

    [Test]
    public void CertificatesLeadToRegularTriangulations([Values] FlipClass flipClass)
    {
        PointConfiguration points = Catalog.Root(3);
        var graph = new FlipGraph(points);
        var classifier = new FlipClassifier(points);
        var checker = new RegularityChecker(points);
        var component = graph.EnumerateComponent(graph.PlacingTriangulation()).Select(member => member.Representative);
        Triangulation[] nonRegular = [.. component.Where(t => !checker.IsRegular(t.Labels))];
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
        Assert.That(new SplitMix(0).Shuffle(3), Is.EqualTo(new[] { 2, 0, 1 }));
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
