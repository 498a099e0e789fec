using System.Numerics;
using SymLex.Applications;
using SymLex.Geometry;

namespace SymLex.Tests;

public sealed class CircuitAndCocircuitTests
{
    [Test]
    public void CircuitsAreThePlainOnes() => Seeded.Check(150, random =>
    {
        var points = random.Symmetric(maxCount: 9);

        var found = Circuits.Of(random.Disguised(points)).Enumerate(random.Options());

        AssertClasses(found, PlainCircuits(points), points.Symmetries, Support);
    });

    [Test]
    public void CocircuitsAreThePlainOnes([Values] CocircuitStrategy strategy) => Seeded.Check(80, random =>
    {
        var points = random.Symmetric(maxCount: 9);

        var found = Cocircuits.Of(random.Disguised(points)).WithStrategy(strategy).Enumerate(random.Options());

        int[] Hyperplane(SignedSet set) => [.. Enumerable.Range(0, points.Count).Except(Support(set))];
        AssertClasses(found, PlainCocircuits(points), points.Symmetries, Hyperplane);
    });

    // Enough points that classes are found by table as well as by scanning, and few enough values that many are parallel or zero.
    [TestCase(3, 160, 7)]
    [TestCase(4, 44, 2)]
    [TestCase(5, 30, 1)]
    public void GreedyBasesAgreeWithSinglePointsOnManyPoints(int rank, int count, int largestEntry) => Seeded.Check(6, random =>
    {
        int[] RandomVector() => [.. Enumerable.Range(0, rank).Select(_ => random.Next(-largestEntry, largestEntry + 1))];
        var points = PointConfiguration.FromVectors(Enumerable.Range(0, count).Select(_ => RandomVector()).ToArray());

        var found = Listed(random.Disguised(points), CocircuitStrategy.GreedyBases);

        Assert.That(found.SequenceEqual(Listed(points, CocircuitStrategy.RankPruning)));

        static IEnumerable<SignedSet> Listed(Configuration configuration, CocircuitStrategy strategy) =>
            Cocircuits.Of(configuration).UpTo(PermutationGroup.Trivial(configuration.Count)).WithStrategy(strategy)
                .Enumerate(new() { Threads = 1 }).Select(orbit => orbit.Representative);
    });

    [Test]
    public void RelabelingChangesNoCount() => Seeded.Check(40, random =>
    {
        var points = random.Symmetric(maxCount: 14);
        var relabeled = random.Relabeled(points);

        Assert.That(Circuits.Of(relabeled).Count().Counts(), Is.EqualTo(Circuits.Of(points).Count().Counts()));
        Assert.That(Cocircuits.Of(relabeled).Count().Counts(), Is.EqualTo(Cocircuits.Of(points).Count().Counts()));
    });

    [Test]
    public void DoublesAgreeWithIntegersUpToTheirBound() => Seeded.Check(60, random =>
    {
        int[] RandomRow() => [random.Next(-230, 231), random.Next(-230, 231), random.Next(3) * 115];
        int[][] rows = [.. Enumerable.Range(0, random.Next(4, 140)).Select(_ => RandomRow())];
        var points = PointConfiguration.FromVectors(rows);
        var fast = new TableauStack(Tableau.Factory(points, TableauUse.Circuits));
        var plain = new TableauStack(() => new IntegerTableau<BigInteger>(points, TableauUse.Circuits));
        int[] chosen = [.. Enumerable.Range(0, random.Next(4))];

        Assert.That(Describe(fast.Choose(chosen), chosen.Length), Is.EqualTo(Describe(plain.Choose(chosen), chosen.Length)));

        static string Describe(Tableau tableau, int from)
        {
            ulong[] independent = Bits.Create(tableau.Count);
            ulong[] closing = Bits.Create(tableau.Count);
            tableau.Classify(from, independent, closing);
            return string.Join(' ', Enumerable.Range(from, tableau.Count - from).Select(point => (
                Bits.Contains(independent, point),
                Bits.Contains(closing, point),
                tableau.Sign(0, point),
                tableau.Sign(tableau.Rank - 1, point))));
        }
    });

