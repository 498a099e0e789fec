using System.Runtime.ExceptionServices;

namespace SymLex.Cli;

/// <summary>One run of a command that enumerates, from reading its input to printing its summary. It can be stopped throughout.</summary>
internal sealed class Session : IDisposable
{
    // For what remains to be done after a stop: printing the results that were found, and the summary.
    private static readonly CancellationToken NeverCanceled = new CancellationTokenSource().Token;

    private readonly Question _question;
    private readonly StopRequest _stop;

    // Null unless it is for one of several inputs.
    private readonly int? _index;
    private volatile Listing? _listing;
    private string? _stoppedBy;

    private Session(Host host, RunSettings settings, Question question)
    {
        // Nobody may be watching, and a display must not be mixed up with a listing.
        bool isWatched = settings.WantsProgress || (host.IsErrorTerminal && !(settings.ListsToStandardOutput && host.IsOutputTerminal));
        host.Phase = Progress = isWatched ? new ProgressDisplay(host) : null;
        Host = host;
        Settings = settings with { Search = settings.Search with { Progress = Progress, Phase = Progress, Warnings = new Warnings(host) } };
        _question = question;

        // A reader that has stalled blocks the listing for good. With nothing to save, a signal need not wait for it.
        bool mayGiveUp = settings is { ListsToStandardOutput: true, Draws: false, Search.Checkpoint: null };
        _stop = new StopRequest(settings.TimeLimit, TendOutput, mayGiveUp && host.Exit is { } exit ? () => exit(ExitCode.Stopped) : null);
    }

    private Session(Session whole, Host host, int index, int share)
    {
        (_question, _stop, _index, Host) = (whole._question, whole._stop, index, host);
        SearchOptions search = whole.Settings.Search;
        Settings = whole.Settings with
        {
            Search = search with { Threads = search.Threads / share, MemoryBudget = (search.MemoryBudget / share) + 1, Progress = null, Phase = null, Warnings = new Warnings(host) },
        };
    }

    public Host Host { get; }

    public RunSettings Settings { get; }

    public ProgressDisplay? Progress { get; }

    public CancellationToken Token => _stop.Token;

    public TimeSpan Elapsed => _stop.Elapsed;

    public bool IsStopped => _stoppedBy is not null;

    public static int Run(Host host, RunSettings settings, Question question, Func<Session, int> command)
    {
        if (settings.HasMemoryLimit)
        {
            long budget = settings.Search.MemoryBudget;
            host.LimitMemory?.Invoke(budget);
            int threads = Math.Min(settings.Search.Threads, MemoryLimit.MostThreads(budget));
            settings = settings with { Search = settings.Search with { Threads = threads } };
        }

        using var session = new Session(host, settings, question);
        return session.RunUntilStopped(command);
    }

    /// <summary>Runs a command for one of several inputs. A failure is reported with the input's index.</summary>
    /// <param name="host">Takes its output.</param>
    /// <param name="index">The input's place, from 0.</param>
    /// <param name="share">How many run at once, and share the threads and the memory.</param>
    /// <param name="command">The command.</param>
    public int RunPart(Host host, int index, int share, Func<Session, int> command)
    {
        try
        {
            return new Session(this, host, index, share).RunUntilStopped(command);
        }
        catch (Exception exception) when (exception is not OutputClosedException)
        {
            (string message, int code) = Tool.Explain(exception);
            host.Error.WriteLine($"symlex: input {index}: {message}");
            return code;
        }
    }

    /// <summary>Does work that leaves nothing to save and may block, such as reading. A stop abandons it.</summary>
    public T Prepare<T>(Func<T> work)
        where T : class
    {
        if (_index is not null)
        {
            return work();
        }

        T? result = null;
        ExceptionDispatchInfo? failure = null;
        var done = new ManualResetEventSlim();
        new Thread(() =>
        {
            try
            {
                result = work();
            }
            catch (Exception exception)
            {
                failure = ExceptionDispatchInfo.Capture(exception);
            }

            done.Set();
        })
        { IsBackground = true }.Start();
        done.Wait(Token);
        failure?.Throw();
        return result!;
    }

