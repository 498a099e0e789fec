using System.Numerics;
using System.Runtime.Intrinsics;
using SymLex.Applications;

namespace SymLex.Tests;

public sealed class LadderTests
{
    // The degrees cross every width of a tie, and the lengths of the lists.
    [Test]
    public void LadderAgreesWithTheNaiveChecker([Values(12, 63, 64, 65, 128, 129, 252, 253, 300)] int degree) => Seeded.Check(12, random =>
    {
        var (group, isUsed) = Embedded(random, degree);
        var search = Subsets.Of<FreeDownset, FreeNode>(new FreeDownset(degree)).Where(set => set.IsEmpty || isUsed[set[^1]]);
        var ladder = search.UpTo(group, _ => new Alone(Race.CreateLadder(group, long.MaxValue)));
        string[] naive = search.UpTo(group).Lines(new() { Threads = 1, LexMin = LexMinMethod.Naive });
        Assert.That(ladder.Lines(new() { Threads = 1 }), Is.EqualTo(naive));
    });

    // A point has more ties than one search covers. Every width runs, whatever the processor would choose.
    [Test]
    public void VectorLadderCountsGraphsAtEveryWidth(
        [Values(21, 100, 252)] int degree, [Values] bool isShortOfMemory) => Seeded.Check(2, random =>
    {
        const int GraphsOnSevenVertices = 1044, ScarceBytesPerPoint = 20_000;
        var onEdges = PermutationGroup.Symmetric(7).OnSubsets(2);
        int[] labels = random.Shuffled(degree);
        HashSet<int> edges = [.. labels[..onEdges.Degree]];
        var fixedPoints = PermutationGroup.Trivial(degree - onEdges.Degree);
        var group = PermutationGroup.DirectProduct(onEdges, fixedPoints).Relabel(new Permutation(labels));
        var graphs = Subsets.Of<FreeDownset, FreeNode>(new FreeDownset(degree)).Where(set => set.IsEmpty || edges.Contains(set[^1]));

        var summary = graphs.UpTo(group, _ => CreateChecker()).Count(new() { Threads = 1 });

        Assert.That(summary.Counts(), Is.EqualTo(((BigInteger)GraphsOnSevenVertices, BigInteger.One << onEdges.Degree)));

        // Short of memory, the ladder drops columns, and leaves some sets to the walk of their orbit.
        ILexMinChecker CreateChecker() => isShortOfMemory
            ? new RacingChecker(
                new PointOrbits(group).Minima(),
                [() => CreateVectorLadder(group, ScarceBytesPerPoint * degree)],
                new OrbitWalk(group.Order, () => group.Moves, long.MaxValue),
                rent: 0)
            : new Alone(CreateVectorLadder(group, long.MaxValue));
    });

    // The first degree takes a vector ladder where the processor has vectors, and the second the list ladder.
    [Test]
    public void ALadderWhoseCheckWasCancelledStaysRight([Values(15, 260)] int degree)
    {
        const int GraphsOnSixVertices = 156;
        var onEdges = PermutationGroup.Symmetric(6).OnSubsets(2);
        var group = PermutationGroup.DirectProduct(onEdges, PermutationGroup.Trivial(degree - onEdges.Degree));
        var graphs = Subsets.Of<FreeDownset, FreeNode>(new FreeDownset(degree)).Where(set => set.IsEmpty || set[^1] < onEdges.Degree);
        int[] completeGraph = [.. Enumerable.Range(0, onEdges.Degree)];

        bool wasStopped = true;
        for (int poll = 1; wasStopped; poll++)
        {
            var ladder = Race.CreateLadder(group, long.MaxValue);
            wasStopped = Polls.StopsAt(poll, _ => ladder.Check(completeGraph, long.MaxValue));
            Assert.That(wasStopped || poll > 1, "it looks at the token");

            // This goes on from the prefixes that the ladder takes for known.
            var verdict = ladder.Check(completeGraph, long.MaxValue);
            Assert.That(verdict, Is.EqualTo(Verdict.Accepted), $"poll {poll}");
            Assert.That(ladder.StabilizerOrder, Is.EqualTo(group.Order), $"poll {poll}");

            var summary = graphs.UpTo(group, _ => new Alone(ladder)).Count(new() { Threads = 1, SpotChecks = false });
            Assert.That(summary.Counts(), Is.EqualTo(((BigInteger)GraphsOnSixVertices, BigInteger.One << onEdges.Degree)), $"poll {poll}");
        }
    }

