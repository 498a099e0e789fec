namespace SymLex;

/// <summary>How far a running search has come, including what it did before its last checkpoint.</summary>
public sealed record SearchProgress
{
    /// <summary>The classes found so far. A count that lists nothing may know none until it ends.</summary>
    public long Classes { get; init; }

    /// <summary>The nodes visited so far.</summary>
    public long Nodes { get; init; }

    /// <summary>The time spent so far.</summary>
    public TimeSpan Elapsed { get; init; }

    /// <summary>An estimate, from random probes, of the share that is done: at least 0 and below 1. Null if there is none.</summary>
    public double? EstimatedFraction { get; init; }

    /// <summary>An estimate of the time left, at the pace so far. Null if there is none.</summary>
    public TimeSpan? EstimatedRemaining =>
        EstimatedFraction is double done && done > 0 ? SearchEstimate.Duration(Elapsed.TotalSeconds * (1 - done) / done) : null;
}
