using System.Globalization;
using System.Numerics;
using System.Text;

namespace SymLex.Tests;

public sealed class CheckpointTests
{
    private static readonly PredicateSearch Necklaces = Subsets.Of(20).UpTo(PermutationGroup.Cyclic(20)).Named("necklaces of length 20");

    private DirectoryInfo _folder = null!;

    private string FilePath => Path.Combine(_folder.FullName, "run.checkpoint");

    private SearchOptions Options => new() { Checkpoint = new CheckpointOptions(FilePath), CountBy = CountBy.Search };

    [SetUp]
    public void CreateFolder() => _folder = Directory.CreateTempSubdirectory();

    [TearDown]
    public void DeleteFolder() => _folder.Delete(recursive: true);

    [Test]
    public void CountResumesAfterEveryStopWithAnyThreads()
    {
        int stops = 0;
        while (StopAfter(10_000, Options with { Threads = 1 + stops % 3 }))
        {
            stops++;
        }

        var summary = Watched(() => { }).Count(Options);

        Assert.That(stops, Is.GreaterThan(1));
        Assert.That((summary.Classes, summary.Total, summary.IsComplete), Is.EqualTo(((BigInteger)52_488, (BigInteger)(1 << 20), true)));
    }

    [Test]
    public void ListingThatCrashesLosesAndDoublesNothing()
    {
        var lines = new List<string>();
        var checkpoint = new CheckpointOptions(FilePath)
        {
            Interval = TimeSpan.Zero,
            SaveState = () => lines.Count.ToString(CultureInfo.InvariantCulture),
            RestoreState = saved => lines = lines[..int.Parse(saved ?? "0", CultureInfo.InvariantCulture)],
        };

        for (int crash = 1; crash <= 6; crash++)
        {
            foreach (var orbit in Necklaces.Enumerate(new() { Checkpoint = checkpoint, Threads = 1 + crash % 3 }))
            {
                lines.Add(PlainOrbits.Line(orbit.Representative, orbit.Size));
                Thread.Sleep(lines.Count % 3000 == 0 ? 15 : 0);
                if (lines.Count == 10_000 * crash)
                {
                    break;
                }
            }
        }

        Assert.That(lines.Order(StringComparer.Ordinal).SequenceEqual(Necklaces.Lines(new()).Order(StringComparer.Ordinal)));
    }

    [Test]
    public void StoredVersionOneCheckpointResumes()
    {
        CopySample("necklaces-v1.checkpoint");
        long visited = 0;

        var summary = Watched(() => Interlocked.Increment(ref visited)).Count(Options);

        Assert.That((summary.Classes, summary.Total), Is.EqualTo(((BigInteger)52_488, (BigInteger)(1 << 20))));
        Assert.That(visited, Is.InRange(1, 45_000));
    }

    [TestCase("graphs-v2.checkpoint", 6_159)]
    [TestCase("graphs-v3.checkpoint", 12_320)]
    public void StoredListingOfValuesResumes(string sample, int readBefore)
    {
        CopySample(sample);
        var edges = from first in Enumerable.Range(0, 8) from second in Enumerable.Range(0, first) select (first, second);
        var graphs = Subsets.From(edges)
            .UpTo(
                PermutationGroup.Symmetric(8),
                (map, edge) => (Math.Max(map[edge.first], map[edge.second]), Math.Min(map[edge.first], map[edge.second])))
            .Named("graphs");
        int read = 0;

        var summary = graphs.Visit(_ => Interlocked.Increment(ref read), Options);

        Assert.That((summary.Classes, summary.Total), Is.EqualTo(((BigInteger)12_346, (BigInteger)(1 << 28))));
        Assert.That(readBefore + read, Is.EqualTo(12_346));
    }

    [Test]
    public void StoredListingUnderAHugeGroupResumes()
    {
        CopySample("huge-group-v3.checkpoint");

        var rest = Subsets.Of(200).UpTo(PermutationGroup.Symmetric(200)).Named("sizes").Enumerate(Options);

        Assert.That(rest.Select(orbit => orbit.Representative.Length), Is.EqualTo(Enumerable.Range(196, 5)));
    }

