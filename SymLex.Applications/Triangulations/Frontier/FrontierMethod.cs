using System.Diagnostics;
using System.Numerics;
using SymLex.Geometry;

namespace SymLex.Applications;

/// <summary>How far a frontier run has come: its time, its nodes and, when counting, the triangulations accounted for.</summary>
internal sealed record FrontierStatus(TimeSpan Elapsed, long Nodes, double Counted);

/// <summary>Counts triangulations, or finds the smallest, by memoising the ways to finish each frontier. See docs/counting.md.</summary>
/// <remarks>Both can give up when told to. The memo is kept, so that another attempt goes on where the last one ended.</remarks>
internal sealed class FrontierMethod : IDisposable
{
    private const int TickMilliseconds = 20;
    private const int TicksBetweenReports = 10;

    // How long a stopped minimisation may take to spell out the best that it knows.
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(0.6);

    private readonly TriangulationTables _tables;
    private readonly SearchOptions _options;
    private readonly long _started;
    private readonly CancellationToken _cancellationToken;
    private readonly FrontierMoves _moves;
    private readonly FrontierMemo _memo;
    private long _nodes;

    public FrontierMethod(TriangulationTables tables, SearchOptions options, long started, CancellationToken cancellationToken)
    {
        _tables = tables;
        _options = options;
        _started = started;
        _cancellationToken = cancellationToken;
        options.Phase?.Report("counting by frontiers");
        int[] order = SweepOrder.Choose(tables);
        var facets = new FacetTable(tables.Simplices, tables.Elements, new Permutation(order).Inverse().Images.ToArray());
        _moves = new FrontierMoves(tables, facets, [.. tables.FindSeeds(order)], Permutation.Identity(tables.Count));
        _memo = new FrontierMemo(options.MemoryBudget - tables.Compatible.Bytes);
    }

    /// <returns>Null if it was told to give up.</returns>
    public SearchSummary? Count(Func<FrontierStatus, bool> givesUp)
    {
        var values = new CountValues(CountValues.SmallBits);
        if (Evaluate(_moves, values, givesUp) is not { } all)
        {
            return null;
        }

        // Burnside's lemma: the classes are the mean number of triangulations that a symmetry fixes.
        var total = values.ToNumber(all);
        var sum = total;
        foreach (var (symmetry, size) in _tables.Group.ConjugacyClasses()[1..])
        {
            var action = _tables.Induce(symmetry);
            var moves = new FrontierMoves(_tables, _moves.Facets, _moves.Seeds, action);
            sum += size * (action.IsIdentity ? total : values.ToNumber(Evaluate(moves, values, static _ => false)!.Value));
        }

        var (classes, remainder) = BigInteger.DivRem(sum, _tables.Group.Order);
        return remainder.IsZero
            ? Summarize(classes, total)
            : throw new UnreachableException($"The fixed triangulations add up to {sum}, which the group's order {_tables.Group.Order} does not divide.");
    }

    /// <returns>Null if it was told to give up.</returns>
    public Optimum<Triangulation>? Minimize(Func<FrontierStatus, bool> givesUp)
    {
        var values = default(FewestValues);
        try
        {
            return Evaluate(_moves, values, givesUp) is not { } fewest ? null
                : fewest == values.Impossible ? new(null, null, Summarize(0, 0))
                : ToOptimum(new FrontierWalker<FewestValues>(_moves, _memo, values, workerIndex: 0).FollowBest(fewest, _cancellationToken));
        }
        catch (OperationCanceledException)
        {
            using var grace = new CancellationTokenSource(Grace);
            using var scope = new CancellationScope(grace.Token);
            var elements = new FrontierWalker<FewestValues>(_moves, _memo, values, workerIndex: 0).FollowKnown(grace.Token);
            throw SearchCanceledException.With(elements is null ? new(null, null, Summarize(0, 0)) : ToOptimum(elements), _cancellationToken);
        }
    }

    public void Dispose() => _memo.Dispose();

    private Optimum<Triangulation> ToOptimum(List<int> elements)
    {
        var least = _tables.Group.Induce(_tables.Count, _tables.Induce).MinimalImage([.. elements]);
        var smallest = new LabelWriter(_tables).Decode(least.Image.AsSpan());
        return new(new(smallest, least.OrbitSize), smallest.Count, Summarize(1, least.OrbitSize));
    }

    // The first worker to finish has the answer.
    private ulong? Evaluate<TValues>(FrontierMoves moves, TValues values, Func<FrontierStatus, bool> givesUp)
        where TValues : struct, IFrontierValues
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(_cancellationToken);
        var walkers = new FrontierWalker<TValues>?[_options.Threads];
        var tasks = new List<Task<ulong?>>();
        try
        {
            foreach (int index in Enumerable.Range(0, walkers.Length))
            {
                // Each walker is made on its own thread, so that no two share a cache line.
                ulong? Work() => (walkers[index] = new(moves, _memo, values, index)).Evaluate(stop.Token);
                tasks.Add(Task.Factory.StartNew(Work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default));
            }

            Watch([.. tasks], walkers, givesUp);
        }
        finally
        {
            // The memo must outlive every worker.
            stop.Cancel();
            Task.WhenAll(tasks).GetAwaiter().GetResult();
        }

        _nodes += Array.ConvertAll(walkers, static walker => walker!.Nodes).Sum();
        return tasks.Find(static task => task.Result is not null)?.Result
            ?? (_cancellationToken.IsCancellationRequested ? throw new SearchCanceledException(Summarize(0, 0), _cancellationToken) : null);
    }

    private void Watch<TValues>(Task[] tasks, FrontierWalker<TValues>?[] walkers, Func<FrontierStatus, bool> givesUp)
        where TValues : struct, IFrontierValues
    {
        long started = Stopwatch.GetTimestamp();
        for (int tick = 1; Task.WaitAny(tasks, TickMilliseconds, CancellationToken.None) < 0; tick++)
        {
            var status = new FrontierStatus(
                Stopwatch.GetElapsedTime(started), walkers.Sum(static walker => walker?.Nodes ?? 0), walkers.Sum(static walker => walker?.SumSoFar ?? 0));
            if (givesUp(status))
            {
                return;
            }

            if (tick % TicksBetweenReports == 0)
            {
                _options.Progress?.Report(new SearchProgress { Nodes = _nodes + status.Nodes, Elapsed = Stopwatch.GetElapsedTime(_started) });
            }
        }
    }

    private SearchSummary Summarize(BigInteger classes, BigInteger total) => new()
    {
        Classes = classes,
        Total = total,
        Group = _tables.Group,
        GroupOrder = _tables.Group.Order,
        IsComplete = true,
        Method = "frontier",
        Nodes = _nodes,
        Elapsed = Stopwatch.GetElapsedTime(_started),
    };
}
