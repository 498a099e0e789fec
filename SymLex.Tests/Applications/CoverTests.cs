using System.Numerics;
using SymLex.Applications;
using SymLex.Testing;

namespace SymLex.Tests;

public sealed class CoverTests
{
    private const string Sample = "| A comment\na 2|b 0:1|c | d\na b\n b d\n\nb c d\n| Another\na\n";

    [Test]
    public void RandomCoversEqualBruteForce([Values(1500, 1 << 30)] long budget) => Seeded.Check(150, random =>
    {
        var (count, items) = RandomProblem(random);
        var covers = Build(count, items);
        var prescribed = random.Next(3) == 0
            ? PermutationGroup.Generate(count, covers.Symmetries().Elements().Skip(random.Next(5)).Take(1))
            : PermutationGroup.Trivial(count);
        var search = covers.InvariantUnder(prescribed);
        var group = covers.Symmetries().Normalizer(prescribed);
        int[][] solutions = [.. PlainOrbits.AllSubsets(count).Where(IsSolution)];

        // The small budget leaves no room for rows.
        long bytes = budget == 1500 ? 8 * (items.Length + 1) : budget;
        Orbit<Subset<int>>[] found = [.. search.Enumerate(new() { Threads = random.Next(1, 4), MemoryBudget = bytes })];

        var lines = found.Select(orbit => PlainOrbits.Line(group.MinimalImage([.. orbit.Representative]).Image, orbit.Size));
        Assert.That(lines, Is.EquivalentTo(PlainOrbits.Of(solutions, group)));
        Assert.That(found.Take(5).All(orbit => orbit.Stabilizer() == StabilizerOf(orbit.Representative)));

        bool IsSolution(int[] set) => items.All(item => IsWithinBounds(item, set)) && PlainOrbits.IsKeptBy(prescribed, set);

        PermutationGroup StabilizerOf(Subset<int> set) => group.Subgroup(symmetry => set.Permute(symmetry) == set);

        static bool IsWithinBounds(CoverItem item, int[] set)
        {
            int uses = item.Options.Count(set.Contains);
            return uses >= item.Least && uses <= item.Most;
        }
    });

    [Test]
    public void SymmetriesAreThoseOfTheItems() => Seeded.Check(40, random =>
    {
        var (count, items) = RandomProblem(random, maxCount: 6);
        string[] Texts(Permutation symmetry) => [.. items.Select(item => item.Permute(symmetry).Text).Order()];
        string[] original = Texts(Permutation.Identity(count));
        var expected = PermutationGroup.Symmetric(count).Elements().Where(symmetry => Texts(symmetry).SequenceEqual(original));
        Assert.That(Build(count, items).Symmetries().ConsistsOf(expected));
    });

    [Test]
    public void ShuffledFilesGiveTheSameCounts() => Seeded.Check(60, random =>
    {
        var (count, items) = RandomProblem(random);
        items = [.. items, new([.. Enumerable.Range(0, count)], 0, count)];
        string head = string.Join(' ', random.Shuffled(items.Length).Select(item => $"{items[item].Least}:{items[item].Most}|i{item}"));
        IEnumerable<int> ItemsOf(int option) => random.Shuffled(items.Length).Where(item => items[item].Options.Contains(option));
        var lines = random.Shuffled(count).Select(option => string.Join(' ', ItemsOf(option).Select(item => $"i{item}")));
        var summary = Covers.Of(CoverFile.Parse(string.Join('\n', [head, .. lines]))).Verify();
        Assert.That(summary.Counts(), Is.EqualTo(Build(count, items).Count().Counts()));
    });

    [Test]
    public void TheStrategyObeysTheLaws()
    {
        // Sets of vertices that dominate each vertex once or twice.
        static CoverDownset Downset(Graph graph) => Covers.Of(Enumerable.Range(0, graph.VertexCount))
            .Each(vertex => graph.Neighbors(vertex).ToArray().Append(vertex), 1, 2).ToDownset();
        var laws = Laws.For(Arbitraries.Graphs(8), seed: 2, trials: 40);
        laws.ResultsAreInvariant(graph => Downset(graph).Symmetries, graph => Downset(graph));
        laws.NodeDataSurvivesBacktracking(graph => Downset(graph));
        laws.PrunerLosesNoResult(graph => Downset(graph), _ => new ItemPruner());
        Assert.That(Downset(Graph.FromEdges(2, [])).Decode([0, 1]), Is.EqualTo((int[])[0, 1]));
    }

    [Test]
    public void GroupsAndLambdasThatBreakTheRulesAreRefused()
    {
        var covers = Covers.Of(CoverFile.Parse("a b\na\nb\na b"));
        Assert.That(
            () => covers.UpTo(option => (option + 1) % 3).Count(),
            Throws.InvalidOperationException.With.Message.Contains("(0 1 2) does not map"));
        Assert.That(
            () => covers.Where(part => !part.Contains(1)).Count(),
            Throws.InvalidOperationException.With.Message.Contains("for its image"));
        Assert.That(covers.UpTo(PermutationGroup.Trivial(3)).Where(part => !part.Contains(1)).Count().Total, Is.EqualTo(BigInteger.One));
    }

