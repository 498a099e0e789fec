namespace SymLex;

/// <summary>Decides, from a path alone, which nodes belong to one shard.</summary>
/// <remarks>
/// Each node near the root is visited by a range of shards. A hash of its path picks one shard of its parent's range,
/// which reports it, and narrows the range around that shard to the width of its depth. So wide levels are repeated
/// only a few times, while the pieces that are finally dealt out are many and small.
/// Stored shards and checkpoints rely on <see cref="Share"/>, so it must never change.
/// </remarks>
/// <param name="shard">This process's part; null for the whole search.</param>
/// <param name="widths">The most shards that visit a subset of size 1, 2, and so on. The last is 1.</param>
internal sealed class ShardFilter(Shard? shard, int[] widths)
{
    // The probes for each level of the tree, from which the widths are planned.
    private const int SampleWidth = 16;

    // The share of the whole search that may go into repeating one level.
    private const double Overhead = 0.015;

    // So many nodes of one level take a shard no noticeable time.
    private const double LeastNodes = 200;

    // If a shard visits more nodes of one level than this, the balance no longer improves.
    private const double MostNodes = 100_000;

    private readonly Shard _shard = shard ?? new Shard(0, 1);

    /// <summary>The size of subsets from which on each belongs to one shard alone.</summary>
    public int Depth => widths.Length;

    public bool OwnsRoot => _shard.Index == 0;

    /// <summary>The probes are seeded, so every shard makes the same plan.</summary>
    public static int[] PlanWidths(Shard shard, Walker walker)
    {
        walker.CheckEveryBranch();
        var levels = new TreeSampler(walker, countsResults: false).Sample(SampleWidth);
        double allNodes = levels.Sum(static level => level.Nodes);
        double visitsPerLevel = shard.Count * Math.Clamp(Overhead * allNodes / shard.Count, LeastNodes, MostNodes);
        var widths = new List<int>();
        int width = shard.Count;
        do
        {
            int depth = widths.Count + 1;
            bool hasLevelBelow = depth + 1 < levels.Count;
            width = hasLevelBelow ? (int)Math.Clamp(visitsPerLevel / levels[depth].Nodes, 1, width) : 1;
            widths.Add(width);
        }
        while (width > 1);

        return [.. widths];
    }

    /// <summary>The flags that this shard may give a child of size at most <see cref="Depth"/>.</summary>
    public NodeKind Share(ReadOnlySpan<int> path, int element)
    {
        ulong hash = 0;
        long picked = 0;

        // The range of shards that visit the node.
        long first = 0;
        long size = _shard.Count;
        for (int depth = 0; depth <= path.Length; depth++)
        {
            // Siblings step by the golden ratio, which keeps neighbours, whose subtrees are alike, far apart.
            int added = depth < path.Length ? path[depth] : element;
            hash = SplitMix.Mix(hash) + ((uint)added * SplitMix.GoldenRatio);
            long offset = (long)Math.BigMul(hash, (ulong)size, out _);
            picked = first + offset;
            if (size > widths[depth])
            {
                // Cut the range into nearly equal parts that are narrow enough, and keep the part with the picked shard.
                long parts = DivideUp(size, widths[depth]);
                long part = offset * parts / size;
                long start = DivideUp(part * size, parts);
                long end = DivideUp((part + 1) * size, parts);
                first += start;
                size = end - start;
            }
        }

        bool reports = picked == _shard.Index;
        bool visits = first <= _shard.Index && _shard.Index < first + size;
        return (reports ? NodeKind.Result : NodeKind.None) | (visits ? NodeKind.Branch : NodeKind.None);
    }

    private static long DivideUp(long dividend, long divisor) => (dividend + divisor - 1) / divisor;
}
