using System.Numerics;

namespace SymLex.Tests;

public sealed class LexMinCheckerTests
{
    [Test]
    public void EveryMethodGivesThePlainClasses([Values] LexMinMethod method) => Seeded.Check(60, random =>
    {
        var group = random.Group(random.Next(1, 11));
        var options = new SearchOptions { Threads = 1, LexMin = method };

        Assert.That(Subsets.Of(group.Degree).UpTo(group).Lines(options), Is.EqualTo(PlainOrbits.Of(PlainOrbits.AllSubsets(group.Degree), group)));
    });

    [TestCase(1, long.MaxValue, TestName = "ChainWithoutStoredTies")]
    [TestCase(9, long.MaxValue, TestName = "ChainThatRunsOutOfTies")]
    [TestCase(2048, 1, TestName = "ChainWithoutCache")]
    [TestCase(5, 2000, TestName = "ChainThatRunsOutOfEverything")]
    public void ChainGivesThePlainClassesUnderAnyLimits(int maxTies, long budget) => Seeded.Check(60, random =>
    {
        var group = random.Group(random.Next(1, 11), maxOrder: 3000);
        var cache = new SubgroupCache(group, budget);
        var search = Subsets.Of<PredicateDownset, PredicateNode>(() => new(new PredicateRules(group.Degree)))
            .UpTo(group)
            .CheckWith(_ => new ChainChecker(cache, maxTies: maxTies));

        Assert.That(search.Lines(new() { Threads = 2 }), Is.EquivalentTo(PlainOrbits.Of(PlainOrbits.AllSubsets(group.Degree), group)));
    });

    [Test]
    public void VectorKernelEqualsItsScalarTwin() => Seeded.Check(300, random =>
    {
        int lanes = 32 * random.Next(1, 5);
        ushort added = (ushort)random.Next(5, 40000);
        ushort[] before = [.. Enumerable.Range(0, lanes).Select(_ => random.Next(4) == 0 ? ushort.MaxValue : (ushort)(added - random.Next(1, 5)))];
        ushort[] images = [.. before.Select(critical => (ushort)(Math.Min(critical, added) + (random.Next(200) == 0 ? -1 : random.Next(6))))];
        var (fast, plain, fastTies, plainTies) = (new ushort[lanes], new ushort[lanes], new int[lanes], new int[lanes]);

        int count = CriticalElementKernel.Update<ushort>(images, added, before, fast, fastTies);

        Assert.That(count, Is.EqualTo(CriticalElementKernel.UpdateScalar<ushort>(images, added, before, plain, plainTies)));
        if (count != CriticalElementKernel.Rejected)
        {
            Assert.That(fast, Is.EqualTo(plain));
            Assert.That(fastTies, Is.EqualTo(plainTies));
        }
    });

    [Test]
    public void CriticalElementsWorkBeyondSixteenBits()
    {
        const int Degree = 70_000;
        var mirror = PermutationGroup.Generate(Degree, new Permutation([.. Enumerable.Range(0, Degree).Reverse()]));

        var summary = Subsets.Of(Degree).PruneWith(subset => subset.IsEmpty ? Pruning.Keep : Pruning.Cut).UpTo(mirror)
            .Count(new() { LexMin = LexMinMethod.CriticalElement });

        Assert.That((summary.Classes, summary.Total), Is.EqualTo(((BigInteger)35_001, (BigInteger)70_001)));
    }

    [Test]
    public void StabilizersMayPassSixtyFourBits()
    {
        var summary = Subsets.Of(70).UpTo(PermutationGroup.Symmetric(70)).Count();

        Assert.That((summary.Classes, summary.Total), Is.EqualTo(((BigInteger)71, BigInteger.Pow(2, 70))));
    }

    [TestCase(LexMinMethod.Naive)]
    [TestCase(LexMinMethod.CriticalElement)]
    [TestCase(LexMinMethod.CriticalElementSets)]
    public void TableThatCannotFitIsRefusedWithItsSize(LexMinMethod method)
    {
        var search = Subsets.Of(20).UpTo(PermutationGroup.Symmetric(20));

        var refusal = Assert.Throws<MemoryBudgetException>(() => search.Count(new() { LexMin = method }));

        Assert.That(refusal.NeededBytes, Is.GreaterThan(PermutationGroup.Symmetric(20).Order));
    }
}
