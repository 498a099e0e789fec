using SymLex.Cli;

namespace SymLex.Tests;

[Platform("Linux")]
public class TopcomLauncherTests
{
    private static readonly string[] Tool = [ToolFixture.Dotnet, typeof(TopcomCommand).Assembly.Location];

    private string _directory = "";

    [SetUp]
    public void CreateDirectory() => _directory = Directory.CreateTempSubdirectory("symlex's launchers").FullName;

    [TearDown]
    public void DeleteDirectory() => Directory.Delete(_directory, recursive: true);

    [Test]
    public void LaunchersOutlastAnUpdateOfTheTool()
    {
        string link = Path.Combine(_directory, "symlex");
        string versioned = $"{_directory}/.store/symlex.cli/1.1.0/tools/symlex";
        Assert.That(TopcomInstaller.WithoutVersion(versioned), Is.EqualTo(versioned));
        File.WriteAllText(link, "");
        Assert.That(TopcomInstaller.WithoutVersion(versioned), Is.EqualTo(link));
    }

    [Test]
    public void SagesProbeGetsItsLineWhileTheInputStaysOpen()
    {
        using PseudoTerminal terminal = PlaySage("[[0,1],[1,1]]", "points2placingtriang");
        Assert.That((terminal.ReadLine(), terminal.ReadLine(), terminal.WaitForExit()), Is.EqualTo(("{{0,1}}\r\n", "", 0)));
    }

    [Test]
    public void SageGetsTheFirstTriangulationOfItsExamples()
    {
        using PseudoTerminal terminal = PlaySage("[[0,0,1],[0,1,1],[1,0,1],[1,1,1],[-1,-1,1]]", "topcom-points2triangs", "--regular");
        Assert.That(terminal.ReadLine(), Is.EqualTo("T[0] := {{0,1,2},{0,1,4},{0,2,4},{1,2,3}};\r\n"));
        string[] others = Enumerable.Range(0, 3).Select(_ => terminal.ReadLine()).ToArray();
        Assert.That(others, Has.All.Match(@"^T\[\d\] := \{\{[\d,{}]+\}\};\r\n$"));
        Assert.That((terminal.ReadLine(), terminal.WaitForExit()), Is.EqualTo(("", 0)));
    }

    [TestCase("points2alltriangs", "T[0,0,0] := {{0,1,")]
    [TestCase("points2finetriangs", "T[0] := {{0,1,")]
    public void AnEndlessListingBeginsAtOnce(string program, string start)
    {
        var grid = Enumerable.Range(0, 36).Select(i => $"[{i % 6},{i / 6},1]");
        using PseudoTerminal terminal = PlaySage($"[{string.Join(',', grid)}]", program);
        Assert.That(terminal.ReadLine(), Does.StartWith(start));
    }

    [Test]
    public void TheInstallerReplacesItsOwnFiles()
    {
        TopcomInstaller.Install(_directory, ["old"]);
        Assert.That(TopcomInstaller.Install(_directory, ["new"]), Is.EqualTo(Directory.GetFiles(_directory).Length));
        Assert.That(File.ReadAllText(Path.Combine(_directory, "cube")), Does.Contain("exec 'new' topcom cube"));
    }

    [Test]
    public void TheInstallerWritesNothingIfAnythingElseIsInTheWay([Values("file", "empty file", "folder", "dangling link")] string obstacle)
    {
        string path = Path.Combine(_directory, "topcom-points2chiro");
        if (obstacle.EndsWith("file", StringComparison.Ordinal))
        {
            File.WriteAllText(path, obstacle == "file" ? "#!/bin/sh\n" + new string('#', 200) : "");
        }
        else if (obstacle == "folder")
        {
            Directory.CreateDirectory(path);
        }
        else
        {
            File.CreateSymbolicLink(path, "elsewhere");
        }

        Assert.That(() => TopcomInstaller.Install(_directory, Tool), Throws.TypeOf<UsageException>().With.Message.StartsWith(path));
        Assert.That(Directory.GetFileSystemEntries(_directory), Is.EqualTo(new[] { path }));
    }

    /// <summary>Sage waits for the banner, turns echo off, and ends the points with two lines of X instead of closing the input.</summary>
    private PseudoTerminal PlaySage(string points, string program, params string[] flags)
    {
        TopcomInstaller.Install(_directory, Tool);
        var terminal = new PseudoTerminal(Path.Combine(_directory, program), flags);
        Assert.That(terminal.ReadLine() + terminal.ReadLine(), Is.EqualTo("Evaluating Commandline Options ...\r\n... done.\r\n"));
        terminal.SendWithoutEcho(points + "X\nX\n");
        return terminal;
    }
}
