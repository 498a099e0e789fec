using System.Numerics;
using System.Text.Json;
using SymLex.Applications;
using SymLex.Geometry;

namespace SymLex.Tests;

public sealed class ColoringTests : ToolFixture
{
    private static readonly Colorings<int, string> Beads =
        Colorings.Of(Enumerable.Range(0, 6), ["red", "green", "blue"]).UpTo(site => (site + 1) % 6);

    [Test]
    public void RandomColoringsEqualBruteForce() => Seeded.Check(300, random =>
    {
        var problem = new RandomColoring(random);
        var search = problem.Search;
        var expected = problem.Classes();
        var options = new SearchOptions { Threads = random.Next(1, 4), MemoryBudget = 1 << 22 };
        BigInteger total = expected.Sum(static members => members.Count);

        var listed = search.Enumerate(options).ToList();

        int ClassOf(Coloring<int, int> coloring) => expected.FindIndex(members => members.Contains(string.Concat(coloring.ColorIndices)));
        var found = listed.Select(orbit => (ClassOf(orbit.Representative), (int)orbit.Size));
        Assert.That(found, Is.EquivalentTo(expected.Select(static (members, index) => (index, members.Count))));
        Assert.That(search.Verify(options).Counts(), Is.EqualTo(((BigInteger)expected.Count, total)));
        foreach (var orbit in listed.Take(3))
        {
            Assert.That(orbit.Stabilizer().Order * orbit.Size, Is.EqualTo((BigInteger)problem.GroupOrder));
            Assert.That(search.ClassOf(orbit.Representative), Is.EqualTo(orbit));
        }

        if (problem.HasLambdas)
        {
            return;
        }

        var byFrontier = options with { CountBy = CountBy.Frontier };
        Assert.That(search.Count(byFrontier).Counts(), Is.EqualTo(((BigInteger)expected.Count, total)));
        var drawn = search.SampleClasses(expected.Count > 0 ? 5 : 0, seed: 1, byFrontier)
            .Select(static coloring => string.Concat(coloring.ColorIndices));
        Assert.That(drawn, Is.All.AnyOf([.. expected.SelectMany(static members => members), ""]));
        if (!problem.Interchanges)
        {
            var sizes = expected
                .GroupBy(static members => members.First().Count(static color => color != '0'))
                .OrderBy(static same => same.Key)
                .Select(static same => new SizeCount(same.Key, same.Count(), same.Sum(static members => members.Count)));
            Assert.That(search.Count(byFrontier with { CountsBySize = true }).BySize, Is.EqualTo(sizes));
            Assert.That(search.Count(options with { CountsBySize = true, CountBy = CountBy.Search }).BySize, Is.EqualTo(sizes));
        }
    });

    [Test]
    public void CountingColorByColorEqualsBruteForce() => Seeded.Check(300, random =>
    {
        var problem = new RandomColoring(random, hasOnlyContent: true);
        var question = problem.Search.Question;
        var cover = new ColoringCover(question.Rules, mayFill: static _ => false);
        var plan = ContentSpace.Plan(question, question.FindGroup(), cover, Permutation.Identity(cover.Choices.Length));
        var expected = problem.Classes();

        BigInteger total = expected.Sum(static members => members.Count);
        Assert.That(plan.Count(new() { MemoryBudget = 1 << 16 }).Counts(), Is.EqualTo(((BigInteger)expected.Count, total)));
    });

    [Test]
    public void TheCheckerByColorAgreesWithAGeneralOne() => Seeded.Check(40, random =>
    {
        // Runs that are short, long, and too long for a mask.
        int siteCount = random.GetItems([12, 31, 40, 41, 64, 65, 128, 130], 1)[0];
        int[] content = [random.Next(1, 3), random.Next(1, siteCount > 60 ? 2 : 4), 0];
        content[2] = siteCount - content.Sum();
        var group = siteCount % 2 == 0 && random.Next(2) == 0
            ? PermutationGroup.WreathProduct(PermutationGroup.Cyclic(siteCount / 2), PermutationGroup.Symmetric(2))
            : PermutationGroup.Dihedral(siteCount);
        var search = Colorings.Of(Enumerable.Range(0, siteCount), "abc").WithContent(content).UpTo(group);

        var general = search.Enumerate(new() { Threads = 1, LexMin = LexMinMethod.Chain });
        Assert.That(search.Enumerate(new() { Threads = 1 }), Is.EqualTo(general));
        var byFrontier = search.Count(new() { CountBy = CountBy.Frontier });
        Assert.That(search.Count(new() { Threads = 3, CountBy = CountBy.Search }).Counts(), Is.EqualTo(byFrontier.Counts()));
    });

    [Test]
    public void TheCheckerThinsOutTheRivalsOfADenseColor([Values(4, 6)] int count, [Values] bool isShort)
    {
        // Masks of one word and of two, under a group with some hundred elements.
        var group = isShort
            ? PermutationGroup.Symmetric(6).OnSubsets(3)
            : PermutationGroup.WreathProduct(PermutationGroup.Cyclic(18), PermutationGroup.Symmetric(2));
        var search = Colorings.Of(Enumerable.Range(0, group.Degree), "abc")
            .WithRange('a', count, count)
            .WithRange('b', 0, 6 - count)
            .UpTo(group);

        var bySearch = search.Count(new() { CountBy = CountBy.Search });
        var byFrontier = search.Count(new() { CountBy = CountBy.Frontier });
        Assert.That(bySearch.Counts(), Is.EqualTo(byFrontier.Counts()));
    }

