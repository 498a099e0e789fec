namespace SymLex;

/// <summary>The likely size of a search, from random probes of its tree. None of these numbers is a count.</summary>
public sealed record SearchEstimate
{
    /// <summary>The estimated number of classes.</summary>
    public double Classes { get; init; }

    /// <summary>The estimated number of results.</summary>
    public double Total { get; init; }

    /// <summary>The estimated number of nodes.</summary>
    public double Nodes { get; init; }

    /// <summary>The estimated running time with the given threads, without set-up; at most <see cref="TimeSpan.MaxValue"/>.</summary>
    public TimeSpan Time { get; init; }

    internal static TimeSpan Duration(double seconds) =>
        seconds < TimeSpan.MaxValue.TotalSeconds / 2 ? TimeSpan.FromSeconds(seconds) : TimeSpan.MaxValue;
}
