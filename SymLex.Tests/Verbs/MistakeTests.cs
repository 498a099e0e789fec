using System.Collections.Immutable;
using SymLex.Applications;
using SymLex.Geometry;

namespace SymLex.Tests.Verbs;

/// <summary>Ordinary mistakes are refused or warned of, and what the manual promises to a lambda holds.</summary>
public sealed class MistakeTests
{
    private const string NotClosed = @"not closed under removing elements.*\{.*\} passes, but its subset \{.*\} fails.*Accepting";

    private static readonly SearchOptions OneThread = new() { Threads = 1 };

    [Test]
    public void TransitivityIsNoTestForWhere([Range(3, 5)] int count)
    {
        var allArcs = from a in Enumerable.Range(0, count) from b in Enumerable.Range(0, count) where a != b select (From: a, To: b);
        var relations = Subsets.From(allArcs)
            .Pairwise((x, y) => x != (y.To, y.From))
            .UpTo(PermutationGroup.Symmetric(count), (p, arc) => (p[arc.From], p[arc.To]));
        static bool IsTransitive(IReadOnlyList<(int From, int To)> arcs) =>
            arcs.All(x => arcs.All(y => x.To != y.From || arcs.Contains((x.From, y.To))));

        string message = Assert.Throws<InvalidOperationException>(() => relations.Where(IsTransitive).Count())!.Message;
        Assert.That(message, Does.Match(NotClosed).And.Not.Contain("SpotChecks").And.Not.Contain("UpTo"));
        Assert.That(() => relations.Where(IsTransitive).ToDownset(), Throws.InvalidOperationException.With.Message.Match(NotClosed));
        Assert.That((int)relations.Accepting(IsTransitive).Count().Classes, Is.EqualTo(new[] { 5, 16, 63 }[count - 3]));
    }

    [Test]
    public void ConnectednessIsNoTestForWhere()
    {
        const int Side = 7;
        var grid = from row in Enumerable.Range(0, Side) from column in Enumerable.Range(0, Side) select (Row: row, Column: column);
        var torus = Subsets.From(grid)
            .UpTo(
                cell => (cell.Column, cell.Row),
                cell => (Side - 1 - cell.Row, cell.Column),
                cell => ((cell.Row + 1) % Side, cell.Column));
        static int Distance(int a, int b) => Math.Min(Math.Abs(a - b), Side - Math.Abs(a - b));
        static bool IsConnected(IReadOnlyList<(int Row, int Column)> cells)
        {
            var reached = cells.Take(1).ToList();
            for (int index = 0; index < reached.Count; index++)
            {
                var from = reached[index];
                bool IsNeighbor((int Row, int Column) cell) => Distance(cell.Row, from.Row) + Distance(cell.Column, from.Column) == 1;
                reached.AddRange([.. cells.Except(reached).Where(IsNeighbor)]);
            }

            return reached.Count == cells.Count;
        }

        Assert.That(() => torus.Where(IsConnected).OfSize(6).Count(), Throws.InvalidOperationException.With.Message.Match(NotClosed));
        Assert.That((int)torus.Accepting(IsConnected).OfSize(6).Count().Classes, Is.EqualTo(35));
    }

    [Test]
    public void ATestThatIsNotClosedIsFoundOnEveryEntryPoint()
    {
        var cube = Catalog.Cube(3);
        static bool IsPath(ReadOnlySpan<int> set) => set.Length != 2 || int.IsPow2(set[0] ^ set[1]);
        Action[] runs =
        [
            () => Circuits.Of(cube).Where(IsPath).Count(),
            () => Cocircuits.Of(cube).Where(IsPath).Count(),
            () => Cliques.Of(Graph.FromAdjacency(8, (_, _) => true)).UpTo(cube.Symmetries).Where(IsPath).Count(),
            () => Covers.Of(Enumerable.Range(0, 8)).UpTo(cube.Symmetries).Where(set => IsPath([.. set])).Count(),
            () => Subsets.Of(8).UpTo(cube.Symmetries).ToDownset().Search().Where(IsPath).Count(),
            () => Triangulations.Of(cube).Where(part => part.Count != 2 || part[0].Intersect(part[1]).Count() == 3).Count(),
        ];
        foreach (var (index, run) in runs.Index())
        {
            Assert.That(run, Throws.InvalidOperationException.With.Message.Match(NotClosed), $"run {index}");
        }
    }

