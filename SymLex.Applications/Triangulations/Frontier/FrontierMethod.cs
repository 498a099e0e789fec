using System.Diagnostics;
using System.Numerics;
using SymLex.Geometry;

namespace SymLex.Applications;

/// <summary>Counts triangulations, or finds the smallest, by memoising the ways to finish each frontier. See docs/counting.md.</summary>
internal static class FrontierMethod
{
    public const string Name = "frontier";

    // Each holds tables of its own, and a group can have thousands.
    private const int ClassesAtOnce = 128;

    // How long a stopped minimisation may take to look for the best that it knows.
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(0.6);

    /// <returns>Null if the time ran out.</returns>
    public static SearchSummary? Count(FrontierRun run, TimeSpan? patience = null)
    {
        try
        {
            run.BeginSaving();
            if (!run.Evaluate([run.All], patience))
            {
                return null;
            }

            if (CountFixed(run, patience) is not { } classes)
            {
                return null;
            }

            run.Save(run.State.Nodes, isFinished: true);
            return ApplyBurnside(run, classes);
        }
        catch (OperationCanceledException) when (CancellationScope.Token.IsCancellationRequested)
        {
            run.Save(run.State.Nodes);
            throw new SearchCanceledException(Summarize(run, 0, 0), CancellationScope.Token);
        }
    }

    /// <summary>Counts for half of the time, which shows the pace, and spends the rest on random walks.</summary>
    public static SearchEstimate Estimate(FrontierRun run, TimeSpan effort)
    {
        var before = run.Elapsed;
        if (Count(run, effort / 2) is { } exact)
        {
            double classes = (double)exact.Classes;
            return new() { Classes = classes, ClassesLow = classes, ClassesHigh = classes, Total = (double)exact.Total, Nodes = exact.Nodes, Time = run.Elapsed - before, Method = Name };
        }

        double secondsPerNode = (run.Elapsed - before).TotalSeconds / (run.State.Nodes + 1);
        run.Forecast.Refine(effort / 2);
        double nodes = run.Forecast.Nodes(run.State.Nodes, run.Counted), seconds = nodes * secondsPerNode;
        return run.Forecast.Estimate() with { Nodes = nodes, Time = seconds < TimeSpan.MaxValue.TotalSeconds / 2 ? TimeSpan.FromSeconds(seconds) : TimeSpan.MaxValue, Method = Name };
    }

    /// <returns>Null if the time ran out.</returns>
    public static Optimum<Triangulation>? Minimize(FrontierRun run, TimeSpan? patience)
    {
        try
        {
            return run.Evaluate([run.All], patience) ? ToOptimum(run, FollowBest(run, isComplete: true)) : null;
        }
        catch (OperationCanceledException)
        {
            var token = CancellationScope.Token;
            using CancellationTokenSource grace = new(Grace), never = new();
            using var looking = new CancellationScope(grace.Token);
            int[]? best = FollowBest(run, isComplete: false);
            using var spellingOut = new CancellationScope(never.Token);
            throw SearchCanceledException.With(ToOptimum(run, best), token);
        }
    }

    /// <summary>For each conjugacy class, the value of the triangulations that a member fixes. Null if the time ran out.</summary>
    private static List<(ulong[] Fixed, BigInteger Size)>? CountFixed(FrontierRun run, TimeSpan? patience)
    {
        var tables = run.Tables.Tables;
        var deadline = run.Elapsed + patience;
        List<(Fingerprint Salt, BigInteger Size)> classes = [];
        foreach (var chunk in tables.Group.ConjugacyClasses().Chunk(ClassesAtOnce))
        {
            var invariants = Array.ConvertAll(chunk, same => tables.FixesAll(same.Representative) ? run.All : new Invariants(run.Tables, same.Representative, run.State.PointKeys));
            if (!run.Evaluate(Array.FindAll(invariants, static some => !some.IsOfIdentity), deadline - run.Elapsed))
            {
                return null;
            }

            classes.AddRange(invariants.Select((some, index) => (some.Salt, (BigInteger)chunk[index].Size)));
        }

        // Only now, since a later count may have widened all values.
        return classes.ConvertAll(same => (run.State.Roots[same.Salt], same.Size));
    }