    [Test]
    public void LaddersAgreeOnSetsOfMoreThanOneVector([Values(70, 260)] int degree)
    {
        // A long run of fixed points, with the edges of a graph on both sides of it.
        var onEdges = PermutationGroup.Symmetric(5).OnSubsets(2);
        var labels = PlainGroups.From(degree, point => point switch
        {
            >= 4 and < 10 => point + 40,
            >= 10 and < 50 => point - 6,
            _ => point,
        });
        var group = PermutationGroup.DirectProduct(onEdges, PermutationGroup.Trivial(degree - 10)).Relabel(labels);
        var search = Subsets.Of(degree)
            .Where(set => set.IsEmpty || set[^1] < 50)
            .PruneWith(set => set switch
            {
                [] or [.., < 4] => Pruning.StopAfter(4),
                [.., < 43] => Pruning.StopAfter(set[^1] + 1),
                _ => Pruning.Keep,
            })
            .Accepting(set => set.Contains(43))
            .UpTo(group);
        var lines = search.Lines(new() { Threads = 1, LexMin = LexMinMethod.Ladder, SpotChecks = false });
        var naive = search.Lines(new() { Threads = 1, LexMin = LexMinMethod.Naive, SpotChecks = false });
        Assert.That(lines, Has.Length.EqualTo(34).And.EqualTo(naive));
    }

    [Test]
    public void RaceAgreesWhoeverWinsAndWhateverIsSkipped([Values(1, 3000, long.MaxValue)] long budget) => Seeded.Check(40, random =>
    {
        var (group, isUsed) = Embedded(random, random.Next(2) == 0 ? 12 : 270);
        var naive = LexMinChecker.CreateFactory(group, new() { LexMin = LexMinMethod.Naive })();
        var race = new RacingChecker(
            new PointOrbits(group).Minima(),
            [() => Race.CreateLadder(group, budget), () => new ChainChecker(new SubgroupCache(group, budget), maxTies: random.Next(1, 20))],
            new OrbitWalk(group.Order, () => group.Moves, budget),
            rent: random.Next(2) * 300,
            firstEffort: random.Next(1, 9));
        Visit([]);

        void Visit(int[] parent)
        {
            foreach (int next in Enumerable.Range(0, group.Degree).Where(point => isUsed[point] && point > parent.LastOrDefault(-1)))
            {
                int[] set = [.. parent, next];
                bool isSkipped = random.Next(3) == 0;
                bool isLeast = naive.IsLexMin(set);
                bool passes = isSkipped ? race.MayBeLexMin(set) : race.IsLexMin(set);
                if (isSkipped)
                {
                    Assert.That(passes || !isLeast, string.Join(' ', set));
                }
                else
                {
                    Assert.That(passes, Is.EqualTo(isLeast), string.Join(' ', set));
                    Assert.That(!passes || race.StabilizerOrder == naive.StabilizerOrder, string.Join(' ', set));
                }

                if (passes)
                {
                    Visit(set);
                }
            }
        }
    });

    [Test]
    public void TwinsAreSettledByCounting() => Seeded.Check(40, random =>
    {
        var others = random.Group(9, maxOrder: 24).Generators;
        var transposition = Permutation.Parse(9, $"({string.Join(' ', random.Shuffled(9)[..2])})");
        var group = PermutationGroup.Generate(9, [.. others, transposition]);
        var twins = Twins.Of(group)!;
        var search = Subsets.Of<FreeDownset, FreeNode>(new FreeDownset(9));
        Assert.That(twins.Order * PermutationGroup.Generate(9, twins.Rest.Generators).Order, Is.EqualTo(group.Order));
        Assert.That(
            search.UpTo(group, _ => new TwinChecker(twins, LexMinChecker.CreateFactory(twins.Rest)())).Lines(new() { Threads = 1 }),
            Is.EqualTo(search.UpTo(group).Lines(new() { Threads = 1, LexMin = LexMinMethod.Chain })));
    });

