using System.CommandLine;

namespace SymLex.Cli;

/// <summary>The options of every command that enumerates: what to print, and what the run may take.</summary>
internal sealed class RunOptions(ToolCommand command)
{
    private const int MaxThreads = 4096;

    private readonly Switch _list = command.AddSwitch(
        "--list", "Print one representative of each class; the summary goes to standard error.");

    private readonly Switch _json = command.AddSwitch(
        "--json", "Print JSON lines: any results, then the summary.");

    private readonly Setting _output = command.AddSetting(
        "--output", "FILE", "List into this file.");

    private readonly Setting _limit = command.AddSetting(
        "--limit", "N", "Stop after this many classes.");

    private readonly Setting _threads = command.AddSetting(
        "--threads", "N", "Default: all cores. With 1, results come in a fixed order.");

    private readonly Setting _memory = command.AddSetting(
        "--memory", "SIZE", "The budget for tables and memos, such as 8G. Default: 40% of the memory.");

    private readonly Setting _timeLimit = command.AddSetting(
        "--time-limit", "SECONDS", "Stop after this long, with exit code 3.");

    private readonly Switch _progress = command.AddSwitch(
        "--progress", "Report progress on standard error even if that is not a terminal.");

    public RunSettings Read(ParseResult parsed)
    {
        var options = new SearchOptions { Limit = _limit.Integer(parsed, 1) };
        if (_threads.Integer(parsed, 1, MaxThreads) is { } threads)
        {
            options = options with { Threads = (int)threads };
        }

        if (_memory.Bytes(parsed) is { } bytes)
        {
            options = options with { MemoryBudget = bytes };
        }

        string? output = _output.Text(parsed);
        return new RunSettings(
            options,
            Lists: _list.IsOn(parsed) || output is not null,
            IsJson: _json.IsOn(parsed),
            OutputPath: output,
            TimeLimit: _timeLimit.Seconds(parsed),
            WantsProgress: _progress.IsOn(parsed))
        {
            HasMemoryLimit = _memory.Text(parsed) is not null,
        };
    }
}