    // The classes are the mean number of triangulations that a symmetry fixes.
    private static SearchSummary ApplyBurnside(FrontierRun run, List<(ulong[] Fixed, BigInteger Size)> classes)
    {
        var (shape, order) = (run.State.Memo.Shape, run.Tables.Tables.Group.Order);
        List<SizeCount> counts = [];
        foreach (var (size, total) in shape.Read(run.State.RootOf(run.All)!))
        {
            var sum = BigInteger.Zero;
            foreach (var same in classes)
            {
                sum += same.Size * shape.Read(same.Fixed).GetValueOrDefault(size);
            }

            counts.Add(sum % order == 0
                ? new(size, sum / order, total)
                : throw new UnreachableException($"The fixed triangulations add up to {sum}, which the group's order {order} does not divide."));
        }

        var summary = Summarize(run, 0, 0) with { BySize = shape.HasSizes ? [.. counts.OrderBy(static count => count.Size)] : null };
        counts.ForEach(count => summary = summary with { Classes = summary.Classes + count.Classes, Total = summary.Total + count.Total });
        return summary;
    }

    /// <summary>The elements of a smallest triangulation or, from an unfinished memo, of a good one. Null if none was found.</summary>
    /// <remarks>Each step takes the best way that is known. Only a way that is not known can lead to a dead end.</remarks>
    private static int[]? FollowBest(FrontierRun run, bool isComplete)
    {
        var walker = new FrontierWalker(run.Tables, run.State.PointKeys, run.State.Memo, BranchRule.All[run.State.Rule], workerIndex: 0);
        walker.Start(run.All);
        Stack<Queue<int>> ways = new([Rank(0)]);
        while (ways.TryPeek(out var untried) && (isComplete || !CancellationScope.Token.IsCancellationRequested))
        {
            int depth = ways.Count;
            switch (untried.TryDequeue(out int cover) ? walker.Step(depth - 1, cover) : Frontier.State.Dead)
            {
                case Frontier.State.Finished:
                    return walker.Elements(depth);
                case Frontier.State.Open:
                    walker.Branch(depth);
                    ways.Push(Rank(depth));
                    break;
                default:
                    ways.Pop();
                    break;
            }
        }

        return null;

        Queue<int> Rank(int depth) => new(
            from cover in Enumerable.Range(0, walker.CoverCount(depth))
            let state = walker.Step(depth, cover)
            let rest = (isComplete ? walker.ValueAt(depth + 1, state) : walker.Recall(depth + 1, state))?[0] ?? int.MaxValue
            let size = rest + (ulong)walker.SimplexCount(depth + 1)
            where rest != 0
            orderby size
            select cover);
    }

    private static Optimum<Triangulation> ToOptimum(FrontierRun run, int[]? elements)
    {
        if (elements is null)
        {
            return new(null, null, Summarize(run, 0, 0));
        }

        var (tables, group) = (run.Tables.Tables, run.Tables.Tables.Group);
        var least = group.Induce(tables.Count, tables.Induce).MinimalImage(elements);
        var smallest = new LabelWriter(tables).Decode(least.Image.AsSpan());
        return new(new(smallest, least.OrbitSize, result => SimplexReader.StabilizerOf(result, group)), smallest.Count, Summarize(run, 1, least.OrbitSize));
    }

    private static SearchSummary Summarize(FrontierRun run, BigInteger classes, BigInteger total) => new()
    {
        Classes = classes,
        Total = total,
        Group = run.Tables.Tables.Group,
        GroupOrder = run.Tables.Tables.Group.Order,
        IsComplete = true,
        Method = Name,
        Nodes = run.State.Nodes,
        Elapsed = run.Elapsed,
    };
}
