using System.Diagnostics;
using System.Numerics;

namespace SymLex;

/// <summary>
/// One run of a search, as the calling thread drives it. That thread reads results, and watches the clock while it waits.
/// </summary>
/// <remarks>
/// The <see cref="Crew"/> works in legs. A checkpoint is saved between two legs, inside <see cref="MoveNext"/>,
/// when the reader is done with every result found so far.
/// </remarks>
internal sealed class SearchRun : IDisposable
{
    public const string MethodName = "search";

    // The longest that the reader waits for results before it looks at the clock again.
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(25);

    // Workers that have come to a hold do not wake the reader, so it then looks more often.
    private static readonly TimeSpan TickOnHold = TimeSpan.FromMilliseconds(1);

    // A search that ends sooner needs no advice on its speed.
    private static readonly TimeSpan TimeBeforeAdvice = TimeSpan.FromSeconds(2);

    private readonly SearchJob _job;
    private readonly long _started;
    private readonly CancellationToken _cancellationToken;
    private readonly Crew _crew;
    private readonly Lookout? _lookout;
    private readonly CheckpointFile? _checkpoint;
    private readonly ProgressReporter? _progress;
    private readonly ResultCursor _cursor;
    private readonly ShardFilter _shard;
    private readonly string? _shardFingerprint;

    // The counts have three parts: those of earlier runs, the results that the reader has had, and the workers' own tallies.
    private readonly SearchState _resumed;
    private readonly Tally _delivered = new();
    private readonly TallyBySize _deliveredBySize = new();

    private bool _hasStarted;
    private bool _hasLookedAtMemory;
    private TimeSpan _lastFlush;
    private TimeSpan _lastSave;
    private Dictionary<BigInteger, BigInteger>? _orbitSizes;

    private SearchRun(SearchJob job, long started)
    {
        _job = job;
        _started = started;
        _cancellationToken = CancellationScope.Token;
        var options = job.Options;
        _progress = options.Progress is { } progress ? new ProgressReporter(progress, job, _cancellationToken) : null;
        _checkpoint = options.Checkpoint is { } checkpoint ? new CheckpointFile(checkpoint, job.CheckpointFingerprint) : null;
        try
        {
            _resumed = _checkpoint?.Resume(job.CreateFreshState) ?? job.CreateFreshState();
            _shard = new ShardFilter(options.Shard, _resumed.ShardWidths);
            _shardFingerprint = options.Shard is null ? null : job.ShardFingerprint(_resumed.ShardWidths);
            _crew = new Crew(job.CreateGuidedWalker, options.Threads, _shard, PassesResultsOn, _cancellationToken);
            _cursor = new ResultCursor(_crew.Results, _resumed.Unread);
            _lookout = job.IsListing ? new Lookout(_crew) : null;
        }
        catch
        {
            _checkpoint?.Dispose();
            throw;
        }
    }

    public ReadOnlySpan<int> Current => _cursor.Subset;

    public BigInteger CurrentOrbitSize
    {
        get
        {
            // Remembered, because dividing an order beyond 32 bits allocates.
            var stabilizerOrder = _cursor.StabilizerOrder;
            _orbitSizes ??= [];
            if (!_orbitSizes.TryGetValue(stabilizerOrder, out var size))
            {
                size = Tally.OrbitSize(_job.Tree.Group.Order, stabilizerOrder);
                _orbitSizes[stabilizerOrder] = size;
            }

            return size;
        }
    }

    public bool IsComplete { get; private set; }

    /// <summary>
    /// Asked many times a second.
    /// Once it says yes, the workers soon wait, and <see cref="MoveNext"/> returns false until <see cref="Resume"/>.
    /// </summary>
    public Func<bool>? WantsHold { get; set; }

    /// <summary>The counters so far, with no estimate.</summary>
    public SearchProgress Counters => new() { Classes = Classes, Nodes = Nodes, Elapsed = Elapsed };

    /// <summary>The time of earlier runs of its checkpoint.</summary>
    public TimeSpan EarlierTime => _resumed.Elapsed;

    /// <summary>The nodes and the classes so far.</summary>
    public long Work => Nodes + Classes;

    /// <summary>Whether the next <see cref="MoveNext"/> needs no wait.</summary>
    public bool HasResultAtHand => _cursor.HasNext;

    private TimeSpan RunTime => Stopwatch.GetElapsedTime(_started);

