using System.Numerics;
using SymLex.Geometry;
using static SymLex.Tests.RandomConfigurations;

namespace SymLex.Tests;

public class ConfigurationTests
{
    // The digits lead through machine integers, Int128 and BigInteger, and across the bounds between them.
    [Test]
    public void SignsAndVolumesAreThoseOfTheMinors([Values(0, 3, 5, 9, 40)] int digits) => Seeded.Check(60, random =>
    {
        Rational[][] vectors = random.Vectors(7, digits);
        var points = PointConfiguration.FromVectors(vectors);
        (int rank, Rational[] minors) = MaximalMinors(vectors);
        int[][] subsets = [.. SubsetsOf(vectors.Length, rank)];
        Chirotope chirotope = points.ToChirotope();
        Assert.That(points.Rank, Is.EqualTo(rank));
        Assert.That(chirotope.Signs.ToArray(), Is.EqualTo(minors.Select(minor => minor.Sign)));

        // Volumes in the lattice are the multiples of the minors that have no common factor.
        BigInteger[] volumes = [.. subsets.Select(subset => points.Volume(subset))];
        Assert.That(volumes.Aggregate(BigInteger.GreatestCommonDivisor), Is.EqualTo(BigInteger.One));
        var ratios = minors.Zip(volumes).Where(pair => pair.First.Sign != 0).Select(pair => pair.Second * pair.First.Sign / pair.First);
        Assert.That(ratios.Distinct().Count(), Is.EqualTo(1));

        int[] labels = [.. Enumerable.Range(0, rank).Select(_ => random.Next(vectors.Length))];
        Assert.That(points.Orientation(labels), Is.EqualTo(chirotope.Orientation(labels)));
    });

    [Test]
    public void TheGaleTransformHasTheDualChirotope() => Seeded.Check(100, random =>
    {
        var points = PointConfiguration.FromVectors(random.Vectors(7));
        sbyte[] dual = points.ToChirotope().Dual().Signs.ToArray();
        Assert.That(points.GaleTransform().ToChirotope().Signs.ToArray(), Is.EqualTo(dual).Or.EqualTo(dual.Select(sign => -sign)));
    });

    [Test]
    public void SignsAreAcceptedExactlyIfTheySatisfyTheAxioms() => Seeded.Check(400, random =>
    {
        Chirotope start = PointConfiguration.FromVectors(random.Vectors(6)).ToChirotope();
        sbyte[] signs = start.Signs.ToArray();
        for (int changes = random.Next(3); changes > 0; changes--)
        {
            signs[random.Next(signs.Length)] = (sbyte)random.Next(-1, 2);
        }

        bool isChirotope = SatisfiesAxioms(new Chirotope(start.Count, start.Rank, signs, null));
        Assert.That(() => Chirotope.FromSigns(start.Count, start.Rank, signs), isChirotope ? Throws.Nothing : Throws.ArgumentException);
    });

    [Test]
    public void TwoDisjointBasesAreNoChirotopeThoughTheyPassAllThreeTermRelations() =>
        Assert.That(
            () => Chirotope.FromSigns(6, 3, [1, .. new sbyte[18], 1]),
            Throws.ArgumentException.With.Message.Contains("{3,4,5} violates the exchange axiom"));

    [Test]
    public void AChirotopeThatCannotFitIsRefused() =>
        Assert.That(() => Catalog.Cube(9).ToChirotope(), Throws.TypeOf<MemoryBudgetException>());

    [Test]
    public void MoreThan64PointsWork()
    {
        Chirotope parabola = Catalog.Cyclic(70, 2).ToChirotope();
        Assert.That(parabola.Signs.Count((sbyte)1), Is.EqualTo(70 * 69 * 68 / 6));
        Assert.That(parabola.Orientation([69, 3, 0]), Is.EqualTo(-1));
    }

    [Test]
    public void PointsAreAffineAndVectorsNeedNotBe()
    {
        Assert.That(PointConfiguration.FromPoints([[0, 0], [1, 0], [1, 1]]).IsAffine);
        Assert.That(PointConfiguration.FromVectors([[2, 0], [0, 2], [1, 1]]).IsAffine);
        Assert.That(PointConfiguration.FromVectors([[1, 0], [0, 1], [1, 1]]).IsAffine, Is.False);
    }

    [Test]
    public void BadArgumentsAreRefusedByName()
    {
        Assert.That(() => PointConfiguration.FromPoints([[0, 0], [1]]), Throws.ArgumentException.With.Message.Contains("Point 1 has 1"));
        Assert.That(() => PointConfiguration.FromPoints(Array.Empty<int[]>()), Throws.ArgumentException);
        Assert.That(() => Catalog.Cube(2).Orientation([0, 1]), Throws.ArgumentException);
        Assert.That(() => Catalog.Cube(2).Volume([0, 1, 4]), Throws.TypeOf<ArgumentOutOfRangeException>());
        Assert.That(() => new SignedSet([0, 1], [1]), Throws.ArgumentException);
    }

    [Test]
    public void SignedSetsAreValues()
    {
        var circuit = new SignedSet([3, 0], [1, 2]);
        Assert.That(circuit.ToString(), Is.EqualTo("[{0,3},{1,2}]"));
        Assert.That(new HashSet<SignedSet> { circuit, circuit.Opposite(), circuit.Opposite().Opposite() }, Has.Count.EqualTo(2));
    }

    // The exchange axiom with signs, for every two bases and every element of the first.
    private static bool SatisfiesAxioms(Chirotope signs)
    {
        static int[] With(int[] labels, int position, int label) => [.. labels[..position], label, .. labels[(position + 1)..]];
        int[][] bases = [.. SubsetsOf(signs.Count, signs.Rank).Where(subset => signs.Orientation(subset) != 0)];
        int[] positions = [.. Enumerable.Range(0, signs.Rank)];
        return bases.Length > 0 && bases.All(x => bases.All(y => positions.All(i => positions.Any(j =>
            signs.Orientation(With(x, i, y[j])) * signs.Orientation(With(y, j, x[i])) == signs.Orientation(x) * signs.Orientation(y)))));
    }
}
