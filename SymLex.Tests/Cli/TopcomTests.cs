using System.Text;
using SymLex.Cli;

namespace SymLex.Tests;

/// <summary>The expected lines are in TOPCOM 1.1.2's formats; <c>/</c> stands for a line break.</summary>
public class TopcomTests
{
    private const string Banner = "Evaluating Commandline Options ...\n... done.\n";
    private const string Square = "[[0,0,1],[1,0,1],[0,1,1],[1,1,1]]";
    private const string Symmetries = "[[1,0,3,2],[0,2,1,3]]";
    private const string Simplex = "[[0,0,1],[1,0,1],[0,1,1]]";
    private const string Nested = "[[0,3,1],[0,1,1],[-1,-1,1],[1,-1,1],[-4,-2,1],[4,-2,1]]";
    private const string Twisted = "{{0,1,2},{0,1,5},{0,2,4},{1,2,3},{1,3,5},{2,3,4},{3,4,5}}";

    [TestCase("points2triangs", Square, "T[0] := {{0,1,2},{1,2,3}};/T[1] := {{0,1,3},{0,2,3}};")]
    [TestCase("topcom-chiro2alltriangs", "4,3:\n++--\n", "T[0,0,0] := {{0,1,2},{1,2,3}};/T[0,0,1] := {{0,1,3},{0,2,3}};")]
    [TestCase(
        "points2triangs --heights --affinesymmetries",
        Square + Symmetries,
        "h[{{0,1,2},{1,2,3}}] := [0,0,0,1];/T[0] := {{0,1,2},{1,2,3}};")]
    [TestCase(
        "points2alltriangs --heights",
        Square + Symmetries,
        "T[0,0,0] := {{0,1,2},{1,2,3}};/h[0,0,0] := [0,0,0,1];/Torbit[0,0,0,1] := {{0,1,3},{0,2,3}};/horbit[0,0,0,1] := [0,0,1,0];")]
    [TestCase("points2triangs --regular", Square + Symmetries, "T[0] := {{0,1,2},{1,2,3}};/Torbit[0,1] := {{0,1,3},{0,2,3}};")]
    [TestCase("points2nalltriangs", Square + "[]", "2")]
    [TestCase("points2ntriangs --memopt --chirocache 9", Square + Symmetries, "1")]
    [TestCase("points2ntriangs --nosymmetries", Square + "[[1,0,2,3]]", "2")]
    [TestCase("points2ntriangs --regular", Nested, "16")]
    [TestCase("points2nfinetriangs --regular", Nested, "6")]
    [TestCase("points2nfinetriangs --nonregular", Nested, "2")]
    [TestCase("points2nallfinetriangs --threads 2", Nested, "8")]
    [TestCase("points2nalltriangs --nonregular", Nested, "2")]
    [TestCase("points2nalltriangs --regular --nonregular", Nested, "0")]
    [TestCase("points2triangs", Simplex, "T[0] := {{0,1,2}};")]
    [TestCase("points2flips", Simplex, "[3,3:{}]")]
    [TestCase("points2flips", Square, "[4,3:{[{0,3},{1,2}]->0}]")]
    [TestCase("points2nflips --checktriang", Nested + " [] {{0,4,5}}", "3")]
    [TestCase("points2placingtriang", "[[0,0,0,1],[-2,0,0,1],[0,-2,0,1],[-2,-2,0,1],[0,0,-2,1]]", "{{0,1,2,4},{1,2,3,4}}")]
    [TestCase("points2finetriang --regular", "\uFEFF[[0, 1], [1, 1], [1/2, 1]]\r\n", "{{0,2},{1,2}}")]
    [TestCase("points2chiro", "[[0,0,1],[0,1,1],[1,0,1],[1,1,1],[-1,-1,1]]", "5,3:/--++-0+--+")]
    [TestCase("points2chiro --nosymmetries", Square + "\n[ ]\n", "4,3:/++--/[]")]
    [TestCase("points2chiro", Square + Symmetries, "4,3:/++--/" + Symmetries)]
    [TestCase("points2chiro", "[[0,0,1],[2,2,1],[1,1,1],[3,3,1]]", "4,3:/0000")]
    [TestCase("points2chiro", Square + "[[1,0,2,3]]", "4,3:/++--/[[1,0,2,3]]")]
    [TestCase("points2ntriangs", Square + "[[]]", "2")]
    [TestCase("chiro2dual", "4,3: ++--", "4,1:/-++-")]
    [TestCase("points2gale", Square, "[[1],[-1],[-1],[1]]/[]")]
    [TestCase("points2facets", Square + Symmetries, "4,3:/{/{0,1}/{0,2}/{1,3}/{2,3}/}")]
    [TestCase("points2vertices", Nested, "6,3:/{0,4,5}")]
    [TestCase("points2volume", "[[0,0,2],[3,0,1],[0,1,1]]", "6")]
    [TestCase("points2mintriang", Nested, "T[0,0,0] := {{0,4,5}};")]
    [TestCase("chiro2circuits", "4,3: ++--", "C[0] := [{0,3},{1,2}];")]
    [TestCase("points2circuits", Square, "4,3:/{/[{0,3},{1,2}]/}")]
    [TestCase("chiro2circuits", "3,3: +", "0")]
    [TestCase("chiro2cocircuits", "4,3: ++--" + Symmetries, "4,3:/{/[{2,3},{}]/[{1},{2}]/}")]
    [TestCase("points2ncocircuits", Square, "6")]
    public void ProgramsPrintTopcomsLines(string command, string input, string lines) =>
        Assert.That(Run(command, input), Is.EqualTo((0, lines.Replace('/', '\n') + "\n", Banner)));

