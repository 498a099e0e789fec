using Spectre.Console;

namespace SymLex.Cli;

/// <summary>
/// Shows progress on standard error: a status line on a terminal, and otherwise a plain line now and then.
/// A short run shows nothing, and so never pays for loading the terminal library.
/// </summary>
internal sealed class ProgressDisplay(Host host) : IProgress<SearchProgress>, IProgress<string>, IDisposable
{
    private static readonly TimeSpan Delay = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan TerminalInterval = TimeSpan.FromSeconds(0.2);
    private static readonly TimeSpan LogInterval = TimeSpan.FromSeconds(10);

    private readonly ManualResetEventSlim _ended = new();
    private readonly Lock _gate = new();
    private volatile string _phase = "searching";
    private volatile SearchProgress? _latest;
    private Thread? _painter;

    private string Status => _latest is { } progress ? $"{_phase}: {Describe(progress)}" : _phase;

    public static string Describe(SearchProgress progress)
    {
        string classes = progress.Classes > 0 ? $"{progress.Classes:N0} classes, " : "";
        string estimate = progress is { EstimatedFraction: { } fraction, EstimatedRemaining: { } remaining }
            ? $"; estimated {100 * fraction:0.0}% done, {Cli.Report.Duration(remaining)} left"
            : "";
        return $"{classes}{progress.Nodes:N0} nodes in {Cli.Report.Duration(progress.Elapsed)}{estimate}";
    }

    public void Report(SearchProgress value)
    {
        _latest = value;
        Start();
    }

    public void Report(string value)
    {
        _phase = value;
        _latest = null;
        Start();
    }

    /// <summary>Clears the display for good. Work that was abandoned may still report, so the event stays usable.</summary>
    public void Dispose()
    {
        lock (_gate)
        {
            _ended.Set();
            _painter?.Join();
        }
    }

    private void Start()
    {
        lock (_gate)
        {
            if (_painter is null)
            {
                _painter = new Thread(Paint) { IsBackground = true };
                _painter.Start();
            }
        }
    }

    private void Paint()
    {
        if (_ended.Wait(Delay))
        {
            return;
        }

        if (host.IsErrorTerminal)
        {
            PaintTerminal();
        }

        // Also for a terminal that cannot redraw a line.
        while (!_ended.IsSet)
        {
            host.Error.WriteLine($"symlex: {Status}");
            _ended.Wait(LogInterval);
        }
    }

    private void PaintTerminal()
    {
        var settings = new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Console.Error), Interactive = InteractionSupport.Yes };
        IAnsiConsole console = AnsiConsole.Create(settings);
        if (console.Profile.Capabilities.Ansi)
        {
            console.Status().Start(Markup.Escape(Status), status =>
            {
                while (!_ended.Wait(TerminalInterval))
                {
                    status.Status(Markup.Escape(Status));
                }
            });
        }
    }
}
