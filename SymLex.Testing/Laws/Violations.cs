using System.Numerics;

namespace SymLex.Testing;

/// <summary>Finds and describes, lazily, the ways in which one input breaks a law.</summary>
internal static class Violations
{
    private const int MaxNaiveOrder = 50_000;

    // Rebuilding makes a new strategy, tables and all, so on a large tree only some steps are rebuilt.
    private const int FirstRebuilt = 1000, LaterInterval = 499;

    public static IEnumerable<string> OfClosure(IEnumerable<int[]> members, Func<int[], bool> isMember) =>
        from member in members
        from smaller in Sets.WithOneLess(member)
        where !isMember(smaller)
        select $"{Sets.Format(member)} is a member, but its subset {Sets.Format(smaller)} is not.";

    public static IEnumerable<string> OfInvariance(IEnumerable<int[]> sets, PermutationGroup symmetries, Func<int[], bool> holds, string property) =>
        from set in sets
        from generator in symmetries.Generators
        let image = Sets.Image(set, generator)
        where !holds(image)
        select $"{Sets.Format(set)} is {property}, but its image {Sets.Format(image)} under {generator} is not.";

    public static IEnumerable<string> OfEquality(IEnumerable<string> expected, IEnumerable<string> actual)
    {
        List<string> wanted = [.. expected];
        List<string> found = [.. actual];
        return wanted.Except(found).Select(Missing)
            .Concat(found.Except(wanted).Select(Surplus))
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
        return trial.Witness(results).Where(set => !found.Contains(Sets.Format(set)) && probe?.Finds(set) != true).Select(set => Missing(Sets.Format(set)))
            .Concat(steps.Where(step => step.IsFound && !isResult(step.Subset)).Select(step => Surplus(Sets.Format(step.Subset))));
    }

    public static IEnumerable<string> OfPruning<TNode>(PlainWalk<TNode> walk, Trial trial)
        where TNode : struct, INodeData =>
        from step in trial.Witness(walk.Steps().Where(step => step.Is(NodeKind.Result)))
        where step.CutAt is not null
        let size = step.CutAt.GetValueOrDefault()
        select $"The result {Sets.Format(step.Subset)} is lost: at {Sets.Format(step.Subset.AsSpan(0, size))} the pruner cuts the child {step.Subset[size]}.";

    public static IEnumerable<string> OfBound<TNode>(PlainWalk<TNode> walk, Trial trial)
        where TNode : struct, INodeData =>
        from step in trial.Witness(walk.Steps().Where(step => step.Is(NodeKind.Result)))
        from above in walk.Ancestors()
        where above.Bound > step.Value
        select $"The result {Sets.Format(step.Subset)} has the value {step.Value}, but at {Sets.Format(above.Subset)} the lower bound is {above.Bound}.";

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
        return from step in trial.Witness(createWalk().Steps().Where((_, index) => index is > 0 and < FirstRebuilt || index % LaterInterval == 1))
               let reused = Describe(step)
               let rebuilt = Describe(createWalk().Follow(step.Subset))
               where reused != rebuilt
               select $"After backtracking, {Sets.Format(step.Subset)} is [{reused}], but rebuilt it is [{rebuilt}].";

        string Describe(PlainWalk<TNode>.Step? step) =>
            step is null ? "not reached"
            : step.Is(NodeKind.Branch) ? $"{step.Kind}; candidates {Sets.Format(step.Candidates)}{(describe is null ? "" : "; " + describe(step.Node))}"
            : $"{step.Kind}";
    }

    private static string Missing(string result) => $"The result {result} is missing.";

    private static string Surplus(string set) => $"{set} is found, but is no result.";
}
