namespace SymLex.Testing;

/// <summary>Visits a downset's tree with no symmetry, reusing one frame for each depth as a search does.</summary>
/// <remarks>The walk goes on where the pruner cuts, but like a search it asks the pruner nothing there.</remarks>
internal sealed class PlainWalk<TNode>(
    IDownset<TNode> downset, Trial trial, IPruner<TNode>? pruner = null, IObjective<TNode>? objective = null)
    where TNode : struct, INodeData
{
    private const NodeKind BothKinds = NodeKind.Result | NodeKind.Branch;

    private readonly List<TNode> _frames = [];
    private readonly List<Step> _path = [];

    /// <summary>The subsets of a <see cref="Tour"/>. A step's frame is valid until the next step.</summary>
    public IEnumerable<Step> Steps() => Tour.Of(trial, subset =>
    {
        var step = Build(subset);
        return (step, step.Candidates);
    });

    public IEnumerable<int[]> Results() => Steps().Where(step => step.Is(NodeKind.Result)).Select(step => step.Subset);

    /// <summary>What the downset calls a subset.</summary>
    public string Format(ReadOnlySpan<int> subset) => downset.Describe(subset);

    /// <summary>Builds only the prefixes of a subset, and returns the last step; null if the search would not get there.</summary>
    /// <param name="subset">The subset.</param>
    /// <param name="wantedOnTheWay">The flags that are asked of its proper prefixes.</param>
    /// <param name="wanted">Those that are asked of the subset.</param>
    public Step? Follow(int[] subset, NodeKind wantedOnTheWay = BothKinds, NodeKind wanted = BothKinds)
    {
        Step? step = Build([]);
        for (int size = 1; size <= subset.Length && step is not null; size++)
        {
            bool isCandidate = Array.BinarySearch(step.Candidates, subset[size - 1]) >= 0;
            var flags = size < subset.Length ? wantedOnTheWay : wanted;
            step = isCandidate ? Build(subset[..size], flags) : null;
            trial.Work++;
        }

        return step;
    }

    public bool Finds(int[] subset) => Follow(subset)?.Is(NodeKind.Result) == true;

    /// <summary>The steps of the proper prefixes of the latest subset.</summary>
    public IEnumerable<Step> Ancestors() => _path.SkipLast(1);

    private Step Build(int[] subset, NodeKind wanted = BothKinds)
    {
        int depth = subset.Length;
        if (depth == _frames.Count)
        {
            _frames.Add(downset.CreateNode());
        }

        _path.RemoveRange(depth, _path.Count - depth);
        int? cutAt = FindCut(subset);
        TNode node = _frames[depth];
        TNode parent = _frames[Math.Max(depth - 1, 0)];
        NodeKind kind = depth == 0 ? downset.Start(ref node) : downset.Extend(subset, in parent, ref node) & wanted;
        Pruning pruning = Pruning.Keep;
        if (kind.HasFlag(NodeKind.Branch) && pruner is not null && cutAt is null)
        {
            pruning = pruner.Prune(subset, in node);
        }

        long? value = kind.HasFlag(NodeKind.Result) ? objective?.Value(subset, in node) : null;
        long? bound = kind.HasFlag(NodeKind.Branch) && depth > 0 ? objective?.LowerBound(subset, in node) : null;
        if (depth > 0 && kind != NodeKind.None)
        {
            kind &= downset.Confirm(subset, in parent, ref node, kind);
        }

        _frames[depth] = node;
        int[] candidates = kind.HasFlag(NodeKind.Branch) ? Candidates(subset, node) : [];
        var step = new Step(subset, kind, node, pruning, cutAt, candidates) { Value = value, Bound = bound };
        _path.Add(step);
        return step;
    }

    /// <summary>The size of the prefix at which the pruner has cut off a child of the last step; null if it has not.</summary>
    private int? FindCut(int[] subset)
    {
        if (subset.Length == 0)
        {
            return null;
        }

        var parent = _path[^1];
        if (parent.CutAt is not null)
        {
            return parent.CutAt;
        }

        return subset[^1] > parent.Pruning.LastChild ? parent.Subset.Length : null;
    }

    private int[] Candidates(int[] subset, TNode node)
    {
        List<int> candidates = [];
        int from = Sets.NextAfter(subset);
        for (int next = node.NextCandidate(from); next >= 0; next = node.NextCandidate(from))
        {
            if (next < from || next >= downset.ElementCount)
            {
                throw new InvalidOperationException(
                    $"At {Format(subset)}, the next candidate from {from} on is {next}, of {downset.ElementCount} elements.");
            }

            candidates.Add(next);
            from = next + 1;
        }

        return [.. candidates];
    }

    /// <summary>One subset. If the pruner has cut it off, <c>CutAt</c> is the size of the prefix at which it did.</summary>
    public sealed record Step(int[] Subset, NodeKind Kind, TNode Node, Pruning Pruning, int? CutAt, int[] Candidates)
    {
        public long? Value { get; init; }

        public long? Bound { get; init; }

        public bool Is(NodeKind flag) => Kind.HasFlag(flag);
    }
}
