using System.Collections.Immutable;
using System.Diagnostics;

namespace SymLex;

/// <summary>The best result so far of one branch-and-bound run, which all its workers share.</summary>
internal sealed class Incumbent
{
    private readonly Lock _gate = new();
    private volatile Entry? _best;

    public bool IsBeatenBy(long value) => _best is not { } best || value < best.Value;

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
    public Optimum<ImmutableArray<int>> Improve(SearchTree tree, SearchOptions options, CancellationToken cancellationToken)
    {
        if (options.Limit is not null || options.Shard is not null || options.Checkpoint is not null)
        {
            throw new ArgumentException("A search for a minimum takes no limit, shard or checkpoint.", nameof(options));
        }

        var job = new SearchJob(tree, tree.Group, identity: null, options, isListing: true) { AllowsProbes = false };
        using var run = new SearchRun(job, Stopwatch.GetTimestamp(), cancellationToken);
        Orbit<ImmutableArray<int>>? orbit = null;
        SearchSummary OfBest(SearchSummary summary) => summary with { Classes = orbit is null ? 0 : 1, Total = orbit?.Size ?? 0 };
        try
        {
            while (run.MoveNext())
            {
                // Improvements arrive in any order, but each was offered before it was sent.
                if (_best is { } best && run.Current.SequenceEqual(best.Subset.AsSpan()))
                {
                    orbit = new(best.Subset, run.CurrentOrbitSize);
                }
            }
        }
        catch (SearchCanceledException stop)
        {
            throw new SearchCanceledException(OfBest(stop.Summary), cancellationToken);
        }

        return new(orbit, _best?.Value, OfBest(run.Summarize()));
    }

    private sealed record Entry(ImmutableArray<int> Subset, long Value);
}