    [Test]
    public void WithoutAGroupTheCountStandsWithAWarning()
    {
        List<string> told = [];
        var intervals = Subsets.Of(30).Where(set => set.IsEmpty || set[^1] - set[0] < set.Length);
        var summary = intervals.Count(new() { Warnings = new InlineProgress<string>(told.Add) });

        Assert.That((int)summary.Total, Is.EqualTo(466));
        Assert.That(summary.Warnings.Single(), Does.Match(NotClosed));
        Assert.That(told, Is.EqualTo(summary.Warnings));
        Assert.That(intervals.ToDownset().Search().Count().Warnings, Is.EqualTo(summary.Warnings));
        Assert.That(intervals.Count(new() { SpotChecks = false }).Warnings, Is.Empty);
    }

    [Test]
    public void OtherDoubtsAreWarnedOf()
    {
        Assert.That(Subsets.Of(6).Where(set => set.Length % 2 == 0).Count().Warnings.Single(), Does.Contain("every single element"));
        var brokenByHand = Subsets.Of(6).UpTo(PermutationGroup.Cyclic(6)).Where(set => set is [] or [0, ..]);
        Assert.That(brokenByHand.Count().Warnings, Has.Count.EqualTo(1));
    }

    [Test]
    public void WhereIsNeverAskedAboutASetWhosePrefixHasFailed([Values] bool isMaximal)
    {
        int broken = 0;
        var search = Subsets.Of(9).UpTo(PermutationGroup.Parse(9, "(0 3 6)(1 4 7)(2 5 8)", "(0 1 2)")).Where(set =>
        {
            int[] blocks = [.. set.ToArray().Select(element => element / 3)];
            broken += blocks.SkipLast(1).Distinct().Count() < blocks.Length - 1 ? 1 : 0;
            return blocks.Distinct().Count() == blocks.Length;
        });

        var summary = (isMaximal ? search.Maximal() : search.CoMinimal()).Verify(OneThread);
        Assert.That(((int)summary.Total, broken), Is.EqualTo((isMaximal ? 27 : 9, 0)));
    }

    [Test]
    public void TheCostIsAskedOnlyOfResults()
    {
        Assert.That(Subsets.Of(6).Accepting(set => set.Length == 3).Minimize(set => set[2] - set[0]).Value, Is.EqualTo(2));
        Assert.That(Subsets.Of(6).Where(set => set.Length <= 3).Maximal().Minimize(set => set[2] - set[0]).Value, Is.EqualTo(2));
        var irregular = Triangulations.Of(PointConfiguration.FromPoints([[0, 0], [4, 0], [0, 4], [1, 1], [2, 1], [1, 2]])).NonRegular();
        long Cost(Triangulation result) => irregular.TryFindHeights(result, out _) ? throw new InvalidDataException() : result.Count;
        Assert.That(irregular.Minimize(Cost).Value, Is.EqualTo(7));
    }

    [Test]
    public void SimplicesHaveTheSameNumbersInAShard([Values] bool isPrescribed)
    {
        var search = Triangulations.Of(Catalog.Cube(3)).AllContaining(0).UpTo(PermutationGroup.Trivial(8));
        if (isPrescribed)
        {
            search = search.InvariantUnder(PermutationGroup.Parse(8, "(1 2)(5 6)"));
        }

        for (int bound = 0; bound < search.ToDownset().ElementCount; bound++)
        {
            var pruned = search.PruneWith(part => part.Count < 2 ? Pruning.StopAfter(bound) : Pruning.Keep);
            Assert.That(pruned.Count(new() { Shard = new(0, 1) }).Total, Is.EqualTo(pruned.Count().Total), $"bound {bound}");
        }
    }

    [Test]
    public void AFrameThatHidesAFlatIsRefused()
    {
        var flats = Cocircuits.Of(Catalog.Grid(3, 3)).ToDownset();
        var search = Subsets.Of<Wrapper, WrapperNode>(new Wrapper(flats)).UpTo(flats.Symmetries);
        Assert.That(() => search.Count(), Throws.InvalidOperationException.With.Message.Contains(nameof(IClosureNode)));
    }