    // From Rambau's tables.
    [TestCase("cube:6", 12_628, 446_148_992, 63, 252_434)]
    [TestCase("hypersimplex:8,4", 41_875, 3_134_451_775, 83, 1_105_575)]
    public void PublishedCounts(string name, long circuitClasses, long circuits, long cocircuitClasses, long cocircuits)
    {
        var points = Catalog.Find(name)!;
        Assert.That(Circuits.Of(points).Count().Counts(), Is.EqualTo(((BigInteger)circuitClasses, (BigInteger)circuits)));
        Assert.That(Cocircuits.Of(points).Count().Counts(), Is.EqualTo(((BigInteger)cocircuitClasses, (BigInteger)cocircuits)));
    }

    [TestCase(7, 623, 71_343_208)]
    [TestCase(8, 22_432, 86_246_755_608)]
    [TestCase(9, 3_899_720, 448_691_419_804_586, Category = "Slow", Explicit = true)]
    public void CubesWithMoreThanSixtyFourPoints(int dimension, long classes, long total) =>
        Assert.That(Cocircuits.Of(Catalog.Cube(dimension)).Count().Counts(), Is.EqualTo(((BigInteger)classes, (BigInteger)total)));

    [Test]
    public void VisitorGetsTheWholeHyperplane([Values] CocircuitStrategy strategy)
    {
        var lines = new List<string>();

        var cocircuits = Cocircuits.Of(Catalog.Cube(3)).WithStrategy(strategy);
        cocircuits.Visit(result => lines.Add(string.Join(' ', result.Labels.ToArray())), new() { Threads = 1 });

        Assert.That(lines, Is.EqualTo(new[] { "0 1 2 3", "0 1 6 7", "0 3 5" }));
    }

    [Test]
    public void GeneratorThatIsNoSymmetryIsRefusedByName() =>
        Assert.That(
            () => Circuits.Of(Catalog.Cube(2)).UpTo(PermutationGroup.Parse(4, "(0 1)")),
            Throws.ArgumentException.With.Message.Contains("(0"));

    private static int[] Support(SignedSet set) => [.. set.Positive.Concat(set.Negative).Order()];

    private static void AssertClasses(
        IEnumerable<Orbit<SignedSet>> found,
        SignedSet[] plain,
        PermutationGroup group,
        Func<SignedSet,
        int[]> key)
    {
        Orbit<SignedSet>[] orbits = [.. found];
        var lines = orbits.Select(orbit => PlainOrbits.Line(key(orbit.Representative), orbit.Size));
        Assert.That(lines, Is.EquivalentTo(PlainOrbits.Of(plain.Select(key), group)));
        Assert.That(orbits.Select(orbit => orbit.Representative), Is.SubsetOf(plain));
    }

    private static SignedSet[] PlainCircuits(PointConfiguration points) => Distinct(
        from set in RandomConfigurations.SubsetsOf(points.Count, points.Rank + 1)
        select set.Select((label, position) => (label, (position % 2 == 0 ? 1 : -1) * points.Orientation([.. set.Except([label])]))));

    private static SignedSet[] PlainCocircuits(PointConfiguration points) => points.Rank == 0 ? [] : Distinct(
        from set in RandomConfigurations.SubsetsOf(points.Count, points.Rank - 1)
        select Enumerable.Range(0, points.Count).Select(label => (label, points.Orientation([.. set, label]))));

    private static SignedSet[] Distinct(IEnumerable<IEnumerable<(int Label, int Sign)>> signatures) =>
    [
        .. signatures.Select(signature => signature.Where(entry => entry.Sign != 0).ToArray())
            .Where(entries => entries.Length > 0)
            .Select(entries => entries.ToLookup(entry => entry.Sign == entries[0].Sign, entry => entry.Label))
            .Select(parts => new SignedSet([.. parts[true]], [.. parts[false]]))
            .Distinct(),
    ];
}
