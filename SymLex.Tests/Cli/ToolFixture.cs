using System.Diagnostics;
using System.Text;
using System.Text.Json;
using SymLex.Cli;

namespace SymLex.Tests;

/// <summary>Runs the tool, with a fresh folder for each test. In a command line, <c>@name</c> is a file in that folder.</summary>
public abstract class ToolFixture
{
    private DirectoryInfo _folder = null!;

    internal static string Dotnet => Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";

    [SetUp]
    public void CreateFolder() => _folder = Directory.CreateTempSubdirectory("symlex-");

    [TearDown]
    public void DeleteFolder() => _folder.Delete(recursive: true);

    private protected string PathOf(string name) => Path.Combine(_folder.FullName, name);

    private protected Outcome Run(string commandLine, string input = "")
    {
        using var output = new MemoryStream();
        using var error = new StringWriter();
        int code = Tool.Run(Split(commandLine), new Host(() => new MemoryStream(Encoding.UTF8.GetBytes(input)), output, error));
        return new Outcome(code, Encoding.UTF8.GetString(output.ToArray()), error.ToString());
    }

    /// <summary>Runs a long job with ever longer time limits, until it is stopped late enough. So a slow machine fails no test.</summary>
    private protected Outcome RunUntilStoppedLate(string commandLine, Func<Outcome, bool> isLateEnough, string input = "")
    {
        const int MostSeconds = 64;
        for (int seconds = 1; seconds <= MostSeconds; seconds *= 2)
        {
            Outcome outcome = Run($"{commandLine} --time-limit {seconds}", input);
            if (outcome.Code != ExitCode.Stopped || isLateEnough(outcome))
            {
                return outcome;
            }
        }

        throw new AssertionException($"'{commandLine}' did not get far enough in {MostSeconds} seconds.");
    }

    /// <summary>For what needs a process of its own: signals and pipes.</summary>
    private protected Process Start(string commandLine) => Process.Start(
        new ProcessStartInfo(Dotnet, [typeof(Tool).Assembly.Location, .. Split(commandLine)])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;

    private string[] Split(string commandLine) =>
        [.. commandLine.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(word => word.StartsWith('@') ? PathOf(word[1..]) : word)];

    private protected sealed record Outcome(int Code, string Output, string Error)
    {
        public string[] Lines => Output.Split('\n', StringSplitOptions.RemoveEmptyEntries);

        /// <summary>Whether the JSON summary has a field.</summary>
        public bool Has(string name) => Lines[^1].Contains($"\"{name}\":", StringComparison.Ordinal);

        /// <summary>Fields of the JSON summary, joined by spaces.</summary>
        public string this[params string[] names]
        {
            get
            {
                Assert.That(Lines, Is.Not.Empty, Error);
                using var summary = JsonDocument.Parse(Lines[^1]);
                return string.Join(' ', names.Select(name => summary.RootElement.GetProperty(name).ToString()));
            }
        }
    }
}
