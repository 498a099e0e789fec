using System.Collections.Immutable;
using System.Numerics;
using SymLex.Applications;

namespace SymLex.Tests;

/// <summary>The frontier method on rules that are data, with the search as its plain twin.</summary>
public sealed class CountTests : ToolFixture
{
    // The total is in the OEIS, A004003.
    private static readonly (BigInteger Classes, BigInteger Total) DominoesOnTwelve = (6_632_560_613_086_062, 53_060_477_521_960_000);

    private static readonly SearchOptions ByFrontier = new() { CountBy = CountBy.Frontier };

    [Test]
    public void CoversAgreeWithTheSearch([Values(4000, 1 << 22)] int memoBytes) => Seeded.Check(120, random =>
        AssertAgrees(RandomProblems.Searchable<Covers<int>, Subset<int>>(() => RandomProblems.RingCover(random)), memoBytes, random));

    [Test]
    public void CliquesAgreeWithTheSearch([Values(4000, 1 << 22)] int memoBytes) => Seeded.Check(40, random =>
    {
        var problem = RandomProblems.Searchable<Cliques, ImmutableArray<int>>(() => RandomProblems.SymmetricCliques(random));
        AssertAgrees(problem, memoBytes, random);
    });

    [Test]
    public void LargeGroupsAgreeWithTheSearch() => Seeded.Check(5, random =>
        AssertAgrees(RandomProblems.Searchable<Covers<int[]>, Subset<int[]>>(() => RandomProblems.BoundedGraphs(random)), 1 << 26, random));

    [Test]
    public void SubsetsAgreeWithTheSearch() => Seeded.Check(150, random =>
    {
        var group = random.Group(random.Next(0, 13));
        var search = Subsets.Of(group.Degree).UpTo(group);
        int[] orbitOfPair = new PointOrbits(group.OnTuples(2)).Minima();
        int salt = random.Next();
        if (random.Next(2) == 0)
        {
            search = search.Pairwise((first, second) => IsAllowed(first, second) && IsAllowed(second, first));
        }

        if (random.Next(3) == 0)
        {
            search = search.OfSize(random.Next(group.Degree + 2));
        }

        if (random.Next(4) == 0)
        {
            search = search.Maximal();
        }

        if (random.Next(3) == 0)
        {
            search = search.InvariantUnder(random.Group(group.Degree));
        }

        AssertAgrees((search, search.Count(new() { CountBy = CountBy.Search, CountsBySize = true })), 1 << 20, random);

        bool IsAllowed(int first, int second) => SplitMix.Mix((ulong)(salt + (long)orbitOfPair[(first * group.Degree) + second])) % 6 != 0;
    });

    // OEIS A000088.
    [Test]
    public void TheGraphsOnTwentyVerticesNeedNoChoiceOfMethod()
    {
        var summary = Subsets.Of(190).UpTo(PermutationGroup.Symmetric(20).OnSubsets(2)).Verify();

        Assert.That($"{summary.Classes}", Is.EqualTo("645490122795799841856164638490742749440"));
        Assert.That((summary.Total, summary.Method), Is.EqualTo((BigInteger.Pow(2, 190), "frontier")));
        Assert.That(summary.VerifiedBy, Is.EqualTo("shuffled labels and the frontier method"));
    }

    // The values outgrow their words many times, and each time the first worker to see it stops all the others.
    [Test]
    public void ACountThatAnyWorkerAdvancesIsNotDropped([Values(1, 2, 8, 32)] int threads)
    {
        using var stop = new CancellationTokenSource(TimeSpan.FromMinutes(5));
        var stopIfDropped = new InlineProgress<string>(warning =>
        {
            if (warning.Contains("goes on alone", StringComparison.Ordinal))
            {
                stop.Cancel();
            }
        });
        var options = new SearchOptions { MemoryBudget = 64 << 20, Threads = threads, Warnings = stopIfDropped };

        Assert.That(Subsets.Of(12_000).Count(options, stop.Token).Total, Is.EqualTo(BigInteger.Pow(2, 12_000)));
    }

