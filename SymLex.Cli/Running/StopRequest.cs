using System.Diagnostics;
using System.Runtime.InteropServices;

namespace SymLex.Cli;

/// <summary>Turns signals, the time limit and a failing output into one cancellation.</summary>
internal sealed class StopRequest : IDisposable
{
    // The system's numbers for the signals that .NET has no name for.
    private const PosixSignal LinuxUser1 = (PosixSignal)10;
    private const PosixSignal LinuxUser2 = (PosixSignal)12;
    private const PosixSignal BsdUser2 = (PosixSignal)31;

    // How often the output is tended.
    private static readonly TimeSpan Tick = TimeSpan.FromSeconds(0.1);

    // How long a signal waits for the run to end before it gives up.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(0.9);

    // A scope would pass over CancellationToken.None, and keep the token of the scope around it.
    private static readonly CancellationToken NeverCanceled = new CancellationTokenSource().Token;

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
    /// <param name="giveUp">Called if the run is still going about a second after a signal.</param>
    public StopRequest(TimeSpan? timeLimit, Action tendOutput, Action? giveUp)
    {
        _giveUp = giveUp;
        foreach (var (signal, name) in Signals(OperatingSystem.IsLinux(), OperatingSystem.IsWindows()))
        {
            _signals.Add(PosixSignalRegistration.Create(signal, context => OnSignal(context, signal, name)));
        }

        new Thread(() => Watch(timeLimit ?? TimeSpan.MaxValue, tendOutput)) { IsBackground = true }.Start();
    }

    public CancellationToken Token => _source.Token;

    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(_started);

    /// <summary>What asked for the stop, such as "the time limit". If it was a failure of the output, that is thrown.</summary>
    public string Cause => _failure is { } failure ? throw failure : _cause ?? "a request";

    /// <summary>Opens a scope in which the library does not see a stop.</summary>
    public static CancellationScope Ignore() => new(NeverCanceled);

    /// <summary>The signals that stop a run. Batch systems give notice of the end of a job with the user signals.</summary>
    public static (PosixSignal Signal, string Name)[] Signals(bool isLinux, bool isWindows)
    {
        (PosixSignal, string) interrupt = (PosixSignal.SIGINT, "Ctrl-C");
        (PosixSignal, string) terminate = (PosixSignal.SIGTERM, "SIGTERM");
        if (isWindows)
        {
            return [interrupt, terminate];
        }

        if (isLinux)
        {
            return [interrupt, terminate, (LinuxUser1, "SIGUSR1"), (LinuxUser2, "SIGUSR2")];
        }

        // Outside Linux, the runtime suspends threads with SIGUSR1.
        return [interrupt, terminate, (BsdUser2, "SIGUSR2")];
    }

    public void Dispose()
    {
        _ended.Set();
        _signals.ForEach(signal => signal.Dispose());
    }

    private void OnSignal(PosixSignalContext context, PosixSignal signal, string name)
    {
        // A second Ctrl-C ends the process at once. Other signals often come twice, from a scheduler and from its script.
        bool isSecondInterrupt = signal == PosixSignal.SIGINT && _cause == name;
        context.Cancel = !isSecondInterrupt;
        Request(name);
        if (isSecondInterrupt || _giveUp is null)
        {
            return;
        }

        bool hasEnded = _ended.Wait(Patience);
        if (!hasEnded)
        {
            _giveUp();
        }
    }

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
