using System.Collections.Immutable;
using SymLex.Applications;

namespace SymLex.Tests;

/// <summary>The search of a struct downset never looks ahead, and so is the plain twin.</summary>
public sealed class LookAheadTests : ToolFixture
{
    private static readonly SearchOptions OneThread = new() { Threads = 1, CountBy = CountBy.Search };

    [Test]
    public void CoversKeepTheirRepresentativesAndTheirOrder()
    {
        long guidedNodes = 0;
        long plainNodes = 0;
        Seeded.Check(25, random =>
        {
            var covers = LatinSquare(random);
            if (random.Next(3) == 0)
            {
                covers = covers.Each(static cell => cell.Symbol == 0 ? [0] : Array.Empty<int>(), 2, 20);
            }

            var downset = covers.ToDownset();
            List<string> expected = [], found = [];

            // The plain search may never end, so a case is dropped once it has had many nodes.
            const int MostNodes = 150_000;
            long nodes = 0;
            var plain = downset.Search().PruneWith(new ItemPruner()).PruneWith(_ =>
            {
                nodes++;
                return nodes < MostNodes ? Pruning.Keep : Pruning.Cut;
            });
            plain.Visit(
                result => expected.Add(PlainOrbits.Line(downset.Decode(result.Labels), result.OrbitSize)),
                OneThread with { SpotChecks = false });
            if (nodes >= MostNodes)
            {
                return;
            }

            plainNodes += nodes;
            guidedNodes += covers.Visit(result => found.Add(PlainOrbits.Line(result.Labels.ToArray(), result.OrbitSize)), OneThread).Nodes;

            Assert.That(found, Is.EqualTo(expected));
            Assert.That((int)covers.Count(OneThread with { Threads = 3, MemoryBudget = 1 << 19 }).Classes, Is.EqualTo(expected.Count));
            var shards = Enumerable.Range(0, 3).Select(index => covers.Count(new() { Shard = new(index, 3) }));
            Assert.That((int)SearchSummary.Merge(shards).Classes, Is.EqualTo(expected.Count));
        });
        Assert.That(guidedNodes, Is.LessThan(plainNodes / 2));
    }

    [Test]
    public void ResultsThatTheGuideReportsItselfKeepTheirOrder()
    {
        // Three options that no item needs make some results the prefixes of others.
        var square = CellsOfLatinSquare(new Random(7), side: 10, percentOfHoles: 55).Select(ItemsOf);
        (int, int, int)[][] options = [.. square, [], [], []];
        var covers = Covers.Of(ImageArrays.Identity(options.Length))
            .Each(option => options[option], 1, 1)
            .UpTo(PermutationGroup.Trivial(options.Length));
        var downset = covers.ToDownset();
        List<string> expected = [], found = [];
        var plain = downset.Search().PruneWith(new ItemPruner());
        plain.Visit(result => expected.Add(string.Join(' ', downset.Decode(result.Labels))), OneThread);

        var summary = covers.Visit(result => found.Add(string.Join(' ', result.Labels.ToArray())), OneThread);
        var shards = Enumerable.Range(0, 3).Select(index => covers.Count(new() { Shard = new(index, 3) }));

        Assert.That(found, Is.EqualTo(expected).And.Not.Empty);
        Assert.That((int)summary.Total, Is.EqualTo(expected.Count));
        Assert.That((int)covers.Count(OneThread with { Threads = 3 }).Total, Is.EqualTo(expected.Count));
        Assert.That((int)SearchSummary.Merge(shards).Total, Is.EqualTo(expected.Count));
        var even = covers.Accepting(static solution => solution.Count % 2 == 0);
        Assert.That((int)even.Count(OneThread).Total, Is.EqualTo(expected.Count / 2));
    }

    [Test]
    public void CliquesKeepTheirRepresentativesAndTheirOrder()
    {
        long guidedNodes = 0;
        long plainNodes = 0;
        Seeded.Check(8, random =>
        {
            // Half of the graphs have a symmetry that swaps neighbouring vertices.
            int shift = random.Next(2);
            int salt = random.Next();
            var graph = Graph.FromAdjacency(random.Next(30, 48) * 2, (a, b) =>
            {
                ulong pair = ((ulong)(a >> shift) << 32) + ((ulong)(b >> shift) << 48) + (ulong)((a ^ b) & shift);
                return SplitMix.Mix((ulong)salt + pair) % 100 < 85;
            });
            int largest = (int)Cliques.Of(graph).FindLargest().Value!;
            var cliques = Cliques.Of(graph).OfSize(largest - random.Next(2));
            List<string> expected = [], found = [];

            var plain = Plain(cliques);
            plainNodes += plain.Visit(result => expected.Add(PlainOrbits.Line(result.Labels.ToArray(), result.OrbitSize)), OneThread).Nodes;
            guidedNodes += cliques.Visit(result => found.Add(PlainOrbits.Line(result.Labels.ToArray(), result.OrbitSize)), OneThread).Nodes;

            Assert.That(found, Is.EqualTo(expected).And.Not.Empty);
            Assert.That((int)cliques.Count(OneThread with { Threads = 3 }).Classes, Is.EqualTo(expected.Count));
            Assert.That(Plain(Cliques.Of(graph).OfSize(largest + 1)).Count().Classes.IsZero);
        });
        Assert.That(guidedNodes, Is.LessThan(plainNodes));

        static Search<ImmutableArray<int>> Plain(Cliques cliques) => cliques.ToDownset().Search().PruneWith(default(CliquePruner));
    }

