using System.Collections.Immutable;
using System.Numerics;
using SymLex.Applications;
using SymLex.Geometry;

namespace SymLex.Tests;

/// <summary>Each job would run for minutes or for ever in one phase. How soon it stops is a matter for benchmarks.</summary>
public sealed class StopTests
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(20);
    private static readonly PermutationGroup Graphs = PermutationGroup.Symmetric(30).OnSubsets(2);

    private static IEnumerable<TestCaseData> EndlessPhases() =>
    [
        Case("Chirotope", "building tables", options => Triangulations.Of(Catalog.Cyclic(36, 7)).Full().Count(options)),
        Case("Circuits", "building tables", options => Triangulations.Of(Catalog.Cube(5)).Full().Count(options)),
        Case("Frontiers", "counting by frontiers", options =>
            Triangulations.Of(Catalog.Santos17()).WithCountMethod(CountMethod.Frontier).Count(options)),
        Case("Merging", "counting by frontiers", options =>
            Subsets.Of(1600).Pairwise((a, b) => b - a is not (1 or 40)).Count(options with { CountBy = CountBy.Frontier })),
        Case("Probes", "probing", options => Subsets.Of(Graphs.Degree).UpTo(Graphs).Estimate(options, TimeSpan.FromHours(1))),
        .. new[] { LexMinMethod.Automatic, LexMinMethod.Chain, LexMinMethod.SwitchTable, LexMinMethod.ModifiedSwitchTable }.Select(method =>
            Case($"Check{method}", "searching", options => Subsets.Of(Graphs.Degree).UpTo(Graphs).Count(options with { LexMin = method }))),
    ];

    [TestCaseSource(nameof(EndlessPhases))]
    public void EveryPhaseStops(string phase, Action<SearchOptions> run)
    {
        using var cancellation = new CancellationTokenSource();
        using var scope = new CancellationScope(cancellation.Token);
        var options = new SearchOptions
        {
            CountBy = CountBy.Search,
            Progress = new InlineProgress<SearchProgress>(_ => { }),
            Phase = new InlineProgress<string>(reached => cancellation.CancelAfter(reached == phase ? 300 : Timeout.Infinite)),
        };
        var running = Task.Run(() => Assert.Catch<OperationCanceledException>(() => run(options)));
        Assert.That(running.Wait(Patience));
    }

    [Test]
    public void FindingSymmetriesStopsBeforeTheGroupIsKnown([Values(1, 100)] int poll)
    {
        var parabola = Parabola(6000);
        List<string> phases = [];
        var options = new SearchOptions { CountBy = CountBy.Search, Phase = new InlineProgress<string>(phases.Add) };
        using var cancellation = new CancellationTokenSource();
        int pollsInPhase = 0;
        using var scope = new CancellationScope(cancellation.Token) { OnPoll = CountPoll };

        Assert.Throws<SearchCanceledException>(() => Circuits.Of(parabola).Count(options));

        Assert.That(phases[^1], Is.EqualTo("finding symmetries"));

        // A configuration keeps the group that it has found, and would give that even in a cancelled scope.
        Assert.Throws<OperationCanceledException>(() => _ = parabola.Symmetries);

        void CountPoll()
        {
            if (phases.Contains("finding symmetries"))
            {
                pollsInPhase++;
            }

            if (pollsInPhase == poll)
            {
                cancellation.Cancel();
            }
        }
    }

    [Test]
    public void FindingSymmetriesStopsAtEveryPoll()
    {
        bool wasStopped = true;
        for (int poll = 1; wasStopped; poll++)
        {
            var parabola = Parabola(20);
            PermutationGroup? symmetries = null;
            wasStopped = Polls.StopsAt(poll, _ => symmetries = parabola.Symmetries);

            Assert.That(wasStopped || poll > 1, "it looks at the token");
            Assert.That(symmetries is null, Is.EqualTo(wasStopped), $"a stop at poll {poll} ends the work");
            Assert.That((int)parabola.Symmetries.Order, Is.EqualTo(2));
        }
    }

    [Test]
    public void WorkOnGroupsStopsAtEveryPoll()
    {
        var generators = PermutationGroup.Symmetric(12).Generators;
        bool wasStopped = true;
        for (int poll = 1; wasStopped; poll += 1 + (poll / 8))
        {
            var group = PermutationGroup.Generate(12, generators);
            PermutationGroup? normalizer = null;
            wasStopped = Polls.StopsAt(poll, _ => normalizer = group.Normalizer(PermutationGroup.Cyclic(12)));

            Assert.That(wasStopped || poll > 1, "it looks at the token");
            Assert.That(normalizer is null, Is.EqualTo(wasStopped), $"a stop at poll {poll} ends the work");
            Assert.That((int)group.Normalizer(PermutationGroup.Cyclic(12)).Order, Is.EqualTo(48));
        }
    }

    [Test]
    public void ACancelledGroupStaysUsable()
    {
        var group = PermutationGroup.Parse(4, "(0 1 2 3)", "(0 1)");
        using (new CancellationScope(new CancellationToken(canceled: true)))
        {
            Assert.Throws<OperationCanceledException>(() => _ = group.Order);
        }

        Assert.That(group.Order, Is.EqualTo((BigInteger)24));
    }

    [Test]
    public void StepsThatAreCancelledMidwayAreDoneAgainOnResuming() => Seeded.Check(10, random =>
    {
        var folder = Directory.CreateTempSubdirectory();
        string path = Path.Combine(folder.FullName, "state");
        var options = new SearchOptions { Checkpoint = new(path), Threads = random.Next(1, 4), SpotChecks = false };
        SearchSummary? summary = null;
        while (summary is null)
        {
            using var cancellation = new CancellationTokenSource();
            int callsLeft = random.Next(1, 600);
            var search = Subsets.Of(12).UpTo(PermutationGroup.Cyclic(12)).Named("necklaces").Where(_ =>
            {
                if (Interlocked.Decrement(ref callsLeft) == 0)
                {
                    cancellation.Cancel();
                }

                CancellationScope.ThrowIfCancellationRequested();
                return true;
            });
            try
            {
                summary = search.Count(options, cancellation.Token);
            }
            catch (SearchCanceledException)
            {
                // The next round resumes.
            }
        }

        folder.Delete(recursive: true);
        Assert.That(summary.Counts(), Is.EqualTo(((BigInteger)352, (BigInteger)4096)));
    });

    [Test]
    public void AStoppedMinimizationKeepsItsBest()
    {
        using var cancellation = new CancellationTokenSource();
        var stop = Assert.Throws<SearchCanceledException>(() => Subsets.Of(60).UpTo(PermutationGroup.Cyclic(60)).Minimize(
            set => -Math.Min(set.Length, 5),
            set =>
            {
                cancellation.CancelAfter(set.Length == 7 ? 0 : Timeout.Infinite);
                Thread.Sleep(set.Length == 7 ? 50 : 0);
                return long.MinValue;
            },
            new() { Threads = 1, SpotChecks = false },
            cancellation.Token));
        var (best, value, summary) = stop.BestSoFar<ImmutableArray<int>>();
        Assert.That((best, value, summary.IsComplete), Is.EqualTo((new Orbit<ImmutableArray<int>>([0, 1, 2, 3, 4], 60), -5, false)));
    }

    [Test]
    public void AStoppedSearchForTheFewestSimplicesKeepsATriangulation([Values] CountMethod method)
    {
        var points = Catalog.Cyclic(17, 4);
        using var cancellation = new CancellationTokenSource();
        var options = new SearchOptions { Progress = new InlineProgress<SearchProgress>(_ => cancellation.Cancel()) };
        var search = Triangulations.Of(points).WithCountMethod(method);
        var stop = Assert.Throws<SearchCanceledException>(() => search.FindSmallest(options, cancellation.Token));
        var (best, value, _) = stop.BestSoFar<Triangulation>();
        Assert.That((best!.Representative.FindFault(points), best.Representative.Count), Is.EqualTo(((string?)null, value)));
    }

    private static PointConfiguration Parabola(int count) =>
        PointConfiguration.FromPoints(Enumerable.Range(0, count).Select(x => new[] { x, x * x }));

    private static TestCaseData Case(string name, string phase, Action<SearchOptions> run) =>
        new(phase, run) { TestName = $"StopDuring{name}" };
}
