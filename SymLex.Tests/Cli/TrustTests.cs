using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text.Json.Nodes;
using SymLex.Cli;

namespace SymLex.Tests;

/// <summary>No number of the tool may look final unless it is.</summary>
public class TrustTests : ToolFixture
{
    private const string Mirror = "(0 2)(3 5)(6 8)", Diagonal = "(0 8)(1 5)(3 7)";

    [Test]
    public void ShardsAndCheckpointsOfAnotherGroupAreRefused()
    {
        File.WriteAllText(PathOf("mirror"), Mirror);
        File.WriteAllText(PathOf("diagonal"), Diagonal);
        string Shard(string group, int index) => Run($"triangulations grid:3,3 --symmetry @{group} --shard {index}/2 --json").Output;
        Assert.That(Run("merge -", Shard("mirror", 0) + Shard("diagonal", 1)).Error, Does.Contain("another problem"));
        Assert.That(Run("merge - --json", Shard("diagonal", 0) + Shard("diagonal", 1))["classes", "total"], Is.EqualTo("209 387"));

        Run("triangulations grid:3,3 --symmetry @mirror --checkpoint @state");
        Assert.That(Run("triangulations grid:3,3 --symmetry @diagonal --checkpoint @state").Error, Does.Contain("another problem"));
    }

    [Test]
    public void AShardOfFormatOneResumesAndMergesWithItsOldSiblings()
    {
        File.Copy(Sample("shard-1-of-3-v1.checkpoint"), PathOf("state"));
        const string Command = "circuits hypersimplex:9,3 --shard 1/3 --checkpoint @state --json";
        Run(Command);
        Assert.That(File.ReadLines(PathOf("state")).First(), Is.EqualTo("symlex-checkpoint 3"));
        Outcome merged = Run("merge - --json", File.ReadAllText(Sample("siblings-v1.jsonl")) + Run(Command).Output);
        Assert.That(merged["classes", "total", "command"], Is.EqualTo("228432 75267509940 circuits"));
    }

    [Test]
    public void ASummarySaysWhatItCountedAndSoDoesAMerge()
    {
        const string Command = "triangulations grid:3,3 --avoids 4 --threads 1 --avoids 0,8 --flag --json";
        Outcome merged = Run("merge - --json", Run($"{Command} --shard 0/2").Output + Run($"{Command} --shard 1/2").Output);
        foreach (Outcome outcome in (Outcome[])[Run(Command), merged])
        {
            Assert.That(outcome["command", "conditions"], Is.EqualTo("""triangulations ["--avoids 4","--avoids 0,8","--flag"]"""));
            Assert.That(outcome["input"], Does.StartWith("grid:3,3"));
            Assert.That(outcome["version"], Is.EqualTo(typeof(Subsets).Assembly.GetName().Version!.ToString(3)));
        }
    }

    [TestCase("--ngsr", "False")]
    [TestCase("--pnrc", "False")]
    [TestCase("--ngsr --minimal", "False")]
    [TestCase("--ngsr --symmetry none", "True")]
    [TestCase("--nrc", "True")]
    [TestCase("--non-regular", "True")]
    public void ATotalThatCountsNothingSaysSo(string condition, string isExact) =>
        Assert.That(Run($"triangulations cube:3 {condition} --json")["totalIsExact"], Is.EqualTo(isExact));

    [Test]
    public void TheCaveatOfATotalIsPrintedAndSurvivesAMerge() =>
        Assert.That(Run("merge -", Run("triangulations cube:3 --ngsr --shard 0/1 --json").Output).Output, Does.Contain("not a count"));

    [TestCase("--avoids 4", "--avoids 4,0")]
    [TestCase("--avoids 4", "--avoids 0,1,2")]
    [TestCase("--full", "--avoids 0,2")]
    [TestCase("--central", "--avoids 0,8")]
    public void ARedundantConditionChangesNothing(string condition, string redundant)
    {
        string[] fields = ["groupOrder", "classes", "total"];
        string expected = Run($"triangulations grid:3,3 {condition} --json")[fields];
        Assert.That(Run($"triangulations grid:3,3 {condition} {redundant} --json")[fields], Is.EqualTo(expected));
    }

    [TestCase("--regular", "2 2")]
    [TestCase("--avoids 0,2,4,6,8,10,12", "25401600 1")]
    public void AHugeGroupIsShrunkWithoutListingIt(string condition, string expected) =>
        Assert.That(
            Run($"triangulations cyclic:14,12 --symmetry combinatorial {condition} --json")["groupOrder", "total"],
            Is.EqualTo(expected));

    [TestCase("circuits cube:6 --output @file", 12_628)]
    [TestCase("triangulations grid:4,4 --full --list --svg @file", 1000)]
    [Platform(Exclude = "Win")]
    public void AClosedPipeCutsNoFileShort(string commandLine, int leastLines)
    {
        using Process tool = Start($"{commandLine} --lexmin switch-table");
        tool.StandardOutput.Close();
        tool.WaitForExit();
        Assert.That(tool.ExitCode, Is.Zero);
        Assert.That(File.ReadLines(PathOf("file")).Count(), Is.AtLeast(leastLines));
    }

    [Test]
    [Platform(Exclude = "Win")]
    public void AClosedPipeDoesNotHideAStop()
    {
        using Process tool = Start("circuits cube:8 --output @file --time-limit 0.3");
        tool.StandardOutput.Close();
        tool.WaitForExit();
        Assert.That(tool.ExitCode, Is.EqualTo(3));
    }

