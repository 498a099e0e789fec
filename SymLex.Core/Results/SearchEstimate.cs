namespace SymLex;

/// <summary>
/// The likely size of a search, from random probes of its tree. None of these numbers is a count, and one that is too
/// large is the greatest double.
/// </summary>
public sealed record SearchEstimate
{
    /// <summary>The estimated number of classes.</summary>
    public double Classes { get; init; }

    /// <summary>The low end of the range in which the number of classes is likely to lie.</summary>
    /// <remarks>The range is as wide as the probes disagree, and a point if they saw the whole tree. It is no proven bound.</remarks>
    public double ClassesLow { get; init; }

    /// <summary>The high end of that range: under 100 times the low end, unless the probes met no result.</summary>
    public double ClassesHigh { get; init; }

    /// <summary>The estimated number of results.</summary>
    public double Total { get; init; }

    /// <summary>The estimated number of nodes.</summary>
    public double Nodes { get; init; }

    /// <summary>
    /// The estimated running time, at the pace of a short real run with the given threads and without set-up; at most
    /// <see cref="TimeSpan.MaxValue"/>.
    /// </summary>
    public TimeSpan Time { get; init; }

    /// <summary>The <see cref="SearchSummary.Method"/> that a count would use, and that the nodes and the time are for.</summary>
    public string Method { get; init; } = "search";

    internal static TimeSpan Duration(double seconds) =>
        seconds < TimeSpan.MaxValue.TotalSeconds / 2 ? TimeSpan.FromSeconds(seconds) : TimeSpan.MaxValue;
}
