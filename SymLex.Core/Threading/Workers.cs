using System.ComponentModel;
using System.Runtime.ExceptionServices;

namespace SymLex;

/// <summary>Runs work on several threads, as the engine does: for building a strategy's tables, say.</summary>
/// <remarks>The threads are not the pool's. So all run at once however busy the process is, and long steps starve nobody.</remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Workers
{
    // Steps are dealt out in runs: few enough to cost nothing, and enough to even out the threads.
    private const int RunsPerThread = 64;
    private const int MaxRunLength = 256;

    /// <summary>Calls a step for each index below a count, and returns when no step is running any more.</summary>
    /// <param name="count">The number of steps.</param>
    /// <param name="threads">
    /// The most threads to use, the caller's among them.
    /// If there are as many threads as steps, each takes one step, and the caller's takes step 0.
    /// </param>
    /// <param name="step">Its first exception ends the loop, and reaches the caller as it is.</param>
    /// <exception cref="ArgumentOutOfRangeException">The count is negative, or there are no threads.</exception>
    /// <exception cref="OperationCanceledException">The token of the <see cref="CancellationScope"/> was cancelled.</exception>
    public static void For(int count, int threads, Action<int> step)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(threads);
        ArgumentNullException.ThrowIfNull(step);
        new Loop(count, Math.Clamp(count, 1, threads), step).Run();
    }

    /// <summary>Starts a thread that inherits the <see cref="CancellationScope"/>, and keeps no process alive.</summary>
    internal static Thread Start(Action work)
    {
        var thread = new Thread(work.Invoke) { IsBackground = true, Name = "SymLex worker" };
        thread.Start();
        return thread;
    }

    private sealed class Loop(int count, int threads, Action<int> step)
    {
        private readonly int _runLength = Math.Clamp(count / threads / RunsPerThread, 1, MaxRunLength);

        // The latest run that was dealt out. Each thread starts with the run of its own number.
        private long _lastRun = threads - 1;
        private Exception? _failure;

        public void Run()
        {
            List<Thread> helpers = [];
            Catching(() =>
            {
                for (int helper = 1; helper < threads; helper++)
                {
                    int firstRun = helper;
                    helpers.Add(Start(() => Catching(() => Work(firstRun))));
                }

                Work(firstRun: 0);
            });
            helpers.ForEach(static helper => helper.Join());
            if (_failure is not null)
            {
                ExceptionDispatchInfo.Throw(_failure);
            }
        }

        private void Work(int firstRun)
        {
            long run = firstRun;
            while (run * _runLength < count && Volatile.Read(ref _failure) is null)
            {
                CancellationScope.ThrowIfCancellationRequested();
                long end = Math.Min(count, (run + 1) * _runLength);
                for (long index = run * _runLength; index < end; index++)
                {
                    step((int)index);
                }

                run = Interlocked.Increment(ref _lastRun);
            }
        }

        private void Catching(Action work)
        {
            try
            {
                work();
            }
            catch (Exception exception)
            {
                Interlocked.CompareExchange(ref _failure, exception, null);
            }
        }
    }
}
