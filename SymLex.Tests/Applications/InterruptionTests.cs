using SymLex.Applications;
using SymLex.Geometry;

namespace SymLex.Tests;

/// <summary>A run that is stopped at any place where it looks at its token, and then resumed, gives the same answer.</summary>
public sealed class InterruptionTests : ToolFixture
{
    private static IEnumerable<TestCaseData> Counts() =>
    [
        Case("UnderAGroup", options => Triangulations.Of(Catalog.Grid(3, 3)).Count(options with { CountsBySize = true })),
        Case("WhileSizesWiden", options => Triangulations.Of(Catalog.Grid(1, 14)).Count(options with { CountsBySize = true })),
        Case("InASearch", options => Circuits.Of(Catalog.Cube(3)).Count(options)),
    ];

    private static TestCaseData Case(string name, Func<SearchOptions, SearchSummary> count) => new(count) { TestName = name };

    [TestCaseSource(nameof(Counts))]
    public void AStopAtEveryPollLosesNothing(Func<SearchOptions, SearchSummary> count)
    {
        var expected = count(new() { Threads = 1 });
        bool wasStopped = true;
        for (int poll = 1; wasStopped; poll++)
        {
            var options = new SearchOptions { Threads = 1, MemoryBudget = 1 << 20, Checkpoint = new(PathOf($"state-{poll}")) };
            wasStopped = Polls.StopsAt(poll, _ => count(options));
            var resumed = count(options);
            Assert.That(resumed.Counts(), Is.EqualTo(expected.Counts()), $"poll {poll}");
            Assert.That(resumed.BySize, Is.EqualTo(expected.BySize), $"poll {poll}");
        }
    }

    [Test]
    public void WideningTheMemoCannotBeStoppedHalfWay()
    {
        using var memo = new Memo(ValueShape.Total, budget: 1 << 30);
        var keys = Fingerprint.Draw(5000, new Random(1));
        Array.ForEach(keys, key => memo.Set(key, [key.Low >> 8], logWork: 1));
        var wide = ValueShape.Total with { Limbs = 400 };

        using var scope = new CancellationScope(new CancellationToken(canceled: true));
        memo.Widen(wide);
        ulong[] value = new ulong[wide.Words];
        Assert.That(keys.Count(key => memo.TryGet(key, value) && value[0] == key.Low >> 8), Is.GreaterThan(4900));
    }

    [Test]
    public void ResumingWithLessMemoryKeepsTheCheckpointsEntries()
    {
        var search = Triangulations.Of(Catalog.Grid(5, 6)).UpTo(PermutationGroup.Trivial(30));
        List<string> warnings = [];
        var noteWarning = new InlineProgress<string>(warnings.Add);
        var options = new SearchOptions { Threads = 1, Checkpoint = new(PathOf("state")), Warnings = noteWarning };
        Assert.That(Polls.StopsAt(2000, restart => search.Count(options with { Phase = restart })));
        long length = new FileInfo(PathOf("state")).Length;

        Assert.That(Polls.StopsAt(2000, restart => search.Count(options with { Phase = restart, MemoryBudget = 2 << 20 })));
        Assert.That(new FileInfo(PathOf("state")).Length, Is.GreaterThan(length).And.GreaterThan(4 << 20));
        Assert.That(warnings, Has.Some.Contains("stay in the file"));
        Assert.That(search.Count(options).Counts(), Is.EqualTo(search.Count().Counts()));
    }

    [Test]
    public void AnInfiniteIntervalSavesOnlyAtTheStartAndTheEnd()
    {
        int saves = 0;
        string CountSave()
        {
            saves++;
            return $"{saves}";
        }

        var checkpoint = new CheckpointOptions(PathOf("state")) { Interval = Timeout.InfiniteTimeSpan, SaveState = CountSave };
        Subsets.Of(12).Named("all").Visit(result => Thread.Sleep(result.Labels.Length == 11 ? 20 : 0), new() { Checkpoint = checkpoint });
        Assert.That(saves, Is.EqualTo(2));
    }

    [Test]
    public async Task ATaskThatALambdaStartsOutlivesTheRun([Values(null, 3L)] long? limit)
    {
        var group = PermutationGroup.Dihedral(8);
        var gate = new TaskCompletionSource();
        List<Task<PermutationGroup>> tasks = [];
        async Task<PermutationGroup> Later()
        {
            await gate.Task;
            return group.SetStabilizer(0, 1);
        }

        var search = Subsets.Of(8).UpTo(group).Accepting(_ =>
        {
            tasks.Add(Task.Run(Later));
            return true;
        });
        search.Count(new() { Threads = 1, SpotChecks = false, Limit = limit });
        gate.SetResult();
        Assert.That((await Task.WhenAll(tasks)).Select(stabilizer => (int)stabilizer.Order), Is.Not.Empty.And.All.EqualTo(2));
    }

    [Test]
    public void WhatALambdaLeavesToTheCallingThreadIsNotCancelled()
    {
        // A search starts on the calling thread.
        ExecutionContext? ofFirstCall = null;
        Subsets.Of(3).Accepting(_ =>
        {
            ofFirstCall ??= ExecutionContext.Capture();
            return true;
        }).Count(new() { Threads = 1, SpotChecks = false });

        bool isCancelled = true;
        ExecutionContext.Run(ofFirstCall!, _ => isCancelled = CancellationScope.Token.IsCancellationRequested, null);

        Assert.That(isCancelled, Is.False);
    }

    [Test]
    public void AThreadThatGetsTheIdOfAFinishedWorkerIsNotCancelled()
    {
        const int LaterThreads = 200;
        ExecutionContext? ofLambda = null;
        Subsets.Of(3).Accepting(_ =>
        {
            ofLambda = ExecutionContext.Capture();
            return true;
        }).Count(new() { Threads = 1, SpotChecks = false });

        // A thread's id is free once the thread is collected.
        Thread.Sleep(50);
        GC.Collect();
        GC.WaitForPendingFinalizers();
        bool isCancelled = false;
        void Look() => ExecutionContext.Run(ofLambda!, _ => isCancelled |= CancellationScope.Token.IsCancellationRequested, null);
        foreach (var thread in Enumerable.Range(0, LaterThreads).Select(_ => new Thread(Look)).ToList())
        {
            thread.Start();
            thread.Join();
        }

        Assert.That(isCancelled, Is.False);
    }
}
