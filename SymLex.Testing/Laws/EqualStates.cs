namespace SymLex.Testing;

/// <summary>
/// Tests that equal states have equal completions. It cuts each result into a start and an end, and adds the end to
/// other subsets that write the same state as the start.
/// </summary>
internal sealed class EqualStates<TNode>(Func<ICountableDownset<TNode>> createDownset, Trial trial)
    where TNode : struct, INodeData
{
    // A state may be shared by very many subsets, so each end is tried on a few of them only.
    private const int MostTriesPerEnd = 3;

    // If there are more results than this, a random choice of them is used.
    private const int MostResults = 2000;

    private readonly ICountableDownset<TNode> _downset = createDownset();
    private readonly Dictionary<Fingerprint, List<int[]>> _subsetsOfState = [];
    private readonly Dictionary<(string Subset, int From), Fingerprint> _stateOf = [];

    public IEnumerable<string> Violations()
    {
        int[][] results = FindResultsAndStates();
        trial.Random.Shuffle(results);
        var probe = new PlainWalk<TNode>(createDownset(), trial);
        return
            from crossing in trial.Witness(results.Take(MostResults).SelectMany(Crossings))
            where !probe.Finds([.. crossing.Other, .. crossing.End])
            select $"{probe.Format(crossing.Start)} and {probe.Format(crossing.Other)} write the same state from {crossing.From} on, "
                + $"but adding {probe.Format(crossing.End)} makes only the first a result.";
    }

    private int[][] FindResultsAndStates()
    {
        List<int[]> results = [];
        foreach (var step in new PlainWalk<TNode>(_downset, trial).Steps())
        {
            if (step.Is(NodeKind.Result))
            {
                results.Add(step.Subset);
            }

            // A count asks for the state at each candidate.
            foreach (int from in step.Candidates)
            {
                Record(step, from);
            }
        }

        return [.. results];
    }

    private void Record(PlainWalk<TNode>.Step step, int from)
    {
        var state = new StateWriter(default);
        state.Write(from);
        state.Write(step.Is(NodeKind.Result) ? 1 : 0);
        _downset.WriteState(step.Subset, step.Node, from, ref state);
        _stateOf[(Sets.Format(step.Subset), from)] = state.Fingerprint;
        _subsetsOfState.TryAdd(state.Fingerprint, []);
        _subsetsOfState[state.Fingerprint].Add(step.Subset);
        trial.Work++;
    }

    private IEnumerable<(int[] Start, int[] Other, int From, int[] End)> Crossings(int[] result)
    {
        for (int size = 0; size < result.Length; size++)
        {
            int[] start = result[..size];
            string name = Sets.Format(start);
            for (int from = size == 0 ? 0 : start[^1] + 1; from <= result[size]; from++)
            {
                List<int[]> alike = _stateOf.TryGetValue((name, from), out var state) ? _subsetsOfState[state] : [];
                for (int attempt = 0; attempt < Math.Min(MostTriesPerEnd, alike.Count - 1); attempt++)
                {
                    yield return (start, alike[trial.Random.Next(alike.Count)], from, result[size..]);
                }
            }
        }
    }
}
