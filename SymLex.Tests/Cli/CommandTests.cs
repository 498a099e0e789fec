namespace SymLex.Tests;

public class CommandTests : ToolFixture
{
    private const string NestedTriangles = "[[4,0,0],[0,4,0],[0,0,4],[2,1,1],[1,2,1],[1,1,2]]";
    private const string Pentagon = "p edge 5 5\ne 1 2\ne 2 3\ne 3 4\ne 4 5\ne 5 1\n";

    [TestCase("circuits cube:4", "", "384 15 1348")]
    [TestCase("circuits cube:4 --lexmin chain --threads 3 --memory 64M", "", "384 15 1348")]
    [TestCase("cocircuits cube:4 --pruning rank", "", "384 6 140")]
    [TestCase("cocircuits cube:3 --symmetry none", "", "1 20 20")]
    [TestCase("triangulations cube:3 --count-by search --pruning lex", "", "48 6 74")]
    [TestCase("triangulations icosahedron --count-by frontier", "", "120 95 8598")]
    [TestCase("triangulations cube:3 --flag", "", "48 5 66")]
    [TestCase("triangulations cube:3 --unimodular --full", "", "48 5 72")]
    [TestCase("triangulations cube:2 --contains 0,3", "", "4 1 1")]
    [TestCase("triangulations cube:2 --avoids 0,3 --avoids 1,2", "", "8 0 0")]
    [TestCase("triangulations root:3 --central", "", "48 7 64")]
    [TestCase("triangulations root:3 --boundary", "", "48 7 64")]
    [TestCase("triangulations grid:3,3 --invariant -", "(1 3)(2 6)(5 7)", "4 19 31")]
    [TestCase("triangulations - --regular", NestedTriangles, "6 4 16")]
    [TestCase("triangulations - --non-regular", NestedTriangles, "6 1 2")]
    [TestCase("triangulations - --pnrc --seed 5", NestedTriangles, "6 0 0")]
    [TestCase("triangulations -", "x;y\n0;0\n0,5;0\n0;1\n0,5;1\n", "8 1 2")]
    [TestCase("triangulations - --coordinates affine --symmetry given", "[[0,0],[1,0],[0,1],[1,1]]", "1 2 2")]
    [TestCase("triangulations - --columns 2-3", "1 0 0\n2 1 0\n3 0 1\n4 1 1", "8 1 2")]
    [TestCase("triangulations - --symmetry affine", "[[0,0,1],[1,0,1],[0,1,1],[1,1,1]] [[1,0,2,3]]", "8 1 2")]
    [TestCase("triangulations cube:2 --symmetry -", "(1 2)", "2 2 2")]
    [TestCase("covers -", "a b c\na b\nb c\na c\na\nb\nc", "6 2 4")]
    [TestCase("covers - --symmetry none --verify", "a b c\na b\nb c\na c\na\nb\nc", "1 4 4")]
    [TestCase("cliques -", Pentagon, "10 1 5")]
    [TestCase("cliques - --all", Pentagon, "10 3 11")]
    [TestCase("cliques - --size 1 --symmetry none", Pentagon, "1 5 5")]
    [TestCase("flips cube:3", "", "48 6 74")]
    [TestCase("flips - --regular", NestedTriangles, "6 4 16")]
    public void CountsAreRight(string commandLine, string input, string expected)
    {
        Outcome outcome = Run($"{commandLine} --json", input);
        Assert.That(outcome["groupOrder", "classes", "total", "complete"], Is.EqualTo($"{expected} True"));
        Assert.That((outcome.Code, outcome.Error), Is.EqualTo((0, "")));
    }

    [TestCase("triangulations cube:2", "", "{{0,1,2},{1,2,3}}", """{"triangulation":[[0,1,2],[1,2,3]],"orbitSize":"2"}""")]
    [TestCase("circuits cube:2", "", "[{0,3},{1,2}]", """{"positive":[0,3],"negative":[1,2],"orbitSize":"1"}""")]
    [TestCase("cliques -", Pentagon, "{0,1}", """{"clique":[0,1],"orbitSize":"5"}""")]
    [TestCase("cliques - --file-labels", "7 120\n", "{7,120}", """{"clique":[7,120],"orbitSize":"1"}""")]
    public void ResultsAreListedAsTextAndAsJson(string commandLine, string input, string text, string json)
    {
        Outcome plain = Run($"{commandLine} --list", input);
        Assert.That(plain.Lines, Is.EqualTo([text]));
        Assert.That(plain.Error, Does.Contain("Classes  1\n"));
        Assert.That(Run($"{commandLine} --list --json", input).Lines[..^1], Is.EqualTo([json]));
    }

