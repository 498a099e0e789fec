using System.Diagnostics;
using System.Numerics;
using System.Runtime.ExceptionServices;

namespace SymLex;

/// <summary>The workers of one run, and their threads.</summary>
/// <remarks>
/// A run is a series of legs. Each starts fresh threads, and ends when the work does or when the crew is paused.
/// Between legs nothing moves and all open work is in the pool, which makes a checkpoint consistent by construction.
/// </remarks>
internal sealed class Crew : IDisposable
{
    // The results that may wait for the reader before the workers have to.
    private const int BatchesPerWorker = 2;

    // A fifth of a millisecond, in the ticks of a timestamp.
    private static readonly long HeadStartTicks = Stopwatch.Frequency / 5_000;

    private readonly Worker[] _workers;
    private readonly CancellationTokenSource _stop;
    private readonly CancellationToken _cancellationToken;
    private Exception? _failure;
    private bool _isDisposed;

    public Crew(Func<Walker> createWalker, int threads, ShardFilter shard, bool passesResultsOn, CancellationToken cancellationToken)
    {
        _cancellationToken = cancellationToken;
        _stop = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        Pool = new WorkPool(CallWorkers);
        Results = new ResultQueue(BatchesPerWorker * threads);
        _workers = new Worker[threads];
        for (int index = 0; index < threads; index++)
        {
            _workers[index] = new Worker(createWalker, Pool, shard, passesResultsOn ? Results : null);
        }
    }

    public WorkPool Pool { get; }

    public ResultQueue Results { get; }

    /// <summary>The first exception that a strategy threw.</summary>
    public Exception? Failure => Volatile.Read(ref _failure);

    public long Nodes => Sum(static worker => worker.Nodes);

    public long Classes => Sum(static worker => worker.Tally.Classes);

    /// <summary>A few of the results. No leg may be running.</summary>
    public IEnumerable<int[]> Samples => _workers.SelectMany(static worker => worker.Samples);

    /// <summary>The sum of the orbit sizes that the workers tallied. No leg may be running.</summary>
    public BigInteger Total(BigInteger groupOrder)
    {
        var total = BigInteger.Zero;
        foreach (var worker in _workers)
        {
            total += worker.Tally.Total(groupOrder);
        }

        return total;
    }

    /// <summary>A first, short leg on the calling thread. It finishes tiny searches for far less than a thread costs.</summary>
    public void RunHeadStart(bool reportsRoot)
    {
        Results.AddWriter();
        _workers[0].PausesAt = Stopwatch.GetTimestamp() + HeadStartTicks;
        Work(_workers[0], reportsRoot);
        _workers[0].PausesAt = null;
    }

    /// <summary>Starts a thread for each worker.</summary>
    /// <param name="reportsRoot">Whether the first worker begins by reporting the empty set, if that is a result.</param>
    public void StartLeg(bool reportsRoot)
    {
        Pool.Resume();
        foreach (var worker in _workers)
        {
            bool isFirst = worker == _workers[0];
            Results.AddWriter();
            try
            {
                Workers.Start(() => Work(worker, reportsRoot && isFirst));
            }
            catch
            {
                Results.RemoveWriter();
                throw;
            }
        }
    }

    public void RequestFlush() => Array.ForEach(_workers, static worker => worker.RequestFlush());

    public void ThrowIfFailed()
    {
        if (Failure is { } failure)
        {
            ExceptionDispatchInfo.Throw(failure);
        }
    }

    /// <summary>Ends the leg, drops its results, and returns once no strategy is running any more.</summary>
    public void Dispose()
    {
        if (_isDisposed)
        {
            return;
        }

        _isDisposed = true;
        Pool.Abandon();
        _stop.Cancel();
        while (!Results.IsDrained)
        {
            Results.Take(Timeout.InfiniteTimeSpan);
        }

        _stop.Dispose();
    }

    private void Work(Worker worker, bool reportsRoot)
    {
        try
        {
            using var scope = new CancellationScope(_stop.Token, elsewhere: _cancellationToken);
            worker.Run(reportsRoot);
        }
        catch (Exception exception)
        {
            Interlocked.CompareExchange(ref _failure, exception, null);
            Pool.Pause();
        }
        finally
        {
            Results.RemoveWriter();
        }
    }

    private void CallWorkers() => Array.ForEach(_workers, static worker => worker.Call());

    private long Sum(Func<Worker, long> count)
    {
        long sum = 0;
        foreach (var worker in _workers)
        {
            sum += count(worker);
        }

        return sum;
    }
}
