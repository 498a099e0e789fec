using System.Numerics;

namespace SymLex.Tests;

public sealed class LexMinCheckerTests
{
    [Test]
    public void EveryMethodGivesThePlainClasses([Values] LexMinMethod method) => Seeded.Check(60, random =>
    {
        var group = random.Group(random.Next(1, 11));
        var options = new SearchOptions { Threads = 1, LexMin = method };

        string[] plain = PlainOrbits.Of(PlainOrbits.AllSubsets(group.Degree), group);
        Assert.That(Subsets.Of(group.Degree).UpTo(group).Lines(options), Is.EqualTo(plain));
    });

    [Test]
    public void TheTableOfImagesHasEachSymmetryOnceAndThenTheIdentity() => Seeded.Check(100, random =>
    {
        var group = random.Group(random.Next(1, 13));
        var table = new ImageTable<ushort>(group, long.MaxValue);
        Permutation InLane(int lane) => PlainGroups.From(group.Degree, point => table[point][lane]);
        Permutation[] lanes = [.. Enumerable.Range(0, table.Width).Select(InLane)];

        Assert.That(lanes[..table.Order].ToHashSet().SetEquals(group.Elements()));
        Assert.That(lanes[0], Is.EqualTo(Permutation.Identity(group.Degree)));
        Assert.That(lanes[table.Order..], Has.All.EqualTo(Permutation.Identity(group.Degree)));
    });

    [TestCase(1, long.MaxValue, TestName = "ChainWithoutStoredTies")]
    [TestCase(9, long.MaxValue, TestName = "ChainThatRunsOutOfTies")]
    [TestCase(2048, 1, TestName = "ChainWithoutCache")]
    [TestCase(5, 2000, TestName = "ChainThatRunsOutOfEverything")]
    public void ChainGivesThePlainClassesUnderAnyLimits(int maxTies, long budget) => Seeded.Check(60, random =>
    {
        var group = random.Group(random.Next(1, 11), maxOrder: 3000);
        var cache = new SubgroupCache(group, budget);
        var search = Subsets.Of<FreeDownset, FreeNode>(new FreeDownset(group.Degree))
            .UpTo(group, _ => new ChainChecker(cache, maxTies: maxTies));

        Assert.That(search.Lines(new() { Threads = 2 }), Is.EquivalentTo(PlainOrbits.Of(PlainOrbits.AllSubsets(group.Degree), group)));
    });

    [Test]
    public void CriticalElementsWorkAcrossVectorBoundaries([Values(31, 32, 33, 64, 65)] int order)
    {
        var search = Subsets.Of(order).Where(subset => subset.Length <= 3).UpTo(PermutationGroup.Cyclic(order));

        string[] naive = search.Lines(new() { Threads = 1, LexMin = LexMinMethod.Naive });
        Assert.That(search.Lines(new() { Threads = 1, LexMin = LexMinMethod.CriticalElement }), Is.EqualTo(naive));
    }

    [Test]
    public void CriticalElementsGiveThePlainClassesInBothWidths() => Seeded.Check(60, random =>
    {
        var group = random.Group(random.Next(1, 11), maxOrder: 3000);
        var plain = PlainOrbits.Of(PlainOrbits.AllSubsets(group.Degree), group);

        Assert.That(CriticalElementLines<ushort>(group), Is.EqualTo(plain));
        Assert.That(CriticalElementLines<uint>(group), Is.EqualTo(plain));
    });

    // The kernel takes 512 symmetries at a time, so these orders end before, on and after the end of a batch.
    [Test]
    public void CriticalElementsWorkAcrossBatchBoundaries([Values(511, 512, 513, 1024, 1025)] int order)
    {
        var group = PermutationGroup.Cyclic(order);
        var search = Subsets.Of(order).Where(subset => subset.Length <= 2).UpTo(group);
        var plain = search.Lines(new() { Threads = 1, LexMin = LexMinMethod.Naive });

        Assert.That(CriticalElementLines<ushort>(group, maxSize: 2), Is.EqualTo(plain));
        Assert.That(CriticalElementLines<uint>(group, maxSize: 2), Is.EqualTo(plain));
    }

    [Test]
    public void CriticalElementsWorkAroundSixteenBits([Values(65_533, 65_534, 65_535, 65_536, 70_000)] int degree)
    {
        var swap = PermutationGroup.Generate(degree, new Permutation([.. Enumerable.Range(0, degree - 2), degree - 1, degree - 2]));

        // The subsets of the last two points. The first of them is the greatest critical element there can be.
        var search = Subsets.Of(degree).Where(subset => subset.IsEmpty || subset[0] >= degree - 2).UpTo(swap);
        var summary = search.Count(new() { LexMin = LexMinMethod.CriticalElement });

        Assert.That(summary.Counts(), Is.EqualTo(((BigInteger)3, (BigInteger)4)));
    }

    [Test]
    public void CriticalElementsWorkBeyondSixteenBits()
    {
        const int Degree = 70_000;
        var mirror = PermutationGroup.Generate(Degree, new Permutation([.. Enumerable.Range(0, Degree).Reverse()]));

        // The single elements, and the pair of the two ends.
        var summary = Subsets.Of(Degree)
            .PruneWith(subset => subset is [] or [0] ? Pruning.Keep : Pruning.Cut)
            .Accepting(subset => subset is [_] or [0, Degree - 1])
            .UpTo(mirror)
            .Count(new() { LexMin = LexMinMethod.CriticalElement });

        Assert.That((summary.Classes, summary.Total), Is.EqualTo(((BigInteger)35_001, (BigInteger)70_001)));
    }

    [Test]
    public void LaterGroupDropsTheCheckerOfAnEarlierOne()
    {
        var createChecker = LexMinChecker.CreateFactory(PermutationGroup.Cyclic(8));
        var search = Subsets.Of<FreeDownset, FreeNode>(new FreeDownset(8)).UpTo(PermutationGroup.Cyclic(8), _ => createChecker());

        Assert.That(search.UpTo(PermutationGroup.Dihedral(8)).Count().Counts(), Is.EqualTo(((BigInteger)30, (BigInteger)256)));
    }

    [Test]
    public void CheckersWithPointersRefuseASubsetWhoseParentTheyHaveNotSeen(
        [Values(LexMinMethod.CriticalElement, LexMinMethod.Chain)] LexMinMethod method)
    {
        var checker = LexMinChecker.CreateFactory(PermutationGroup.Cyclic(6), new() { LexMin = method })();
        Assert.Throws<ArgumentException>(() => checker.IsLexMin([0, 1, 2]));
    }

    [Test]
    public void StabilizersMayPassSixtyFourBits()
    {
        var summary = Subsets.Of(70).UpTo(PermutationGroup.Symmetric(70)).Count(new() { CountBy = CountBy.Search });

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

    private static string[] CriticalElementLines<TPoint>(PermutationGroup group, int maxSize = int.MaxValue)
        where TPoint : unmanaged, IBinaryInteger<TPoint>, IUnsignedNumber<TPoint>, IMinMaxValue<TPoint> =>
        Subsets.Of<FreeDownset, FreeNode>(new FreeDownset(group.Degree)).Where(subset => subset.Length <= maxSize)
            .UpTo(group, _ => new CriticalElementChecker<TPoint>(new ImageTable<TPoint>(group, long.MaxValue)))
            .Lines(new() { Threads = 1 });
}
