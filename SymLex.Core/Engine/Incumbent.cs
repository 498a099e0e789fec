using System.Collections.Immutable;

namespace SymLex;

/// <summary>The best result so far of one branch-and-bound run, which all its workers share.</summary>
/// <param name="onlyRecords">True to bound nothing and remember the latest result, for looking at values.</param>
internal sealed class Incumbent(bool onlyRecords = false)
{
    private readonly Lock _gate = new();
    private volatile Entry? _best;

    public long? Value => _best?.Value;

    public bool IsBeatenBy(long value) => _best is not { } best || value < best.Value || onlyRecords;

    /// <returns>Whether the subset is the new best.</returns>
    public bool Offer(ReadOnlySpan<int> subset, long value)
    {
        lock (_gate)
        {
            if (!IsBeatenBy(value))
            {
                return false;
            }

            _best = new Entry([.. subset], value);
            return true;
        }
    }

    /// <summary>The value of a subset if it is the best so far, and else null.</summary>
    public long? ValueIfBest(ReadOnlySpan<int> subset) =>
        _best is { } best && subset.SequenceEqual(best.Subset.AsSpan()) ? best.Value : null;

    private sealed record Entry(ImmutableArray<int> Subset, long Value);
}