    [Test]
    public void RegularityIsReportedOnBothStreams() => Assert.That(
        Run("checkregularity --heights", $"{Nested}\n[]\n{Twisted}\n{{{{0, 4, 5}}}}\n"),
        Is.EqualTo((
            0,
            $"T[1] := {Twisted} is non-regular.\nT[2] := {{{{0,4,5}}}} is regular.\nh[2] := [0,1,1,1,0,0];\n",
            Banner + "checked 1 triangulations, 1 non-regular so far.\nchecked 2 triangulations, 1 non-regular so far.\n")));

    [TestCase("points2ntriangs --regular", "5 symmetry classes --- 17")]
    [TestCase("points2nalltriangs --regular", "5 symmetry classes --- 17")]
    [TestCase("points2triangs --nonregular", "1 symmetry classes --- 1 ")]
    public void AClassCountsIfAnyMemberIsSelected(string command, string counts)
    {
        // The reflection swaps the two twisted triangulations, of which the moved point has made one regular.
        const string Input = "[[4,0,0],[0,4,0],[0,0,4],[2,1,1],[1,2,1],[10,11,21]] [[2,0,1,5,3,4],[1,0,2,4,3,5]]";
        Assert.That(Run(command + " -v", Input).Error, Does.Contain(counts));
    }

    [Test]
    public void VerboseRunsGiveTheTotal() =>
        Assert.That(
            Run("points2ntriangs -v", Square + Symmetries).Error,
            Does.EndWith("1 symmetry classes --- 2 triangulations in total.\n"));

    [Test]
    public void AFullLastLineOfSignsIsFollowedByAnEmptyOne() =>
        Assert.That(
            Run("points2chiro", $"[{string.Join(',', Enumerable.Repeat("[1]", 100))}]").Output,
            Is.EqualTo($"100,1:\n{new string('+', 100)}\n\n"));

    [TestCase("cube 3", "points2nalltriangs", "6")]
    [TestCase("B_A 3", "points2ncocircuits", "1")]
    [TestCase("B_A 4", "points2ncircuits --nosymmetries", "3")]
    public void GeneratedConfigurationsCanBeReadBack(string generator, string command, string count) =>
        Assert.That(Run(command, Run(generator, "").Output).Output, Is.EqualTo(count + "\n"));

    [TestCase("points2nflips --checktriang -v", Square + "[]{{0,1,2}}", "triangulation 1 not valid.\n")]
    [TestCase("points2nflips --checktriang -v", Square + "[]{{0,1,7}}", "not valid.\n")]
    [TestCase("points2nflips --checktriang -v", Square + "[]{}", "not valid.\n")]
    [TestCase("checkregularity --checktriang", Square + "[]{{0,1,2},{0,1,3}}", "same side of {0,1}")]
    [TestCase("points2ntriangs", Square + "[[1,0,2,3]]", "symmetry")]
    [TestCase("points2ntriangs --regular", Nested + "[]" + Twisted, "not regular")]
    [TestCase("points2nfinetriangs", Nested + "[]{{0,4,5}}", "leaves out a point")]
    [TestCase("points2ntriangs --cardinality 2", Square, "--cardinality is not supported")]
    [TestCase("points2ntriangs --threads", Square, "--threads needs a value")]
    [TestCase("chiro2ntriangs --regular", "4,3: ++--", "need points")]
    [TestCase("chiro2ntriangs", Square, "expected a chirotope")]
    [TestCase("points2ntriangs", "", "the end of the input")]
    [TestCase("points2ntriangs", "[[0,1],[1,1]X", "input:1:")]
    [TestCase("points2nothing", Square, "no program 'points2nothing'")]
    [TestCase("cube", "", "positive whole number")]
    public void RefusalsNameTheCauseAndPrintNoResult(string command, string input, string message)
    {
        (int code, string output, string error) = Run(command, input);
        Assert.That((code, output), Is.EqualTo((1, "")));
        Assert.That(error, Does.Contain(message));
    }

    [Test]
    public void AnUnknownFlagIsReportedOnStandardOutput() =>
        Assert.That(Run("points2triangs --version", Square), Is.EqualTo((1, "unknown option --version - exiting\n", "")));

    private static (int Code, string Output, string Error) Run(string command, string input)
    {
        using var output = new MemoryStream();
        using var error = new StringWriter { NewLine = "\n" };
        int code = TopcomCommand.Run(command.Split(' '), new Host(() => new MemoryStream(Encoding.UTF8.GetBytes(input)), output, error));
        return (code, Encoding.UTF8.GetString(output.ToArray()), error.ToString());
    }
}
