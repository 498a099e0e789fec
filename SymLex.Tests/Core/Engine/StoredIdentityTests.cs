using System.Globalization;
using SymLex.Applications;

namespace SymLex.Tests;

/// <summary>Stored files know their problem by its content, in every culture, and at little cost under any group.</summary>
public sealed class StoredIdentityTests : ToolFixture
{
    private static IEnumerable<TestCaseData> ValuesThatPrintAlike() =>
    [
        Case("ArrayInATuple", number => (Cells: new[] { number }, Color: 0)),
        Case("List", number => new List<int> { number }),
        Case("Memory", number => new ReadOnlyMemory<int>([number])),
        Case("HalfACharacter", number => $"{(char)(0xD800 + number)}"),
        Case("Record", number => new Holder([number])),
        Case("ClassWithoutText", number => new Plain { Number = number }),
        Case("TimeWithinASecond", number => DateTime.UnixEpoch.AddTicks(number)),
    ];

    [TestCaseSource(nameof(ValuesThatPrintAlike))]
    public void ACheckpointOfOtherValuesIsRefused(Func<int, object> valueOf)
    {
        foreach (bool isCover in (bool[])[false, true])
        {
            var options = new SearchOptions { Checkpoint = new(PathOf($"{isCover}")) };
            SearchSummary Count(int first)
            {
                var values = Enumerable.Range(first, 4).Select(valueOf);
                return isCover
                    ? Covers.Of(values).Where(_ => true).Named("all").Count(options)
                    : Subsets.From(values).Named("all").Count(options);
            }

            var stored = Count(1);
            Assert.That(Count(1).Total, Is.EqualTo(stored.Total));
            Assert.That(() => Count(2), Throws.InstanceOf<CheckpointException>());
        }
    }

    [Test]
    public void ShardsOfTwoCulturesMerge()
    {
        static SearchSummary Part(int index, string separator)
        {
            CultureInfo.CurrentCulture = new("") { NumberFormat = { NumberDecimalSeparator = separator } };
            return Subsets.From([0.5, 1.5, 2.5]).Named("halves").Count(new() { Shard = new(index, 2) });
        }

        Assert.That((int)SearchSummary.Merge([Part(0, "."), Part(1, ",")]).Total, Is.EqualTo(8));
    }

    [Test]
    public void AHugeGroupIsKnownByItsGenerators()
    {
        var options = new SearchOptions { Checkpoint = new(PathOf("state")), Shard = new(0, 1) };
        SearchSummary Count(PermutationGroup group) => Subsets.Of(group.Degree).OfSize(3).UpTo(group).Named("triples").Count(options);
        var all = PermutationGroup.Symmetric(1000);

        Assert.That((int)SearchSummary.Merge([Count(all)]).Classes, Is.EqualTo(1));
        Assert.That(Count(all).ShardFingerprint, Does.StartWith("--"));
        var fixingOnePoint = PermutationGroup.DirectProduct(PermutationGroup.Symmetric(999), PermutationGroup.Trivial(1));
        Assert.That(() => Count(fixingOnePoint), Throws.InstanceOf<CheckpointException>());
    }

    [TestCase("a", "a-b-c", true)]
    [TestCase("a-b", "a-b-c", true)]
    [TestCase("x-y-c", "a-b-c", true)]
    [TestCase("a-b-c", "a-b-d", false)]
    [TestCase("a-b", "--c", false)]
    public void ShardsAreComparedInTheLatestVersionThatBothHave(string first, string second, bool match) =>
        Assert.That(ProblemFingerprint.Match(first, second), Is.EqualTo(match));

    [Test]
    public void AStopDoesNotWaitForTheReaderAndNoResultIsLostOrDoubled([Values(1, 3)] int threads)
    {
        var search = Subsets.Of(14).UpTo(PermutationGroup.Cyclic(14)).Named("necklaces");
        var options = new SearchOptions { Threads = threads, Checkpoint = new(PathOf("state")), CountsBySize = true };
        List<string> seen = [];
        SearchSummary? summary = null;
        while (summary is null)
        {
            using var stop = new CancellationTokenSource();
            int last = seen.Count + 100;
            try
            {
                summary = search.Visit(Show, options, stop.Token);
            }
            catch (SearchCanceledException stopped)
            {
                Assert.That(((int)stopped.Summary.Classes, seen.Count), Is.EqualTo((last, last)));
            }

            void Show(ResultView<System.Collections.Immutable.ImmutableArray<int>> result)
            {
                seen.Add(PlainOrbits.Line(result.ToResult(), result.OrbitSize));
                if (seen.Count == last)
                {
                    stop.Cancel();
                }
            }
        }

        string[] expected = search.Lines(new() { Threads = 1 });
        Assert.That(seen, threads == 1 ? Is.EqualTo(expected) : Is.EquivalentTo(expected));
        Assert.That(summary.BySize, Is.EqualTo(search.Count(new() { CountsBySize = true }).BySize));
    }

    [Test]
    public void AnEnumeratorThatIsDroppedEndsItsWorkers()
    {
        Thread? worker = null;
        var search = Subsets.Of(200).Accepting(_ =>
        {
            worker = Thread.CurrentThread;
            return true;
        });
        var starter = new Thread(() => search.Enumerate(new() { Threads = 1, SpotChecks = false }).GetEnumerator().MoveNext());
        starter.Start();
        starter.Join();
        for (int attempt = 0; attempt < 300 && !worker!.Join(100); attempt++)
        {
            GC.Collect();
        }

        Assert.That(worker!.IsAlive, Is.False);
    }

    private static TestCaseData Case(string name, Func<int, object> valueOf) => new(valueOf) { TestName = name };

    private sealed record Holder(int[] Cells);

    private sealed class Plain
    {
        public int Number { get; init; }
    }
}