    // The rotations of 120 beads that keep a necklace have an order that divides 10.
    [Test]
    public void TwelveColorsAreCountedAndSampled()
    {
        var necklaces = Colorings.Of(Enumerable.Range(0, 120), Enumerable.Range(0, 12))
            .WithContent([.. Enumerable.Repeat(10, 12)])
            .UpTo(PermutationGroup.Cyclic(120));
        var fixedSum = Arrangements(10) + Arrangements(5) + (4 * Arrangements(2)) + (4 * Arrangements(1));

        Assert.That(necklaces.Count().Counts(), Is.EqualTo((fixedSum / 120, Arrangements(10))));
        var contents = necklaces.SampleClasses(20).SelectMany(static necklace => necklace.ColorIndices.CountBy(static color => color));
        Assert.That(contents.Select(static same => same.Value), Is.All.EqualTo(10));

        static BigInteger Arrangements(int each) => PlainGroups.Factorial(12 * each) / BigInteger.Pow(PlainGroups.Factorial(each), 12);
    }

    [Test]
    public void ManyColorsTakeFewStates([Values(9, 13, 20)] int colorCount)
    {
        var necklaces = Colorings.Of(Enumerable.Range(0, 20), Enumerable.Range(0, colorCount)).UpTo(PermutationGroup.Cyclic(20));
        var options = new SearchOptions { CountBy = CountBy.Frontier, Threads = 1 };
        var proper = necklaces.KeepingApart(static (first, second) => second == (first + 1) % 20).Count(options);
        var withAll = Enumerable.Range(0, colorCount)
            .Aggregate(necklaces, static (search, color) => search.WithRange(color, 1, 20))
            .Count(options);

        Assert.That(proper.Total, Is.EqualTo(BigInteger.Pow(colorCount - 1, 20) + colorCount - 1));
        Assert.That(Math.Max(proper.Nodes, withAll.Nodes), Is.LessThan(200_000));
    }

    [Test]
    public void RangesOfOneColorAllHold()
    {
        var search = Colorings.Of(Enumerable.Range(0, 6), "ab").WithRange('a', 2, 6).WithRange('a', 0, 3);
        Assert.That((int)search.Count().Total, Is.EqualTo(35));
    }

    [Test]
    public void TheOrderOfTheColorsChangesNoWork()
    {
        int[][] orders = [[36, 2, 2], [2, 36, 2], [2, 2, 36]];
        var colorings = Colorings.Of(Enumerable.Range(0, 40), "abc");
        var nodes = orders
            .Select(content => colorings.WithContent(content).UpTo(PermutationGroup.Dihedral(40)))
            .Select(static search => search.Visit(static _ => { }, new() { Threads = 1 }).Nodes);
        Assert.That(nodes.Distinct(), Has.Exactly(1).LessThan(20_000).And.Exactly(1).Items);
    }

    [Test]
    public void MistakesAreRefusedByName()
    {
        Assert.That(
            () => Beads.WithContent(2, 2, 1),
            Throws.ArgumentException.With.Message.Contains("adds up to 5, but there are 6 sites"));
        Assert.That(() => Beads.WithContent(3, 3), Throws.ArgumentException.With.Message.Contains("2 numbers, but there are 3 colours"));
        Assert.That(() => Beads.WithContent(-1, 3, 4), Throws.ArgumentException.With.Message.Contains("content of red"));
        Assert.That(() => Beads.WithRange("pink", 0, 1), Throws.ArgumentException.With.Message.Contains("pink is not among the colours"));
        Assert.That(
            () => Beads.WithContent(2, 2, 2).WithRange("red", 3, 4),
            Throws.ArgumentException.With.Message.Contains("gives 2 of these sites the colour red, and this one 3 to 4"));
        Assert.That(() => Colorings.Of([1, 2], "aba"), Throws.ArgumentException.With.Message.Contains("colour a is given twice"));
        AssertRefused(Beads.WithRange("red", 4, 6).WithRange("blue", 3, 6), "at least 7");
        AssertRefused(Beads.WithRange("red", 0, 1).WithRange("blue", 0, 1).WithRange("green", 0, 1), "at most 3");
        AssertRefused(
            Beads.Allowing(static (site, color) => site != 2 || color != "red"),
            "Map 0 breaks a rule, so the counts would be wrong: red at 2 is not allowed");
        AssertRefused(Beads.WithContentOn(static site => site % 2 == 0, 1, 1, 1), "takes 0 out of that part to 1");
        AssertRefused(
            Beads.KeepingApart(static (first, second) => second == first + 1, "blue"),
            "blue at 4 and blue at 5 exclude each other");
        AssertRefused(Beads.WithContent(1, 2, 3).Interchanging("red", "blue"), "red and blue are not interchangeable");
        AssertRefused(Beads.Accepting(static necklace => necklace[0] == "red"), "does not keep");
        AssertRefused(
            Beads.Interchanging().Accepting(static necklace => necklace.Any(static bead => bead.Color == "red")),
            "does not keep");

        static void AssertRefused(Colorings<int, string> search, string words) =>
            Assert.That(() => search.Count(), Throws.InvalidOperationException.With.Message.Contains(words));
    }

