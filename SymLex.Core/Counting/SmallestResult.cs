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
            var byRival = rival is null ? null : TakeTurns();
            return byRival ?? FindByMemo();
        }
        catch (OperationCanceledException) when (CancellationScope.Token.IsCancellationRequested)
        {
            var token = CancellationScope.Token;
            var own = BestAfterStop();
            bool prefersRival = _bestOfRival?.Value is long size && (own.Value is null || size <= own.Value);
            throw SearchCanceledException.With(prefersRival ? _bestOfRival! : own, token);
        }
    }

    /// <summary>Neither time can be foreseen, so the turns grow. Null if the memo is complete first.</summary>
    private Optimum<T>? TakeTurns()
    {
        for (var turn = FirstTurn; ; turn *= 2)
        {
            Optimum<T>? found = null;
            if (Turn.TryRun(turn, () => found = RunRival()))
            {
                return found;
            }

            if (Turn.TryRun(CountTimePerRivalTime * turn, () => run.Evaluate(run.All)))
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
            var kind = untried.Count > 0 ? walker.Step(depth - 1, untried.Dequeue()) : StateKind.Dead;
            switch (kind)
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
    private static Queue<int> Rank(StateWalker walker, int depth, bool isComplete)
    {
        // A value is one more than the least size that finishes its state, or else zero.
        const ulong NoWay = 0;
        const ulong Unknown = int.MaxValue;
        List<(int Choice, ulong Size)> ways = [];
        for (int choice = 0; choice < walker.ChoiceCount(depth); choice++)
        {
            var kind = walker.Step(depth, choice);
            ulong[]? value = isComplete ? walker.ValueAt(depth + 1, kind) : walker.Recall(depth + 1, kind);
            ulong rest = value?[0] ?? Unknown;
            if (rest != NoWay)
            {
                ways.Add((choice, rest + (ulong)walker.SizeAddedAt(depth + 1)));
            }
        }

        return new(ways.OrderBy(static way => way.Size).Select(static way => way.Choice));
    }

    private Optimum<T> ToOptimum((int[] Elements, int Size)? found)
    {
        if (found is null)
        {
            return new(null, null, run.Summarize());
        }

        var (elements, size) = found.Value;
        var orbit = findClass(elements);
        return new(orbit, size, run.Summarize() with { Classes = 1, Total = orbit.Size });
    }
}