    [Test]
    public void LabelsOfAnyLengthAreListedAsTheLibraryWritesThem()
    {
        var orbits = Applications.Cocircuits.Of(Geometry.Catalog.Grid(1, 120)).Enumerate(new() { Threads = 1 });
        var expected = orbits.Select(orbit => orbit.Representative.ToString());
        Assert.That(Run("cocircuits grid:1,120 --list --threads 1").Lines, Is.EqualTo(expected));
    }

    [Test]
    public void ALimitIsNoFailureButIsIncomplete([Values("circuits", "flips")] string command)
    {
        Outcome outcome = Run($"{command} cube:4 --list --json --limit 3");
        Assert.That((outcome.Code, outcome.Lines.Length, outcome["classes", "complete"]), Is.EqualTo((0, 4, "3 False")));
    }

    [Test]
    public void TheMinimumComesWithAnExampleAndItsHeights()
    {
        Assert.That(Run("triangulations cube:3 --minimal --json")["minimum", "complete"], Is.EqualTo("5 True"));
        Assert.That(
            Run("triangulations cube:2 --minimal --heights").Output,
            Does.Match(@"Example  \{\{0,1,2\},\{1,2,3\}\} \[-?\d+(,-?\d+){3}\]"));
    }

    [Test]
    public void TheSummarySaysHowTheInputWasReadAndHowTheGroupShrank() => Assert.That(
        Run("triangulations - --contains 0", "x,y\n0,0\n1,0\n0,1\n1,1\n").Output,
        Does.Contain("a table of affine points: 4 points in dimension 2")
            .And.Contain("start on line 2")
            .And.Match("order [24], the part that keeps the conditions"));

    [Test]
    public void WhatCatalogAndSymmetriesPrintCanBeReadBack([Values("", "--cycles")] string notation)
    {
        File.WriteAllText(PathOf("group"), Run($"symmetries cyclic:8,4 --symmetry combinatorial {notation}").Output);
        string points = Run("catalog cyclic:8,4").Output;
        Assert.That(Run("circuits - --symmetry @group --json", points)["groupOrder", "total"], Is.EqualTo("16 28"));
    }

    [Test]
    public void TriangulationsAreChecked()
    {
        Assert.That(Run("check cube:2 {{0,1,2},{1,2,3}} --json")["valid", "regular", "gkz"], Is.EqualTo("""True True ["1","2","2","1"]"""));
        Assert.That(Run("check cube:2 - --json", "{{0,1,2},{0,1,3}}")["valid"], Is.EqualTo("False"));
    }

    [Test]
    public void APlanarConfigurationIsDrawn()
    {
        Assert.That(Run("triangulations - --svg @sheet.svg --json", NestedTriangles)["classes", "drawn"], Is.EqualTo("5 5"));
        Assert.That(File.ReadAllText(PathOf("sheet.svg")).Split("<path"), Has.Length.EqualTo(6));
    }

    [Test]
    public void HelpListsTheCommands() =>
        Assert.That(Run("").Output, Does.Contain("triangulations").And.Contain("merge").And.Contain("topcom"));

    [TestCase("triangulations cube:3 --by-size", " 1 class, 2 in total")]
    [TestCase("triangulations cube:3 --by-size", " 5 classes, 72 in total")]
    [TestCase("triangulations cube:1 --minimal", " 1 simplex\n")]
    [TestCase("flips cube:2 --symmetry none", " 1 flip from")]
    public void ANounAgreesWithItsNumber(string commandLine, string words) => Assert.That(Run(commandLine).Output, Does.Contain(words));

