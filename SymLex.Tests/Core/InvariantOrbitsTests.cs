using FsCheck;
using FsCheck.Fluent;
using SymLex.Testing;
using PropertyAttribute = FsCheck.NUnit.PropertyAttribute;

namespace SymLex.Tests;

public class InvariantOrbitsTests
{
    [Property(Replay = "3,5", MaxTest = 200)]
    public Property TheKeptOrbitsAreThoseInsideAndCompatible() =>
        Prop.ForAll(Arbitraries.Groups(7), Gen.Choose(0, 2).ToArbitrary(), Gen.Choose(0, 12).ToArbitrary(), (symmetries, outside, clash) =>
        {
            int count = Math.Max(0, symmetries.Degree - outside);
            bool AreCompatible(int first, int second) => first + second != clash;
            int[] ImagesInside(Permutation g) => [.. g.Images[..count].ToArray().Select(image => image < count ? image : -1)];
            int[][] images = [.. symmetries.Generators.Select(ImagesInside)];
            List<int[]> expected =
            [
                .. from element in Enumerable.Range(0, count)
                   let orbit = symmetries.Elements().Select(g => g[element]).Distinct().Order().ToArray()
                   where orbit[0] == element && orbit[^1] < count
                   where orbit.All(first => orbit.All(second => first == second || AreCompatible(first, second)))
                   select orbit,
            ];

            InvariantOrbits orbits = InvariantOrbits.Find(count, images, AreCompatible);
            Assert.That(Enumerable.Range(0, orbits.Count).Select(orbit => orbits[orbit].ToArray()), Is.EqualTo(expected));
            int ExpectedOrbitOf(int element) => expected.FindIndex(orbit => orbit.Contains(element));
            Assert.That(Enumerable.Range(0, count).All(element => orbits.OrbitOf(element) == ExpectedOrbitOf(element)));
        });

    [Test]
    public void OnlyNormalizingSymmetriesPermuteTheOrbits()
    {
        InvariantOrbits diagonals = InvariantOrbits.Find(6, [[3, 4, 5, 0, 1, 2]], (_, _) => true);
        Assert.That(diagonals.Induce(vertex => (vertex + 1) % 6), Is.EqualTo(new Permutation(1, 2, 0)));
        Assert.That(() => diagonals.Induce(vertex => vertex < 2 ? 1 - vertex : vertex), Throws.ArgumentException);
        Assert.That(() => InvariantOrbits.Find(2, [[0, 0]], (_, _) => true), Throws.ArgumentException);
    }
}
