namespace SymLex;

/// <summary>One of several parts of a search that run without talking to each other.</summary>
/// <remarks>
/// Every class falls in exactly one part, whatever the machine or the threads. Give all parts the same other options.
/// <see cref="SearchSummary.Merge"/> adds the parts up.
/// </remarks>
public sealed record Shard
{
    /// <summary>Names part <paramref name="index"/>, counted from 0, of <paramref name="count"/>.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The index is negative, or not below the count.</exception>
    public Shard(int index, int count)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(count);
        ArgumentOutOfRangeException.ThrowIfNegative(index);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(index, count);
        Index = index;
        Count = count;
    }

    /// <summary>Which part this is, from 0.</summary>
    public int Index { get; }

    /// <summary>How many parts there are.</summary>
    public int Count { get; }

    /// <summary>The shard as <c>index/count</c>.</summary>
    public override string ToString() => $"{Index}/{Count}";
}