    [TestCase("subdivide cube:2", "", "no command 'subdivide'")]
    [TestCase("circuits", "", "circuits --help")]
    [TestCase("circuits --regular cube:2", "", "no option '--regular'")]
    [TestCase("flips cube:2 --by-size", "", "no option '--by-size'")]
    [TestCase("circuits --regular", "", "no option '--regular'")]
    [TestCase("merge --all", "", "no option '--all'")]
    [TestCase("circuits nowhere.dat", "", "no file 'nowhere.dat'")]
    [TestCase("circuits cube:x", "", "cube:DIMENSION")]
    [TestCase("circuits cube:2 --threads 0", "", "--threads takes")]
    [TestCase("circuits cube:2 --limit", "", "--limit")]
    [TestCase("circuits cube:2 --memory lots", "", "--memory takes")]
    [TestCase("circuits cube:2 --shard 4/4", "", "--shard takes")]
    [TestCase("circuits cube:2 --lexmin fast", "", "one of auto, naive")]
    [TestCase("circuits cube:2 --estimate --list", "", "--estimate")]
    [TestCase("circuits cube:2 --symmetry afine", "", "no file 'afine'")]
    [TestCase("circuits cube:2 --output @no/folder", "", "folder")]
    [TestCase("circuits cube:2 --output @same --checkpoint @same", "", "would overwrite")]
    [TestCase("circuits -", "0,0\n1,x\n", "standard input:2:3: expected a number")]
    [TestCase("circuits cube:2 --symmetry -", "(0 1)", "(0 1)")]
    [TestCase("circuits - --symmetry -", "0\n5\n", "only once")]
    [TestCase("circuits icosahedron --symmetry affine", "", "chirotope")]
    [TestCase("triangulations icosahedron --regular", "", "chirotope")]
    [TestCase("triangulations cube:2 --contains 0,9", "", "0 to 3")]
    [TestCase("triangulations cube:3 --svg @sheet.svg", "", "plane")]
    [TestCase("triangulations cube:9", "", "would need")]
    [TestCase("merge -", "hello", "summary of a shard")]
    public void BadInputGivesOneMessageAndExitCode2(string commandLine, string input, string cause)
    {
        Outcome outcome = Run(commandLine, input);
        Assert.That((outcome.Code, outcome.Output), Is.EqualTo((2, "")));
        Assert.That(
            outcome.Error.TrimEnd(),
            Does.StartWith("symlex: ").And.Contain(cause).And.Not.Contain("\n").And.Not.Contain("Parameter"));
    }

    [Test]
    public void TheInputIsNeverOverwritten()
    {
        File.WriteAllText(PathOf("points"), NestedTriangles);
        Assert.That(Run("circuits @points --output @points").Code, Is.EqualTo(2));
        Assert.That(File.ReadAllText(PathOf("points")), Is.EqualTo(NestedTriangles));
    }

    [Test]
    public void SizesAreReportedAndMerged()
    {
        Assert.That(Run("cliques - --maximum --json", Pentagon)["size", "total"], Is.EqualTo("2 5"));
        string Shard(int index) => Run($"triangulations cube:3 --by-size --json --shard {index}/2").Output;
        string shards = Shard(0) + Shard(1);
        Assert.That(
            Run("merge - --json", shards)["bySize"],
            Is.EqualTo("""[{"size":5,"classes":"1","total":"2"},{"size":6,"classes":"5","total":"72"}]"""));
    }

    [Test]
    public void EachOfManyInputsGetsItsSummaryInOrder([Values(1, 3)] int threads)
    {
        var outcome = Run($"cliques - --json --threads {threads}", string.Concat(Enumerable.Repeat("Dhc\nC~\n", 400)) + "Dh\n");
        var expected = Enumerable.Range(0, 800).Select(index => $"{index} {(index % 2 == 0 ? 5 : 1)}");
        Assert.That(outcome.Lines.Select(line => new Outcome(0, line, "")["index", "total"]), Is.EqualTo(expected));
        Assert.That((outcome.Code, outcome.Error.Contains(":801:1:", StringComparison.Ordinal)), Is.EqualTo((2, true)));
        Assert.That(Run("cliques - --shard 0/2", "Dhc\nC~").Error, Does.Contain("several"));
        Assert.That(Run("triangulations - --central", "1 3 M:3\n-1 0 1\n1 2 M:2\n0 1").Error, Does.Contain("input 1: Central"));
    }

    [Test]
    public void OneTriangulationIsBuilt()
    {
        Assert.That(Run("triangulate cube:2 --heights -", "[1, 0, 0, 1/2]").Output, Is.EqualTo("{{0,1,2},{1,2,3}}\n"));
        Assert.That(Run("triangulate - --lattice-points --full --json", "0\n2")["triangulation"], Is.EqualTo("[[0,1],[1,2]]"));
        Assert.That(Run("triangulations cube:7 --limit 1").Error, Does.Contain("symlex triangulate"));
        Assert.That(Run("triangulations cube:2 --sample 5 --json")["samples", "population", "acceptedShare"], Is.EqualTo("5 2 1"));
    }
}
