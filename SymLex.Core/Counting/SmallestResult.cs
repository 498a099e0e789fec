namespace SymLex;

/// <summary>Finds a result of least size, from a memo of the least size that finishes each state.</summary>
/// <param name="run">A count of the shape <see cref="ValueShape.Fewest"/>.</param>
/// <param name="findClass">The class of the result that some elements make up.</param>
/// <param name="rival">Another way to the answer, which starts afresh in each of its turns; null for none.</param>
internal sealed class SmallestResult<T>(CountRun run, Func<int[], Orbit<T>> findClass, Func<Optimum<T>>? rival)
{
    // The count keeps its work between turns, and more often wins.
    private const int CountTimePerRivalTime = 3;

    private static readonly TimeSpan FirstTurn = TimeSpan.FromMilliseconds(250);

    // How long a stopped run may take to look for the best that the memo knows.
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(0.6);

    private Optimum<T>? _bestOfRival;

    public Optimum<T> Find()
    {
        try
        {
            return (rival is null ? null : TakeTurns()) ?? FindByMemo();
        }
        catch (OperationCanceledException) when (CancellationScope.Token.IsCancellationRequested)
        {
            var token = CancellationScope.Token;
            var own = BestAfterStop();
            bool prefersRival = _bestOfRival?.Value is long size && !(own.Value < size);
            throw SearchCanceledException.With(prefersRival ? _bestOfRival! : own, token);
        }
    }

    /// <summary>Neither time can be foreseen, so the turns grow. Null if the memo is complete first.</summary>
    private Optimum<T>? TakeTurns()
    {
        for (var turn = FirstTurn; ; turn *= 2)
        {
            Optimum<T>? found = null;
            if (Turn.TryRun(turn, () => found = RunRival()) || Turn.TryRun(CountTimePerRivalTime * turn, () => run.Evaluate(run.All)))
            {
                return found;
            }
        }
    }

    private Optimum<T> RunRival()
    {
        try
        {
            return rival!();
        }
        catch (SearchCanceledException stop)
        {
            var best = stop.BestSoFar<T>();
            if (_bestOfRival?.Value is not long known || best.Value < known)
            {
                _bestOfRival = best;
            }

            throw;
        }
    }

    private Optimum<T> FindByMemo()
    {
        run.Evaluate(run.All);
        return ToOptimum(FollowBest(isComplete: true));
    }

    private Optimum<T> BestAfterStop()
    {
        using var never = new CancellationTokenSource();
        using var scope = new CancellationScope(never.Token);
        (int[] Elements, int Size)? best = null;
        Turn.TryRun(Grace, () => best = FollowBest(isComplete: false));
        return ToOptimum(best);
    }

    /// <summary>A smallest result or, from an unfinished memo, a good one. Null if there is none.</summary>
    /// <remarks>Each step takes the best way that is known. Only a way that is not known can lead to a dead end.</remarks>
    private (int[] Elements, int Size)? FollowBest(bool isComplete)
    {
        var walker = run.All.CreateWalker(run.State.Memo, run.State.Rule);
        Stack<Queue<int>> ways = new([Rank(walker, depth: 0, isComplete)]);
        while (ways.TryPeek(out var untried))
        {
            CancellationScope.ThrowIfCancellationRequested();
            int depth = ways.Count;
            switch (untried.TryDequeue(out int choice) ? walker.Step(depth - 1, choice) : StateKind.Dead)
            {
                case StateKind.Finished:
                    return (walker.Elements(depth), Enumerable.Range(1, depth).Sum(walker.SizeAddedAt));
                case StateKind.Open:
                    walker.Branch(depth);
                    ways.Push(Rank(walker, depth, isComplete));
                    break;
                default:
                    ways.Pop();
                    break;
            }
        }

        return null;
    }

    /// <summary>The choices that may lead to a result: the best first, and last those of which nothing is known.</summary>
    private static Queue<int> Rank(StateWalker walker, int depth, bool isComplete) => new(
        from choice in Enumerable.Range(0, walker.ChoiceCount(depth))
        let kind = walker.Step(depth, choice)
        let value = isComplete ? walker.ValueAt(depth + 1, kind) : walker.Recall(depth + 1, kind)
        let rest = value?[0] ?? int.MaxValue
        where rest != 0
        let size = rest + (ulong)walker.SizeAddedAt(depth + 1)
        orderby size
        select choice);

    private Optimum<T> ToOptimum((int[] Elements, int Size)? found)
    {
        if (found is not var (elements, size))
        {
            return new(null, null, run.Summarize());
        }

        var orbit = findClass(elements);
        return new(orbit, size, run.Summarize() with { Classes = 1, Total = orbit.Size });
    }
}
