namespace SymLex;

/// <summary>The workers of one attempt to evaluate the start under some symmetries.</summary>
/// <remarks>Each takes a symmetry that nobody has, and when there is none, joins the others. Whoever finishes first has the answer.</remarks>
/// <param name="state">Gets the values.</param>
/// <param name="tasks">The results to count, for each symmetry.</param>
/// <param name="threads">The number of workers.</param>
internal sealed class CountTeam(CountState state, FixedResults[] tasks, int threads)
{
    private readonly StateWalker?[] _walkers = new StateWalker[threads];
    private long _nodesOfEarlierWalkers;
    private int _lastTask = -1;
    private volatile bool _isStopped;

    /// <summary>Those of this attempt.</summary>
    public long Nodes => Interlocked.Read(ref _nodesOfEarlierWalkers) + _walkers.Sum(static walker => walker?.Nodes ?? 0);

    /// <summary>The latest walker of the caller's thread.</summary>
    public StateWalker? Leader => _walkers[0];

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
            for (int task = Interlocked.Increment(ref _lastTask); task < tasks.Length; task = Interlocked.Increment(ref _lastTask))
            {
                Evaluate(worker, tasks[task], mayGoOn);
            }

            Array.ForEach(tasks, task => Evaluate(worker, task, mayGoOn));
        }
        catch
        {
            _isStopped = true;
            throw;
        }
    }

    private void Evaluate(int worker, FixedResults task, Func<bool> mayGoOn)
    {
        if (!IsWanted())
        {
            return;
        }

        // Made on its own thread, so that no two share a cache line.
        CancellationScope.ThrowIfCancellationRequested();
        var walker = task.CreateWalker(state.Memo, state.Rule, worker);
        long earlierNodes = _walkers[worker]?.Nodes ?? 0;
        _walkers[worker] = walker;
        Interlocked.Add(ref _nodesOfEarlierWalkers, earlierNodes);
        walker.MayGoOn = () =>
        {
            if (!_isStopped && !mayGoOn())
            {
                _isStopped = true;
            }

            return IsWanted();
        };
        if (walker.Evaluate(top: 0) is { } value)
        {
            lock (state.Roots)
            {
                state.Roots[task.Salt] = [.. value];
            }
        }

        bool IsWanted() => !_isStopped && state.RootOf(task) is null;
    }
}
