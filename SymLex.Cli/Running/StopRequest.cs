using System.Diagnostics;
using System.Runtime.InteropServices;

namespace SymLex.Cli;

/// <summary>Turns signals, the time limit and a failing output into one cancellation.</summary>
internal sealed class StopRequest : IDisposable
{
    private static readonly TimeSpan Tick = TimeSpan.FromSeconds(0.1);
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(0.9);

    // Neither is disposed: a signal or the watcher may still use them, and they hold no handle.
    private readonly CancellationTokenSource _source = new();
    private readonly ManualResetEventSlim _ended = new();
    private readonly List<PosixSignalRegistration> _signals = [];
    private readonly long _started = Stopwatch.GetTimestamp();
    private readonly Action? _giveUp;
    private volatile string? _cause;
    private volatile Exception? _failure;

    /// <param name="timeLimit">Counted from now.</param>
    /// <param name="tendOutput">Called a few times a second on another thread. If it throws, the run stops.</param>
    /// <param name="giveUp">Called if the run is still going a second after a signal.</param>
    public StopRequest(TimeSpan? timeLimit, Action tendOutput, Action? giveUp)
    {
        _giveUp = giveUp;
        foreach (var (signal, name) in Signals(OperatingSystem.IsLinux(), OperatingSystem.IsWindows()))
        {
            Listen(signal, name);
        }


        new Thread(() => Watch(timeLimit ?? TimeSpan.MaxValue, tendOutput)) { IsBackground = true }.Start();
    }

    public CancellationToken Token => _source.Token;

    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(_started);

    /// <summary>What asked for the stop, such as "the time limit". If it was a failure of the output, that is thrown.</summary>
    public string Cause => _failure is { } failure ? throw failure : _cause ?? "a request";

    /// <summary>Batch systems give notice of the end of a job with the user signals. Outside Linux, the runtime suspends threads with the first.</summary>
    public static (PosixSignal Signal, string Name)[] Signals(bool isLinux, bool isWindows) =>
        isWindows ? [(PosixSignal.SIGINT, "Ctrl-C"), (PosixSignal.SIGTERM, "SIGTERM")]
        : isLinux ? [(PosixSignal.SIGINT, "Ctrl-C"), (PosixSignal.SIGTERM, "SIGTERM"), ((PosixSignal)10, "SIGUSR1"), ((PosixSignal)12, "SIGUSR2")]
        : [(PosixSignal.SIGINT, "Ctrl-C"), (PosixSignal.SIGTERM, "SIGTERM"), ((PosixSignal)31, "SIGUSR2")];

    public void Dispose()
    {
        _ended.Set();
        _signals.ForEach(signal => signal.Dispose());
    }

    private void Listen(PosixSignal signal, string name) => _signals.Add(PosixSignalRegistration.Create(signal, context =>
    {
        // A second Ctrl-C ends the process at once. Other signals often come twice, from a scheduler and from its script.
        context.Cancel = signal != PosixSignal.SIGINT || _cause != name;
        Request(name);
        if (context.Cancel && _giveUp is not null && !_ended.Wait(Patience))
        {
            _giveUp();
        }
    }));

    private void Request(string cause)
    {
        _cause = cause;
        _source.Cancel();
    }

    private void Watch(TimeSpan timeLimit, Action tendOutput)
    {
        try
        {
            for (TimeSpan left = timeLimit; left > TimeSpan.Zero; left = timeLimit - Elapsed)
            {
                if (_ended.Wait(left < Tick ? left : Tick))
                {
                    return;
                }

                tendOutput();
            }

            Request("the time limit");
        }
        catch (Exception exception) when (exception is IOException or OutputClosedException)
        {
            _failure = exception;
            _source.Cancel();
        }
    }
}
