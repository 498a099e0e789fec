using System.Numerics;

namespace SymLex;

/// <summary>A search between two legs: what it has found, the units that are left, in lex order, and how its shards cut the tree.</summary>
/// <remarks>The cut is kept rather than planned again, so that a release that plans differently still resumes the same shard.</remarks>
internal sealed record SearchState(
    long Classes,
    BigInteger Total,
    long Nodes,
    TimeSpan Elapsed,
    bool IsRootDone,
    WorkUnit[] Units,
    int[] ShardWidths)
{
    /// <summary>Empty unless the results are counted by size.</summary>
    public SizeCount[] BySize { get; init; } = [];

    /// <summary>Found, but not yet shown to the reader or counted. They come before all that the units will give.</summary>
    public UnreadResult[] Unread { get; init; } = [];

    public bool IsComplete => Units.Length == 0 && Unread.Length == 0;
}

/// <summary>A result that was on its way to the reader when the search was stopped.</summary>
internal sealed record UnreadResult(int[] Subset, BigInteger StabilizerOrder);
