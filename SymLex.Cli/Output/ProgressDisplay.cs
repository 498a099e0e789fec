using Spectre.Console;

namespace SymLex.Cli;

/// <summary>
/// Shows progress on standard error: a status line on a terminal, and otherwise a plain line now and then.
/// A short run shows nothing, and so never pays for loading the terminal library.
/// </summary>
internal sealed class ProgressDisplay(Host host) : IProgress<SearchProgress>, IDisposable
{
    private static readonly TimeSpan Delay = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan TerminalInterval = TimeSpan.FromSeconds(0.2);
    private static readonly TimeSpan LogInterval = TimeSpan.FromSeconds(10);

    private readonly ManualResetEventSlim _ended = new();
    private volatile SearchProgress _latest = new();
    private Thread? _painter;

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
        if (_painter is null)
        {
            _painter = new Thread(Paint) { IsBackground = true };
            _painter.Start();
        }
    }

    public void Dispose()
    {
        _ended.Set();
        _painter?.Join();
        _ended.Dispose();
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
            host.Error.WriteLine($"symlex: {Describe(_latest)}");
            _ended.Wait(LogInterval);
        }
    }

    private void PaintTerminal()
    {
        IAnsiConsole console = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Console.Error), Interactive = InteractionSupport.Yes });
        if (console.Profile.Capabilities.Ansi)
        {
            console.Status().Start(Describe(_latest), status =>
            {
                while (!_ended.Wait(TerminalInterval))
                {
                    status.Status(Describe(_latest));
                }
            });
        }
    }
}
