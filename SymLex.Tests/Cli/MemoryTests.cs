using SymLex.Applications;

namespace SymLex.Tests;

/// <summary>What grows with the input is within the budget, or refused with its size.</summary>
public sealed class MemoryTests : ToolFixture
{
    [Test]
    public void FramesOfADeepSearchAreHeldToTheBudget()
    {
        const int Count = 6000;
        var ring = Covers.Of(Enumerable.Range(0, Count))
            .Each(option => new[] { option, (option + 1) % Count, (option + 2) % Count }, 1, 2)
            .UpTo(PermutationGroup.Trivial(Count));
        Assert.That(
            () => ring.Enumerate(new() { Threads = 1, MemoryBudget = 32 << 20 }).First(),
            Throws.InstanceOf<MemoryBudgetException>().With.Message.Contains("frames"));
    }

    [Test]
    public void ItemsThatAreUsedOnceTakeOneBitOfAFrame()
    {
        const int Count = 6000;
        var path = Covers.Of(Enumerable.Range(0, Count - 1)).Each(option => new[] { option, option + 1 }, 1, 1);
        Assert.That(path.Enumerate(new() { Threads = 1, MemoryBudget = 8 << 20 }).Single().Representative, Has.Count.EqualTo(Count / 2));
    }

    [Test]
    public void ATableOfPairsTakesOneBitForEachPair()
    {
        var pairs = Subsets.From(Enumerable.Range(0, 4100)).Pairwise((a, b) => a + 1 != b).OfSize(1);
        long before = GC.GetAllocatedBytesForCurrentThread();
        Assert.That((int)pairs.Count(new() { MemoryBudget = 3 << 20 }).Total, Is.EqualTo(4100));
        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.LessThan(6 << 20));
        Assert.That(() => pairs.Count(new() { MemoryBudget = 1 << 20 }), Throws.InstanceOf<MemoryBudgetException>());
    }

    [Test]
    public void PrintingDoesNotWriteOutSparseGenerators()
    {
        var summary = Cliques.Of(Graph.FromEdges(3000, [])).Count();
        long before = GC.GetAllocatedBytesForCurrentThread();
        Assert.That($"{summary}{summary.Group}{summary.ToJson()}", Does.Contain("on 3000 points"));
        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.LessThan(8 << 20));
    }

    [TestCase(1, true)]
    [TestCase(4, false)]
    public void ThreadsThatShareLittleMemoryAreShortOfIt(int threads, bool hasEnough)
    {
        var options = new SearchOptions { MemoryBudget = 128 << 20, Threads = threads };
        Assert.That(LexMinChecker.IsShortOfMemory(PermutationGroup.Symmetric(9).OnSubsets(2), options), Is.Not.EqualTo(hasEnough));
        Assert.That(LexMinChecker.IsShortOfMemory(PermutationGroup.Cyclic(36), options), Is.False);
    }

    [Test]
    public void ALongSearchSaysWhenItsThreadsAreShortOfMemory()
    {
        using var stop = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        List<string> warnings = [];
        var noteAndStop = new InlineProgress<string>(warning =>
        {
            warnings.Add(warning);
            stop.Cancel();
        });
        var options = new SearchOptions { CountBy = CountBy.Search, MemoryBudget = 16 << 20, Threads = 1, Warnings = noteAndStop };
        var graphs = Subsets.Of(190).UpTo(PermutationGroup.Symmetric(20).OnSubsets(2));

        Assert.That(() => graphs.Count(options, stop.Token), Throws.InstanceOf<SearchCanceledException>());
        Assert.That(warnings, Has.One.Contains("fewer threads"));
    }

    [TestCase(1, 1)]
    [TestCase(1 << 20, 4096)]
    [TestCase(1 << 30, 32_768)]
    public void AChainKeepsNoMoreTiesThanFit(long bytes, int ties) => Assert.That(ChainChecker.MaxTiesWithin(bytes), Is.EqualTo(ties));

    [Test]
    public void TheToolStartsNoMoreThreadsThanItsMemoryHolds()
    {
        Assert.That(Run("circuits cube:3 --estimate --threads 4096 --memory 8M").Output, Does.Contain(" 14 threads"));
    }

    [Test]
    public void TheToolRefusesAnInputThatItCannotReadWithinItsMemory()
    {
        File.WriteAllLines(PathOf("edges"), from a in Enumerable.Range(0, 3000) from b in Enumerable.Range(0, a) select $"{a} {b}");
        using var tool = Start("cliques @edges --memory 1M");
        Assert.That(tool.StandardError.ReadToEnd(), Does.Contain("--memory"));
        tool.WaitForExit();
        Assert.That(tool.ExitCode, Is.EqualTo(2));
    }
}
