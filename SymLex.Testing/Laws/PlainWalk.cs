namespace SymLex.Testing;

/// <summary>Visits a downset's whole tree with no symmetry, reusing one frame for each depth as a search does.</summary>
/// <remarks>The walk goes on where the pruner cuts, but like a search it asks the pruner nothing there.</remarks>
internal sealed class PlainWalk<TNode>(IDownset<TNode> downset, IPruner<TNode>? pruner = null)
    where TNode : struct, INodeData
{
    private readonly List<TNode> _frames = [];

    /// <summary>Every subset that is built, in lex order. A step's frame is valid until the next step.</summary>
    public IEnumerable<Step> Steps() => StepsFrom([], cutAt: null);

    public IEnumerable<int[]> Results() => Steps().Where(step => step.Is(NodeKind.Result)).Select(step => step.Subset);

    /// <summary>Builds only the prefixes of a subset, and returns the last step.</summary>
    public Step Follow(int[] subset) => Enumerable.Range(0, subset.Length + 1).Select(size => Build(subset[..size], cutAt: null)).ToList()[^1];

    private IEnumerable<Step> StepsFrom(int[] subset, int? cutAt)
    {
        Step step = Build(subset, cutAt);
        return step.Candidates
            .SelectMany(child => StepsFrom([.. subset, child], cutAt ?? (child > step.Pruning.LastChild ? subset.Length : null)))
            .Prepend(step);
    }

    private Step Build(int[] subset, int? cutAt)
    {
        int depth = subset.Length;
        if (depth == _frames.Count)
        {
            _frames.Add(downset.CreateNode());
        }

        TNode node = _frames[depth];
        TNode parent = _frames[Math.Max(depth - 1, 0)];
        NodeKind kind = depth == 0 ? downset.Start(ref node) : downset.Extend(subset, in parent, ref node);
        Pruning pruning = kind.HasFlag(NodeKind.Branch) && pruner is not null && cutAt is null ? pruner.Prune(subset, in node) : Pruning.Keep;
        if (depth > 0 && kind != NodeKind.None)
        {
            kind &= downset.Confirm(subset, in parent, ref node, kind);
        }

        _frames[depth] = node;
        return new Step(subset, kind, node, pruning, cutAt, kind.HasFlag(NodeKind.Branch) ? Candidates(subset, node) : []);
    }

    private int[] Candidates(int[] subset, TNode node)
    {
        List<int> candidates = [];
        for (int from = subset is [.., int last] ? last + 1 : 0; node.NextCandidate(from) is int next and >= 0; from = next + 1)
        {
            candidates.Add(next >= from && next < downset.ElementCount
                ? next
                : throw new InvalidOperationException($"At {Sets.Format(subset)}, the next candidate from {from} on is {next}, of {downset.ElementCount} elements."));
        }

        return [.. candidates];
    }

    /// <summary>One subset. If the pruner has cut it off, <c>CutAt</c> is the size of the prefix at which it did.</summary>
    public sealed record Step(int[] Subset, NodeKind Kind, TNode Node, Pruning Pruning, int? CutAt, int[] Candidates)
    {
        public bool Is(NodeKind flag) => Kind.HasFlag(flag);
    }
}