    private TimeSpan Elapsed => _resumed.Elapsed + RunTime;

    private long Nodes => _resumed.Nodes + _crew.Nodes;

    private long Classes => _resumed.Classes + _delivered.Classes + _crew.Classes;

    /// <summary>Whether the results go to the reader. If not, the workers tally them.</summary>
    private bool PassesResultsOn => _job.IsListing || _job.Options.Limit is not null || _job.SizeOf is not null;

    /// <summary>Whether a stop lets the leg end in good order before it throws. If not, it throws at once.</summary>
    private bool EndsLegOnStop => _checkpoint is not null || _job.DeliversAfterStop;

    /// <summary>Builds a job and sets up its run. A cancellation meanwhile is that of a search which has found nothing.</summary>
    public static SearchRun Start(Func<SearchJob> createJob, CancellationToken cancellationToken)
    {
        long started = Stopwatch.GetTimestamp();
        using var scope = new CancellationScope(cancellationToken);
        return SetUp(() => new SearchRun(createJob(), started), started);
    }

    /// <summary>Does some of the set-up of a run that began at a timestamp. It treats a cancellation as <see cref="Start"/> does.</summary>
    public static TResult SetUp<TResult>(Func<TResult> work, long started)
    {
        try
        {
            return work();
        }
        catch (OperationCanceledException) when (CancellationScope.Token.IsCancellationRequested)
        {
            var nothingFound = new SearchSummary
            {
                Classes = 0,
                Total = 0,
                GroupOrder = 0,
                IsComplete = false,
                Method = "none",
                Elapsed = Stopwatch.GetElapsedTime(started),
            };
            throw new SearchCanceledException(nothingFound, CancellationScope.Token);
        }
    }

    /// <summary>Waits for the next result; false when the search has ended.</summary>
    public bool MoveNext()
    {
        if (!_hasStarted)
        {
            Begin();
        }

        if (_job.Options.Limit is { } limit && Classes >= limit)
        {
            _crew.Dispose();
            SpotCheckResults();
            return false;
        }

        // A slow reader must not sit through a batch after a stop.
        if (!EndsLegOnStop)
        {
            ThrowIfCanceled();
        }
        else if (_checkpoint is not null && _job.IsListing && _cancellationToken.IsCancellationRequested)
        {
            _crew.Pool.Pause();
            _cursor.SetAsideRest();
            return StartNextLeg();
        }

        if (_cursor.HasNext)
        {
            _cursor.Advance();
        }
        else if (!TryTakeBatch())
        {
            return false;
        }

        _delivered.Add(_cursor.StabilizerOrder);
        if (_job.SizeOf is { } sizeOf)
        {
            _deliveredBySize.Add(sizeOf(Current), _cursor.StabilizerOrder);
        }

        return true;
    }

    /// <summary>Runs a count to its end, or until it is held.</summary>
    public void RunUntilHeld()
    {
        while (MoveNext())
        {
            // Only a limit, or counting by size, makes the results of a count pass through here.
        }
    }

    /// <summary>Lets the workers go on after they were held.</summary>
    public void Resume() => _crew.Pool.SetHold(false);

    /// <summary>Once the workers have stopped: spot-checks the results so far, as the end of the search would.</summary>
    public void SpotCheckResults()
    {
        // The check is short, so it runs even after a stop.
        using var never = new CancellationTokenSource();
        using var scope = new CancellationScope(never.Token);
        _job.SpotCheck?.TryResults(_crew.Samples);
    }

    /// <summary>While it is held: the likely nodes of the whole search, from probes that take about some time.</summary>
    public double ForecastNodes(TimeSpan effort)
    {
        var forecast = new SearchForecast(_job, countsResults: false);
        forecast.Refine(effort);
        return forecast.Estimate().Nodes;
    }

    /// <summary>Stops the workers, and adds up what was found.</summary>
    public SearchSummary Summarize()
    {
        _crew.Dispose();
        var state = Capture();
        return new SearchSummary
        {
            Classes = state.Classes,
            Total = state.Total,
            BySize = _job.SizeOf is null ? null : state.BySize,
            IsTotalExact = _job.IsTotalExact,
            Group = _job.ReportedGroup,
            GroupOrder = _job.ReportedGroup.Order,
            IsComplete = IsComplete,
            Method = MethodName,
            Warnings = _job.SpotCheck?.Warnings ?? [],
            Nodes = state.Nodes,
            Elapsed = state.Elapsed,
            Shard = _job.Options.Shard,
            ShardFingerprint = _shardFingerprint,
        };
    }