    [Test]
    [Platform("Linux")]
    public void ASignalEndsAListingThatNobodyReads()
    {
        using Process tool = Start("circuits cube:8 --list");
        tool.StandardOutput.ReadLine();
        Thread.Sleep(200);
        Process.Start("sh", ["-c", $"kill -TERM {tool.Id}"]).WaitForExit();
        bool hasEnded = tool.WaitForExit(TimeSpan.FromMinutes(1));
        tool.Kill();
        Assert.That((hasEnded, tool.ExitCode), Is.EqualTo((true, 3)));
    }

    [Test]
    public void AStoppedMinimumIsOnlyABound()
    {
        Outcome outcome = RunUntilStoppedLate("triangulations root:4 --minimal --count-by search --json", stop => stop.Has("example"));
        Assert.That((outcome.Code, outcome["complete"]), Is.EqualTo((3, "False")));
        Assert.That(outcome.Output, Does.Not.Contain("\"minimum\""));

        int simplicesOfExample = JsonNode.Parse(outcome["example"])!.AsArray().Count;
        Assert.That(outcome["minimumAtMost"], Is.EqualTo($"{simplicesOfExample}"));
    }

    [TestCase("circuits cube:4")]
    [TestCase("cocircuits cube:4")]
    [TestCase("triangulations icosahedron")]
    [TestCase("triangulations grid:3,3 --avoids 0,4 --regular")]
    [TestCase("triangulations cube:3 --ngsr")]
    [TestCase("triangulations cube:3 --count-by frontier")]
    [TestCase("circuits cube:5 --shard 1/3 --checkpoint @state --output @lines")]
    public void ACountIsVerified(string commandLine)
    {
        string counts = Run($"{commandLine} --json")["classes", "total"];
        Assert.That(Run($"{commandLine} --verify --json")["classes", "total", "verified"], Is.EqualTo($"{counts} True"));
    }

    [TestCase("cocircuits cube:5 --shard 0/2", "the same search, and another checker")]
    [TestCase("cocircuits cube:4 --shard 0/2 --symmetry none", "the same search")]
    [TestCase("circuits cube:4 --symmetry none", "shuffled labels")]
    [TestCase("circuits cube:4", "shuffled labels, and another checker")]
    public void AVerifiedCountClaimsOnlyWhatDiffered(string commandLine, string difference) =>
        Assert.That(Run($"{commandLine} --verify --json")["verifiedBy"], Is.EqualTo(difference));

    [Test]
    public void EachFormOfASecondCountKeepsACheckpoint()
    {
        Assert.That(Run("cocircuits cube:4 --verify --checkpoint @state --json")["verifiedBy"], Does.Contain("point by point"));
        Assert.That(PathOf("state.verify-1"), Does.Exist);
    }

    [Test]
    public void AStopKeepsTheResultsThatNeedMoreWorkToBePrinted()
    {
        // Coordinates of this size need the exact simplex method, which heeds a stop.
        const string Command = "triangulations cyclic:14,4 --heights --output @lines --checkpoint @state --threads 1 --json";
        Outcome outcome = RunUntilStoppedLate(Command, stop => stop["classes"] != "0");

        Assert.That(outcome["complete", "method", "classes"], Is.EqualTo($"False search {File.ReadLines(PathOf("lines")).Count()}"));
    }

    [TestCase("state.tmp")]
    [TestCase("state.lock")]
    [TestCase("state.verify")]
    public void AListingCannotGoWhereACheckpointWrites(string name) =>
        Assert.That(Run($"circuits cube:3 --checkpoint @state --output @{name}").Error, Does.Contain("would overwrite"));

    [Test]
    public void OnlyRefusalsAreBadInput()
    {
        int[] none = [];
        Assert.That(Tool.Explain(Assert.Catch(() => _ = none.First())!).Code, Is.EqualTo(1));
        Assert.That(Tool.Explain(Assert.Catch(() => _ = none.AsSpan(1).Length)!).Code, Is.EqualTo(1));
        Assert.That(Tool.Explain(new NotSupportedException()).Code, Is.EqualTo(1));
        string[] refusals =
        [
            "triangulations cube:3 --central", "triangulations dodecahedron --regular", "flips dodecahedron --regular", "circuits cube:99",
        ];
        foreach (string refused in refusals)
        {
            Assert.That(Run(refused).Code, Is.EqualTo(2), refused);
        }
    }

    [Test]
    public void TheFirstUserSignalIsHeardOnLinuxOnly()
    {
        Assert.That(StopRequest.Signals(isLinux: true, isWindows: false), Has.Member(((PosixSignal)10, "SIGUSR1")));
        var elsewhere = StopRequest.Signals(isLinux: false, isWindows: false);
        Assert.That(elsewhere.Select(signal => signal.Name), Is.EqualTo(new[] { "Ctrl-C", "SIGTERM", "SIGUSR2" }));
    }

    [Test]
    public void ProgressNamesThePhase()
    {
        using Process tool = Start("circuits cube:8 --progress");
        string? line = tool.StandardError.ReadLine();
        tool.Kill();
        Assert.That(line, Does.Match("^symlex: (finding symmetries|preparing the group|searching)"));
    }

    private static string Sample(string name) => Path.Combine(AppContext.BaseDirectory, "Cli", "Samples", name);
}
