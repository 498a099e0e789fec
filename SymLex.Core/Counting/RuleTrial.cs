namespace SymLex;

/// <summary>Chooses a branching rule by letting all of them evaluate the same few states, each with a memo of its own.</summary>
/// <remarks>It counts nodes and draws fixed keys, so the choice is the same on every machine.</remarks>
/// <param name="plan">The problem.</param>
/// <param name="effort">About the nodes that one rule may spend on one state.</param>
internal sealed class RuleTrial(CountPlan plan, long effort)
{
    // The budget of each of those memos.
    private const long MemoBytes = 256 << 20;

    // A rule is left only for one that is clearly better, since little of its memo will serve the other.
    private const double Inertia = 1.15;

    // A state is large enough for the trial once the nodes up to it pass one part in so many of the effort.
    private const int EffortPerLeastState = 3;

    // A rule is stopped after this many times the effort.
    private const int MostEfforts = 2;

    // The nodes of a rule that was stopped count so many times.
    private const int PenaltyOfStop = 2;

    // This shape cannot overflow, and takes the same walk as a count.
    private static readonly ValueShape Shape = ValueShape.Fewest;

    private readonly FixedResults _all = new(plan, symmetry: null, CountRun.DrawKeys(plan, new Random(0)));

    /// <summary>The number of the best rule.</summary>
    /// <param name="current">The rule that is in use.</param>
    /// <param name="threads">How many may work.</param>
    public int Choose(int current, int threads)
    {
        // A state favours the rule that led to it, so each rule leads to one.
        double[][] work = new double[plan.RuleCount][];
        Workers.For(work.Length, threads, leader => work[leader] = Compare(leader));
        return Enumerable.Range(0, work.Length).MinBy(ProductOfWork);

        double ProductOfWork(int rule)
        {
            double discount = rule == current ? Inertia : 1;
            return work.Aggregate(1.0, (product, nodes) => product * nodes[rule] / discount);
        }
    }

    private static bool TryEvaluate(StateWalker walker, int depth, long lastNode)
    {
        walker.MayGoOn = () => walker.Nodes < lastNode;
        return walker.Evaluate(depth) is not null;
    }

    /// <summary>Makes random choices from the start, and returns the depth of the last open state.</summary>
    private static int WalkDown(StateWalker walker, Random random)
    {
        int depth = 0;
        while (walker.ChoiceCount(depth) > 0)
        {
            int choice = random.Next(walker.ChoiceCount(depth));
            if (walker.Step(depth, choice) != StateKind.Open)
            {
                break;
            }

            // Recalling gives the state its key, under which a later evaluation stores it.
            depth++;
            walker.Recall(depth, StateKind.Open);
            walker.Branch(depth);
        }

        return depth;
    }

    /// <summary>The work of each rule on a state that one of them leads to.</summary>
    private double[] Compare(int leader)
    {
        using var memo = new Memo(Shape, MemoBytes);
        var walker = _all.CreateWalker(memo, leader);
        int depth = WalkDown(walker, new Random(leader));

        // Up the path to the first state that takes some work. Evaluating one overwrites only those below it.
        while (depth > 0 && TryEvaluate(walker, depth, effort / EffortPerLeastState))
        {
            depth--;
        }

        return [.. Enumerable.Range(0, plan.RuleCount).Select(rule => Work(walker, depth, rule))];
    }

    private double Work(StateWalker walker, int depth, int rule)
    {
        using var memo = new Memo(Shape, MemoBytes);
        long before = walker.Nodes;
        walker.Switch(depth, rule, memo);
        bool isFinished = TryEvaluate(walker, depth, before + (MostEfforts * effort));
        double nodes = walker.Nodes - before + 1.0;
        return isFinished ? nodes : PenaltyOfStop * nodes;
    }
}
