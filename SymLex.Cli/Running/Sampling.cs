namespace SymLex.Cli;

/// <summary>Lists a sample, and reports on it.</summary>
internal static class Sampling
{
    /// <param name="session">The run.</param>
    /// <param name="subject">The input.</param>
    /// <param name="sample">The draws.</param>
    /// <param name="format">How they are listed.</param>
    /// <param name="population">What they are drawn from, in the plural.</param>
    public static Report Run<T>(Session session, Subject subject, ResultSample<T> sample, IResultFormat<T> format, string population)
    {
        using Listing listing = session.OpenListing()!;
        long accepted = 0;
        try
        {
            foreach (T result in sample)
            {
                listing.Write(format, result, orbitSize: null);
                accepted++;
            }
        }
        catch (OperationCanceledException) when (session.Token.IsCancellationRequested && sample.Drawn > 0)
        {
            session.NoteStop();
        }

        listing.Flush();
        double share = (double)accepted / Math.Max(1, sample.Drawn);
        return new Report()
            .Row("Input", subject.Description)
            .Row("Samples", $"{Report.Grouped(accepted)}, drawn uniformly from {Report.Grouped(sample.Population)} {population}")
            .Integer("samples", accepted)
            .Count("population", sample.Population)
            .Row("Accepted", $"{100 * share:G3}% of {Report.Quantity(sample.Drawn, "draw", "draws")}")
            .Integer("draws", sample.Drawn)
            .Field("acceptedShare", json => json.WriteNumberValue(share))
            .Flag("complete", !session.IsStopped)
            .Text("method", sample.Method)
            .Row("Time", Report.Duration(session.Elapsed)).Number("seconds", session.Elapsed.TotalSeconds)
            .Text("input", subject.Description);
    }
}
