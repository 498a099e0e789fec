using System.Diagnostics;
using System.Numerics;

namespace SymLex;

/// <summary>Drives the workers of one frontier count. Between their nodes it chooses the rule, reports progress and saves.</summary>
/// <remarks>An evaluation can be cancelled and taken up again, since all that it has learnt is in the memo.</remarks>
internal sealed class CountRun : IDisposable
{
    // The rules are compared on states that take about one part in so many of the nodes so far.
    // That keeps a trial's cost below that of those nodes.
    private const int NodesPerTrialNode = 60;

    // The forecast for progress reports may take this share of the time, up to MaxProbing.
    private const double ProbeShare = 0.01;

    // The time between two saves is at least this many times that of a save.
    private const int WorkPerSave = 20;

    // Once it has met this many states for each that fits the memo, a count is doing much of its work over again.
    private const int NodesPerEntryOfOverflow = 4;

    // The memo keeps at least one part in so many of the budget, whatever the problem's tables take.
    private const int BudgetPerLeastMemo = 8;

    // The memo is worth clearing once the nodes since the last clearing would fill one part in so many of its room.
    private const int RoomPerNodeToClear = 4;

    // Stands for "never", and can still be added to a time without overflow.
    private const long LongestIntervalTicks = long.MaxValue / 2;

    // The rules are compared when the count of all results reaches each of these.
    private static readonly long[] NodesAtTrials = [250_000, 6_000_000];

    private static readonly TimeSpan ReportInterval = TimeSpan.FromSeconds(0.2);
    private static readonly TimeSpan MaxProbing = TimeSpan.FromSeconds(5);

    private readonly long _started = Stopwatch.GetTimestamp();
    private MemoFile? _file;
    private TimeSpan _nextReport;
    private TimeSpan _nextSave;
    private long _nodesAtLastClear;
    private long _nodesAtLastWidening;
    private bool _isRuleFixed;
    private bool _hasWarned;

    /// <param name="plan">The problem.</param>
    /// <param name="shape">What to find out.</param>
    /// <param name="options">How to run.</param>
    /// <param name="file">The checkpoint, if any. The caller keeps it.</param>
    public CountRun(CountPlan plan, ValueShape shape, SearchOptions options, MemoFile? file = null)
    {
        Plan = plan;
        Options = options;
        _file = file;
        _isRuleFixed = plan.RuleCount == 1;

        // Fresh keys for every count, so that no input is unlucky twice and a second count is an independent check.
        State = file?.Load(MemoBudget) ?? new(DrawKeys(plan, Random.Shared), new Memo(shape, MemoBudget)) { Rule = plan.FirstRule };
        All = new FixedResults(plan, symmetry: null, State.Keys);
        Forecast = CountForecast.For(plan, All, State);
        _nextReport = Elapsed + ReportInterval;
        if (file?.IsLargerThanMemo == true)
        {
            options.Warnings?.Report(
                "The checkpoint holds more states than the memory budget has room for. "
                + "They stay in the file, but the count may be much slower.");
        }

        ReportPhase();
    }

    public CountPlan Plan { get; }

    public SearchOptions Options { get; private set; }

    public CountState State { get; }

    /// <summary>All results: those that the identity fixes.</summary>
    public FixedResults All { get; }

    public CountForecast Forecast { get; }

    /// <summary>About how many of <see cref="All"/> have been accounted for. There are at least that many.</summary>
    public double Counted { get; private set; }

    /// <summary>There are at least this many classes, since none has more members than the group has elements.</summary>
    public double LeastClasses => Math.Exp(Math.Log(Math.Min(Counted, double.MaxValue)) - BigInteger.Log(Plan.Group.Order));

    public TimeSpan Elapsed => State.EarlierTime + Stopwatch.GetElapsedTime(_started);

    /// <summary>Whether the memo has proved far too small.</summary>
    public bool HasOverflowed => IsOverflow(State.Nodes);

    private long MemoBudget => Math.Max(Options.MemoryBudget - Plan.TableBytes, Options.MemoryBudget / BudgetPerLeastMemo);

    public static Fingerprint[] DrawKeys(CountPlan plan, Random random) => Fingerprint.Draw(Math.Max(1, plan.Group.Degree), random);

    /// <summary>Goes on under other options, with no less memory. A checkpoint is written at once, over what the file held.</summary>
    public void Adopt(SearchOptions options, MemoFile? file)
    {
        Options = options;
        _file = file;
        State.Memo.Budget = MemoBudget;
        ReportPhase();
        Save();
    }

    /// <summary>Chooses the rule now and for good, in a way that depends on nothing but the problem.</summary>
    public void FixRule()
    {
        if (!_isRuleFixed)
        {
            ChooseRule(NodesAtTrials[0]);
            _isRuleFixed = true;
        }
    }

