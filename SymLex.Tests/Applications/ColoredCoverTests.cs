using System.Numerics;
using SymLex.Applications;

namespace SymLex.Tests;

public sealed class ColoredCoverTests : ToolFixture
{
    private const string Lamp = "u v | lamp\nu lamp:on\nu lamp:off\nv lamp:on\nv lamp\n";
    private const int Unused = -2, Uncolored = -1;

    [Test]
    public void RandomCoversWithColorsEqualBruteForce() => Seeded.Check(200, random =>
    {
        // Each option has one primary item, and for each secondary item a colour, no colour, or no use.
        int count = random.Next(1, 7);
        int primaries = random.Next(1, 4);
        int[] primaryOf = [.. Enumerable.Range(0, count).Select(_ => random.Next(primaries))];
        int[][] colors = [.. Enumerable.Range(0, random.Next(1, 4)).Select(_ => primaryOf.Select(_ => random.Next(Unused, 2)).ToArray())];
        int most = random.Next(1, 3);
        var primaryNames = Enumerable.Range(0, primaries).Select(item => $"0:{most}|p{item}");
        var secondaryNames = colors.Select(static (_, item) => $"s{item}");
        string head = string.Join(' ', [.. primaryNames, "|", .. secondaryNames]);
        var lines = Enumerable.Range(0, count).Select(LineOf);
        var covers = Covers.Of(CoverFile.Parse(string.Join('\n', [head, .. lines])));
        var prescribed = random.Next(3) == 0 ? random.Group(count) : PermutationGroup.Trivial(count);
        int[][] all = [.. PlainOrbits.AllSubsets(count).Where(IsSolution)];
        var solutions = all.Where(set => PlainOrbits.IsKeptBy(prescribed, set));
        var group = covers.Symmetries().Normalizer(prescribed);
        var search = covers.InvariantUnder(prescribed);

        var found = search.Enumerate().Select(orbit => PlainOrbits.Line(group.MinimalImage([.. orbit.Representative]).Image, orbit.Size));

        Assert.That(found, Is.EquivalentTo(PlainOrbits.Of(solutions, group)));
        var byFrontier = search.Verify(new() { CountBy = CountBy.Frontier, MemoryBudget = 1 << 20 });
        Assert.That(byFrontier.Total, Is.EqualTo((BigInteger)solutions.Count()));
        Assert.That(covers.Symmetries().ConsistsOf(PermutationGroup.Symmetric(count).Elements().Where(covers.IsSymmetry)));
        Assert.That(covers.Maximal().Count().Total, Is.EqualTo((BigInteger)all.Count(IsMaximal)));

        string LineOf(int option) => $"p{primaryOf[option]}" + string.Concat(colors.Select((color, item) => Word(item, color[option])));

        bool IsSolution(int[] set) =>
            set.CountBy(option => primaryOf[option]).All(uses => uses.Value <= most) && colors.All(item => Agree(item, set));

        bool IsMaximal(int[] set) => !all.Any(larger => larger.Length > set.Length && set.All(larger.Contains));

        static string Word(int item, int color) => color switch { Unused => "", Uncolored => $" s{item}", _ => $" s{item}:{color}" };

        static bool Agree(int[] colors, int[] set)
        {
            int[] used = [.. set.Select(option => colors[option]).Where(static color => color != Unused)];
            return used.Length <= 1 || used.All(color => color == used[0] && color != Uncolored);
        }
    });

    // A tile gives its two ends a bit each, and the ring closes: there is one tiling for each string of bits.
    [Test]
    public void ManyOptionsAgreeOnColors([Values(CountBy.Search, CountBy.Frontier)] CountBy method)
    {
        const int Length = 17;
        var tiles = from place in Enumerable.Range(0, Length) from left in "01" from right in "01" select (place, left, right);
        var rings = Covers.Of(tiles)
            .Each(static tile => new[] { tile.place }, 1, 1)
            .AgreeingOn(static tile => new[] { (tile.place, tile.left), ((tile.place + 1) % Length, tile.right) });

        Assert.That(rings.Symmetries().Order, Is.EqualTo(2 * Length * BigInteger.Pow(2, Length)));
        var upToRotation = rings.UpTo(static tile => tile with { place = (tile.place + 1) % Length });
        Assert.That(upToRotation.Count(new() { CountBy = method }).Counts(), Is.EqualTo(((BigInteger)7712, BigInteger.Pow(2, Length))));
    }

    [Test]
    public void MistakesAreRefused()
    {
        Assert.That(
            () => CoverFile.Parse("a | x\na:1 x"),
            Throws.TypeOf<InputFormatException>().With.Message.Contains("after the lone '|'"));
        Assert.That(() => CoverFile.Parse("a | x\na x:"), Throws.TypeOf<InputFormatException>().With.Message.Contains("a colour after"));
        Assert.That(() => CoverFile.Parse("a | x\na x:1 x:2"), Throws.TypeOf<InputFormatException>().With.Message.Contains("'x' again"));
        Assert.That(
            () => Covers.Of([1]).AgreeingOn(static _ => new[] { ('x', 1), ('x', 2) }),
            Throws.ArgumentException.With.Message.Contains("names an item twice"));
        Assert.That(
            () => Covers.Of([1, 2]).AgreeingOn(static _ => new[] { ('x', new Paint()) }),
            Throws.ArgumentException.With.Message.Contains("by reference"));
        Seeded.Check(300, static random => Mutants.Read(random, [Lamp], static text => CoverFile.Read(text)));
    }

    [Test]
    public void TheToolShowsOptions()
    {
        string lamp = Lamp.Replace("lamp", "lámpa", StringComparison.Ordinal);
        Assert.That(Run("covers - --list --show-options", lamp).Output, Is.EqualTo("u lámpa:on\nv lámpa:on\n\n"));
        Assert.That(
            Run("covers - --list --show-options --json", Lamp).Lines[0],
            Is.EqualTo("""{"cover":[0,2],"options":["u lamp:on","v lamp:on"],"orbitSize":"1"}"""));
        Assert.That(Run("covers - --show-options", Lamp).Code, Is.EqualTo(2));
    }

    private sealed class Paint;
}
