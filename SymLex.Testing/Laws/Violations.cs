using System.Numerics;

namespace SymLex.Testing;

/// <summary>Finds and describes, lazily, the ways in which one input breaks a law.</summary>
internal static class Violations
{
    // The naive checker tries every symmetry, so in a larger group the minimal image is trusted instead.
    private const int MaxNaiveOrder = 50_000;

    // Rebuilding makes a new strategy, tables and all, and a comparison reads all of a strategy's tables.
    // So only this many first steps get either, and after them one step in each interval.
    private const int FirstRebuilt = 1000;
    private const int FirstCompared = 100;
    private const int LaterInterval = 499;

    private const NodeKind BothKinds = NodeKind.Result | NodeKind.Branch;

    public static IEnumerable<string> OfClosure(IEnumerable<int[]> members, Func<int[], bool> isMember) =>
        from member in members
        from smaller in Sets.WithOneLess(member)
        where !isMember(smaller)
        select $"{Sets.Format(member)} is a member, but its subset {Sets.Format(smaller)} is not.";

    public static IEnumerable<string> OfInvariance(
        IEnumerable<int[]> sets,
        PermutationGroup symmetries,
        Func<int[], bool> holds,
        string property,
        Func<ReadOnlySpan<int>, string>? format = null) =>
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
        foreach (var missing in wanted.ExceptBy(found.Select(other => other.Key), one => one.Key))
        {
            yield return Missing(missing.ToString());
        }

        foreach (var surplus in found.ExceptBy(wanted.Select(other => other.Key), one => one.Key))
        {
            yield return Surplus(surplus.ToString());
        }

