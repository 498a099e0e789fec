using System.Numerics;

namespace SymLex.Tests;

public sealed class SearchControlTests
{
    private static readonly SearchOptions Three = new() { Threads = 3, CountBy = CountBy.Search };

    [Test]
    public void AbandonedEnumerationStopsItsWorkersAndHoldsLittle()
    {
        long calls = 0;
        var endless = Subsets.Of(200).Where(_ => Interlocked.Increment(ref calls) > 0);

        using (var reader = endless.Enumerate(Three).GetEnumerator())
        {
            reader.MoveNext();
            Thread.Sleep(100);
        }

        long callsAtStop = Interlocked.Read(ref calls);
        Thread.Sleep(30);
        Assert.That(Interlocked.Read(ref calls), Is.EqualTo(callsAtStop).And.LessThan(20_000));
    }

    [Test]
    public void RareResultArrivesWhileTheSearchGoesOn() =>
        Assert.That(Subsets.Of(200).Accepting(set => set is [0]).Enumerate(Three).First().Representative, Is.EqualTo(new[] { 0 }));

    [Test]
    public void LimitEndsTheSearchAndMarksItIncomplete()
    {
        var summary = Subsets.Of(200).Count(Three with { Limit = 1234 });

        Assert.That((summary.Classes, summary.Total, summary.IsComplete), Is.EqualTo(((BigInteger)1234, (BigInteger)1234, false)));
    }

    [Test]
    public void StrategysExceptionReachesTheCaller()
    {
        var search = Subsets.Of(200).Where(set => set.Length < 150 ? true : throw new InvalidDataException("planted"));

        Assert.That(() => search.Count(Three), Throws.TypeOf<InvalidDataException>().With.Message.EqualTo("planted"));
        Assert.That(() => search.Enumerate(Three).Count(), Throws.TypeOf<InvalidDataException>());
    }

    [Test]
    public void VisitorsExceptionReachesTheCaller() =>
        Assert.Throws<InvalidDataException>(() => Subsets.Of(200).Visit(_ => throw new InvalidDataException(), Three));

    [Test]
    public void CancellationCarriesThePartialCountAndProgressPrecedesIt()
    {
        using var cancellation = new CancellationTokenSource();
        SearchProgress? seen = null;
        var progress = new InlineProgress<SearchProgress>(report =>
        {
            seen = report;
            cancellation.Cancel();
        });

        var options = Three with { Progress = progress };
        var stop = Assert.Throws<SearchCanceledException>(() => Subsets.Of(60).Count(options, cancellation.Token));

        Assert.That(stop.Summary.IsComplete, Is.False);
        Assert.That(stop.Summary.Classes, Is.GreaterThanOrEqualTo((BigInteger)seen!.Classes));
        Assert.That(seen.EstimatedFraction, Is.InRange(0, 0.01));
    }

    [Test]
    public void VisitorSeesEveryClassWithoutAllocating()
    {
        long total = 0;
        var search = Subsets.Of(20).UpTo(PermutationGroup.Cyclic(20));
        long before = GC.GetAllocatedBytesForCurrentThread();

        var summary = search.Visit(result => total += (long)result.OrbitSize, Three);

        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.LessThan(2 * 52_488), "bytes for 52,488 classes");
        Assert.That((total, summary.Classes), Is.EqualTo((1L << 20, (BigInteger)52_488)));
    }

    [Test]
    public void ADeepSearchIsHeldWithoutCopyingItsPaths()
    {
        // A copy of the path for each depth would take at least 8 MB for every hold.
        const int Depth = 4000;
        const int Holds = 10;
        (Thread? Thread, long Bytes) worker = default;
        int size = 0;
        var plan = Subsets.Of(Depth).Accepting(NoteNode).Plan(static set => set.Length);
        var options = new SearchOptions { Threads = 1, SpotChecks = false };
        using var run = SearchRun.Start(() => plan.CreateJob(options, isListing: false), CancellationToken.None);

        // The search never returns from the sets that hold the first half of the elements.
        run.WantsHold = () => Volatile.Read(ref size) > Depth / 2;
        run.RunUntilHeld();

        // Its first nodes may all have been on the calling thread.
        HoldAgain();
        var before = worker;
        for (int hold = 0; hold < Holds; hold++)
        {
            HoldAgain();
        }

        Assert.That(worker.Thread, Is.SameAs(before.Thread));
        Assert.That(worker.Bytes - before.Bytes, Is.LessThan(8 << 20));

        void HoldAgain()
        {
            size = 0;
            run.Resume();
            run.RunUntilHeld();
        }

        bool NoteNode(ReadOnlySpan<int> set)
        {
            worker = (Thread.CurrentThread, GC.GetAllocatedBytesForCurrentThread());
            Volatile.Write(ref size, set.Length);
            return true;
        }
    }

    [Test]
    public void WorkersAllocateNothingPerNode([Values] LexMinMethod method)
    {
        // A collection on another thread can add 8 kB to this thread's figure, so there must be many more nodes than that.
        const int Elements = 21;
        const int WarmUpNodes = 3000;
        long first = 0;
        long last = 0;
        long nodes = 0;
        var search = Subsets.Of(Elements).UpTo(PermutationGroup.Dihedral(Elements)).Accepting(_ =>
        {
            last = GC.GetAllocatedBytesForCurrentThread();
            nodes++;
            if (nodes == WarmUpNodes)
            {
                first = last;
            }

            return true;
        });

        search.Count(new() { Threads = 1, LexMin = method, SpotChecks = false });

        Assert.That(last - first, Is.LessThan(nodes - WarmUpNodes));
    }

    [Test]
    public void EstimateOfASmallTreeIsExact()
    {
        var estimate = Subsets.Of(12).UpTo(PermutationGroup.Cyclic(12)).Estimate(new() { CountBy = CountBy.Search });

        Assert.That((estimate.Classes, estimate.Total), Is.EqualTo((352.0, 4096.0)));
    }

    [Test]
    public void SampledSizesAreRightOnAverage()
    {
        var tree = Subsets.Of(20).UpTo(PermutationGroup.Cyclic(20)).Plan(_ => 0).Search.CreateTree(new());
        var sampler = new TreeSampler(tree.CreateWalkerFactory(Three)(), countsResults: true);

        double mean = Enumerable.Range(0, 50).Average(_ => sampler.Sample(64).Sum(level => level.Classes));

        Assert.That(mean, Is.EqualTo(52_488).Within(15).Percent);
    }
}
