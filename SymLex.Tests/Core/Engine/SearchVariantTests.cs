using System.Numerics;

namespace SymLex.Tests;

public sealed class SearchVariantTests
{
    [Test]
    public void MembersAreThePlainOnes() => Agree(downset => downset.Search, downset => downset.Members);

    [Test]
    public void MaximalMembersAreThePlainOnes() => Agree(
        downset => downset.Search.Maximal(),
        downset => downset.Members.Where(set =>
            !Enumerable.Range(0, downset.Group.Degree).Except(set).Any(element => downset.Contains([.. set, element]))));

    [Test]
    public void CoMinimalSetsAreThePlainOnes() => Agree(
        downset => downset.Search.CoMinimal(),
        downset => PlainOrbits.AllSubsets(downset.Group.Degree)
            .Where(set => !downset.Contains(set) && set.All(element => downset.Contains([.. set.Except([element])]))));

    [Test]
    public void FeasibleMembersSurviveSoundPruners() => Agree(
        downset => downset.Search
            .Accepting(set => set.Length == 3)
            .PruneWith(set => set.Length == 3 ? Pruning.Cut : Pruning.Keep)
            .PruneWith(set => Pruning.StopAfter(downset.Group.Degree - (3 - set.Length))),
        downset => downset.Members.Where(set => set.Length == 3));

    [Test]
    public void BranchAndBoundFindsALargestMember([Values(1, 3)] int threads) => Seeded.Check(60, random =>
    {
        var downset = new RandomDownset(random);
        int degree = downset.Group.Degree;

        var optimum = downset.Search.Minimize(
            set => -set.Length,
            set => -(set.Length + degree - (set.IsEmpty ? 0 : set[^1] + 1)),
            new() { Threads = threads });

        int? largest = downset.Members.Max(set => (int?)set.Length);
        Assert.That(optimum.Value, Is.EqualTo(-largest));
        string[] best = PlainOrbits.Of(downset.Members.Where(set => set.Length == largest), downset.Group);
        Assert.That(optimum.Best is { } orbit ? best.Contains(PlainOrbits.Line(orbit.Representative, orbit.Size)) : best.Length == 0);
    });

    [Test]
    public void PathsMayBeThousandsDeep()
    {
        const int Depth = 20_000;

        var summary = Subsets.Of(Depth).PruneWith(set => Pruning.StopAfter(set.Length)).Accepting(set => set.Length == Depth).Count();

        Assert.That(summary.Classes, Is.EqualTo(BigInteger.One));
    }

    [Test]
    public void TestThatIsNoDownsetIsNoticedAtTheEmptySet()
    {
        var exactlyFive = Subsets.Of(12).Where(set => set.Length == 5);

        Assert.That(() => exactlyFive.Count(), Throws.InvalidOperationException.With.Message.Contains("Accepting"));
        Assert.That(Subsets.Of(3).Where(_ => false).CoMinimal().Lines(new()), Is.EqualTo(new[] { "{} x1" }));
        Assert.That(() => exactlyFive.Maximal().CoMinimal(), Throws.InvalidOperationException);
    }

    [Test]
    public void EqualResultsAreEqual()
    {
        var search = Subsets.Of(6).UpTo(PermutationGroup.Cyclic(6));

        Assert.That(search.Enumerate().Union(search.Enumerate()).Count(), Is.EqualTo(14));
    }

    [Test]
    public void GroupOfAnotherDegreeIsRefused() =>
        Assert.That(
            () => Subsets.Of(5).UpTo(PermutationGroup.Cyclic(6)),
            Throws.ArgumentException.With.Message.Contains("permutes 6 elements"));

    private static void Agree(
        Func<RandomDownset,
        SubsetSearch> search,
        Func<RandomDownset,
        IEnumerable<int[]>> plain) => Seeded.Check(80, random =>
    {
        var downset = new RandomDownset(random);
        string[] expected = PlainOrbits.Of(plain(downset), downset.Group);
        var options = new SearchOptions { Threads = random.Next(2, 6) };

        var summary = search(downset).Count(options);

        Assert.That(search(downset).Lines(new() { Threads = 1 }), Is.EqualTo(expected));
        Assert.That(search(downset).Lines(options), Is.EquivalentTo(expected));
        Assert.That(summary.Counts(), Is.EqualTo(((BigInteger)expected.Length, (BigInteger)plain(downset).Count())));
        Assert.That(summary.IsComplete);
    });
}