        if (found.Count != wanted.Count)
        {
            yield return $"There are {found.Count} results instead of {wanted.Count}, with repeats.";
        }
    }

    /// <summary>Looks for results that the walk does not find, and then for subsets that it finds and that are no results.</summary>
    /// <remarks>It asks the definition about all subsets or, past 20 elements, about those of the walk and a neighbour of each.</remarks>
    public static IEnumerable<string> OfDefinition<TNode>(Func<IDownset<TNode>> createDownset, Func<int[], bool> isResult, Trial trial)
        where TNode : struct, INodeData
    {
        IDownset<TNode> downset = createDownset();
        int elementCount = downset.ElementCount;
        var walk = new PlainWalk<TNode>(downset, trial);
        List<(int[] Subset, bool IsFound)> steps = [.. walk.Steps().Select(step => (step.Subset, step.Is(NodeKind.Result)))];
        List<int[]> found = [.. steps.Where(step => step.IsFound).Select(step => step.Subset)];
        HashSet<string> foundNames = [.. found.Select(set => Sets.Format(set))];
        IEnumerable<int[]> results = Sets.CanList(elementCount)
            ? Sets.Passing(elementCount, trial, isResult)
            : steps.SelectMany(step => WithNeighbor(step.Subset)).Where(isResult);

        // A walk that was only a sample may have passed a result by, so a second walk goes straight to it.
        var probe = trial.HasSampled ? new PlainWalk<TNode>(createDownset(), trial) : null;
        foreach (int[] result in trial.Witness(results))
        {
            bool isFound = foundNames.Contains(Sets.Format(result)) || (probe is not null && probe.Finds(result));
            if (!isFound)
            {
                yield return Missing(downset.Describe(result));
            }
        }

        foreach (int[] set in found.Where(set => !isResult(set)))
        {
            yield return Surplus(downset.Describe(set));
        }

        int[][] WithNeighbor(int[] set) => [set, Sets.Neighbor(set, elementCount, trial.Random)];
    }

    public static IEnumerable<string> OfPruning<TNode>(PlainWalk<TNode> walk, Trial trial)
        where TNode : struct, INodeData =>
        from step in trial.Witness(walk.Steps().Where(step => step.Is(NodeKind.Result)))
        where step.CutAt is not null
        let size = step.CutAt.GetValueOrDefault()
        let child = WithoutBraces(walk.Format(step.Subset.AsSpan(size, 1)))
        select $"The result {walk.Format(step.Subset)} is lost: "
            + $"at {walk.Format(step.Subset.AsSpan(0, size))} the pruner cuts the child {child}.";

    public static IEnumerable<string> OfBound<TNode>(PlainWalk<TNode> walk, Trial trial)
        where TNode : struct, INodeData =>
        from step in trial.Witness(walk.Steps().Where(step => step.Is(NodeKind.Result)))
        from above in walk.Ancestors()
        where above.Bound > step.Value
        select $"The result {walk.Format(step.Subset)} has the value {step.Value}, "
            + $"but at {walk.Format(above.Subset)} the lower bound is {above.Bound}.";

    public static IEnumerable<string> OfChecker(PermutationGroup symmetries, ILexMinChecker checker, Trial trial)
    {
        ILexMinChecker? naive = null;
        if (symmetries.Order <= MaxNaiveOrder)
        {
            var createNaive = LexMinChecker.CreateFactory(symmetries, new() { LexMin = LexMinMethod.Naive });
            naive = createNaive();
        }

        var steps = Tour.Of(trial, Visit).Where(step => step.Subset.Length > 0);
        return trial.Witness(steps).Select(step => CompareVerdict(checker, step.Subset, step.Expected)).OfType<string>();

        ((int[] Subset, BigInteger? Expected) Step, int[] Children) Visit(int[] subset)
        {
            BigInteger? expected = subset.Length == 0 ? symmetries.Order : StabilizerIfLeast(subset);

            // As in a search, nothing is asked below a subset that was rejected.
            int next = Sets.NextAfter(subset);
            int[] children = expected is null ? [] : [.. Enumerable.Range(next, symmetries.Degree - next)];
            return ((subset, expected), children);
        }

        BigInteger? StabilizerIfLeast(int[] subset)
        {
            if (naive is not null)
            {
                return naive.IsLexMin(subset) ? naive.StabilizerOrder : null;
            }

            var least = symmetries.MinimalImage(subset);
            return least.Image.SequenceEqual(subset) ? symmetries.Order / least.OrbitSize : null;
        }
    }

    public static IEnumerable<string> OfBacktracking<TNode>(Func<PlainWalk<TNode>> createWalk, Func<TNode, string>? describe, Trial trial)
        where TNode : struct, INodeData
    {
        var walk = createWalk();
        return trial.Witness(SomeSteps(walk, FirstRebuilt)).SelectMany(Compare);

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
                if (!step.Is(wanted))
                {
                    continue;
                }

                string expected = Describe(step, wanted);
                string replayed = Describe(createWalk().Follow(step.Subset, NodeKind.Branch, wanted), wanted);
                if (expected != replayed)
                {
                    yield return $"{walk.Format(step.Subset)} is [{expected}], but it is [{replayed}] "
                        + $"if Confirm is asked for {wanted} alone, and for Branch alone on the way there. "
                        + "That happens whenever work is shared or resumed.";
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
            if (!kind.HasFlag(NodeKind.Branch))
            {
                return $"{kind}";
            }

            string frame = describe is null ? "" : $"; {describe(step.Node)}";
            return $"{kind}; candidates {walk.Format(step.Candidates)}{frame}";
        }
    }

    public static IEnumerable<string> OfSharing<TNode>(IDownset<TNode> downset, IPruner<TNode>? pruner, Trial trial)
        where TNode : struct, INodeData
    {
        Snapshot[] snapshots = pruner is null ? [new("downset", downset)] : [new("downset", downset), new("pruner", pruner)];
        var walk = new PlainWalk<TNode>(downset, trial, pruner);

        // Scratch space may be back at its first values after a walk, so it is compared along the way.
        foreach (var step in trial.Witness(SomeSteps(walk, FirstCompared)))
        {
            trial.Work += snapshots.Sum(static snapshot => snapshot.Size);
            string? changed = snapshots.Select(static snapshot => snapshot.FindChange()).FirstOrDefault(static path => path is not null);
            if (changed is not null)
            {
                yield return $"By the time of {walk.Format(step.Subset)}, {changed} has changed, and all workers would share it. "
                    + "Keep it in the frames, or give the search a factory, so that each worker has its own.";
            }
        }
    }

    /// <summary>The first steps below the root, and after them one in each <see cref="LaterInterval"/>.</summary>
    private static IEnumerable<PlainWalk<TNode>.Step> SomeSteps<TNode>(PlainWalk<TNode> walk, int firstCount)
        where TNode : struct, INodeData =>
        walk.Steps().Where((_, index) => (index > 0 && index < firstCount) || index % LaterInterval == 1);

    /// <summary>Says how a checker is wrong about a subset; null if it is right.</summary>
    /// <param name="checker">The checker under test.</param>
    /// <param name="subset">The subset.</param>
    /// <param name="expected">The order of its stabiliser; null if it is not lex-min.</param>
    private static string? CompareVerdict(ILexMinChecker checker, int[] subset, BigInteger? expected)
    {
        bool isAccepted = checker.IsLexMin(subset);
        if (expected is null)
        {
            return isAccepted ? $"{Sets.Format(subset)} is not lex-min, but was accepted." : null;
        }

        if (!isAccepted)
        {
            return $"{Sets.Format(subset)} is lex-min, but was rejected.";
        }

        if (checker.StabilizerOrder != expected)
        {
            return $"The stabiliser of {Sets.Format(subset)} has order {expected}, not {checker.StabilizerOrder}.";
        }

        return null;
    }

    private static string WithoutBraces(string set) => set is ['{', .. var inside, '}'] ? inside : set;

    private static string Missing(string result) => $"The result {result} is missing.";

    private static string Surplus(string set) => $"{set} is found, but is no result.";
}
