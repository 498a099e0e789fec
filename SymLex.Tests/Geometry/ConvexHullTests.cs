using System.Numerics;
using SymLex.Applications;
using SymLex.Geometry;

namespace SymLex.Tests;

public sealed class ConvexHullTests
{
    [Test]
    public void AShearedHullHasTheShearedLatticePoints() => Seeded.Check(60, random =>
    {
        int dimension = random.Next(2, 5);
        BigInteger[] RandomPoint() => [.. Enumerable.Range(0, dimension).Select(_ => new BigInteger(random.Next(4)))];
        BigInteger[][] points = [.. Enumerable.Range(0, random.Next(1, 7)).Select(_ => RandomPoint())];
        (int[] Axes, int Factor)[] shears = [.. Enumerable.Range(0, 8).Select(_ => (random.Shuffled(dimension), random.Next(-9999, 9999)))];
        BigInteger[] Shear(IEnumerable<BigInteger> point)
        {
            BigInteger[] image = [.. point];
            Array.ForEach(shears, shear => image[shear.Axes[0]] += shear.Factor * image[shear.Axes[1]]);
            return image;
        }

        static IEnumerable<BigInteger[]> LatticePoints(IEnumerable<BigInteger[]> corners)
        {
            var all = PointConfiguration.FromPoints(corners).LatticePoints();
            return Enumerable.Range(0, all.Count)
                .Select(label => all.Vector(label).ToArray()[..^1].Select(entry => entry.Numerator).ToArray());
        }

        var inLexOrder = Comparer<BigInteger[]>.Create((left, right) => left.AsSpan().SequenceCompareTo(right));
        Assert.That(LatticePoints(points.Select(Shear)), Is.EqualTo(LatticePoints(points).Select(Shear).Order(inLexOrder)));
    });

    [Test]
    public void EveryLiftingGivesARegularTriangulation() => Seeded.Check(200, random =>
    {
        var points = random.Symmetric(maxCount: 10);
        if (points.Rank == 0)
        {
            Assert.That(() => points.Triangulate(), Throws.ArgumentException);
            return;
        }

        // Small heights tie often.
        var lifted = random.Next(2) == 0
            ? points.Triangulate(new() { Seed = random.Next() })
            : points.Triangulate(new() { Heights = [.. Enumerable.Range(0, points.Count).Select(_ => (Rational)random.Next(3))] });
        Assert.That((lifted.FindFault(points), lifted.IsRegular(points)), Is.EqualTo(((string?)null, true)));
        Assert.That(lifted.TryFindHeights(points, out var heights));
        Assert.That(points.Triangulate(new() { Heights = [.. heights.Select(height => (Rational)height)] }), Is.EqualTo(lifted));
        if (Triangulations.Of(points).Full().Count().Total > 0)
        {
            var full = points.Triangulate(new() { Full = true, Seed = random.Next() });
            Assert.That(full.IsFull(points) && full.IsRegular(points));
        }
    });

    [Test]
    public void FacetsAreTheNonNegativeCocircuits() => Seeded.Check(100, random =>
    {
        var points = random.Symmetric(maxCount: 9);
        var expected = Cocircuits.Of(points).UpTo(PermutationGroup.Trivial(points.Count)).Enumerate()
            .Select(orbit => orbit.Representative)
            .Where(signs => signs.Negative.IsEmpty)
            .Select(signs => Enumerable.Range(0, points.Count).Except(signs.Positive));
        Assert.That(
            points.Facets().Select(facet => string.Join(' ', facet)),
            Is.EquivalentTo(expected.Select(facet => string.Join(' ', facet))));
    });

    [Test]
    public void LatticePointsAreThoseThatChangeNoHull() => Seeded.Check(40, random =>
    {
        Rational Coordinate() => new(random.Next(-2, 3), random.Next(5) == 0 ? 2 : 1);
        Rational[][] corners = [.. Enumerable.Range(0, random.Next(1, 6)).Select(_ => new[] { Coordinate(), Coordinate(), Coordinate() })];
        var hull = PointConfiguration.FromPoints(corners);
        var range = Enumerable.Range(-2, 5);
        Rational[][] inside = [.. from x in range from y in range from z in range
                                  let point = new Rational[] { x, y, z }
                                  where !PointConfiguration.FromPoints([point, .. corners]).Vertices().Contains(0)
                                  select point];
        if (inside.Length == 0)
        {
            Assert.That(() => hull.LatticePoints(), Throws.ArgumentException.With.Message.Contains("no lattice point"));
        }
        else
        {
            string expected = ConfigurationFile.Format(PointConfiguration.FromPoints(inside));
            Assert.That(ConfigurationFile.Format(hull.LatticePoints()), Is.EqualTo(expected));
        }
    });

    [Test]
    public void TheQuarticHasFineStarTriangulations([Values(0, 1, 2)] int seed)
    {
        var points = PointConfiguration.FromPoints<int>([[-1, -1, -1], [3, -1, -1], [-1, 3, -1], [-1, -1, 3]]).LatticePoints();
        var star = points.Triangulate(new() { Full = true, Central = true, Seed = seed });
        Assert.That((points.Count, points.HullVolume(), star.Count), Is.EqualTo((35, (Rational)64, 64)));
        Assert.That(star.IsFull(points) && star.IsRegular(points));
        Assert.That(Triangulations.Of(points).Full().Central().Count().Total, Is.EqualTo((BigInteger)3_037_748_764_082_176));
    }

    [Test]
    public void ImpossibleRequestsAreRefused()
    {
        Assert.That(
            () => Catalog.Cube(2).Triangulate(new() { Central = true }),
            Throws.ArgumentException.With.Message.Contains("there are 0"));
        Assert.That(
            () => Catalog.Cube(2).Triangulate(new() { Heights = [1] }),
            Throws.ArgumentException.With.Message.Contains("4 points, but 1 heights"));
        Assert.That(
            () => PointConfiguration.FromPoints<int>([[0], [1], [1]]).Triangulate(new() { Full = true }),
            Throws.ArgumentException.With.Message.Contains("repeated"));
        Assert.That(
            () => PointConfiguration.FromPoints<int>([[0], [1_000_000]]).LatticePoints(),
            Throws.ArgumentException.With.Message.Contains("100,000"));
    }
}
