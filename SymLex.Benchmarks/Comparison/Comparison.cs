using System.ComponentModel;
using System.Globalization;
using System.Text.Json;

namespace SymLex.Benchmarks;

/// <summary>Runs the tool and TOPCOM one after the other on the same input and threads, and prints a table.</summary>
internal static class Comparison
{
    private const string Usage = """
        topcom [--threads N] [--tool PATH] [--full] [CATALOG-NAME...]
          --threads N  threads for both programs; by default 2
          --tool PATH  the symlex to run; by default it is packed from the current folder, the repository's root
          --full       let TOPCOM finish, instead of stopping it at a ratio that leaves no doubt
        """;

    private const int Repeats = 5;

    // TOPCOM may always take this long, so that short jobs get an exact ratio and have their counts compared.
    private static readonly TimeSpan LeastPatience = TimeSpan.FromSeconds(30);

    public static int Run(string[] arguments)
    {
        var rest = arguments.ToList();
        string threads = Take(rest, "--threads") ?? "2";
        string? tool = Take(rest, "--tool");
        bool isFull = rest.Remove("--full");
        var contests = Array.FindAll(Contest.All, contest => rest.Count == 0 || rest.Contains(contest.Input));
        if (rest.Count > 0 && contests.Length != rest.Count)
        {
            Console.Error.WriteLine($"{Usage}\nThe names are {string.Join(", ", Contest.All.Select(contest => contest.Input))}.");
            return 2;
        }

        try
        {
            tool ??= Install();
            Console.WriteLine("| Job | SymLex | Memory | TOPCOM | Memory | Ratio | Classes |\n|---|--:|--:|--:|--:|--:|---|");
            return Array.ConvertAll(contests, contest => Compare(contest, tool, threads, isFull)).Contains(false) ? 1 : 0;
        }
        catch (Exception exception) when (exception is Win32Exception or InvalidOperationException)
        {
            Console.Error.WriteLine($"{exception.Message}\nThe comparison needs Debian's package topcom.");
            return 2;
        }
    }

    private static string? Take(List<string> arguments, string option)
    {
        int position = arguments.IndexOf(option);
        if (position < 0 || position + 1 == arguments.Count)
        {
            return null;
        }

        string value = arguments[position + 1];
        arguments.RemoveRange(position, 2);
        return value;
    }

    // The tool as users install it, which its start-up depends on.
    private static string Install()
    {
        string folder = Directory.CreateTempSubdirectory("symlex-comparison-").FullName;
        string feed = Path.Combine(folder, "feed");
        AppDomain.CurrentDomain.ProcessExit += (_, _) => Directory.Delete(folder, recursive: true);
        ProcessRun.Of(["dotnet", "pack", "SymLex.Cli", "--output", feed, "--disable-build-servers"]);
        ProcessRun.Of(["dotnet", "tool", "install", "SymLex.Cli", "--source", feed, "--tool-path", folder]);
        return Path.Combine(folder, "symlex");
    }

    /// <returns>False if the counts differ.</returns>
    private static bool Compare(Contest contest, string tool, string threads, bool isFull)
    {
        string input = ProcessRun.Of(contest.Generator ?? [tool, "catalog", contest.Input]).Output!;
        var ours = Enumerable.Range(0, Repeats)
            .Select(_ => ProcessRun.Of(contest.SymLexCall(tool, threads), input))
            .OrderBy(run => run.Time)
            .ElementAt(Repeats / 2);
        var enough = ours.Time * contest.EnoughRatio;
        var patience = enough > LeastPatience ? enough : LeastPatience;
        var theirs = ProcessRun.Of(contest.TopcomCall(threads), input, isFull ? null : patience);

        using var summary = JsonDocument.Parse(ours.Output!);
        string classes = summary.RootElement.GetProperty("classes").GetString()!;
        string? expected = theirs.Output?.Trim();
        string verdict = expected switch
        {
            null => "TOPCOM was stopped",
            _ when expected == classes => "both agree",
            _ => $"but TOPCOM has {expected}",
        };
        string over = expected is null ? "more than " : "";
        Console.WriteLine(string.Create(
            CultureInfo.InvariantCulture,
            $"| {contest.Command} `{contest.Input}` | {ours.Time.TotalSeconds:F2} s | {ours.PeakBytes >> 20} MiB "
            + $"| {over}{theirs.Time.TotalSeconds:F1} s "
            + $"| {theirs.PeakBytes >> 20} MiB | {over}{theirs.Time / ours.Time:N0}× | {classes}, {verdict} |"));
        return expected is null || expected == classes;
    }
}
