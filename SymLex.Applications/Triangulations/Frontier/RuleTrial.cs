namespace SymLex.Applications;

/// <summary>Chooses a <see cref="BranchRule"/> by letting all of them evaluate the same few frontiers, each with a memo of its own.</summary>
/// <remarks>It counts nodes and draws fixed keys, so the choice is the same on every machine.</remarks>
internal sealed class RuleTrial(FrontierTables tables, long effort)
{
    private const long MemoBytes = 256 << 20;

    // A rule is left only for one that is clearly better, since little of its memo will serve the other.
    private const double Inertia = 1.15;

    // It cannot overflow, and takes the same walk as a count.
    private static readonly ValueShape Shape = ValueShape.Fewest;

    private readonly Fingerprint[] _pointKeys = Fingerprint.Draw(tables.PointCount, new Random(0));

    /// <summary>The place of the best rule.</summary>
    /// <param name="current">The place of the rule that is in use.</param>
    /// <param name="threads">How many may work.</param>
    public int Choose(int current, int threads)
    {
        // A frontier favours the rule that led to it, so each rule leads to one.
        double[][] work = new double[BranchRule.All.Count][];
        Workers.For(work.Length, threads, leader => work[leader] = Compare(leader));
        return Enumerable.Range(0, work.Length).MinBy(rule => work.Aggregate(1.0, (product, nodes) => product * nodes[rule] / (rule == current ? Inertia : 1)));
    }

    private double[] Compare(int leader)
    {
        using var memo = new FrontierMemo(Shape, MemoBytes);
        var walker = new FrontierWalker(tables, _pointKeys, memo, BranchRule.All[leader], workerIndex: 0);
        walker.Start(new Invariants(tables, symmetry: null, _pointKeys));
        var random = new Random(leader);
        int depth = 0;
        for (; walker.CoverCount(depth) > 0 && walker.Step(depth, random.Next(walker.CoverCount(depth))) == Frontier.State.Open; depth++)
        {
            // This also gives the frontier its key, under which a later evaluation stores it.
            walker.Recall(depth + 1, Frontier.State.Open);
            walker.Branch(depth + 1);
        }

        // Up the path to the first frontier that takes some work. Evaluating one overwrites only those below it.
        while (depth > 0 && TryEvaluate(walker, depth, effort / 3))
        {
            depth--;
        }

        return [.. BranchRule.All.Select(rule => Work(walker, depth, rule))];
    }

    private double Work(FrontierWalker walker, int depth, BranchRule rule)
    {
        using var memo = new FrontierMemo(Shape, MemoBytes);
        long before = walker.Nodes;
        walker.Switch(depth, rule, memo);
        return (TryEvaluate(walker, depth, before + (2 * effort)) ? 1 : 2) * (walker.Nodes - before + 1.0);
    }

    private static bool TryEvaluate(FrontierWalker walker, int depth, long lastNode)
    {
        walker.MayGoOn = () =>
        {
            CancellationScope.ThrowIfCancellationRequested();
            return walker.Nodes < lastNode;
        };
        return walker.Evaluate(depth) is not null;
    }
}
