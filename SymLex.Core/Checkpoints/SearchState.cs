using System.Numerics;

namespace SymLex;

/// <summary>A search between two legs: what it has found, the units that are left, in lex order, and how its shards cut the tree.</summary>
/// <remarks>The cut is kept rather than planned again, so that a release that plans differently still resumes the same shard.</remarks>
internal sealed record SearchState(long Classes, BigInteger Total, long Nodes, TimeSpan Elapsed, bool IsRootDone, WorkUnit[] Units, int[] ShardWidths)
{
    /// <summary>Empty unless the results are counted by size.</summary>
    public SizeCount[] BySize { get; init; } = [];
}
