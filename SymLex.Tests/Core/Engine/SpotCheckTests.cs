using System.Numerics;
using System.Text.RegularExpressions;

namespace SymLex.Tests;

public sealed class SpotCheckTests
{
    private static readonly PredicateSearch Necklaces = Subsets.Of(12).UpTo(PermutationGroup.Cyclic(12));
    private static readonly Graph Paley =
        Graph.FromAdjacency(29, (first, second) => Enumerable.Range(1, 28).Any(root => root * root % 29 == second - first));

    private static IEnumerable<TestCaseData> BrokenRules() =>
    [
        new(Necklaces.Where(set => !set.Contains(11))) { TestName = "WhereThatNoLeastSetFails" },
        new(Necklaces.Where(set => !set.Contains(3)).Maximal()) { TestName = "Maximal" },
        new(Necklaces.Where(set => set.ToArray().Sum() < 14).CoMinimal()) { TestName = "CoMinimal" },
        new(Necklaces.Accepting(set => set.Contains(0))) { TestName = "AcceptingThatNoLeastSetFails" },
        new(Necklaces.Accepting(set => set.ToArray().Sum() % 2 == 0)) { TestName = "Accepting" },
        new(Queens(10).UpTo(PermutationGroup.Generate(100, PlainGroups.From(100, square => (square + 10) % 100))))
        {
            TestName = "RareResults",
        },
    ];

    [TestCaseSource(nameof(BrokenRules))]
    public void RulesThatTheGroupBreaksAreRefusedWithTheSetItsImageAndThePermutation(PredicateSearch search)
    {
        string message = Assert.Throws<InvalidOperationException>(() => search.Count())!.Message;
        var parts = Regex.Match(message, @"\{([\d,]*)\} is a result, but its image \{([\d,]*)\} under ([\d ()]+) is not").Groups;
        var symmetry = Permutation.Parse(100, parts[3].Value);
        Assert.That(string.Join(',', PlainOrbits.Image(symmetry, parts[1].Value.Split(',').Select(int.Parse))), Is.EqualTo(parts[2].Value));
        Assert.That(search.Count(new() { SpotChecks = false }).IsComplete);
    }

    [Test]
    public void AValueThatTheGroupChangesIsRefused() =>
        Assert.That(
            () => Necklaces.Minimize(set => -set.ToArray().Sum(), _ => long.MinValue),
            Throws.InvalidOperationException.With.Message.Contains("has the value"));

    [Test]
    public void ATestOfTheNewestElementAloneGivesTheRightCounts()
    {
        var cliques = Subsets.Of(29)
            .UpTo(Paley.Automorphisms())
            .Where(set => set is not [.. var earlier, int last] || earlier.ToArray().All(other => Paley.AreAdjacent(other, last)));
        Assert.That(cliques.Maximal().Verify().Counts(), Is.EqualTo((BigInteger.One, (BigInteger)203)));
        Assert.That(cliques.CoMinimal().Count().Total, Is.EqualTo((BigInteger)203));
        Assert.That(cliques.Count().Classes, Is.EqualTo((BigInteger)5));
    }

    [Test]
    public void RightProgramsWithUnevenRulesAreNotBlamed()
    {
        Assert.That(Necklaces.Where(set => set is [] or [0, ..]).Count().Classes, Is.EqualTo((BigInteger)352), "symmetry broken by hand");
        var pruned = Necklaces.PruneWith(set => set.IsEmpty ? Pruning.StopAfter(0) : Pruning.Keep);
        Assert.That(pruned.Count().Classes, Is.EqualTo((BigInteger)352), "by a pruner");
        var picky = Necklaces.Accepting(set => set is [] or [0, ..] ? true : throw new InvalidDataException());
        Assert.That(picky.Count().Classes, Is.EqualTo((BigInteger)352), "lex-min input only");

        // The way to a result is not symmetric, but the results are.
        var triples = Necklaces
            .Where(set => set.Length <= 3 && (set.IsEmpty || set[^1] + 3 - set.Length < 12))
            .Accepting(set => set.Length == 3);
        Assert.That(triples.Count().Total, Is.EqualTo((BigInteger)220));
    }

    [Test]
    public void InvariantRulesPassAndAreVerified() => Seeded.Check(100, random =>
    {
        var search = new RandomDownset(random).Search;
        search = random.Next(3) switch { 0 => search, 1 => search.Maximal(), _ => search.CoMinimal() };
        Assert.That(search.Verify().VerifiedBy, Does.StartWith("shuffled labels"));
    });

    [Test]
    public void ASecondCountExposesWhatTheFirstGotWrong()
    {
        Assert.That(
            () => Necklaces.Where(set => !set.Contains(3)).Verify(new() { SpotChecks = false }),
            Throws.InvalidOperationException.With.Message.Contains("differ"));
        Assert.That(
            () => Necklaces.Recount(Necklaces.Count() with { Total = 4095 }),
            Throws.InvalidOperationException.With.Message.Contains("4095"));
    }

    private static PredicateSearch Queens(int side) => Subsets.Of(side * side)
        .Where(set => set is not [.. var earlier, int last] || earlier.ToArray().All(other =>
            other / side != last / side
            && other % side != last % side
            && (last / side) - (other / side) != Math.Abs((last % side) - (other % side))))
        .PruneWith(set => Pruning.StopAfter((side * set.Length) + side - 1))
        .Accepting(set => set.Length == side);
}