    [Test]
    public void WideningTheValuesIsNoSignOfASmallMemo()
    {
        List<string> warnings = [];
        var options = ByFrontier with { MemoryBudget = 64 << 20, Threads = 1, Warnings = new InlineProgress<string>(warnings.Add) };

        Assert.That(Subsets.Of(12_000).Count(options).Total, Is.EqualTo(BigInteger.Pow(2, 12_000)));
        Assert.That(warnings, Is.Empty);
    }

    [Test]
    public void TheSearchConfirmsASmallCount() =>
        Assert.That(Dominoes(4, 6).Verify(ByFrontier).VerifiedBy, Does.StartWith("shuffled labels and the search"));

    [Test]
    public void TheOrderOfTheOptionsHardlyChangesTheStates([Values(1, 2, 3)] int seed)
    {
        var oneThread = ByFrontier with { Threads = 1 };
        foreach (var (height, width) in new[] { (12, 12), (6, 60), (60, 6) })
        {
            var inOrder = Dominoes(height, width).Count(oneThread);
            var shuffled = Dominoes(height, width, new Random(seed)).Count(oneThread);
            Assert.That(shuffled.Counts(), Is.EqualTo(inOrder.Counts()));
            Assert.That(Math.Max(shuffled.Nodes, inOrder.Nodes), Is.LessThan(25_000));
        }

        // A king's graph has no items to go by.
        int[] cells = new Random(seed).Shuffled(144);
        var kings = Subsets.From(cells).Pairwise(static (a, b) => Math.Abs((a / 12) - (b / 12)) > 1 || Math.Abs((a % 12) - (b % 12)) > 1);
        Assert.That(kings.Count(oneThread).Nodes, Is.LessThan(60_000));
    }

    [Test]
    public void WhatCannotBeCountedIsRefusedOrSearched()
    {
        var search = Subsets.Of(8).Where(static set => set.Length < 3);

        Assert.That(() => search.Count(ByFrontier), Throws.ArgumentException.With.Message.Contains("lambdas"));
        Assert.That(() => Subsets.Of(8).Count(ByFrontier with { Limit = 3 }), Throws.ArgumentException.With.Message.Contains("limit"));
        Assert.That(() => Subsets.Of(8).CoMinimal().Count(ByFrontier), Throws.ArgumentException.With.Message.Contains("co-minimal"));
        Assert.That(
            () => Circuits.Of(Geometry.Catalog.Cube(3)).Count(ByFrontier),
            Throws.ArgumentException.With.Message.Contains("no states"));
        Assert.That(search.Count().Method, Is.EqualTo("search"));
    }

    [Test]
    public void AStopAtEveryPollLosesNothing()
    {
        var search = Dominoes(4, 4);
        bool wasStopped = true;
        for (int poll = 1; wasStopped; poll += 7)
        {
            var options = ByFrontier with { Threads = 1, MemoryBudget = 1 << 20, Checkpoint = new(PathOf($"state-{poll}")) };
            wasStopped = Polls.StopsAt(poll, _ => search.Count(options));
            Assert.That(search.Count(options).Counts(), Is.EqualTo(((BigInteger)9, (BigInteger)36)), $"poll {poll}");
        }
    }

    [Test]
    public void TheCountTakesOverTheCheckpoint()
    {
        var options = new SearchOptions { Checkpoint = new(PathOf("state")) };
        using var stop = new CancellationTokenSource();
        var stopAtTakeOver = new InlineProgress<string>(phase => stop.CancelAfter(phase == "counting by frontiers" ? 0 : Timeout.Infinite));
        Assert.That(
            () => Dominoes(26, 26).Count(options with { Phase = stopAtTakeOver }, stop.Token),
            Throws.InstanceOf<SearchCanceledException>());
        Assert.That(MemoFile.IsMemo(PathOf("state")));
        Assert.That(
            () => Dominoes(12, 12).Count(options),
            Throws.InstanceOf<CheckpointException>().With.Message.Contains("another problem"));

        File.Delete(PathOf("state"));
        var first = Dominoes(12, 12).Count(options);
        var again = Dominoes(12, 12).Count(options);
        Assert.That((first.Counts(), again.Counts(), again.Nodes), Is.EqualTo((DominoesOnTwelve, DominoesOnTwelve, first.Nodes)));
    }

