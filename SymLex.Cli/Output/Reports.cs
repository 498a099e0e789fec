using System.Globalization;
using System.Numerics;
using System.Text.Json;

namespace SymLex.Cli;

/// <summary>The summaries of searches. Scripts depend on the names of the JSON fields.</summary>
internal static class Reports
{
    /// <summary>The version of a shard's summary. Users store these, so every later release must merge every earlier version.</summary>
    public const int ShardFormat = 3;

    private const string TotalCaveat =
        ", which is not a count: symmetries do not keep this condition, so it only adds up the sizes of these classes";

    private const string SoFar = " so far (incomplete)";

    // From here on, an estimate is written with an exponent.
    private const double LeastWithExponent = 1e12;

    public static Report OfSummary(Subject subject, SearchSummary summary) => AddCounts(subject.StartReport(summary.GroupOrder), summary);

    public static Report AddCounts(Report report, SearchSummary summary)
    {
        string soFar = summary.IsComplete ? "" : SoFar;
        report.Row("Classes", DescribeCount(summary.Classes, summary)).Count("classes", summary.Classes)
            .Row("Total", DescribeCount(summary.Total, summary) + (summary.IsTotalExact ? "" : TotalCaveat));
        AddTotal(report, summary);
        foreach (var count in summary.BySize ?? [])
        {
            string classes = Report.Quantity(count.Classes, "class", "classes");
            report.Row($"Size {count.Size}", $"{classes}, {Report.Grouped(count.Total)} in total{soFar}");
        }

        if (summary.BySize is { } counts)
        {
            report.Tail.Field("bySize", json => json.WriteArray(counts, count => WriteSizeCount(json, count)));
        }

        if (summary.VerifiedBy is { } difference)
        {
            report.Row("Verified", $"by a second count, with {difference}").Tail.Flag("verified", true).Text("verifiedBy", difference);
        }

        if (summary.Warnings.Count > 0)
        {
            report.Tail.Texts("warnings", [.. summary.Warnings]);
        }

        return AddWork(report, summary);
    }

    /// <summary>For a count of the largest cliques, which was made by size. A shard or a stopped run may have met none.</summary>
    public static void AddSize(Report report, SearchSummary summary) =>
        report.Tail.Integer("size", summary.BySize is [var only] ? only.Size : null);

    public static void AddTotal(Report report, SearchSummary summary) =>
        report.Count("total", summary.Total).Tail.Flag("totalIsExact", summary.IsTotalExact);

    public static Report AddWork(Report report, SearchSummary summary)
    {
        report.Flag("complete", summary.IsComplete)
            .Text("method", summary.Method)
            .Integer("nodes", summary.Nodes)
            .Number("seconds", summary.Elapsed.TotalSeconds);
        if (summary is { Shard: { } shard, ShardFingerprint: { } fingerprint })
        {
            report.Row("Shard", $"{shard}; the counts are for this part alone")
                .Text("shard", shard.ToString())
                .Text("shardFingerprint", fingerprint)
                .Integer("shardFormat", ShardFormat);
        }

        return report.Row("Time", $"{Report.Duration(summary.Elapsed)}, by {summary.Method}");
    }

    // An estimate has no field in common with a count, so that no script can take one for the other.
    public static Report OfEstimate(Subject subject, SearchEstimate estimate, int threads) => new Report()
        .Row("Input", subject.Description)
        .Row("Classes", DescribeClasses(estimate))
        .Number("estimatedClasses", Math.Round(estimate.Classes))
        .Row("Total", $"about {Rounded(estimate.Total)} (estimate)").Number("estimatedTotal", Math.Round(estimate.Total))
        .Row("Nodes", $"about {Rounded(estimate.Nodes)} (estimate)").Number("estimatedNodes", Math.Round(estimate.Nodes))
        .Row("Time", DescribeTime(estimate, threads))
        .Number("estimatedSeconds", estimate.Time.TotalSeconds)
        .Flag("complete", false)
        .Text("method", "estimate")
        .Number("estimatedClassesLow", Math.Floor(estimate.ClassesLow))
        .Number("estimatedClassesHigh", Math.Ceiling(estimate.ClassesHigh))
        .Text("input", subject.Description)
        .Text("estimatedMethod", estimate.Method);

    /// <summary>For a run that was stopped while it still read its input or built its tables.</summary>
    public static Report OfEarlyStop(TimeSpan elapsed) => new Report()
        .Row("Classes", "none counted (incomplete)")
        .Count("classes", 0)
        .Count("total", 0)
        .Flag("complete", false)
        .Text("method", "none")
        .Integer("nodes", 0)
        .Number("seconds", elapsed.TotalSeconds);

    private static string DescribeClasses(SearchEstimate estimate) => estimate is { Classes: 0, ClassesHigh: > 0 }
        ? "unknown: the probes met no result, and did not see the whole tree (estimate)"
        : $"about {Rounded(estimate.Classes)}, likely from {Rounded(estimate.ClassesLow)} to {Rounded(estimate.ClassesHigh)} (estimate)";

    private static string DescribeTime(SearchEstimate estimate, int threads) =>
        $"about {Report.Duration(estimate.Time)} by {estimate.Method} on {Report.Quantity(threads, "thread", "threads")} (estimate)";

    // The frontier method knows no class until it ends, and a 0 would suggest that it had looked in vain.
    private static string DescribeCount(BigInteger count, SearchSummary summary) => summary switch
    {
        { IsComplete: true } => Report.Grouped(count),
        { Method: "frontier", Classes.IsZero: true } => "not known until the count ends (incomplete)",
        _ => Report.Grouped(count) + SoFar,
    };

    private static void WriteSizeCount(Utf8JsonWriter json, SizeCount count)
    {
        json.WriteStartObject();
        json.WriteNumber("size", count.Size);
        json.WritePropertyName("classes");
        json.WriteCount(count.Classes);
        json.WritePropertyName("total");
        json.WriteCount(count.Total);
        json.WriteEndObject();
    }

    /// <summary>The number to two significant digits.</summary>
    private static string Rounded(double number)
    {
        CultureInfo culture = CultureInfo.InvariantCulture;
        if (number < LeastWithExponent)
        {
            double rounded = double.Parse(number.ToString("G2", culture), culture);
            return rounded.ToString("N0", culture);
        }

        return number.ToString("0.0e0", culture);
    }
}
