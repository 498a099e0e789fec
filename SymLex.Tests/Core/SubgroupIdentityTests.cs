using SymLex.Geometry;

namespace SymLex.Tests;

public sealed class SubgroupIdentityTests
{
    [Test]
    public void AllSubgroupsOfOrderTwoHaveTheirOwnFingerprint()
    {
        var symmetries = Catalog.Root(3).Symmetries;
        var involutions = symmetries.Elements().Where(element => !element.IsIdentity && element.Then(element).IsIdentity).ToList();
        var subgroups = involutions.Select(element => PermutationGroup.Generate(symmetries.Degree, element));
        var fingerprints = subgroups.Select(subgroup => GroupFingerprint.Of(subgroup, version: 3));
        Assert.That(fingerprints.Distinct().Count(), Is.EqualTo(involutions.Count).And.EqualTo(19));
    }

    [Test]
    public void CanonicalGeneratorsAreTheLeastThatAreStillMissing() => Seeded.Check(200, random =>
    {
        var group = random.Group(random.Next(10), maxOrder: 400);
        List<Permutation> expected = [];
        foreach (var element in group.Elements().OrderBy(element => element.Images.ToArray(), PlainOrbits.LexOrder))
        {
            if (!PermutationGroup.Generate(group.Degree, expected).Contains(element))
            {
                expected.Add(element);
            }
        }

        Assert.That(CanonicalGenerators.Of(group).ConvertAll(Permutation.Wrap), Is.EqualTo(expected));
    });

    [Test]
    public void AnIntersectionHasTheCommonElements() => Seeded.Check(200, random =>
    {
        int degree = random.Next(9);
        var (first, second) = (random.Group(degree, maxOrder: 3000), random.Group(degree, maxOrder: 3000));
        Assert.That(first.Intersect(second).Elements().ToHashSet().SetEquals(first.Elements().Where(second.Contains)));
    });
}