    [Test]
    public void AGoodGivenOrderIsNotGivenUp()
    {
        // Row by row, 16 colours prove at once that no more queens fit.
        var queens = Graph.FromAdjacency(
            256,
            static (a, b) => a / 16 != b / 16 && a % 16 != b % 16 && Math.Abs((a / 16) - (b / 16)) != Math.Abs((a % 16) - (b % 16)));
        var pairs = PairTable.Of(256, queens, test: null, 1 << 20);
        var table = new SubsetTable(256, pairs, prescribed: null, size: null, isMaximal: false, 1 << 20);

        Assert.That(DegeneracyOrder.Of(table, 1 << 20)!.IsAsGoodAsGiven, Is.False);
        Assert.That(Cliques.Of(queens).FindLargest().Value, Is.EqualTo(16));
    }

    [Test]
    public void SolversFindAllCompletions() => Seeded.Check(100, random =>
    {
        var (covers, _) = RandomProblems.Searchable<Covers<int>, Subset<int>>(() => RandomProblems.RingCover(random, hasSymmetry: false));
        var downset = covers.ToDownset();
        var solver = downset.Table.ToCountPlan(downset.Symmetries, static _ => 1, 1 << 20).PrepareSolvers!()?.Invoke();
        var plain = downset.Search().PruneWith(new ItemPruner());
        int[][] all = [.. plain.Enumerate(OneThread).Select(static orbit => orbit.Representative.ToArray())];
        if (solver is null || all.Length == 0)
        {
            return;
        }

        int[] some = all[random.Next(all.Length)];
        int[] subset = some[..random.Next(some.Length + 1)];
        int from = random.Next(subset.LastOrDefault(-1) + 1, downset.ElementCount + 1);
        var completions = new Completions(solver.Elements, downset.ElementCount);
        completions.Clear(long.MaxValue, int.MaxValue);

        Assert.That(solver.TryComplete(subset, from, long.MaxValue / 2, completions));
        completions.Sort();
        var expected = all
            .Where(result => result.AsSpan().StartsWith(subset))
            .Select(result => result[subset.Length..])
            .Where(rest => rest.FirstOrDefault(from) >= from);
        Assert.That(Enumerable.Range(0, completions.Count).Select(ElementsOf), Is.EqualTo(expected));

        IEnumerable<int> ElementsOf(int completion) =>
            Enumerable.Range(0, downset.ElementCount).Where(element => completions.NextElement(completion, element) == element).ToArray();
    });

    [Test]
    public void AStopWhileTheSolverWorksLosesNothing()
    {
        var covers = LatinSquare(new Random(7));
        var expected = covers.Count(OneThread);
        for (int poll = 3; poll < 20_000; poll *= 2)
        {
            var options = OneThread with { Checkpoint = new(PathOf($"state-{poll}")) };
            int polls = int.MinValue;
            using var stop = new CancellationTokenSource();
            try
            {
                void CountPoll() => stop.CancelAfter(Interlocked.Increment(ref polls) >= poll ? 0 : Timeout.Infinite);
                using var scope = new CancellationScope(stop.Token) { OnPoll = CountPoll };
                covers.Count(options with { Phase = new InlineProgress<string>(phase => polls = phase == "searching" ? 0 : int.MinValue) });
            }
            catch (SearchCanceledException)
            {
                // Whether it was stopped or not, the next run must give the whole count.
            }

            Assert.That(covers.Count(options).Counts(), Is.EqualTo(expected.Counts()), $"poll {poll}");
        }
    }

    [Test]
    public void AStoppedMaximumShowsTheLargestSoFar()
    {
        var random = new Random(1);
        var graph = Graph.FromAdjacency(600, (_, _) => random.Next(10) > 0);
        using var stop = new CancellationTokenSource();
        var stopAtFirst = new InlineProgress<string>(phase =>
            stop.CancelAfter(phase.Contains("at least", StringComparison.Ordinal) ? 0 : Timeout.Infinite));

        var stopped = Assert.Throws<SearchCanceledException>(() =>
            Cliques.Of(graph).FindLargest(new() { Phase = stopAtFirst }, stop.Token));
        var best = stopped.BestSoFar<ImmutableArray<int>>();
        string edges = string.Join('\n', graph.Edges().Select(static edge => $"{edge.First} {edge.Second}"));
        var outcome = RunUntilStoppedLate("cliques - --maximum --json", stop => stop.Has("example"), edges);

        var clique = best.Best!.Representative;
        Assert.That((best.Value, best.Summary.IsComplete), Is.EqualTo(((long?)clique.Length, false)));
        Assert.That(clique.All(first => clique.All(second => first == second || graph.AreAdjacent(first, second))));
        Assert.That((outcome.Code, outcome["complete"]), Is.EqualTo((3, "False")));
        int sizeAtLeast = int.Parse(outcome["sizeAtLeast"], System.Globalization.CultureInfo.InvariantCulture);
        Assert.That(outcome["example"].Split(','), Has.Length.EqualTo(sizeAtLeast));
    }

    private static Covers<(int Row, int Column, int Symbol)> LatinSquare(Random random) =>
        Covers.Of(CellsOfLatinSquare(random, side: 12, percentOfHoles: 47)).Each(ItemsOf, 1, 1);

    /// <summary>The ways to fill the cells of a Latin square with holes.</summary>
    private static IEnumerable<(int Row, int Column, int Symbol)> CellsOfLatinSquare(Random random, int side, int percentOfHoles)
    {
        var range = Enumerable.Range(0, side);
        return
            from row in range
            from column in range
            from symbol in random.Next(100) < percentOfHoles ? range : [(row + column) % side]
            select (row, column, symbol);
    }

    private static (int, int, int)[] ItemsOf((int Row, int Column, int Symbol) cell) =>
        [(cell.Row, cell.Column, -1), (cell.Row, -1, cell.Symbol), (-1, cell.Column, cell.Symbol)];
}
