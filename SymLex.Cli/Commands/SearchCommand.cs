using System.CommandLine;

namespace SymLex.Cli;

/// <summary>A command that runs a reverse search, with the options that all such commands share.</summary>
internal abstract class SearchCommand : ToolCommand
{
    private readonly RunOptions _run;
    private readonly Setting _checkpoint;
    private readonly Setting _interval;
    private readonly Setting _shard;
    private readonly Switch _estimate;
    private readonly Switch _verify;
    private readonly Switch _bySize;
    private readonly Choice<LexMinMethod> _lexMin;

    // Null for a command that has only the search.
    private readonly FrontierOptions? _frontier;

    protected SearchCommand(string name, string description, bool hasFrontierMethod = false)
        : base(name, description)
    {
        _run = new RunOptions(this);
        _checkpoint = AddSetting("--checkpoint", "FILE", "Save the state regularly and on a stop. The same command resumes.");
        _interval = AddSetting("--checkpoint-interval", "SECONDS", "The time between saves. Default: 60.");
        _shard = AddSetting("--shard", "I/N", "Do part I, from 0, of N. 'symlex merge' adds up the parts' --json outputs.");
        _estimate = AddSwitch("--estimate", "Estimate the classes and the running time by sampling.");
        _verify = AddSwitch("--verify", "Count a second time, with shuffled labels and another method or checker.");
        _bySize = AddSwitch("--by-size", "Also count by the number of simplices, points, vertices, options, or sites without colour 0.");
        _lexMin = AddChoice<LexMinMethod>(
            "--lexmin",
            "The lex-min checker.",
            ["auto", "naive", "switch-table", "modified-switch-table", "critical-element", "critical-element-sets", "chain", "ladder"],
            [
                LexMinMethod.Automatic, LexMinMethod.Naive, LexMinMethod.SwitchTable, LexMinMethod.ModifiedSwitchTable,
                LexMinMethod.CriticalElement, LexMinMethod.CriticalElementSets, LexMinMethod.Chain, LexMinMethod.Ladder,
            ]);
        _frontier = hasFrontierMethod ? new FrontierOptions(this) : null;
    }

    public sealed override int Run(ParseResult parsed, Host host) =>
        Session.Run(host, ReadSettings(parsed), ReadQuestion(parsed), session => Run(parsed, session));

    /// <summary>Reads the input, and ends in <see cref="Search"/> or in a report of its own.</summary>
    protected abstract int Run(ParseResult parsed, Session session);

    /// <summary>Estimates, samples, lists or counts, as the command line asks.</summary>
    protected int Search<T>(ParseResult parsed, Session session, Subject subject, Search<T> search, IResultFormat<T> format)
    {
        if (IsEstimating(parsed))
        {
            SearchEstimate estimate = search.Estimate(session.Settings.Search, cancellationToken: session.Token);
            return session.Finish(Reports.OfEstimate(subject, estimate, session.Settings.Search.Threads));
        }

        if (_frontier?.Sample(parsed) is var (count, isOfClasses))
        {
            ResultSample<T> sample = isOfClasses
                ? search.SampleClasses(count, Seed(parsed), session.Settings.Search, session.Token)
                : search.Sample(count, Seed(parsed), session.Settings.Search, session.Token);
            return session.Finish(Sampling.Run(session, subject, sample, format, population: isOfClasses ? "classes" : Name));
        }

        Refuse(
            session.Settings is { Lists: true, Search.CountBy: CountBy.Frontier },
            "--count-by frontier visits no result, and cannot go with --list or --output.");
        return session.Finish(Count(parsed, session, subject, search, format, observer: null));
    }

    /// <summary>Counts, and lists and verifies if that was asked for.</summary>
    /// <param name="parsed">The command line.</param>
    /// <param name="session">The run.</param>
    /// <param name="subject">The input.</param>
    /// <param name="search">The question.</param>
    /// <param name="format">How its results are listed.</param>
    /// <param name="observer">Is shown every class.</param>
    /// <param name="spentBefore">The time that went into stating the question.</param>
    /// <param name="recounted">The question as a second count is to ask it; null for the same.</param>
    protected Report Count<T>(
        ParseResult parsed,
        Session session,
        Subject subject,
        Search<T> search,
        IResultFormat<T> format,
        Action<Orbit<T>>? observer,
        TimeSpan spentBefore = default,
        Search<T>? recounted = null)
    {
        SearchSummary summary = Enumeration.Run(session, search, format, observer);
        summary = summary with { Elapsed = spentBefore + summary.Elapsed };
        if (IsVerifying(parsed))
        {
            summary = Enumeration.Verify(session, recounted ?? search, summary);
        }

        Report report = Describe(parsed, subject, summary);
        if (IsVerifying(parsed) && summary.VerifiedBy is null)
        {
            report.Row("Verified", "no, the second count was not finished").Tail.Flag("verified", false);
        }

        return report;
    }

    protected virtual Report Describe(ParseResult parsed, Subject subject, SearchSummary summary) => Reports.OfSummary(subject, summary);

    protected long Seed(ParseResult parsed) => _frontier?.Seed(parsed) ?? 0;

    protected bool IsSampling(ParseResult parsed) => _frontier?.Sample(parsed) is not null;

    protected bool IsVerifying(ParseResult parsed) => _verify.IsOn(parsed);

    protected bool IsEstimating(ParseResult parsed) => _estimate.IsOn(parsed);

    protected virtual RunSettings ReadSettings(ParseResult parsed)
    {
        RunSettings settings = _run.Read(parsed);
        SearchOptions search = settings.Search with
        {
            Checkpoint = ReadCheckpoint(parsed),
            Shard = _shard.Shard(parsed),
            LexMin = _lexMin.Value(parsed),
            CountsBySize = _bySize.IsOn(parsed),
            CountBy = _frontier?.Method(parsed) ?? CountBy.Automatic,
        };
        bool isPartial = search.Checkpoint is not null || search.Shard is not null || search.Limit is not null;
        Refuse(
            IsVerifying(parsed) && (IsEstimating(parsed) || search.Limit is not null),
            "--verify is for a complete count, and cannot go with --estimate or --limit.");
        Refuse(
            IsEstimating(parsed) && (settings.Lists || isPartial || search.CountsBySize),
            "--estimate is for a whole count, and cannot go with --list, --output, --limit, --by-size, --checkpoint or --shard.");
        Refuse(
            IsSampling(parsed) && (IsEstimating(parsed) || IsVerifying(parsed) || search.CountsBySize),
            "--sample and --sample-classes cannot go with --estimate, --verify or --by-size.");
        return settings with { Search = search, Lists = settings.Lists || IsSampling(parsed) };
    }

    private CheckpointOptions? ReadCheckpoint(ParseResult parsed)
    {
        CheckpointOptions? checkpoint = _checkpoint.Text(parsed) is { } path ? new CheckpointOptions(path) : null;
        if (_interval.Seconds(parsed) is not { } interval)
        {
            return checkpoint;
        }

        return checkpoint is null
            ? throw new UsageException("--checkpoint-interval needs --checkpoint.")
            : checkpoint with { Interval = interval };
    }
}
