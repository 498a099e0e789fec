using System.Diagnostics;
using System.Numerics;

namespace SymLex;

/// <summary>One run of a search, as the calling thread drives it: reading results, and between them the clock.</summary>
/// <remarks>Checkpoints are saved inside <see cref="MoveNext"/>, when the reader is done with every result found so far.</remarks>
internal sealed class SearchRun : IDisposable
{
    public const string MethodName = "search";

    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(25), TickOnHold = TimeSpan.FromMilliseconds(1);

    private readonly SearchJob _job;
    private readonly long _started;
    private readonly CancellationToken _cancellationToken;
    private readonly Crew _crew;
    private readonly Lookout? _lookout;
    private readonly CheckpointFile? _checkpoint;
    private readonly ProgressReporter? _progress;
    private readonly Tally _delivered = new();
    private readonly List<Tally> _deliveredBySize = [];
    private readonly Queue<UnreadResult> _unread;
    private readonly SearchState _resumed;
    private readonly ShardFilter _shard;
    private readonly string? _shardFingerprint;
    private ResultBatch? _batch;
    private int _position;
    private bool _hasStarted;
    private TimeSpan _lastTick;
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
            _unread = new(_resumed.Unread);
            _shard = new ShardFilter(options.Shard, _resumed.ShardWidths);
            _shardFingerprint = options.Shard is null ? null : job.ShardFingerprint(_resumed.ShardWidths);
            _crew = new Crew(job.CreateGuidedWalker, options.Threads, _shard, PassesResultsOn, _cancellationToken);
            _lookout = job.IsListing ? new(_crew) : null;
        }
        catch
        {
            _checkpoint?.Dispose();
            throw;
        }
    }

    public ReadOnlySpan<int> Current => _batch!.Subset(_position);

    public BigInteger CurrentOrbitSize
    {
        get
        {
            // Remembered, because dividing an order beyond 32 bits allocates.
            var stabilizerOrder = _batch!.StabilizerOrder(_position);
            _orbitSizes ??= [];
            return _orbitSizes.TryGetValue(stabilizerOrder, out var size)
                ? size
                : _orbitSizes[stabilizerOrder] = Tally.OrbitSize(_job.Tree.Group.Order, stabilizerOrder);
        }
    }

    public bool IsComplete { get; private set; }

    /// <summary>Asked many times a second. Once it says yes, the workers soon wait, and <see cref="MoveNext"/> returns false until <see cref="Resume"/>.</summary>
    public Func<bool>? WantsHold { get; set; }

    /// <summary>The counters so far, with no estimate.</summary>
    public SearchProgress Counters => new() { Classes = Classes, Nodes = _resumed.Nodes + _crew.Nodes, Elapsed = _resumed.Elapsed + RunTime };

    /// <summary>The time of earlier runs of its checkpoint.</summary>
    public TimeSpan EarlierTime => _resumed.Elapsed;

    /// <summary>The nodes and the classes so far.</summary>
    public long Work => _resumed.Nodes + _crew.Nodes + Classes;

    /// <summary>Whether the next <see cref="MoveNext"/> needs no wait.</summary>
    public bool HasResultAtHand => _position + 1 < _batch?.Count;

    private TimeSpan RunTime => Stopwatch.GetElapsedTime(_started);

    private bool PassesResultsOn => _job.IsListing || _job.Options.Limit is not null || _job.SizeOf is not null;

    private bool EndsLegOnStop => _checkpoint is not null || _job.DeliversAfterStop;

    private long Classes => _resumed.Classes + _delivered.Classes + _crew.Classes;

    /// <summary>Builds a job and sets up its run. A cancellation meanwhile is that of a search which has found nothing.</summary>
    public static SearchRun Start(Func<SearchJob> createJob, CancellationToken cancellationToken)
    {
        long started = Stopwatch.GetTimestamp();
        using var scope = new CancellationScope(cancellationToken);
        return SetUp(() => new SearchRun(createJob(), started), started);
    }

    /// <summary>Does some of the set-up of a run that began at a timestamp. A cancellation meanwhile is that of a search which has found nothing.</summary>
    public static TResult SetUp<TResult>(Func<TResult> work, long started)
    {
        try
        {
            return work();
        }
        catch (OperationCanceledException) when (CancellationScope.Token.IsCancellationRequested)
        {
            throw new SearchCanceledException(
                new() { Classes = 0, Total = 0, GroupOrder = 0, IsComplete = false, Method = "none", Elapsed = Stopwatch.GetElapsedTime(started) },
                CancellationScope.Token);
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
            SetAsideUnread();
            return StartNextLeg();
        }

        if ((_batch is null || ++_position == _batch.Count) && !TakeBatch())
        {
            return false;
        }

        _delivered.Add(_batch!.StabilizerOrder(_position));
        if (_job.SizeOf?.Invoke(Current) is int size)
        {
            while (_deliveredBySize.Count <= size)
            {
                _deliveredBySize.Add(new Tally());
            }

            _deliveredBySize[size].Add(_batch.StabilizerOrder(_position));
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
        // It is short, and a stop must not excuse a count from it.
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
        Action<bool> start = PassesResultsOn || _checkpoint is not null ? _crew.StartLeg : _crew.RunHeadStart;
        start(!_resumed.IsRootDone && _shard.OwnsRoot);
    }

    private bool TakeBatch()
    {
        if (_batch is not null)
        {
            _crew.Results.Return(_batch);
            _batch = null;
        }

        _batch = TakeUnread();
        while (_batch is null)
        {
            WatchClock();
            _batch = _crew.Results.Take(_crew.Pool.IsOnHold ? TickOnHold : Tick);
            if (_batch is null && (_crew.Results.IsDrained ? !StartNextLeg() : _crew.Pool.IsHeld))
            {
                return false;
            }
        }

        _position = 0;
        return true;
    }

    /// <summary>The next of the results that an earlier run had found but not shown; null if there is none.</summary>
    private ResultBatch? TakeUnread()
    {
        var batch = _unread.Count > 0 ? _crew.Results.Rent() : null;
        while (batch is { IsFull: false } && _unread.TryDequeue(out var result))
        {
            batch.Add(result.Subset, result.StabilizerOrder);
        }

        return batch;
    }

    /// <summary>Ends the leg, and keeps the results that the reader has not had, in their order, for the checkpoint.</summary>
    private void SetAsideUnread()
    {
        UnreadResult[] waiting = [.. _batch?.From(_position + 1) ?? [], .. _unread];
        _batch = null;
        _unread.Clear();
        Array.ForEach(waiting, _unread.Enqueue);
        _crew.Pool.Pause();
        while (!_crew.Results.IsDrained)
        {
            foreach (var result in _crew.Results.Take(Tick)?.From(0) ?? [])
            {
                _unread.Enqueue(result);
            }
        }
    }

    private void WatchClock()
    {
        if (!EndsLegOnStop)
        {
            ThrowIfCanceled();
        }
        else if (_cancellationToken.IsCancellationRequested || (RunTime - _lastSave is var leg && leg >= Tick && leg >= _checkpoint?.Interval))
        {
            // A leg gets at least one tick, so that even the shortest interval makes progress.
            _crew.Pool.Pause();
        }

        if (!_crew.Pool.IsOnHold && WantsHold?.Invoke() == true)
        {
            _crew.Pool.SetHold(true);
        }

        var now = RunTime;
        if (now - _lastTick >= Tick)
        {
            _lastTick = now;
            _crew.RequestFlush();
        }

        if (_progress?.IsDue(now) == true)
        {
            _progress.Report(Counters, now);
        }
    }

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
        return new(Classes, total, _resumed.Nodes + _crew.Nodes, _resumed.Elapsed + RunTime, IsRootDone: true, _crew.Pool.Snapshot(), _resumed.ShardWidths)
        {
            BySize = _job.SizeOf is null ? [] : CountBySize(order),
            Unread = [.. _unread],
        };
    }

    private SizeCount[] CountBySize(BigInteger order) => SizeCount.Sum(
        _deliveredBySize.Select((tally, size) => new SizeCount(size, tally.Classes, tally.Total(order))).Where(static count => count.Classes > 0).Concat(_resumed.BySize));

    /// <summary>Ends the workers of an enumerator that was dropped without being disposed. They do not refer to the run, so it is collected.</summary>
    private sealed class Lookout(Crew crew) : IDisposable
    {
        // The finaliser's thread must not wait for a slow lambda.
        ~Lookout() => ThreadPool.UnsafeQueueUserWorkItem(static abandoned => abandoned.Dispose(), crew, preferLocal: false);

        public void Dispose() => GC.SuppressFinalize(this);
    }
}
