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

    /// <summary>Runs a tree whose results are the improvements of this incumbent.</summary>
    public Optimum<ImmutableArray<int>> Improve(SearchTree tree, SearchOptions options, SpotCheck? spotCheck, CancellationToken cancellationToken)
    {
        if (options.Limit is not null || options.Shard is not null || options.Checkpoint is not null)
        {
            throw new ArgumentException("A search for a minimum takes no limit, shard or checkpoint.", nameof(options));
        }

        using var run = SearchRun.Start(
            () => new(tree, tree.Group, identity: null, options, isListing: true) { AllowsProbes = false, DeliversAfterStop = true, SpotCheck = spotCheck },
            cancellationToken);
        var (orbit, value) = ((Orbit<ImmutableArray<int>>?)null, (long?)null);
        Optimum<ImmutableArray<int>> Outcome(SearchSummary summary) => new(orbit, value, summary with { Classes = orbit is null ? 0 : 1, Total = orbit?.Size ?? 0 });
        try
        {
            while (run.MoveNext())
            {
                // Improvements arrive in any order, but each was offered before it was sent.
                if (_best is { } best && run.Current.SequenceEqual(best.Subset.AsSpan()))
                {
                    (orbit, value) = (new(best.Subset, run.CurrentOrbitSize, subset => tree.Group.SetStabilizer(subset.AsSpan())), best.Value);
                }
            }
        }
        catch (SearchCanceledException stop)
        {
            throw SearchCanceledException.With(Outcome(stop.Summary), stop.CancellationToken);
        }

        return Outcome(run.Summarize());
    }

    private sealed record Entry(ImmutableArray<int> Subset, long Value);
}
