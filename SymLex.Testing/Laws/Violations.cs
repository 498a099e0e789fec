namespace SymLex.Testing;

/// <summary>Finds and describes, lazily, the ways in which one input breaks a law.</summary>
internal static class Violations
{
    public static IEnumerable<string> OfClosure(List<int[]> members)
    {
        HashSet<string> known = Names(members);
        return from member in members
               from smaller in Sets.WithOneLess(member)
               where !known.Contains(Sets.Format(smaller))
               select $"{Sets.Format(member)} is a member, but its subset {Sets.Format(smaller)} is not.";
    }

    public static IEnumerable<string> OfInvariance(List<int[]> sets, PermutationGroup symmetries, string noun)
    {
        HashSet<string> known = Names(sets);
        return from set in sets
               from generator in symmetries.Generators
               let image = Sets.Format(Sets.Image(set, generator))
               where !known.Contains(image)
               select $"{Sets.Format(set)} is a {noun}, but its image {image} under {generator} is not.";
    }

    public static IEnumerable<string> OfEquality(IEnumerable<string> expected, IEnumerable<string> actual)
    {
        List<string> wanted = [.. expected];
        List<string> found = [.. actual];
        return wanted.Except(found).Select(result => $"The result {result} is missing.")
            .Concat(found.Except(wanted).Select(result => $"{result} is found, but is no result."))
            .Concat(found.Count == wanted.Count ? [] : [$"There are {found.Count} results instead of {wanted.Count}, with repeats."]);
    }

    public static IEnumerable<string> OfPruning<TNode>(PlainWalk<TNode> walk)
        where TNode : struct, INodeData =>
        from step in walk.Steps()
        where step.Is(NodeKind.Result) && step.CutAt is not null
        let size = step.CutAt.GetValueOrDefault()
        select $"The result {Sets.Format(step.Subset)} is lost: at {Sets.Format(step.Subset.AsSpan(0, size))} the pruner cuts the child {step.Subset[size]}.";

    public static IEnumerable<string> OfChecker(PermutationGroup symmetries, ILexMinChecker checker)
    {
        ILexMinChecker naive = LexMinChecker.CreateFactory(symmetries, new SearchOptions { LexMin = LexMinMethod.Naive })();
        int acceptedSize = 0;

        // As in a search, nothing is asked below a subset that was rejected.
        foreach (int[] subset in Sets.All(symmetries.Degree).Where(subset => subset.Length > 0 && subset.Length <= acceptedSize + 1))
        {
            bool isLexMin = naive.IsLexMin(subset);
            acceptedSize = isLexMin ? subset.Length : subset.Length - 1;
            if (checker.IsLexMin(subset) != isLexMin)
            {
                yield return $"{Sets.Format(subset)} is {(isLexMin ? "lex-min, but was rejected" : "not lex-min, but was accepted")}.";
            }
            else if (isLexMin && checker.StabilizerOrder != naive.StabilizerOrder)
            {
                yield return $"The stabiliser of {Sets.Format(subset)} has order {naive.StabilizerOrder}, not {checker.StabilizerOrder}.";
            }
        }
    }

    public static IEnumerable<string> OfBacktracking<TNode>(Func<PlainWalk<TNode>> createWalk, Func<TNode, string>? describe)
        where TNode : struct, INodeData
    {
        return from step in createWalk().Steps()
               let reused = Describe(step)
               let rebuilt = Describe(createWalk().Follow(step.Subset))
               where reused != rebuilt
               select $"After backtracking, {Sets.Format(step.Subset)} is [{reused}], but rebuilt it is [{rebuilt}].";

        string Describe(PlainWalk<TNode>.Step step) => step.Is(NodeKind.Branch)
            ? $"{step.Kind}; candidates {Sets.Format(step.Candidates)}{(describe is null ? "" : "; " + describe(step.Node))}"
            : $"{step.Kind}";
    }

    private static HashSet<string> Names(List<int[]> sets) => [.. sets.Select(set => Sets.Format(set))];
}
