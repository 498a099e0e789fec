using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SymLex;

/// <summary>What one thread does around its walker: takes units, gives some away, and passes results on.</summary>
/// <param name="createWalker">Called on the worker's own thread, so that frames of two workers share no cache line.</param>
/// <param name="pool">The units of all workers.</param>
/// <param name="shard">Which results are this process's.</param>
/// <param name="results">Where results go; null to tally them here.</param>
internal sealed class Worker(Func<Walker> createWalker, WorkPool pool, ShardFilter shard, ResultQueue? results)
{
    // The greatest power of two that a long holds.
    private const int MostDoublings = 62;

    private Walker? _walker;
    private ResultBatch? _batch;
    private Padded _hot;
    private volatile bool _isFlushWanted;

    public ShardFilter Shard => shard;

    public Tally Tally { get; } = new();

    /// <summary>A few of its results, from all stages of the run.</summary>
    public List<int[]> Samples { get; } = [];

    /// <summary>A timestamp at which it ends the leg; null for none.</summary>
    public long? PausesAt { get; set; }

    public long Nodes => Volatile.Read(ref _hot.Nodes);

    /// <summary>The one shared value that the search loop reads.</summary>
    public bool IsCalled => Volatile.Read(ref _hot.IsCalled);

    /// <summary>Makes the worker look up from its search at the next node. Any thread may call this.</summary>
    public void Call() => Volatile.Write(ref _hot.IsCalled, true);

    /// <summary>Asks for the results held so far, so that rare ones do not wait for a full batch.</summary>
    public void RequestFlush()
    {
        _isFlushWanted = true;
        Call();
    }

    /// <summary>Searches until the pool is exhausted or paused.</summary>
    public void Run(bool reportsRoot)
    {
        _walker ??= createWalker();
        if (reportsRoot && (_walker.Start() & NodeKind.Result) != 0)
        {
            Report([]);
        }

        var unit = pool.Take(hasFinishedOne: false);
        while (unit is not null)
        {
            // It calls itself, to see before its first node whether others wait for work.
            Call();
            Search(unit);
            Flush();
            unit = pool.Take(hasFinishedOne: true);
        }

        Flush();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void CountNode() => _hot.Nodes++;

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    public void Report(ReadOnlySpan<int> subset)
    {
        _hot.UntilSample--;
        if (_hot.UntilSample <= 0)
        {
            KeepSample(subset);
        }

        var stabilizerOrder = _walker!.StabilizerOrder(subset.Length);
        if (results is null)
        {
            Tally.Add(stabilizerOrder);
            return;
        }

        _batch ??= results.Rent();
        _batch.Add(subset, stabilizerOrder);
        if (_batch.IsFull)
        {
            Flush();
        }
    }

    /// <summary>Does what the worker was called for, between two nodes.</summary>
    /// <param name="top">The depth at which the current unit starts.</param>
    /// <param name="depth">The depth of the current node.</param>
    /// <returns>False if all remaining work went back to the pool.</returns>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public bool Answer(int top, int depth)
    {
        // A full fence: a call that comes after the state is read below must not be erased.
        Interlocked.Exchange(ref _hot.IsCalled, false);
        if (_isFlushWanted)
        {
            _isFlushWanted = false;
            Flush();
        }

        if (PausesAt is long deadline)
        {
            // No other thread watches this deadline, so the worker must look again at its next node.
            Call();
            if (Stopwatch.GetTimestamp() > deadline)
            {
                pool.Pause();
            }
        }

        if (pool.IsOnHold)
        {
            pool.WaitWhileOnHold();
        }

        if (pool.IsAbandoned)
        {
            return false;
        }

        if (pool.IsPaused)
        {
            _walker!.DetachAll(top, depth).ForEach(pool.Add);
            return false;
        }

        if (pool.IsHungry)
        {
            ShareShallowest(top, depth);
            Call();
        }

        return true;
    }

    // A step that is cancelled midway goes back to the pool, so that the run can still be saved.
    private void Search(WorkUnit unit)
    {
        try
        {
            _walker!.Search(unit, this);
        }
        catch (OperationCanceledException) when (CancellationScope.Token.IsCancellationRequested)
        {
            var rest = pool.IsAbandoned ? null : _walker!.Salvage(unit);
            if (rest is null)
            {
                throw;
            }

            pool.Pause();
            rest.ForEach(pool.Add);
        }
    }

    // The gaps between the samples double, so that a few of them span a run of any length.
    private void KeepSample(ReadOnlySpan<int> subset)
    {
        Samples.Add(subset.ToArray());
        _hot.UntilSample = 1L << Math.Min(Samples.Count, MostDoublings);
    }

    // The shallowest siblings are the most work for one replay. At its own depth the worker keeps a child, to make progress.
    private void ShareShallowest(int top, int depth)
    {
        for (int level = top; level <= depth; level++)
        {
            if (_walker!.Guide?.Keeps(level) == true)
            {
                return;
            }

            if (_walker.Detach(level, keepsFirst: level == depth) is { } unit)
            {
                pool.Add(unit);
                return;
            }
        }
    }

    private void Flush()
    {
        if (_batch is { } batch)
        {
            _batch = null;
            results!.Add(batch);
        }
    }

    /// <summary>The fields touched at every node. At least a cache line of 64 bytes on each side keeps all other data away.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 160)]
    private struct Padded
    {
        [FieldOffset(64)]
        public long Nodes;

        [FieldOffset(72)]
        public long UntilSample;

        [FieldOffset(80)]
        public bool IsCalled;
    }
}
