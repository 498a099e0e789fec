namespace SymLex;

/// <summary>Decides, from a path alone, which nodes belong to one shard.</summary>
/// <remarks>
/// Every shard walks the tree above a cut depth. A hash of the path deals out the subtrees at that depth, and the
/// results above it. Stored shards and checkpoints rely on the hash, so it must never change.
/// </remarks>
internal sealed class ShardFilter
{
    private const int SampleWidth = 24;

    // The share of a shard's own work that it may spend on the common top of the tree.
    private const double Overhead = 0.04;

    // With this many subtrees for each shard, a deeper cut no longer improves the balance.
    private const double AmplePieces = 100_000;

    // Below this many nodes for each shard the common top takes no noticeable time, whatever its share.
    private const double NegligibleNodes = 200;

    private readonly Shard _shard;

    private ShardFilter(Shard shard, int depth)
    {
        _shard = shard;
        Depth = depth;
    }

    public static ShardFilter Everything { get; } = new(new Shard(0, 1), depth: 0);

    /// <summary>The size of the subsets at which the tree is cut.</summary>
    public int Depth { get; }

    public bool OwnsRoot => _shard.Index == 0;

    /// <summary>Cuts as deep as the overhead allows. The probes are seeded, so every shard finds the same depth.</summary>
    public static ShardFilter Plan(Shard shard, Walker walker)
    {
        var levels = new TreeSampler(walker, countsResults: false).Sample(SampleWidth, CancellationToken.None);
        double allowance = Math.Max(NegligibleNodes, Overhead * levels.Sum(static level => level.Nodes) / shard.Count);
        double common = 0;
        int depth = 1;
        while (depth + 1 < levels.Count && levels[depth].Nodes < AmplePieces * shard.Count && (common += levels[depth].Nodes) <= allowance)
        {
            depth++;
        }

        return new ShardFilter(shard, depth);
    }

    /// <summary>The flags that this shard may give a child at or above the cut.</summary>
    public NodeKind Share(ReadOnlySpan<int> path, int element)
    {
        ulong hash = 0;
        foreach (int step in path)
        {
            hash = SplitMix.Mix(hash + (uint)step);
        }

        if (SplitMix.Mix(hash + (uint)element) % (uint)_shard.Count == (uint)_shard.Index)
        {
            return NodeKind.Result | NodeKind.Branch;
        }

        return path.Length + 1 < Depth ? NodeKind.Branch : NodeKind.None;
    }
}