    public void Dispose()
    {
        _lookout?.Dispose();
        _crew.Dispose();
        _checkpoint?.Dispose();
    }

    private void Begin()
    {
        _hasStarted = true;
        foreach (var unit in _resumed.Units)
        {
            _crew.Pool.Add(unit);
        }

        using (new CancellationScope(_cancellationToken))
        {
            _job.SpotCheck?.TryRandomSets();
        }

        _lastSave = RunTime;
        ThrowIfCanceled();
        _job.Options.Phase?.Report("searching");
        bool reportsRoot = !_resumed.IsRootDone && _shard.OwnsRoot;
        if (PassesResultsOn || _checkpoint is not null)
        {
            _crew.StartLeg(reportsRoot);
        }
        else
        {
            _crew.RunHeadStart(reportsRoot);
        }
    }

    /// <summary>Waits for the next batch of results; false once the search is complete or held.</summary>
    private bool TryTakeBatch()
    {
        _cursor.ReturnBatch();
        if (_cursor.TryTakeUnread())
        {
            return true;
        }

        while (true)
        {
            WatchClock();
            if (_cursor.TryTakeFromWorkers(_crew.Pool.IsOnHold ? TickOnHold : Tick))
            {
                return true;
            }

            if (_crew.Results.IsDrained)
            {
                if (!StartNextLeg())
                {
                    return false;
                }
            }
            else if (_crew.Pool.IsHeld)
            {
                return false;
            }
        }
    }

    /// <summary>Does what is due: a stop, the end of a leg, a hold, a flush of the workers' results, or a report.</summary>
    private void WatchClock()
    {
        if (!EndsLegOnStop)
        {
            ThrowIfCanceled();
        }
        else if (_cancellationToken.IsCancellationRequested || IsSaveDue())
        {
            _crew.Pool.Pause();
        }

        if (!_crew.Pool.IsOnHold && WantsHold?.Invoke() == true)
        {
            _crew.Pool.SetHold(true);
        }

        var now = RunTime;
        if (now - _lastFlush >= Tick)
        {
            _lastFlush = now;
            _crew.RequestFlush();
        }

        if (_progress?.IsDue(now) == true)
        {
            _progress.Report(Counters, now);
        }

        if (!_hasLookedAtMemory && now >= TimeBeforeAdvice)
        {
            _hasLookedAtMemory = true;
            _job.WarnIfShortOfMemory();
        }
    }

    private bool IsSaveDue()
    {
        // A leg gets at least one tick, so that even the shortest interval makes progress.
        var legTime = RunTime - _lastSave;
        return _checkpoint is not null && legTime >= Tick && legTime >= _checkpoint.Interval;
    }

    /// <summary>Once a leg has ended: saves the checkpoint, and starts another leg unless the search is complete or stopped.</summary>
    /// <returns>False if the search is complete.</returns>
    private bool StartNextLeg()
    {
        // A failed worker's open children are lost, so nothing may be saved after a failure.
        if (_crew.Failure is OperationCanceledException)
        {
            ThrowIfCanceled();
        }

        _crew.ThrowIfFailed();
        var state = Capture();
        if (state.IsComplete)
        {
            SpotCheckResults();
        }

        _checkpoint?.Save(state);
        IsComplete = state.IsComplete;
        if (IsComplete)
        {
            return false;
        }

        ThrowIfCanceled();
        _lastSave = RunTime;
        _crew.StartLeg(reportsRoot: false);
        return true;
    }

    private void ThrowIfCanceled()
    {
        if (_cancellationToken.IsCancellationRequested)
        {
            throw new SearchCanceledException(Summarize(), _cancellationToken);
        }
    }

    private SearchState Capture()
    {
        var order = _job.Tree.Group.Order;
        var total = _resumed.Total + _delivered.Total(order) + _crew.Total(order);
        return new(Classes, total, Nodes, Elapsed, IsRootDone: true, _crew.Pool.Snapshot(), _resumed.ShardWidths)
        {
            BySize = _job.SizeOf is null ? [] : SizeCount.Sum(_deliveredBySize.Counts(order).Concat(_resumed.BySize)),
            Unread = [.. _cursor.Unread],
        };
    }
}
