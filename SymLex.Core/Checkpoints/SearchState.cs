using System.Numerics;

namespace SymLex;

/// <summary>A search between two legs: what it has found, and the units that are left, in lex order.</summary>
internal sealed record SearchState(long Classes, BigInteger Total, long Nodes, TimeSpan Elapsed, bool IsRootDone, WorkUnit[] Units)
{
    public static SearchState Fresh => new(0, 0, 0, TimeSpan.Zero, IsRootDone: false, [WorkUnit.Whole]);
}
