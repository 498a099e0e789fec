namespace SymLex.Applications;

/// <summary>The workers of one attempt to evaluate the empty triangulation under some symmetries.</summary>
/// <remarks>Each takes a symmetry that nobody has, and when there is none, joins the others. Whoever finishes first has the answer.</remarks>
/// <param name="tables">The problem.</param>
/// <param name="state">Gets the values.</param>
/// <param name="runs">The symmetries.</param>
/// <param name="threads">The number of workers.</param>
internal sealed class FrontierTeam(FrontierTables tables, FrontierState state, Invariants[] runs, int threads)
{
    private readonly FrontierWalker?[] _walkers = new FrontierWalker[threads];
    private int _nextRun = -1;
    private volatile bool _isStopped;

    /// <summary>Those of this attempt.</summary>
    public long Nodes
    {
        get
        {
            long nodes = 0;
            Array.ForEach(_walkers, walker => nodes += walker?.Nodes ?? 0);
            return nodes;
        }
    }

    /// <summary>Works until all is done, or it is told to stop. Then no worker is running any more.</summary>
    /// <param name="mayGoOn">Asked many times a second, on the caller's thread, with that thread's walker.</param>
    public void Run(Func<FrontierWalker, bool> mayGoOn)
    {
        try
        {
            Workers.For(threads, threads, index => Work(index, index == 0 ? mayGoOn : static _ => true));
        }
        finally
        {
            state.Nodes += Nodes;
        }
    }

    private void Work(int index, Func<FrontierWalker, bool> mayGoOn)
    {
        try
        {
            // Made on its own thread, so that no two share a cache line.
            var walker = _walkers[index] = new(tables, state.PointKeys, state.Memo, BranchRule.All[state.Rule], index);
            for (int run; !_isStopped && (run = Interlocked.Increment(ref _nextRun)) < runs.Length;)
            {
                Evaluate(walker, runs[run], mayGoOn);
            }

            Array.ForEach(runs, run => Evaluate(walker, run, mayGoOn));
        }
        catch
        {
            _isStopped = true;
            throw;
        }
    }

    private void Evaluate(FrontierWalker walker, Invariants run, Func<FrontierWalker, bool> mayGoOn)
    {
        walker.MayGoOn = () =>
        {
            CancellationScope.ThrowIfCancellationRequested();
            if (!_isStopped && !mayGoOn(walker))
            {
                _isStopped = true;
            }

            return !_isStopped && state.RootOf(run) is null;
        };
        if (_isStopped || state.RootOf(run) is not null)
        {
            return;
        }

        walker.Start(run);
        if (walker.Evaluate(top: 0) is { } value)
        {
            lock (state.Roots)
            {
                state.Roots[run.Salt] = [.. value];
            }
        }
    }
}