    /// <summary>Counts, and lists if that was asked for. After a stop, the summary is incomplete.</summary>
    /// <param name="search">The question.</param>
    /// <param name="format">How its results are listed.</param>
    /// <param name="observer">Is shown every class, whether or not they are listed.</param>
    public SearchSummary Enumerate<T>(Search<T> search, IResultFormat<T> format, Action<Orbit<T>>? observer = null)
    {
        CheckpointOptions? checkpoint = Settings.Search.Checkpoint;
        if (checkpoint is not null)
        {
            string[] runSuffixes = ["", ".verify", ".verify-1", ".verify-2"];
            string[] fileSuffixes = ["", ".tmp", ".lock"];
            foreach (string runSuffix in runSuffixes)
            {
                foreach (string fileSuffix in fileSuffixes)
                {
                    Host.Claim("--checkpoint", checkpoint.Path + runSuffix + fileSuffix);
                }
            }
        }

        using Listing? listing = OpenListing();
        checkpoint = checkpoint is not null && listing is not null ? listing.Join(checkpoint, format.Variant) : checkpoint;
        SearchOptions options = Settings.Search with { Checkpoint = checkpoint };
        SearchSummary summary;
        try
        {
            using var scope = new CancellationScope(NeverCanceled);
            summary = listing is null && observer is null ? search.Count(options, Token) : search.Visit(Show, options, Token);
        }
        catch (SearchCanceledException exception) when (exception.Summary.Method != "none")
        {
            NoteStop();
            summary = exception.Summary;
        }

        listing?.Flush();
        return summary;

        void Show(ResultView<T> view)
        {
            T result = view.ToResult();
            listing?.Write(format, result, view.OrbitSize);
            observer?.Invoke(new Orbit<T>(result, view.OrbitSize));
        }
    }

    /// <summary>Null unless a listing was asked for. With a checkpoint, its file is opened only when that has been accepted.</summary>
    public Listing? OpenListing()
    {
        bool isResumable = Settings.Search.Checkpoint is not null;
        OutputFile? file = null;
        if (Settings.OutputPath is { } path)
        {
            Host.Claim("--output", path);
            file = new OutputFile(path, isResumable);
            if (!isResumable)
            {
                file.Open(null);
            }
        }

        return _listing = Settings.Lists ? new Listing(Host.Output, file, Settings.IsJson, Settings.OutlivesStandardOutput) : null;
    }

    /// <summary>Confirms a complete count by a second one. After a stop, it is returned as it is.</summary>
    public SearchSummary Verify<T>(Search<T> search, SearchSummary first)
    {
        try
        {
            return first.IsComplete ? search.Recount(first, Settings.Search, Token) : first;
        }
        catch (OperationCanceledException) when (Token.IsCancellationRequested)
        {
            NoteStop();
            return first;
        }
    }

    /// <summary>Records that the work ended because it was cancelled, and lets the rest of the command run to its end.</summary>
    public void NoteStop()
    {
        _stoppedBy = _stop.Cause;

        // It ends with the scope of the command.
        _ = new CancellationScope(NeverCanceled);
    }

    /// <summary>Prints the summary, and gives the exit code.</summary>
    public int Finish(Report report)
    {
        Progress?.Dispose();
        _question.AddTo(report);
        if (_index is int index)
        {
            report.Row("Index", $"{index}").Tail.Integer("index", index);
        }

        if (_stoppedBy is not null)
        {
            report.Row("Stopped", Settings.Search.Checkpoint is null ? $"by {_stoppedBy}" : $"by {_stoppedBy}; the same command resumes");
        }

        try
        {
            Action<string> write = Settings.ListsToStandardOutput && !Settings.IsJson ? Host.Error.Write : Host.Write;
            write(Settings.IsJson ? report.ToJson() : (_index > 0 ? "\n" : "") + report.ToText());
        }
        catch (OutputClosedException) when (_index is null)
        {
            // The exit code must still tell whether the files are whole.
        }

        return _stoppedBy is null ? ExitCode.Done : ExitCode.Stopped;
    }

    public void Dispose()
    {
        Progress?.Dispose();
        _stop.Dispose();
    }

    private int RunUntilStopped(Func<Session, int> command)
    {
        using var scope = new CancellationScope(Token);
        try
        {
            return command(this);
        }
        catch (OperationCanceledException) when (Token.IsCancellationRequested)
        {
            NoteStop();
            return Finish(Reports.OfEarlyStop(_stop.Elapsed));
        }
    }

    // Rare results should not wait for a full buffer, nor a closed pipe for the next result.
    private void TendOutput()
    {
        _listing?.Flush();
        if (!Settings.OutlivesStandardOutput && !Host.Output.CanWrite)
        {
            throw new OutputClosedException();
        }
    }

    private sealed class Warnings(Host host) : IProgress<string>
    {
        public void Report(string value) => host.Error.WriteLine($"symlex: warning: {value}");
    }
}
