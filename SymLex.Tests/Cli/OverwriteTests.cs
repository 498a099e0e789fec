using System.Diagnostics;

namespace SymLex.Tests;

/// <summary>No file that a command reads is written, by whatever name it is reached.</summary>
[Platform("Linux")]
public sealed class OverwriteTests : ToolFixture
{
    private const string Square = "0 0\n0 1\n1 0\n1 1\n";

    [Test]
    public void AnInputIsNotOverwrittenThroughALink(
        [Values("symbolic", "hard", "folder/in", "folder/real/../in")] string output,
        [Values("--output", "--checkpoint")] string option)
    {
        File.WriteAllText(PathOf("in"), Square);
        File.CreateSymbolicLink(PathOf("symbolic"), "in");
        Directory.CreateSymbolicLink(PathOf("folder"), ".");
        Directory.CreateDirectory(PathOf("real"));
        Process.Start("ln", [PathOf("in"), PathOf("hard")]).WaitForExit();

        Assert.That(Run($"circuits @in {option} @{output}").Error, Does.Contain("would overwrite"));
        Assert.That(File.ReadAllText(PathOf("in")), Is.EqualTo(Square));
    }

    [Test]
    public void ACopyOfTheInputMayBeOverwritten()
    {
        File.WriteAllText(PathOf("in"), Square);
        File.Copy(PathOf("in"), PathOf("copy"));
        File.SetLastWriteTimeUtc(PathOf("copy"), File.GetLastWriteTimeUtc(PathOf("in")));

        Assert.That(Run("circuits @in --output @copy").Error, Is.Empty);
        Assert.That(File.ReadAllText(PathOf("copy")), Is.EqualTo("[{0,3},{1,2}]\n"));
    }

    [Test]
    public void AListingAndItsCheckpointAreNotOneFile()
    {
        File.CreateSymbolicLink(PathOf("listing"), "state");
        Assert.That(Run("circuits cube:2 --output @listing --checkpoint @state").Error, Does.Contain("would overwrite"));
    }
}
