using System.Text.RegularExpressions;

namespace SymLex.Tests;

/// <summary>The pages of the manual, which the build copies beside the tests.</summary>
internal static class Manual
{
    /// <summary>Every match of a pattern, as a test case that is named after its page.</summary>
    public static IEnumerable<TestCaseData> Find(Regex pattern, Func<Match, object?[]> toArguments) =>
        from page in Directory.GetFiles(Path.Combine(AppContext.BaseDirectory, "Manual"), "*.md").Order()
        from block in pattern.Matches(File.ReadAllText(page).ReplaceLineEndings("\n")).Index()
        select new TestCaseData(toArguments(block.Item)).SetArgDisplayNames(Path.GetFileName(page), $"block {block.Index + 1}");

    /// <summary>Runs a sample in an empty folder, since it may write files. The fixture must not run in parallel with others.</summary>
    public static void RunInEmptyFolder(Action sample)
    {
        string folder = Environment.CurrentDirectory;
        DirectoryInfo scratch = Directory.CreateTempSubdirectory("symlex-sample-");
        try
        {
            Environment.CurrentDirectory = scratch.FullName;
            sample();
        }
        finally
        {
            Environment.CurrentDirectory = folder;
            scratch.Delete(recursive: true);
        }
    }
}
