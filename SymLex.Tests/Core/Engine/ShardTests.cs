namespace SymLex.Tests;

public sealed class ShardTests
{
    private static readonly PredicateSearch Necklaces = Subsets.Of(14).UpTo(PermutationGroup.Cyclic(14)).Named("necklaces");

    [Test]
    public void ShardsPartitionTheClasses() => Seeded.Check(40, random =>
    {
        var downset = new RandomDownset(random, maxDegree: 13);
        int count = random.Next(1, 6);
        SearchOptions[] shards = [.. Enumerable.Range(0, count).Select(index => new SearchOptions
        {
            Shard = new Shard(index, count),
            Threads = random.Next(1, 4),
            LexMin = random.Next(2) == 0 ? LexMinMethod.Chain : LexMinMethod.CriticalElement,
        })];

        var merged = SearchSummary.Merge(shards.Select(options => downset.Search.Count(options)));

        var whole = downset.Search.Count();
        Assert.That((merged.Classes, merged.Total, merged.IsComplete), Is.EqualTo((whole.Classes, whole.Total, true)));
        Assert.That(shards.SelectMany(downset.Search.Lines), Is.EquivalentTo(downset.Search.Lines(new())));
    });

    [Test]
    public void MergeNamesWhatIsWrong()
    {
        var (first, second) = (Part(Necklaces, 0), Part(Necklaces, 1));

        AssertRefused("Missing 1 of 2 shards: 1.", first);
        AssertRefused("Shard 0/2 is given twice.", first, second, first);
        AssertRefused("Shard 1/2 is unfinished.", first, second with { IsComplete = false });
        AssertRefused("another problem", first, Part(Necklaces.Where(set => set.Length < 9), 1));
        AssertRefused("another problem", first, Part(Necklaces.UpTo(PermutationGroup.Dihedral(14)), 1));
        AssertRefused("another problem", first, Part(Necklaces.Maximal(), 1));
        AssertRefused("Result 2 is not the result of a shard.", first, Necklaces.Count());
        AssertRefused("no shards");
    }

    [Test]
    public void GroupFingerprintDependsOnTheGroupAlone() => Seeded.Check(100, random =>
    {
        var (group, other) = (random.Group(8), random.Group(8));
        var regenerated = PermutationGroup.Generate(8, [.. group.Elements().Reverse().Take(3), .. group.Generators.Reverse()]);
        bool areEqual = group.Order == other.Order && other.Generators.All(group.Contains);

        Assert.That(GroupFingerprint.Of(regenerated, version: 3), Is.EqualTo(GroupFingerprint.Of(group, version: 3)));
        Assert.That(GroupFingerprint.Of(other, version: 3) == GroupFingerprint.Of(group, version: 3), Is.EqualTo(areEqual));
    });

    private static SearchSummary Part(PredicateSearch search, int index) => search.Count(new() { Shard = new Shard(index, 2) });

    private static void AssertRefused(string reason, params SearchSummary[] parts) =>
        Assert.That(() => SearchSummary.Merge(parts), Throws.ArgumentException.With.Message.Contains(reason));
}
