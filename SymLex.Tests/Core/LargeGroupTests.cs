namespace SymLex.Tests;

/// <summary>The shortcuts for long stabiliser chains and for normalisers give what the long way gives.</summary>
public sealed class LargeGroupTests
{
    private static IEnumerable<PermutationGroup> Giants()
    {
        var all = PermutationGroup.Symmetric(45);
        var even = PermutationGroup.Alternating(46);
        yield return PermutationGroup.Symmetric(200);
        yield return PermutationGroup.Alternating(101);
        yield return PermutationGroup.DirectProduct(all, PermutationGroup.Trivial(3), even);
        yield return PermutationGroup.WreathProduct(PermutationGroup.Symmetric(10), PermutationGroup.Symmetric(12));

        // These fall short of the bound, and need the proof.
        yield return PermutationGroup.WreathProduct(PermutationGroup.Alternating(9), PermutationGroup.Symmetric(8));
        yield return PermutationGroup.DirectProduct(all, PermutationGroup.Cyclic(7));
        var twoCopies = from point in Enumerable.Range(0, 45) from side in "ab" select (point, side);
        yield return all.On(twoCopies, (p, copy) => (p[copy.point], copy.side));
    }

    [Test]
    public void GiantsHaveTheirOrderFromTheirGenerators()
    {
        foreach (var giant in Giants())
        {
            var generated = PermutationGroup.Generate(giant.Degree, giant.Generators);
            Assert.That(generated.Order, Is.EqualTo(giant.Order));
            Assert.That(generated.Contains(giant.Generators[0] * giant.Generators[^1] * giant.Generators[0]));
        }
    }

    [Test]
    public void TheBoundOnTheOrderHolds() => Seeded.Check(200, random =>
    {
        var group = random.Group(random.Next(1, 12), maxOrder: int.MaxValue);
        Assert.That(OrderBound.Of(group.Degree, group.GeneratorArrays), Is.GreaterThanOrEqualTo(group.Order));
    });

    [TestCase(12, 48)]
    [TestCase(40, 640)]
    [TestCase(120, 3840)]
    public void TheNormaliserOfACycleIsAffine(int degree, int order) =>
        Assert.That((int)PermutationGroup.Symmetric(degree).Normalizer(PermutationGroup.Cyclic(degree)).Order, Is.EqualTo(order));

    [Test]
    public void AnAffineGroupIsItsOwnNormaliser()
    {
        var affine = PermutationGroup.FromMaps(Enumerable.Range(0, 19), x => (x + 1) % 19, x => 2 * x % 19);
        Assert.That(PermutationGroup.Symmetric(19).Normalizer(affine), Is.EqualTo(affine));
    }

    [Test]
    public void AMapThatIsNoHomomorphismIsRefusedAtAnyDegree()
    {
        for (int degree = 4098; degree < 4298; degree++)
        {
            var ofOrderFour = Permutation.Parse(degree, "(0 1)(2 3 4 5)");
            Assert.That(() => PermutationGroup.Cyclic(2).Induce(degree, _ => ofOrderFour), Throws.ArgumentException, $"degree {degree}");
        }
    }

    [Test]
    public void TheRangeOfAnEstimateHoldsTheGraphsOnTwentyVertices()
    {
        var graphs = Subsets.Of<FreeDownset, FreeNode>(new FreeDownset(190)).UpTo(PermutationGroup.Symmetric(20).OnSubsets(2));
        var estimate = graphs.Estimate(new() { Threads = 1, CountBy = CountBy.Search }, TimeSpan.FromSeconds(0.2));
        const double Classes = 6.45e38;
        Assert.That(estimate.ClassesLow, Is.LessThan(Classes));
        Assert.That(estimate.ClassesHigh, Is.GreaterThan(Classes));
        Assert.That(estimate.Nodes, Is.GreaterThan(1e38));
    }

    [Test]
    public void ThePlainSamplerIsRightOnAverage()
    {
        var sparse = Subsets.Of(40).Where(set => set.Length <= 6).Plan(_ => 0).Search.CreateTree(new());
        var sampler = new PlainSampler(sparse.CreateWalkerWithoutSymmetry(prunes: true), countsResults: true);
        sampler.Refine(TimeSpan.MaxValue);
        Assert.That(sampler.Total, Is.EqualTo(4_598_479).Within(10).Percent);
    }
}