    [Test]
    public void CheckpointOfAnotherProblemIsRefusedAndKept()
    {
        StopAfter(1000, Options);

        AssertRefused("another problem", () => Watched(() => { }).UpTo(PermutationGroup.Dihedral(20)).Count(Options));
        AssertRefused("another problem", () => Watched(() => { }).Named("something else").Count(Options));
        AssertRefused("another problem", () => Watched(() => { }).Count(Options with { Shard = new Shard(0, 2) }));
        AssertRefused("another problem", () => Watched(() => { }).Visit(_ => { }, Options));
        AssertRefused("another problem", () => Watched(() => { }).Maximal().Count(Options));
        AssertRefused("another problem", () => Necklaces.Count(Options));
    }

    [Test]
    public void CheckpointNeedsANameAndNoLimit()
    {
        Assert.That(() => Subsets.Of(12).Count(Options), Throws.InvalidOperationException.With.Message.Contains("Named"));
        Assert.That(() => Necklaces.Count(Options with { Limit = 5 }), Throws.ArgumentException.With.Message.Contains("limit"));
        Assert.That(Necklaces.Plan(_ => 0).Identity!(), Does.StartWith("necklaces of length 20"));
    }

    [Test]
    public void EveryChangedOrMissingByteIsNoticed()
    {
        StopAfter(1000, Options);
        byte[] good = File.ReadAllBytes(FilePath);
        for (int position = 0; position < good.Length; position++)
        {
            byte[] changed = [.. good];
            changed[position] ^= 1;
            Assert.Throws<CheckpointException>(() => CheckpointFormat.Read(changed, FilePath));
            Assert.Throws<CheckpointException>(() => CheckpointFormat.Read(good.AsSpan(0, position), FilePath));
        }
    }

    [TestCase("my thesis", "not a SymLex checkpoint")]
    [TestCase("symlex-checkpoint 4\n", "needs a later release")]
    [TestCase("symlex-checkpoint 1\nproblem", "damaged")]
    public void OtherFileIsRefusedAndKept(string content, string reason)
    {
        File.WriteAllText(FilePath, content, Encoding.ASCII);

        AssertRefused(reason, () => Necklaces.Count(Options));
    }

    [Test]
    public void CheckpointInUseIsRefused()
    {
        using var running = Necklaces.Enumerate(Options).GetEnumerator();
        running.MoveNext();

        AssertRefused("in use", () => Necklaces.Visit(_ => { }, Options));
    }

    [Test]
    public void FailedSaveKeepsTheLastGoodCheckpoint()
    {
        StopAfter(1000, Options);
        Directory.CreateDirectory(FilePath + ".tmp");

        AssertRefused("could not be saved", () => Watched(() => { }).Count(Options));
    }

    private void CopySample(string name) => File.Copy(Path.Combine(AppContext.BaseDirectory, "Core", "Engine", "Samples", name), FilePath);

    private static PredicateSearch Watched(Action onResult) => Necklaces.Accepting(_ =>
    {
        onResult();
        return true;
    });

    // Workers pause at the cancellation, so that the run cannot finish before it is noticed.
    private static bool StopAfter(int results, SearchOptions options)
    {
        using var cancellation = new CancellationTokenSource();
        var search = Watched(() =>
        {
            if (Interlocked.Decrement(ref results) <= 0)
            {
                cancellation.Cancel();
                Thread.Sleep(1);
            }
        });
        try
        {
            return !search.Count(options, cancellation.Token).IsComplete;
        }
        catch (SearchCanceledException)
        {
            return true;
        }
    }

    private void AssertRefused(string reason, Action run)
    {
        byte[] before = File.ReadAllBytes(FilePath);
        Assert.That(run, Throws.TypeOf<CheckpointException>().With.Message.Contains(reason));
        Assert.That(File.ReadAllBytes(FilePath), Is.EqualTo(before));
    }
}
