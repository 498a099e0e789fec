namespace SymLex.Applications;

/// <summary>All that a frontier count has learnt, and that a checkpoint saves.</summary>
/// <param name="pointKeys">A random number for each point.</param>
/// <param name="memo">The values of frontiers.</param>
internal sealed class FrontierState(Fingerprint[] pointKeys, FrontierMemo memo) : IDisposable
{
    public Fingerprint[] PointKeys => pointKeys;

    public FrontierMemo Memo => memo;

    /// <summary>The values of the empty triangulation under the symmetries that are done, which must not be forgotten. Lock it to use it.</summary>
    public Dictionary<Fingerprint, ulong[]> Roots { get; } = [];

    /// <summary>The place of the <see cref="BranchRule"/> in use.</summary>
    public int Rule { get; set; }

    /// <summary>Of the walks that have ended.</summary>
    public long Nodes { get; set; }

    /// <summary>Of earlier runs of the same checkpoint.</summary>
    public TimeSpan EarlierTime { get; init; }

    public ulong[]? RootOf(Invariants invariants)
    {
        lock (Roots)
        {
            return Roots.GetValueOrDefault(invariants.Salt);
        }
    }

    /// <summary>No worker may be running.</summary>
    public void Widen(ValueShape shape)
    {
        foreach (var (key, value) in Roots.ToArray())
        {
            shape.Widen(memo.Shape, value, Roots[key] = new ulong[shape.Words]);
        }

        memo.Widen(shape);
    }

    public void Dispose() => memo.Dispose();
}