    [Test]
    public void ARunSaysWhenNeitherMethodCanFinish()
    {
        using var stop = new CancellationTokenSource(TimeSpan.FromSeconds(60));
        string? warning = null;
        var queens = Covers.Of(Enumerable.Range(0, 40 * 40))
            .Each(static cell => new[] { cell / 40, ~(cell % 40) }, 1, 1)
            .Each(static cell => new[] { (cell / 40) + (cell % 40), ~((cell / 40) - (cell % 40) + 40) }, 0, 1);
        var options = new SearchOptions { MemoryBudget = 1 << 20, Threads = 1, Warnings = new InlineProgress<string>(Note) };

        Assert.That(() => queens.Count(options, stop.Token), Throws.InstanceOf<SearchCanceledException>());
        Assert.That(warning, Does.Contain("memo has room for"));

        void Note(string text)
        {
            warning = text;
            stop.Cancel();
        }
    }

    [Test]
    public void AnEstimateThatFinishesIsExact()
    {
        var estimate = Dominoes(12, 12).Estimate(effort: TimeSpan.FromMinutes(10));
        double classes = (double)DominoesOnTwelve.Classes;
        Assert.That((estimate.Method, estimate.ClassesLow, estimate.ClassesHigh), Is.EqualTo(("frontier", classes, classes)));
    }

    [Test]
    public void TheToolCountsAndSamples()
    {
        const string Square = "a b c d\na b\nc d\na c\nb d\n";

        Assert.That(Run("covers - --count-by frontier --json", Square)["classes", "total", "method"], Is.EqualTo("1 2 frontier"));
        Assert.That(Run("covers - --sample 40 --seed 2", Square).Lines.Distinct().Order(), Is.EqualTo(new[] { "{0,1}", "{2,3}" }));
        Assert.That(Run("cliques - --all --sample-classes 5 --json", "0 1\n1 2\n")["samples", "population"], Is.EqualTo("5 4"));
        Assert.That(Run("triangulations cube:3 --sample-classes 5 --json")["samples", "population"], Is.EqualTo("5 6"));
        Assert.That(Run("covers - --count-by frontier --list", Square).Error, Does.Contain("visits no result"));
        Assert.That(Run("covers - --sample 1 --sample-classes 1", Square).Error, Does.Contain("cannot go with"));
    }

    internal static Covers<int[]> Dominoes(int height, int width, Random? shuffler = null)
    {
        var cells = Enumerable.Range(0, height * width);
        var across = cells.Where(cell => cell % width < width - 1).Select(static cell => new[] { cell, cell + 1 });
        var down = cells.SkipLast(width).Select(cell => new[] { cell, cell + width });
        int[][] dominoes = [.. across, .. down];
        shuffler?.Shuffle(dominoes);
        return Covers.Of(dominoes).Each(static domino => domino, 1, 1);
    }

    private static void AssertAgrees<T>((Search<T> Search, SearchSummary Expected) problem, int memoBytes, Random random)
    {
        // The tables get an ordinary budget, and only the memo a small one.
        var plan = (SearchPlan<T>)typeof(Search<T>)
            .GetMethod("Prepare", System.Reflection.BindingFlags.NonPublic | System.Reflection.BindingFlags.Instance)!
            .Invoke(problem.Search, [new SearchOptions(), CancellationToken.None])!;
        var states = plan.CreateCountPlan() with { TableBytes = 0 };
        var options = new SearchOptions { Threads = random.Next(1, 4), MemoryBudget = memoBytes };

        Assert.That(states.Count(options).Counts(), Is.EqualTo(problem.Expected.Counts()));
        Assert.That(states.Count(options with { CountsBySize = true }).BySize, Is.EqualTo(problem.Expected.BySize));
        Assert.That(problem.Search.Count(ByFrontier with { MemoryBudget = 1 << 23 }).GroupOrder, Is.EqualTo(problem.Expected.GroupOrder));
    }
}
