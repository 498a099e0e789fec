using System.Numerics;
using SymLex.Applications;
using SymLex.Geometry;

namespace SymLex.Tests;

/// <summary>What a downset needs of its checker is never lost, and a second count does not trust the user's checker.</summary>
public sealed class OwnCheckerTests
{
    private static readonly FlatDownset Lines = Cocircuits.Of(Catalog.Grid(3, 3)).ToDownset();

    [Test]
    public void FlatsAreComparedAsFlatsUnderAnyGroup() => Seeded.Check(30, random =>
    {
        var points = random.Symmetric(maxCount: 9);
        var group = PermutationGroup.Generate(points.Count, points.Symmetries.Generators.Take(random.Next(3)));
        var flats = Cocircuits.Of(points).ToDownset();
        var expected = Cocircuits.Of(points).UpTo(group).WithStrategy(CocircuitStrategy.RankPruning).Count().Counts();

        Assert.That(flats.Search().UpTo(group).Verify().Counts(), Is.EqualTo(expected));
        Assert.That(Subsets.Of<FlatDownset, FlatNode>(flats).UpTo(group).Count().Counts(), Is.EqualTo(expected));
    });

    [Test]
    public void ACheckerOfPlainSetsIsRefusedForFlats()
    {
        var createPlain = LexMinChecker.CreateFactory(Lines.Symmetries);
        var createForClosures = LexMinChecker.CreateClosureFactory(Lines.Symmetries);
        var wrong = Lines.Search().UpTo(Lines.Symmetries, _ => createPlain());
        var right = Lines.Search().UpTo(Lines.Symmetries, own => createForClosures(own.Gained));

        Assert.That(() => wrong.Count(), Throws.InvalidOperationException.With.Message.Contains("closures"));
        Assert.That((int)right.Verify().Total, Is.EqualTo(20));
    }

    [Test]
    public void ASecondCountExposesAFaultyChecker()
    {
        var rotations = PermutationGroup.Cyclic(8);
        var independent = Circuits.Of(Catalog.Cube(3)).ToDownset();
        var search = independent.Search().UpTo(independent.Symmetries, _ => new NoStabilizers(independent.Symmetries));

        Assert.That(() => search.Verify(), Throws.InvalidOperationException.With.Message.Contains("differ"));
        Assert.That(Subsets.Of(8).UpTo(rotations).Verify().Warnings, Is.Empty);
    }

    [Test]
    public void TheSameSearchConfirmsOnlyWithAWarning()
    {
        List<string> told = [];
        var options = new SearchOptions { Warnings = new InlineProgress<string>(told.Add) };
        var summary = Lines.Search().UpTo(PermutationGroup.Trivial(9)).Verify(options);

        Assert.That(summary.VerifiedBy, Is.EqualTo("the same search"));
        Assert.That(summary.Warnings, Is.EqualTo(told));
        Assert.That(told.Single(), Does.Contain("same search"));
    }

    private sealed class NoStabilizers(PermutationGroup group) : ILexMinChecker
    {
        public BigInteger StabilizerOrder => 1;

        public bool IsLexMin(ReadOnlySpan<int> subset) => group.MinimalImage(subset).Image.AsSpan().SequenceEqual(subset);
    }
}
