using System.Diagnostics;

namespace SymLex.Tests;

public class LongRunTests : ToolFixture
{
    // Far too long to end by itself during a test.
    private const string Endless = "circuits cube:8 --threads 1";

    [Test]
    public void ShardsMergeToTheWholeCount()
    {
        RunShards();
        Assert.That(Run("merge @2 @0 @1 --json")["groupOrder", "classes", "total", "complete"], Is.EqualTo("3840 186 353616 True"));
        string summaries = string.Concat("012".Select(name => File.ReadAllLines(PathOf($"{name}"))[^1] + "\n"));
        Assert.That(Run("merge -", summaries).Output, Does.Contain("353,616"));
    }

    [Test]
    public void StoredVersionOneShardsMerge()
    {
        string stored = File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Cli", "Samples", "shards-v1.jsonl"));
        Assert.That(Run("merge - --json", stored)["groupOrder", "classes", "total", "complete"], Is.EqualTo("46080 12628 446148992 True"));
        string ofLaterFormat = stored.Replace("\"shardFormat\":1", "\"shardFormat\":4", StringComparison.Ordinal);
        Assert.That(Run("merge -", ofLaterFormat).Error, Does.Contain("later release"));
    }

    [TestCase(2, 2)]
    [TestCase(3, 3)]
    [TestCase(2, 3)]
    public void StoredShardsBySizeMerge(int versionOfFirst, int versionOfRest)
    {
        var shards = Stored(versionOfFirst).Take(1).Concat(Stored(versionOfRest).Skip(1));
        var merged = Run("merge - --json", string.Join('\n', shards));
        Assert.That(merged["classes", "total", "command"], Is.EqualTo("12628 446148992 circuits"));
        Assert.That(merged["bySize"], Does.StartWith("""[{"size":4,"""));

        static string[] Stored(int version) =>
            File.ReadAllLines(Path.Combine(AppContext.BaseDirectory, "Cli", "Samples", $"shards-v{version}.jsonl"));
    }

    [TestCase("merge @0 @1", "Missing")]
    [TestCase("merge @0 @1 @2 @1", "twice")]
    [TestCase("merge @0 @1 @other", "another problem")]
    [TestCase("merge @0 @1 @short", "unfinished")]
    [TestCase("merge @0 @1 @empty", "unfinished")]
    public void AFaultySetOfShardsIsRefused(string commandLine, string cause)
    {
        RunShards();
        File.WriteAllText(PathOf("other"), Run("circuits cube:4 --shard 2/3 --json").Output);
        File.WriteAllText(PathOf("short"), Run("circuits cube:5 --shard 2/3 --json --limit 1").Output);
        File.WriteAllText(PathOf("empty"), "");
        Assert.That(Run(commandLine), Has.Property("Code").EqualTo(2).And.Property("Error").Contains(cause));
    }

    [Test]
    public void AResumedListingDropsWhatWasWrittenAfterTheCheckpoint()
    {
        const string Command = "circuits hypersimplex:9,3 --threads 1 --output @lines --checkpoint @state";
        Assert.That(Run($"{Command} --time-limit 0.15").Code, Is.EqualTo(3));
        File.AppendAllText(PathOf("lines"), "[{0,1},{2");
        Assert.That(Run(Command).Output, Does.Contain("228,432"));
        Assert.That(File.ReadAllLines(PathOf("lines")), Is.EqualTo(Run("circuits hypersimplex:9,3 --threads 1 --list").Lines).AsCollection);
    }

    [TestCase("circuits cube:4 --output @lines --json", "another format")]
    [TestCase("circuits cube:4 --list", "another format")]
    [TestCase("circuits cube:3 --output @lines", "another problem")]
    [TestCase("circuits cube:4 --output @other", "not the listing")]
    [TestCase("circuits cube:4 --output @missing", "not the listing")]
    public void ACheckpointOfAnotherListingIsRefusedAndNoFileChanges(string commandLine, string cause)
    {
        Run("circuits cube:4 --output @lines --checkpoint @state");
        File.WriteAllText(PathOf("other"), new string('x', 5000));
        byte[][] Contents() => [.. ((string[])["lines", "state", "other"]).Select(name => File.ReadAllBytes(PathOf(name)))];
        byte[][] before = Contents();
        Assert.That(Run($"{commandLine} --checkpoint @state"), Has.Property("Code").EqualTo(2).And.Property("Error").Contains(cause));
        Assert.That(Contents(), Is.EqualTo(before));
    }