    [Test]
    public void RulesOnFlatsKeepTheirChecker()
    {
        var lines = Cocircuits.Of(Catalog.Grid(3, 3)).ToDownset().Search().Accepting(basis => basis.Length == 2);
        Assert.That((int)lines.Verify().Total, Is.EqualTo(20));
        Assert.That(lines.ClassOf(6, 7), Is.EqualTo(new Orbit<ImmutableArray<int>>([0, 1], 4)));
        Assert.That((int)lines.ClassOf(6, 7).Stabilizer().Order, Is.EqualTo(2));
    }

    [Test]
    public void ASecondCountExposesAPrunerThatCutsTooMuch()
    {
        var search = Subsets.Of(8).PruneWith(set => set.Length == 3 ? Pruning.Cut : Pruning.Keep);
        Assert.That(() => search.Verify(), Throws.InvalidOperationException.With.Message.Contains("pruners"));
    }

    [Test]
    public void ADownsetHasTheElementsOfItsSearch()
    {
        var invariant = Subsets.Of(8).InvariantUnder(PermutationGroup.Parse(8, "(0 1)(2 3)(4 5)(6 7)"));
        Assert.That((int)invariant.ToDownset().Search().OfSize(2).Count().Total, Is.EqualTo(4));
    }

    [Test]
    public void GroupsAddUpOnlyByAndUpTo()
    {
        var cells = Subsets.From(from row in Enumerable.Range(0, 4) from column in Enumerable.Range(0, 4) select (row, column));
        var rows = cells.UpTo(PermutationGroup.Symmetric(4), (p, cell) => (p[cell.row], cell.column));
        var rowsAndColumns = rows.AndUpTo(PermutationGroup.Symmetric(4), (p, cell) => (cell.row, p[cell.column]));
        Assert.That((int)rowsAndColumns.Count().Classes, Is.EqualTo(317));
        var onlyColumns = rows.UpTo(PermutationGroup.Symmetric(4), (p, cell) => (cell.row, p[cell.column]));
        Assert.That((int)onlyColumns.Count().Classes, Is.EqualTo(3876));
    }

    [Test]
    public void AComparerWithAToleranceRecognisesTurnedPoints()
    {
        var corners = Enumerable.Range(0, 12).Select(corner => double.SinCosPi(corner / 6.0));
        var (sin, cos) = double.SinCosPi(1 / 6.0);
        (double, double) Turn((double Sin, double Cos) point) =>
            ((point.Sin * cos) + (point.Cos * sin), (point.Cos * cos) - (point.Sin * sin));
        static bool AreClose((double X, double Y) a, (double X, double Y) b) => double.Hypot(a.X - b.X, a.Y - b.Y) < 1e-9;

        var withoutHash = EqualityComparer<(double, double)>.Create(AreClose);
        Assert.That((int)Subsets.From(corners, withoutHash).UpTo(Turn).Count().Classes, Is.EqualTo(352));
        var exactHash = EqualityComparer<(double, double)>.Create(AreClose, point => point.GetHashCode());
        Assert.That((int)Subsets.From(corners, exactHash).UpTo(Turn).Count().Classes, Is.EqualTo(352));
    }

    private struct WrapperNode : INodeData
    {
        public FlatNode Flat;

        public readonly int NextCandidate(int from) => Flat.NextCandidate(from);
    }

    private readonly struct Wrapper(FlatDownset inner) : IDownset<WrapperNode>
    {
        public int ElementCount => inner.ElementCount;

        public WrapperNode CreateNode() => new() { Flat = inner.CreateNode() };

        public NodeKind Start(ref WrapperNode root) => inner.Start(ref root.Flat);

        public NodeKind Extend(ReadOnlySpan<int> subset, in WrapperNode parent, ref WrapperNode node) =>
            inner.Extend(subset, in parent.Flat, ref node.Flat);

        public NodeKind Confirm(ReadOnlySpan<int> subset, in WrapperNode parent, ref WrapperNode node, NodeKind kind) =>
            inner.Confirm(subset, in parent.Flat, ref node.Flat, kind);
    }
}