    [Test]
    public void AColoringIsAValue()
    {
        var board = Colorings.Of([(0, 0), (0, 1), (1, 0)], ["black", "white"]);
        var orbit = board.ClassOf(static cell => cell == (0, 1) ? "white" : "black");
        var copy = JsonSerializer.Deserialize<Orbit<Coloring<(int, int), string>>>(JsonSerializer.Serialize(orbit))!;

        Assert.That(($"{orbit.Representative}", orbit.Representative[(0, 1)]), Is.EqualTo(("[black, white, black]", "white")));
        Assert.That(copy.Equals(orbit));
        Assert.That(copy.GetHashCode(), Is.EqualTo(orbit.GetHashCode()));
        Assert.That(board.ClassOf(copy.Representative).Equals(orbit));
        Assert.That(() => board.WithContent(3, 0).ClassOf(orbit.Representative), Throws.ArgumentException);
        Assert.That(board.Minimize(static coloring => -coloring.Count(static cell => cell.Color == "white")).Value, Is.EqualTo(-3));
    }

    [Test]
    public void LargeAndComplexNumbersSurviveJson()
    {
        Complex[] sites = [Complex.One, Complex.ImaginaryOne];
        BigInteger[] colors = [5, BigInteger.Pow(7, 40)];
        var coloring = Colorings.Of(sites, colors).WithContent(1, 1).Enumerate().First().Representative;
        var copy = JsonSerializer.Deserialize<Coloring<Complex, BigInteger>>(JsonSerializer.Serialize(coloring))!;
        Assert.That(copy.ToArray(), Is.EqualTo(coloring.ToArray()));
    }

    [Test]
    public void ShardsMergeAndOtherRulesAreToldApart()
    {
        var search = Beads.WithContent(2, 2, 2);
        var shards = Enumerable.Range(0, 3).Select(index => search.Count(new() { Shard = new(index, 3) })).ToList();
        Assert.That(SearchSummary.Merge(shards).Counts(), Is.EqualTo(((BigInteger)16, (BigInteger)90)));

        shards[1] = Beads.WithContent(1, 2, 3).Count(new() { Shard = new(1, 3) });
        Assert.That(() => SearchSummary.Merge(shards), Throws.ArgumentException.With.Message.Contains("another problem"));
    }

    [TestCase("--colors 3", "[[2,3,4,5,0,1],[2,3,1,0,4,5]]", "24 57 729")]
    [TestCase("--content 2,2", "(0 1 2 3)", "4 2 6")]
    [TestCase("--colors 2 --permute-colors", "(0 1 2 3)", "8 4 16")]
    [TestCase("--content 1,1,2 --permute-colors", "(0 1 2)(3)", "6 2 12")]
    public void TheToolCounts(string options, string group, string expected) =>
        Assert.That(Run($"colorings - {options} --json", group)["groupOrder", "classes", "total"], Is.EqualTo(expected));

    [TestCase("--content 2,1", "[[1,2,3,0]]", "adds up to 3, but the generators in standard input permute 4 sites")]
    [TestCase("--colors 2", "(1 2 3 4)", "seem to start at 1")]
    [TestCase("--colors 2", "[[2,3,1]]", "seem to start at 1")]
    [TestCase("--colors 2", "[[1,0],[1,2,0]]", "2 images")]
    [TestCase("--colors 2", "[]", "tells the number")]
    [TestCase("--content 1-2", "(0 1 2)", "one exact number")]
    [TestCase("--content 1,2 --colors 3", "(0 1 2)", "but --colors is 3")]
    [TestCase("", "(0 1)", "--colors")]
    public void TheToolRefuses(string options, string group, string words)
    {
        var outcome = Run($"colorings - {options}", group);
        Assert.That(outcome.Code, Is.EqualTo(2));
        Assert.That(outcome.Error, Does.Contain(words));
    }

    [Test]
    public void TheToolLists()
    {
        Assert.That(Run("colorings - --content 1,3 --list", "(0 1 2 3)").Lines.Single(), Is.EqualTo("[0,1,1,1]"));
        Assert.That(
            Run("colorings - --content 1,3 --list --json", "(0 1 2 3)").Lines[0],
            Is.EqualTo("""{"coloring":[0,1,1,1],"orbitSize":"4"}"""));
    }

    [Test]
    public void ADamagedGroupFileIsReadOrRefused()
    {
        string[] samples = ["[[1,2,0,3],[0,1,3,2]]", "(0 1)(2 3)\n(1 2)", "Group([ (0,1), (1,2) ])"];
        Seeded.Check(500, random => Mutants.Read(random, samples, static text => ConfigurationFile.ReadGroup(text)));
    }
}
