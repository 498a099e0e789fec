using System.Numerics;

namespace SymLex.Testing;

/// <summary>Finds and describes, lazily, the ways in which one input breaks a law.</summary>
internal static class Violations
{
    private const int MaxNaiveOrder = 50_000;

    // Rebuilding makes a new strategy, tables and all, so on a large tree only some steps are rebuilt.
    private const int FirstRebuilt = 1000, LaterInterval = 499;

    // A comparison reads all of a strategy's tables.
    private const int FirstCompared = 100;

    private const NodeKind BothKinds = NodeKind.Result | NodeKind.Branch;

    public static IEnumerable<string> OfClosure(IEnumerable<int[]> members, Func<int[], bool> isMember) =>
        from member in members
        from smaller in Sets.WithOneLess(member)
        where !isMember(smaller)
        select $"{Sets.Format(member)} is a member, but its subset {Sets.Format(smaller)} is not.";

    public static IEnumerable<string> OfInvariance(
        IEnumerable<int[]> sets, PermutationGroup symmetries, Func<int[], bool> holds, string property, Func<ReadOnlySpan<int>, string>? format = null) =>
        from set in sets
        from generator in symmetries.Generators
        let image = Sets.Image(set, generator)
        where !holds(image)
        let show = format ?? Sets.Format
        select $"{show(set)} is {property}, but its image {show(image)} under {generator} is not.";

    public static IEnumerable<string> OfEquality(IEnumerable<FoundClass> expected, IEnumerable<FoundClass> actual)
    {
        List<FoundClass> wanted = [.. expected];
        List<FoundClass> found = [.. actual];
        return wanted.ExceptBy(found.Select(other => other.Key), one => one.Key).Select(one => Missing(one.ToString()))
            .Concat(found.ExceptBy(wanted.Select(other => other.Key), one => one.Key).Select(one => Surplus(one.ToString())))
            .Concat(found.Count == wanted.Count ? [] : [$"There are {found.Count} results instead of {wanted.Count}, with repeats."]);
    }

    /// <summary>Compares the walk's subsets with the definition, and then those that it does not reach: all, or past 20 elements its neighbours.</summary>
    public static IEnumerable<string> OfDefinition<TNode>(Func<IDownset<TNode>> createDownset, Func<int[], bool> isResult, Trial trial)
        where TNode : struct, INodeData
    {
        IDownset<TNode> downset = createDownset();
        List<(int[] Subset, bool IsFound)> steps = [.. new PlainWalk<TNode>(downset, trial).Steps().Select(step => (step.Subset, step.Is(NodeKind.Result)))];
        HashSet<string> found = [.. steps.Where(step => step.IsFound).Select(step => Sets.Format(step.Subset))];
        IEnumerable<int[]> results = Sets.CanList(downset.ElementCount)
            ? Sets.Passing(downset.ElementCount, trial, isResult)
            : steps.SelectMany(step => (int[][])[step.Subset, Sets.Neighbor(step.Subset, downset.ElementCount, trial.Random)]).Where(isResult);
        var probe = trial.HasSampled ? new PlainWalk<TNode>(createDownset(), trial) : null;
        return trial.Witness(results).Where(set => !found.Contains(Sets.Format(set)) && probe?.Finds(set) != true).Select(set => Missing(downset.Describe(set)))
            .Concat(steps.Where(step => step.IsFound && !isResult(step.Subset)).Select(step => Surplus(downset.Describe(step.Subset))));
    }

    public static IEnumerable<string> OfPruning<TNode>(PlainWalk<TNode> walk, Trial trial)
        where TNode : struct, INodeData =>
        from step in trial.Witness(walk.Steps().Where(step => step.Is(NodeKind.Result)))
        where step.CutAt is not null
        let size = step.CutAt.GetValueOrDefault()
        let child = WithoutBraces(walk.Format(step.Subset.AsSpan(size, 1)))
        select $"The result {walk.Format(step.Subset)} is lost: at {walk.Format(step.Subset.AsSpan(0, size))} the pruner cuts the child {child}.";

    public static IEnumerable<string> OfBound<TNode>(PlainWalk<TNode> walk, Trial trial)
        where TNode : struct, INodeData =>
        from step in trial.Witness(walk.Steps().Where(step => step.Is(NodeKind.Result)))
        from above in walk.Ancestors()
        where above.Bound > step.Value
        select $"The result {walk.Format(step.Subset)} has the value {step.Value}, but at {walk.Format(above.Subset)} the lower bound is {above.Bound}.";

