namespace SymLex.Cli;

/// <summary>One run of a command that enumerates, from reading its input to printing its summary. It can be stopped throughout.</summary>
internal sealed class Session : IDisposable
{
    private readonly Question _question;
    private readonly StopRequest _stop;

    // The place of the input in its file; null unless the file holds several.
    private readonly int? _index;
    private volatile Listing? _listing;
    private string? _stoppedBy;

    private Session(Host host, RunSettings settings, Question question)
    {
        Progress = IsWatched(host, settings) ? new ProgressDisplay(host) : null;
        host.Phase = Progress;
        Host = host;
        SearchOptions search = settings.Search with { Progress = Progress, Phase = Progress, Warnings = new Warnings(host) };
        Settings = settings with { Search = search };
        _question = question;

        // A reader that has stalled blocks the listing for good. With nothing to save, a signal need not wait for it.
        bool mayGiveUp = settings is { ListsToStandardOutput: true, Draws: false, Search.Checkpoint: null };
        Action? giveUp = mayGiveUp && host.Exit is { } exit ? () => exit(ExitCode.Stopped) : null;
        _stop = new StopRequest(settings.TimeLimit, TendOutput, giveUp);
    }

    private Session(Session whole, Host host, int index, int share)
    {
        _question = whole._question;
        _stop = whole._stop;
        _index = index;
        Host = host;
        SearchOptions search = whole.Settings.Search with
        {
            Threads = whole.Settings.Search.Threads / share,
            MemoryBudget = (whole.Settings.Search.MemoryBudget / share) + 1,
            Progress = null,
            Phase = null,
            Warnings = new Warnings(host),
        };
        Settings = whole.Settings with { Search = search };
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
    /// <remarks>For one of several inputs, the work runs on the calling thread.</remarks>
    public T Prepare<T>(Func<T> work)
        where T : class => _index is null ? BackgroundWork.Run(work, Token) : work();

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
                file.Open(state: null);
            }
        }

        _listing = Settings.Lists ? new Listing(Host.Output, file, Settings.IsJson, Settings.OutlivesStandardOutput) : null;
        return _listing;
    }

    /// <summary>Records that the work ended because it was cancelled, and lets the rest of the command run to its end.</summary>
    public void NoteStop()
    {
        _stoppedBy = _stop.Cause;

        // The results that were found and the summary are still to be printed. This scope ends with that of the command.
        _ = StopRequest.Ignore();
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
            Print(report);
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

    /// <summary>Whether to show progress. Unasked, that needs a terminal on which no listing appears.</summary>
    private static bool IsWatched(Host host, RunSettings settings)
    {
        bool listsToTerminal = settings.ListsToStandardOutput && host.IsOutputTerminal;
        return settings.WantsProgress || (host.IsErrorTerminal && !listsToTerminal);
    }

    private void Print(Report report)
    {
        if (Settings.IsJson)
        {
            Host.Write(report.ToJson());
            return;
        }

        string separator = _index > 0 ? "\n" : "";
        string text = separator + report.ToText();
        if (Settings.ListsToStandardOutput)
        {
            Host.Error.Write(text);
        }
        else
        {
            Host.Write(text);
        }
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
