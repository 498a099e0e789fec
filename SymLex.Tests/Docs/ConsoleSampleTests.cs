using System.Text;
using System.Text.RegularExpressions;
using SymLex.Cli;

namespace SymLex.Tests;

/// <summary>Runs each console block of the manual, and checks the options of the commands that are too long to run.</summary>
/// <remarks>
/// In a console block, <c>$ cat FILE</c> makes the file from the lines below it, and <c>$ symlex ...</c> must print the lines
/// below it. Times and nodes may differ, but a method that is shown may not.
/// </remarks>
[NonParallelizable]
public sealed partial class ConsoleSampleTests
{
    [Test]
    public void TheManualHasBothKinds() => Assert.That(Math.Min(Sessions().Count(), Commands().Count()), Is.Positive);

    [TestCaseSource(nameof(Sessions))]
    public void AConsoleBlockPrintsWhatThePageSays(string session) => Manual.RunInEmptyFolder(() =>
    {
        Assert.That(session, Does.StartWith("$ "));
        foreach (string step in Prompt().Split(session).Skip(1))
        {
            string[] parts = step.Split('\n', 2);
            string[] words = parts[0].Split(' ', StringSplitOptions.RemoveEmptyEntries);
            if (words is ["cat", var file])
            {
                File.WriteAllText(file, parts[1]);
            }
            else
            {
                Assert.That(words[0], Is.EqualTo("symlex"));
                Assert.That(WithoutTimes(Run(words[1..])), Is.EqualTo(WithoutTimes(parts[1])), parts[0]);
            }
        }
    });

    [TestCaseSource(nameof(Commands))]
    public void ACommandHasTheOptionsThatThePageGivesIt(string command, string arguments)
    {
        var known = OptionName().Matches(Run([command, "--help"])).Select(static option => option.Value);
        Assert.That(OptionName().Matches(arguments).Select(static option => option.Value).Distinct(), Is.SubsetOf(known));
    }

    private static IEnumerable<TestCaseData> Sessions() => Manual.Find(ConsoleBlock(), static block => [block.Groups["session"].Value]);

    private static IEnumerable<TestCaseData> Commands() =>
        Manual.Find(CommandLine(), static line => [line.Groups["command"].Value, line.Groups["arguments"].Value]);

    /// <summary>Both streams, in the order in which a terminal would show them.</summary>
    private static string Run(string[] arguments)
    {
        using var terminal = new MemoryStream();
        using var error = new StreamWriter(terminal, leaveOpen: true) { AutoFlush = true, NewLine = "\n" };
        Tool.Run(arguments, new Host(static () => Stream.Null, terminal, error));
        return Encoding.UTF8.GetString(terminal.ToArray());
    }

    private static string WithoutTimes(string output) => TimeOrNodes().Replace(output, "");

    [GeneratedRegex(@"(?ms)^```console\n(?<session>.*?)^```$")]
    private static partial Regex ConsoleBlock();

    [GeneratedRegex(@"(?m)^\$ ")]
    private static partial Regex Prompt();

    // TOPCOM's flags follow rules of their own.
    [GeneratedRegex(@"\bsymlex (?!topcom)(?<command>[a-z]+) (?<arguments>[^\n`#|]*--[^\n`#|]*)")]
    private static partial Regex CommandLine();

    [GeneratedRegex("--[a-z][a-z-]*")]
    private static partial Regex OptionName();

    [GeneratedRegex("""(?m)(?<=^Time +)[0-9.]+ s|(?<="(seconds|nodes)":)[0-9.]+""")]
    private static partial Regex TimeOrNodes();
}
