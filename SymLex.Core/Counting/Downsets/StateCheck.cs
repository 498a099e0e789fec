namespace SymLex;

/// <summary>
/// Looks for two subsets of a user's downset that write the same state, although some elements complete only one of them.
/// </summary>
/// <remarks>
/// It builds random results. Whenever one passes a state that an earlier one has passed, the two are crossed: the beginning of
/// each with the end of the other must be a result too. A walk that finds no result still has its beginnings tried in that way.
/// The count needs the images of results to be results, without exception, so those are tried as well.
/// </remarks>
/// <param name="space">The space of all results of a <see cref="DownsetSpace{TNode, TPruner}"/>.</param>
/// <param name="describe">What a message calls a subset.</param>
/// <param name="group">The symmetries of the elements.</param>
internal sealed class StateCheck(IStateSpace space, Func<ReadOnlySpan<int>, string> describe, PermutationGroup group)
{
    // The steps that it may take in all, which take some hundredths of a second.
    private const int MostSteps = 200_000;

    // The steps that one walk may take for each element.
    private const int StepsPerElement = 8;

    private const int MostWalks = 2_000;
    private const int CrossingsPerWalk = 4;

    // The two choices of a DownsetSpace.
    private const int Add = 0;
    private const int PassOver = 1;

    // A message shows only the last elements of a longer subset.
    private const int MostShown = 30;

    private readonly Random _random = new(0);
    private readonly RandomSymmetries _symmetries = new(group);

    // For each state that was passed on the way to a result: that result, and how many of its elements came before.
    private readonly Dictionary<Fingerprint, Passage> _passages = [];
    private long _steps;

    /// <exception cref="InvalidOperationException">It has found such subsets.</exception>
    public void Run()
    {
        for (int walk = 0; walk < MostWalks && _steps < MostSteps; walk++)
        {
            CancellationScope.ThrowIfCancellationRequested();
            var (passed, isResult) = Walk(shareAdded: _random.NextDouble());
            var met = passed.Where(state => WasReachedOtherwise(state.Key, state.Passage)).ToArray();
            _random.Shuffle(met);
            foreach (var (key, passage) in met.Take(CrossingsPerWalk))
            {
                Cross(passage, _passages[key]);
                if (isResult)
                {
                    Cross(_passages[key], passage);
                }
            }

            if (!isResult)
            {
                continue;
            }

            if (passed.Count > 0 && _symmetries.HasAny)
            {
                TryImage(passed[0].Passage.Subset);
            }

            foreach (var (key, passage) in passed)
            {
                _passages[key] = passage;
            }
        }
    }

    /// <summary>Whether an earlier result has passed a state with another beginning.</summary>
    private bool WasReachedOtherwise(Fingerprint key, Passage passage) =>
        _passages.TryGetValue(key, out var earlier) && !earlier.Beginning.SequenceEqual(passage.Beginning);

    /// <summary>Makes random choices, and takes one back where it leads nowhere. Returns the states on its last path.</summary>
    private (List<(Fingerprint Key, Passage Passage)> Passed, bool IsResult) Walk(double shareAdded)
    {
        List<int> elements = [];
        List<Decision> path = [];
        var kind = space.Step(depth: 0, choice: 0);
        long lastStep = _steps + ((long)StepsPerElement * group.Degree);
        while (kind != StateKind.Finished && _steps < lastStep)
        {
            if (kind == StateKind.Open)
            {
                var key = space.KeyOf(path.Count + 1);
                int choice = _random.NextDouble() < shareAdded ? Add : PassOver;
                path.Add(new(key, elements.Count, choice, IsLastTry: false));
            }
            else if (!TryOtherChoice(path))
            {
                break;
            }

            kind = space.Step(path.Count, path[^1].Choice);
            elements.RemoveRange(path[^1].Size, elements.Count - path[^1].Size);
            if (kind != StateKind.Dead)
            {
                elements.AddRange(space.ElementsAddedAt(path.Count + 1));
            }

            _steps++;
        }

        int[] subset = [.. elements];
        return (path.ConvertAll(decision => (decision.Key, new Passage(subset, decision.Size))), kind == StateKind.Finished);
    }

    private static bool TryOtherChoice(List<Decision> path)
    {
        int open = path.FindLastIndex(static decision => !decision.IsLastTry);
        if (open < 0)
        {
            return false;
        }

        path.RemoveRange(open + 1, path.Count - open - 1);
        path[open] = path[open] with { Choice = path[open].Choice == Add ? PassOver : Add, IsLastTry = true };
        return true;
    }

    private void Cross(Passage start, Passage finish)
    {
        if (!IsResult([.. start.Beginning, .. finish.End]))
        {
            throw new InvalidOperationException(
                "WriteState leaves something out, so the counts would be wrong: "
                + $"{Describe(start.Beginning)} and {Describe(finish.Beginning)} "
                + $"write the same state, but adding {Describe(finish.End)} makes only the second a result.");
        }
    }

    private void TryImage(int[] result)
    {
        var symmetry = _symmetries.Next();
        int[] image = symmetry.ImageOf(result);
        if (!IsResult(image))
        {
            throw SpotCheck.GroupBreaksRules(
                $"{Describe(result)} is a result, but its image {Describe(image)} "
                + $"under {_symmetries.Describe(symmetry, result, describe)} is not");
        }
    }

    private string Describe(ReadOnlySpan<int> subset) => subset.Length <= MostShown
        ? describe(subset)
        : FormattableString.Invariant($"a set of {subset.Length} elements that ends in {describe(subset[^MostShown..])}");

    // Each state is first asked which element it would add.
    private bool IsResult(ReadOnlySpan<int> rest)
    {
        var kind = space.Step(depth: 0, choice: 0);
        for (int depth = 1; kind == StateKind.Open; depth++)
        {
            _steps++;
            kind = space.Step(depth, Add);
            if (kind != StateKind.Dead && rest.StartsWith(space.ElementsAddedAt(depth + 1)))
            {
                rest = rest[space.SizeAddedAt(depth + 1)..];
            }
            else
            {
                kind = space.Step(depth, PassOver);
            }
        }

        return kind == StateKind.Finished && rest.IsEmpty;
    }

    private readonly record struct Decision(Fingerprint Key, int Size, int Choice, bool IsLastTry);

    /// <summary>A subset, and how many of its elements it had when it passed some state.</summary>
    private readonly record struct Passage(int[] Subset, int Size)
    {
        public ReadOnlySpan<int> Beginning => Subset.AsSpan(0, Size);

        public ReadOnlySpan<int> End => Subset.AsSpan(Size);
    }
}
