using System.Diagnostics;

namespace SymLex.Applications;

/// <summary>Drives the workers of one frontier count, and between their nodes the clock: the rule, progress and the checkpoint.</summary>
/// <remarks>An evaluation can be given up and taken up again, since all that it has learnt is in the memo.</remarks>
internal sealed class FrontierRun : IDisposable
{
    // After this many nodes the rules are compared, each on frontiers of about this share of that work.
    private const int TrialShare = 60;
    private static readonly long[] TrialNodes = [250_000, 6_000_000];

    private const double ProbeShare = 0.01;
    private const int SavingShare = 20, Overflow = 4;
    private static readonly TimeSpan ReportInterval = TimeSpan.FromSeconds(0.2), MaxProbing = TimeSpan.FromSeconds(5);

    private readonly SearchOptions _options;
    private readonly long _started;
    private readonly MemoFile? _file;
    private TimeSpan _nextReport, _nextSave;
    private bool _isRuleFixed, _hasWarned;

    /// <param name="tables">The problem.</param>
    /// <param name="shape">What to find out.</param>
    /// <param name="options">How to run.</param>
    /// <param name="started">The timestamp from which its time counts.</param>
    /// <param name="file">The checkpoint, if any. The caller keeps it.</param>
    public FrontierRun(FrontierTables tables, ValueShape shape, SearchOptions options, long started, MemoFile? file = null)
    {
        (Tables, _options, _started, _file) = (tables, options, started, file);
        long budget = Math.Max(options.MemoryBudget - tables.Crossings.Bytes - tables.Tables.Bytes, options.MemoryBudget / 8);

        // Fresh keys for every count, so that no input is unlucky twice and a second count is an independent check.
        State = file?.Load(budget) ?? new(Fingerprint.Draw(tables.PointCount, Random.Shared), new FrontierMemo(shape, budget)) { Rule = BranchRule.FirstFor(tables) };
        All = new Invariants(tables, symmetry: null, State.PointKeys);
        Forecast = new FrontierForecast(tables, State);
        _nextReport = Elapsed + ReportInterval;
        if (file?.IsLargerThanMemo == true)
        {
            options.Warnings?.Report(
                "The checkpoint holds more frontiers than the memory budget has room for. They stay in the file, but the count may be much slower.");
        }

        options.Phase?.Report("counting by frontiers");
    }

    public FrontierTables Tables { get; }

    public FrontierState State { get; }

    /// <summary>All triangulations: those that the identity fixes.</summary>
    public Invariants All { get; }

    public FrontierForecast Forecast { get; }

    /// <summary>About how many of <see cref="All"/> were accounted for when an evaluation was last given up or reported on.</summary>
    public double Counted { get; private set; }

    public TimeSpan Elapsed => State.EarlierTime + Stopwatch.GetElapsedTime(_started);

    /// <summary>Chooses the rule now and for good, in a way that depends on nothing but the problem.</summary>
    public void FixRule() => (State.Rule, _isRuleFixed) = (new RuleTrial(Tables, TrialNodes[0] / TrialShare).Choose(State.Rule, _options.Threads), true);

    /// <summary>Finds the values of the empty triangulation, which are then in <see cref="FrontierState.Roots"/>.</summary>
    /// <returns>False if the time ran out first.</returns>
    public bool Evaluate(Invariants[] runs, TimeSpan? patience = null)
    {
        var deadline = Elapsed + patience;
        while (Array.Exists(runs, run => State.RootOf(run) is null))
        {
            if (Elapsed > deadline)
            {
                return false;
            }

            long nextTrial = _isRuleFixed || !runs[0].IsOfIdentity ? long.MaxValue : TrialNodes.FirstOrDefault(nodes => nodes > State.Nodes, long.MaxValue);
            var team = new FrontierTeam(Tables, State, runs, _options.Threads);
            try
            {
                team.Run(walker => Watch(State.Nodes + team.Nodes, runs[0].IsOfIdentity ? walker : null, goesOn: State.Nodes + team.Nodes < nextTrial && !(Elapsed > deadline)));
            }
            catch (ValueOverflowException overflow)
            {
                State.Widen(overflow.Needed);
            }

            if (State.Nodes >= nextTrial && State.RootOf(All) is null)
            {
                State.Rule = new RuleTrial(Tables, nextTrial / TrialShare).Choose(State.Rule, _options.Threads);
            }
        }

        return true;
    }

    /// <summary>Starts a new checkpoint at once, so that an unwritable place shows before any work is done.</summary>
    public void BeginSaving()
    {
        if (_file is { Exists: true })
        {
            PlanNextSave(TimeSpan.Zero);
        }
        else
        {
            Save(State.Nodes);
        }
    }

    /// <summary>A save that takes long is made less often than the options say.</summary>
    public void Save(long nodes, bool isFinished = false)
    {
        var before = Elapsed;
        _file?.Save(State, nodes, before, isFinished);
        PlanNextSave(Elapsed - before);
    }

    public void Dispose() => State.Dispose();

    private void PlanNextSave(TimeSpan lastSaveTime)
    {
        long interval = Math.Min(_file?.Interval.Ticks ?? long.MaxValue, long.MaxValue / 2);
        _nextSave = Elapsed + TimeSpan.FromTicks(Math.Max(interval, SavingShare * lastSaveTime.Ticks));
    }

    private bool Watch(long nodes, FrontierWalker? walker, bool goesOn)
    {
        bool isDue = _options.Progress is not null && Elapsed >= _nextReport;
        Counted = walker is not null && (isDue || !goesOn) ? walker.Counted : Counted;
        if (isDue)
        {
            _options.Progress!.Report(new() { Nodes = nodes, Elapsed = Elapsed, EstimatedFraction = walker is null ? null : EstimateFraction(nodes) });
            _nextReport = Elapsed + ReportInterval;
        }

        if (_file is not null && Elapsed >= _nextSave)
        {
            Save(nodes);
        }

        if (!_hasWarned && nodes > Overflow * State.Memo.Capacity)
        {
            _hasWarned = true;
            _options.Warnings?.Report(FormattableString.Invariant(
                $"The memo has room for {State.Memo.Capacity:N0} frontiers, and over {Overflow} times as many were met. The count stays exact, but it may take very much longer than with more memory."));
        }

        return goesOn;
    }

    private double? EstimateFraction(long nodes)
    {
        if (State.Memo.Shape.Counts == 0)
        {
            return null;
        }

        Forecast.Refine(TimeSpan.FromTicks(Math.Min((Stopwatch.GetElapsedTime(_started) * ProbeShare).Ticks, MaxProbing.Ticks)));
        return nodes / Forecast.Nodes(nodes, Counted) is var fraction && fraction < 1 ? fraction : null;
    }
}