    [Test]
    public void ACheckpointGoesOnByTheMethodThatBeganIt([Values("search", "frontier")] string method)
    {
        Assert.That(Run($"triangulations cube:3 --count-by {method} --checkpoint @state").Code, Is.Zero);
        Assert.That(Run("triangulations cube:3 --checkpoint @state --json")["classes", "method"], Is.EqualTo($"6 {method}"));
    }

    [Test]
    public void TheTimeLimitGivesExitCode3([Values(Endless, "flips cube:5", "triangulations product:5,3 --minimal")] string commandLine)
    {
        Outcome outcome = Run($"{commandLine} --time-limit 0.1 --json");
        Assert.That((outcome.Code, outcome["complete"]), Is.EqualTo((3, "False")));
    }

    [Test]
    [Platform("Linux")]
    public void ASignalSavesACheckpointThatCoversExactlyTheListedLines([Values("TERM", "USR1")] string signal)
    {
        using Process tool = Start($"{Endless} --list --json --checkpoint @state");
        string first = tool.StandardOutput.ReadLine()!;
        Process.Start("sh", ["-c", $"kill -{signal} {tool.Id}"]).WaitForExit();
        var stopped = new Outcome(0, $"{first}\n{tool.StandardOutput.ReadToEnd()}", tool.StandardError.ReadToEnd());
        tool.WaitForExit();
        int listed = stopped.Lines.Length - 1;
        Assert.That((tool.ExitCode, stopped.Error, stopped["classes", "complete"]), Is.EqualTo((3, "", $"{listed} False")));

        using Process resumed = Start($"{Endless} --list --json --checkpoint @state");
        string? next = resumed.StandardOutput.ReadLine();
        resumed.Kill();
        resumed.WaitForExit();
        Assert.That(next, Is.EqualTo(Run($"{Endless} --list --json --limit {listed + 1}").Lines[^2]));
    }

    [Test]
    [Platform(Exclude = "Win")]
    public void AClosedPipeEndsTheRunQuietly([Values("--list", "")] string option)
    {
        using Process tool = Start($"{Endless} {option}");
        tool.StandardOutput.Close();
        bool hasEnded = tool.WaitForExit(TimeSpan.FromMinutes(2));
        tool.Kill();
        Assert.That(hasEnded);
        Assert.That((tool.ExitCode, tool.StandardError.ReadToEnd()), Is.EqualTo((0, "")));
    }

    [Test]
    [Platform("Linux")]
    public void AFullDiskIsReported() =>
        Assert.That(Run("circuits cube:4 --output /dev/full"), Has.Property("Code").EqualTo(2).And.Property("Output").Empty);

    [TestCase("search", "0 so far (incomplete)")]
    [TestCase("frontier", "not known until the count ends (incomplete)")]
    public void AStoppedRunWithNoClassSaysWhetherItHasLooked(string method, string classes)
    {
        var stopped = new SearchSummary { Classes = 0, Total = 0, GroupOrder = 1, IsComplete = false, Method = method };
        Assert.That(Cli.Reports.AddCounts(new(), stopped).ToText(), Does.StartWith($"Classes  {classes}\nTotal    {classes}\n"));
    }

    [Test]
    public void AnEstimateIsLabelledAndHasNoCount()
    {
        var estimate = new SearchEstimate { Classes = 1234.5, Total = double.PositiveInfinity };
        string json = Cli.Reports.OfEstimate(new("", [], PermutationGroup.Trivial(1), ""), estimate, 2).ToJson();
        Assert.That(new Outcome(0, json, "")["estimatedClasses", "complete", "method"], Is.EqualTo("1234 False estimate"));
        Assert.That(json, Does.Not.Contain("\"classes\""));
    }

    private void RunShards()
    {
        for (int shard = 0; shard < 3; shard++)
        {
            File.WriteAllText(PathOf($"{shard}"), Run($"circuits cube:5 --shard {shard}/3 --list --json").Output);
        }
    }
}