    public static IEnumerable<string> OfChecker(PermutationGroup symmetries, ILexMinChecker checker, Trial trial)
    {
        ILexMinChecker? naive = symmetries.Order > MaxNaiveOrder ? null : LexMinChecker.CreateFactory(symmetries, new() { LexMin = LexMinMethod.Naive })();

        // As in a search, nothing is asked below a subset that was rejected.
        return trial.Witness(Tour.Of(trial, subset =>
        {
            BigInteger? expected = subset.Length == 0 ? symmetries.Order : StabilizerIfLeast(subset);
            int next = subset is [.., int last] ? last + 1 : 0;
            return ((subset, expected), expected is null ? [] : Enumerable.Range(next, symmetries.Degree - next).ToArray());
        }).Where(step => step.subset.Length > 0)).Select(step => Compare(step.subset, step.expected)).OfType<string>();

        BigInteger? StabilizerIfLeast(int[] subset) => naive is not null
            ? naive.IsLexMin(subset) ? naive.StabilizerOrder : null
            : symmetries.MinimalImage(subset) is var least && least.Image.SequenceEqual(subset) ? symmetries.Order / least.OrbitSize : null;

        string? Compare(int[] subset, BigInteger? expected) =>
            checker.IsLexMin(subset) != expected.HasValue ? $"{Sets.Format(subset)} is {(expected.HasValue ? "lex-min, but was rejected" : "not lex-min, but was accepted")}."
            : expected.HasValue && checker.StabilizerOrder != expected ? $"The stabiliser of {Sets.Format(subset)} has order {expected}, not {checker.StabilizerOrder}."
            : null;
    }

    public static IEnumerable<string> OfBacktracking<TNode>(Func<PlainWalk<TNode>> createWalk, Func<TNode, string>? describe, Trial trial)
        where TNode : struct, INodeData
    {
        var walk = createWalk();
        return trial.Witness(walk.Steps().Where((_, index) => index is > 0 and < FirstRebuilt || index % LaterInterval == 1)).SelectMany(Compare);

        // Shared work, checkpoints and shards ask for the branch alone on the way, and a shard may ask for either flag at the end.
        IEnumerable<string> Compare(PlainWalk<TNode>.Step step)
        {
            string reused = Describe(step, BothKinds);
            string rebuilt = Describe(createWalk().Follow(step.Subset), BothKinds);
            if (reused != rebuilt)
            {
                yield return $"After backtracking, {walk.Format(step.Subset)} is [{reused}], but rebuilt it is [{rebuilt}].";
            }

            foreach (var wanted in (NodeKind[])[NodeKind.Branch, NodeKind.Result])
            {
                string expected = Describe(step, wanted);
                string replayed = step.Is(wanted) ? Describe(createWalk().Follow(step.Subset, NodeKind.Branch, wanted), wanted) : expected;
                if (expected != replayed)
                {
                    yield return $"{walk.Format(step.Subset)} is [{expected}], but it is [{replayed}] if Confirm is asked for {wanted} alone, "
                        + "and for Branch alone on the way there. That happens whenever work is shared or resumed.";
                }
            }
        }

        string Describe(PlainWalk<TNode>.Step? step, NodeKind wanted)
        {
            if (step is null)
            {
                return "not reached";
            }

            var kind = step.Kind & wanted;
            string frame = kind.HasFlag(NodeKind.Branch) && describe is not null ? $"; {describe(step.Node)}" : "";
            return kind.HasFlag(NodeKind.Branch) ? $"{kind}; candidates {walk.Format(step.Candidates)}{frame}" : $"{kind}";
        }
    }

    public static IEnumerable<string> OfSharing<TNode>(IDownset<TNode> downset, IPruner<TNode>? pruner, Trial trial)
        where TNode : struct, INodeData
    {
        Snapshot[] snapshots = pruner is null ? [new("downset", downset)] : [new("downset", downset), new("pruner", pruner)];
        var walk = new PlainWalk<TNode>(downset, trial, pruner);

        // Scratch space may be back at its first values after a walk, so it is compared along the way.
        foreach (var step in trial.Witness(walk.Steps().Where((_, index) => index is > 0 and < FirstCompared || index % LaterInterval == 1)))
        {
            trial.Work += snapshots.Sum(static snapshot => snapshot.Size);
            if (snapshots.Select(static snapshot => snapshot.FindChange()).FirstOrDefault(static path => path is not null) is { } changed)
            {
                yield return $"By the time of {walk.Format(step.Subset)}, {changed} has changed, and all workers would share it. "
                    + "Keep it in the frames, or give the search a factory, so that each worker has its own.";
            }
        }
    }

    private static string WithoutBraces(string set) => set is ['{', .. var inside, '}'] ? inside : set;

    private static string Missing(string result) => $"The result {result} is missing.";

    private static string Surplus(string set) => $"{set} is found, but is no result.";
}
