namespace SymLex;

/// <summary>All that a frontier count has learnt, and that a checkpoint saves.</summary>
/// <param name="keys">A random number for each point of the group.</param>
/// <param name="memo">The values of states.</param>
internal sealed class CountState(Fingerprint[] keys, Memo memo) : IDisposable
{
    public Fingerprint[] Keys => keys;

    public Memo Memo => memo;

    /// <summary>The values of the start under the symmetries that are done, by their salts. Lock it to use it.</summary>
    /// <remarks>They are kept apart because the memo may forget.</remarks>
    public Dictionary<Fingerprint, ulong[]> Roots { get; } = [];

    /// <summary>The number of the branching rule in use.</summary>
    public int Rule { get; set; }

    /// <summary>The nodes of the walks that have ended.</summary>
    public long Nodes { get; set; }

    /// <summary>The time of earlier runs of the same checkpoint.</summary>
    public TimeSpan EarlierTime { get; set; }

    /// <summary>The value of the start for some results; null until they are counted.</summary>
    public ulong[]? RootOf(FixedResults results)
    {
        lock (Roots)
        {
            return Roots.GetValueOrDefault(results.Salt);
        }
    }

    /// <summary>No worker may be running.</summary>
    public void Widen(ValueShape shape)
    {
        foreach (var (key, value) in Roots.ToArray())
        {
            ulong[] wide = new ulong[shape.Words];
            shape.Widen(memo.Shape, value, wide);
            Roots[key] = wide;
        }

        memo.Widen(shape);
    }

    public void Dispose() => memo.Dispose();
}
