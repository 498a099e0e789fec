namespace SymLex.Cli;

/// <summary>Runs a search within a session: counts it, lists it, and confirms the count.</summary>
internal static class Enumeration
{
    /// <summary>Counts, and lists if that was asked for. After a stop, the summary is incomplete.</summary>
    /// <param name="session">The run.</param>
    /// <param name="search">The question.</param>
    /// <param name="format">How its results are listed.</param>
    /// <param name="observer">Is shown every class, whether or not they are listed.</param>
    public static SearchSummary Run<T>(Session session, Search<T> search, IResultFormat<T> format, Action<Orbit<T>>? observer)
    {
        SearchOptions options = session.Settings.Search;
        if (options.Checkpoint is not null)
        {
            ClaimFiles(session.Host, options.Checkpoint);
        }

        using Listing? listing = session.OpenListing();
        if (options.Checkpoint is not null && listing is not null)
        {
            options = options with { Checkpoint = listing.Join(options.Checkpoint, format.Variant) };
        }

        SearchSummary summary;
        try
        {
            // A stop reaches the search through its token, and must not interrupt the printing of a result.
            using CancellationScope scope = StopRequest.Ignore();
            bool needsResults = listing is not null || observer is not null;
            summary = needsResults ? search.Visit(Show, options, session.Token) : search.Count(options, session.Token);
        }
        catch (SearchCanceledException stop) when (HadBegun(stop))
        {
            session.NoteStop();
            summary = stop.Summary;
        }

        listing?.Flush();
        return summary;

        void Show(ResultView<T> view)
        {
            T result = view.ToResult();
            listing?.Write(format, result, view.OrbitSize);
            observer?.Invoke(new Orbit<T>(result, view.OrbitSize));
        }
    }

    /// <summary>Confirms a complete count by a second one. After a stop, it returns the first as it is.</summary>
    public static SearchSummary Verify<T>(Session session, Search<T> search, SearchSummary first)
    {
        try
        {
            return first.IsComplete ? search.Recount(first, session.Settings.Search, session.Token) : first;
        }
        catch (OperationCanceledException) when (session.Token.IsCancellationRequested)
        {
            session.NoteStop();
            return first;
        }
    }

    /// <summary>False if the stop came while the search was still being set up, so that it has no counts to report.</summary>
    public static bool HadBegun(SearchCanceledException stop) => stop.Summary.Method != "none";

    /// <summary>Claims the checkpoints of the count and of its recounts, each with its draft and its lock file.</summary>
    private static void ClaimFiles(Host host, CheckpointOptions checkpoint)
    {
        string[] runSuffixes = ["", ".verify", ".verify-1", ".verify-2"];
        string[] fileSuffixes = ["", ".tmp", ".lock"];
        foreach (string runSuffix in runSuffixes)
        {
            foreach (string fileSuffix in fileSuffixes)
            {
                host.Claim("--checkpoint", checkpoint.Path + runSuffix + fileSuffix);
            }
        }
    }
}