    /// <summary>Finds the values of the start, which are then in <see cref="CountState.Roots"/>.</summary>
    public void Evaluate(params FixedResults[] tasks)
    {
        while (Array.Exists(tasks, task => State.RootOf(task) is null))
        {
            bool isOfAll = tasks[0].AreAll;
            bool mayChangeRule = isOfAll && !_isRuleFixed;
            long nextTrial = mayChangeRule ? NodesAtTrials.FirstOrDefault(nodes => nodes > State.Nodes, long.MaxValue) : long.MaxValue;
            RunTeam(tasks, nextTrial);
            if (State.Nodes >= nextTrial && State.RootOf(All) is null)
            {
                ChooseRule(nextTrial);
            }
        }

        // Many short evaluations never reach a poll of their own.
        WatchClock(State.Nodes, leader: null);
    }

    /// <summary>Empties a memo whose states will not be met again, if they take up much of it.</summary>
    public void ForgetStates()
    {
        if (State.Nodes - _nodesAtLastClear > State.Memo.Room / RoomPerNodeToClear)
        {
            State.Memo.Clear();
            _nodesAtLastClear = State.Nodes;
        }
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
            Save();
        }
    }

    /// <param name="isFinished">True to save only the roots.</param>
    public void Save(bool isFinished = false) => Save(State.Nodes, isFinished);

    public SearchSummary Summarize() => new()
    {
        Classes = 0,
        Total = 0,
        Group = Plan.Group,
        GroupOrder = Plan.Group.Order,
        IsComplete = true,
        Method = CountPlan.MethodName,
        Nodes = State.Nodes,
        Elapsed = Elapsed,
    };

    public void Dispose() => State.Dispose();

    private void ReportPhase() => Options.Phase?.Report("counting by frontiers");

    private void ChooseRule(long nodes) => State.Rule = new RuleTrial(Plan, nodes / NodesPerTrialNode).Choose(State.Rule, Options.Threads);

    /// <summary>Works on the tasks until they are done, the nodes reach a number, or the values have had to be widened.</summary>
    private void RunTeam(FixedResults[] tasks, long lastNode)
    {
        var team = new CountTeam(State, tasks, Options.Threads);
        bool isOfAll = tasks[0].AreAll;
        try
        {
            team.Run(() =>
            {
                long nodes = State.Nodes + team.Nodes;
                WatchClock(nodes, isOfAll ? team.Leader : null);
                return nodes < lastNode;
            });
        }
        catch (ValueOverflowException overflow)
        {
            State.Widen(overflow.Needed);
            _nodesAtLastWidening = State.Nodes;
        }
        finally
        {
            NoteCounted(isOfAll ? team.MostCounted : 0);
        }
    }

    /// <param name="countedByWalker">What a walk through all results has accounted for; 0 if there is no such walk.</param>
    private void NoteCounted(double countedByWalker)
    {
        double counted = State.RootOf(All) is { } total ? State.Memo.Shape.Magnitude(total) : countedByWalker;
        Counted = Math.Max(Counted, counted);
    }

    private void Save(long nodes, bool isFinished)
    {
        var before = Elapsed;
        _file?.Save(State, nodes, before, isFinished);
        PlanNextSave(Elapsed - before);
    }

    private void PlanNextSave(TimeSpan lastSaveTime)
    {
        long interval = Math.Min(_file?.Interval.Ticks ?? long.MaxValue, LongestIntervalTicks);
        _nextSave = Elapsed + TimeSpan.FromTicks(Math.Max(interval, WorkPerSave * lastSaveTime.Ticks));
    }

    private bool IsOverflow(long nodes)
    {
        // After a widening the workers walk their open states again, which says nothing about the room in the memo.
        long nodesBefore = Math.Max(_nodesAtLastClear, _nodesAtLastWidening);
        return nodes - nodesBefore > NodesPerEntryOfOverflow * State.Memo.Capacity;
    }

    /// <param name="nodes">The work so far.</param>
    /// <param name="leader">This thread's walker, if it is counting all results.</param>
    private void WatchClock(long nodes, StateWalker? leader)
    {
        if (Options.Progress is { } progress && Elapsed >= _nextReport)
        {
            NoteCounted(leader?.Counted ?? 0);
            progress.Report(new()
            {
                Nodes = nodes,
                Elapsed = Elapsed,
                EstimatedFraction = leader is null ? null : EstimateFraction(nodes),
            });
            _nextReport = Elapsed + ReportInterval;
        }

        if (_file is not null && Elapsed >= _nextSave)
        {
            Save(nodes, isFinished: false);
        }

        if (!_hasWarned && Options.Warnings is { } warnings && IsOverflow(nodes))
        {
            _hasWarned = true;
            warnings.Report(
                FormattableString.Invariant($"The memo has room for {State.Memo.Capacity:N0} states, ")
                + FormattableString.Invariant($"and over {NodesPerEntryOfOverflow} times as many were met. ")
                + "The count stays exact, but it may take very much longer than with more memory.");
        }
    }

    private double? EstimateFraction(long nodes)
    {
        // The forecast rests on numbers of results, which a search for the least size does not have.
        if (State.Memo.Shape.Counts == 0)
        {
            return null;
        }

        var effort = Stopwatch.GetElapsedTime(_started) * ProbeShare;
        Forecast.Refine(effort < MaxProbing ? effort : MaxProbing);
        double fraction = nodes / Forecast.Nodes(nodes, Counted);
        return fraction < 1 ? fraction : null;
    }
}
