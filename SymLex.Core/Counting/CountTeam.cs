namespace SymLex;

/// <summary>The workers of one attempt to evaluate the start under some symmetries.</summary>
/// <remarks>Each takes a symmetry that nobody has, and joins the others when none is left. The first to finish has the answer.</remarks>
/// <param name="state">Gets the values.</param>
/// <param name="tasks">The results to count, for each symmetry.</param>
/// <param name="threads">The number of workers.</param>
internal sealed class CountTeam(CountState state, FixedResults[] tasks, int threads)
{
    private readonly StateWalker?[] _walkers = new StateWalker[threads];
    private long _nodesOfEarlierWalkers;
    private int _lastTask = -1;
    private volatile bool _isStopped;

    /// <summary>The nodes of this attempt.</summary>
    public long Nodes => Interlocked.Read(ref _nodesOfEarlierWalkers) + _walkers.Sum(static walker => walker?.Nodes ?? 0);

    /// <summary>The latest walker of the caller's thread.</summary>
    public StateWalker? Leader => _walkers[0];

    /// <summary>About how many results the walker that got furthest has accounted for. No worker may be running.</summary>
    /// <remarks>The leader may have nothing to show, since any worker whose value overflows stops the others.</remarks>
    public double MostCounted => _walkers.Max(static walker => walker?.Counted ?? 0);

    /// <summary>Works until all is done, or it is told to stop. Then no worker is running any more.</summary>
    /// <param name="mayGoOn">Asked many times a second, on the caller's thread.</param>
    public void Run(Func<bool> mayGoOn)
    {
        try
        {
            Workers.For(threads, threads, worker => Work(worker, worker == 0 ? mayGoOn : static () => true));
        }
        finally
        {
            state.Nodes += Nodes;
        }
    }

    private void Work(int worker, Func<bool> mayGoOn)
    {
        try
        {
            for (int task = ClaimTask(); task < tasks.Length; task = ClaimTask())
            {
                Evaluate(worker, tasks[task], mayGoOn);
            }

            // Every task is claimed, so help with those that are not finished.
            foreach (var task in tasks)
            {
                Evaluate(worker, task, mayGoOn);
            }
        }
        catch
        {
            _isStopped = true;
            throw;
        }
    }

    private int ClaimTask() => Interlocked.Increment(ref _lastTask);

    private void Evaluate(int worker, FixedResults task, Func<bool> mayGoOn)
    {
        if (!IsWanted())
        {
            return;
        }

        CancellationScope.ThrowIfCancellationRequested();

        // Each walker is made on its own thread, so that no two share a cache line.
        var walker = task.CreateWalker(state.Memo, state.Rule, worker);
        long earlierNodes = _walkers[worker]?.Nodes ?? 0;
        _walkers[worker] = walker;
        Interlocked.Add(ref _nodesOfEarlierWalkers, earlierNodes);
        walker.MayGoOn = MayGoOn;
        if (walker.Evaluate(top: 0) is { } value)
        {
            lock (state.Roots)
            {
                state.Roots[task.Salt] = [.. value];
            }
        }

        bool IsWanted() => !_isStopped && state.RootOf(task) is null;

        bool MayGoOn()
        {
            if (!_isStopped && !mayGoOn())
            {
                _isStopped = true;
            }

            return IsWanted();
        }
    }
}