    [Test]
    public void CliquesOfGraphsWithTwinsAndSmallComponentsAddUp() => Seeded.Check(30, random =>
    {
        int[] kinds = [.. Enumerable.Range(0, 40).Select(_ => random.Next(25))];
        var pattern = Graph.FromAdjacency(25, (_, _) => random.Next(18) == 0);
        var graph = Graph.FromAdjacency(
            kinds.Length,
            (a, b) => kinds[a] == kinds[b] ? kinds[a] % 2 == 0 : pattern.AreAdjacent(kinds[a], kinds[b]));
        foreach (var cliques in new[] { Cliques.Of(graph), Cliques.Of(graph).Maximal(), Cliques.Of(graph).OfSize(3) })
        {
            Assert.That(cliques.Count().Total, Is.EqualTo(cliques.UpTo(PermutationGroup.Trivial(kinds.Length)).Count().Total));
            string[] byChain = cliques.Lines(new() { Threads = 1, LexMin = LexMinMethod.Chain });
            Assert.That(cliques.Lines(new() { Threads = 1 }), Is.EqualTo(byChain));
        }
    });

    [Test]
    public void HugeGroupsOfSmallJobsAreHarmless()
    {
        var ring = Graph.FromAdjacency(210, (a, b) => (b - a) % 7 is 0 or 1 or 6);
        var edges = Enumerable.Range(0, 12_000).Where(vertex => vertex % 4 != 0).Select(vertex => (vertex - 1, vertex));
        var paths = Graph.FromEdges(12_000, edges);
        var farApart = Graph.FromAdjacency(256, (a, b) => !BitOperations.IsPow2(a ^ b));
        Assert.That(Cliques.Of(ring).Maximal().Count().Counts(), Is.EqualTo(((BigInteger)1, (BigInteger)7)));
        Assert.That(Cliques.Of(paths).Maximal().Count().Counts(), Is.EqualTo(((BigInteger)2, (BigInteger)9_000)));
        Assert.That(paths.Automorphisms().Order, Is.EqualTo(BigInteger.Pow(2, 3_000) * PermutationGroup.Symmetric(3_000).Order));
        Assert.That(Cliques.Of(farApart).OfSize(128).Count().Counts(), Is.EqualTo(((BigInteger)1, (BigInteger)2)));
    }

    private static Contender CreateVectorLadder(PermutationGroup group, long budget) => group.Degree switch
    {
        <= 64 => new VectorLadder<ulong>(group, budget),
        <= 128 => new VectorLadder<Vector128<ulong>>(group, budget),
        _ => new VectorLadder<Vector256<ulong>>(group, budget),
    };

    /// <summary>A group on a few scattered points, the last among them.</summary>
    private static (PermutationGroup Group, bool[] IsUsed) Embedded(Random random, int degree)
    {
        var small = random.Next(3) == 0 ? random.Group(5).OnSubsets(2) : random.Group(random.Next(4, 11), maxOrder: 2000);
        int[] labels = [degree - 1, .. random.Shuffled(degree - 1)];
        var group = PermutationGroup.DirectProduct(small, PermutationGroup.Trivial(degree - small.Degree)).Relabel(new Permutation(labels));
        return (group, [.. Enumerable.Range(0, degree).Select(labels[..small.Degree].Contains)]);
    }

    private sealed class Alone(Contender contender) : ILexMinChecker
    {
        public BigInteger StabilizerOrder => contender.StabilizerOrder;

        public bool IsLexMin(ReadOnlySpan<int> subset)
        {
            contender.KnownLength = Math.Min(contender.KnownLength, subset.Length - 1);
            var verdict = contender.Check(subset, long.MaxValue);
            Assert.That(verdict, Is.Not.EqualTo(Verdict.Undecided));
            return verdict == Verdict.Accepted;
        }
    }
}