    [Test]
    public void AFileIsRead()
    {
        var file = CoverFile.Parse(Sample);
        Assert.That(string.Concat(file.ItemNames), Is.EqualTo("abcd"));
        Assert.That(string.Join(' ', file.Items.Select(item => item.Text)), Is.EqualTo("1:1|0,3 2:2|0,1,2 0:1|2 0:1|1,2"));
        Assert.That(Covers.Of(file).Count().Total, Is.EqualTo((BigInteger)2));
    }

    [TestCase("// two\n  // items\nu[1:2] v |x\nu x // one\nu v")]
    [TestCase("1:2|u v| x // items\nu x\n//u\nu v")]
    [TestCase("u[1:2] v[1:1] | x\nu x\nu v")]
    public void OtherSpellingsGiveTheSameProblem(string text)
    {
        var file = CoverFile.Parse(text);
        Assert.That(file.Items.Select(static item => item.Text), Is.EqualTo((string[])["1:2|0,1", "1:1|1", "0:1|0"]));
        Assert.That(file.OptionLines, Is.EqualTo((string[])["u x", "u v"]));
        Assert.That((string.Concat(file.ItemNames), file.Notes.Length), Is.EqualTo(("uvx", 0)));
    }

    [Test]
    public void BracketsWithoutAColonBelongToTheName() =>
        Assert.That(CoverFile.Parse("a[2]\na[2]").ItemNames, Is.EqualTo((string[])["a[2]"]));

    [Test]
    public void AnOptionWithOnlyOptionalItemsCountsWithANote()
    {
        var file = CoverFile.Parse("a | x\na\nx");
        Assert.That((int)Covers.Of(file).Count().Total, Is.EqualTo(2));
        Assert.That(file.Notes, Has.One.Contains("first number 1").And.Contains("Knuth"));
    }

    [TestCase("a[2]\na", "name[2:2]")]
    [TestCase("a[3:1]\na", "1:1: expected bounds")]
    [TestCase("a |b[0:1]\na", "1:4: expected a plain name")]
    [TestCase("a |b |c\na", "a second '|'")]
    [TestCase("2| a\na", "1:1: expected a name")]
    [TestCase("a b | c\na b:red", "2:3: expected an item without a colour")]
    [TestCase("a b\na x", "2:3: expected one of the items")]
    [TestCase("a b a\na", "1:5: expected a new item")]
    [TestCase("a b\na b a", "2:5: expected each item of an option once")]
    [TestCase("3:1|a\na", "1:1: expected bounds")]
    [TestCase("99999999999|a\na", "1:1: expected bounds")]
    [TestCase("a | 2|b\na", "1:5: expected a plain name")]
    [TestCase("a | b | c\na", "1:7: expected the name of an item")]
    [TestCase("a,b\n", "expected a line for each option")]
    [TestCase("| nothing", "expected a line that names the items")]
    public void ABadFileIsRefusedWithItsPlace(string text, string message) =>
        Assert.That(() => CoverFile.Parse(text), Throws.InstanceOf<InputFormatException>().With.Message.Contains(message));

    [Test]
    public void AMutatedFileGivesAResultOrTheDocumentedException() => Seeded.Check(2_000, random =>
    {
        string[] samples = [Sample, "// c\nu[1:2] v| x\nu x // one\nx", "u |x\nu x:1"];
        Mutants.Read(random, samples, text => Assert.That(CoverFile.Read(text).OptionCount, Is.Positive));
    });

    private static Covers<int> Build(int count, CoverItem[] items) => items.Aggregate(
        Covers.Of(Enumerable.Range(0, count)),
        static (covers, item) => covers.Each([item], static (option, same) => same.Options.Contains(option), item.Least, item.Most));

    /// <summary>Orbits of a few items under a small group.</summary>
    private static (int Count, CoverItem[] Items) RandomProblem(Random random, int maxCount = 9)
    {
        int count = random.Next(1, maxCount + 1);
        Permutation[] symmetries = [.. random.Group(count, maxOrder: 12).Elements()];
        CoverItem[] items =
        [
            .. from _ in Enumerable.Range(0, random.Next(2, 5))
               let least = random.Next(2) + (random.Next(5) / 4)
               let item = new CoverItem([.. random.Shuffled(count).Take(random.Next(1, 6))], least, least + (random.Next(5) / 2))
               from image in symmetries.Select(item.Permute).DistinctBy(static image => image.Text)
               select image,
        ];
        return Build(count, items).Symmetries().Order <= 1000 ? (count, items) : RandomProblem(random, maxCount);
    }

    [Test]
    public void ItemsThatWouldStateAnotherProblemAreRefused()
    {
        var edges = Covers.Of<int[]>([[0, 1], [1, 1]]);

        Assert.That(() => edges.Each(edge => edge, 0, 1), Throws.ArgumentException.With.Message.Contains("{1,1} names an item twice"));
        Assert.That(
            () => edges.Each(edge => new[] { new Ends(edge) }, 0, 1),
            Throws.ArgumentException.With.Message.Contains("by reference"));
    }

    [Test]
    public void ALineOfOptionalItemsThatPassesForACommentIsNoted()
    {
        Assert.That(CoverFile.Parse("| a b\na b\na\nb").Notes.Single(), Does.Contain("start it with a space"));
        Assert.That(CoverFile.Parse(" | a b\na b\na\nb").Notes, Has.None.Contains("comment"));
        Assert.That(() => CoverFile.Parse(" |\na b\na"), Throws.TypeOf<InputFormatException>());
    }

    private sealed class Ends(IEnumerable<int> ends) : List<int>(ends);
}
