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
