using System.Numerics;

namespace SymLex;

/// <summary>Numbered tickets, each of which stands for a result. Every result, or every class, has equally many.</summary>
internal abstract class Urn : IDisposable
{
    /// <summary>The number of results, or of classes.</summary>
    public abstract BigInteger Population { get; }

    public abstract BigInteger TicketCount { get; }

    /// <summary>As <see cref="SearchSummary.Method"/>.</summary>
    public abstract string Method { get; }

    /// <summary>Makes one worker's way from a ticket to the elements of its result, in increasing order.</summary>
    public abstract Func<BigInteger, int[]> CreateDrawer();

    public virtual void Dispose()
    {
    }

    /// <summary>Finds a ticket among runs of tickets.</summary>
    /// <param name="ends">For each run, the first ticket after it. No run is empty.</param>
    /// <param name="ticket">The ticket.</param>
    protected static (int Run, BigInteger PlaceInRun) Locate(List<BigInteger> ends, BigInteger ticket)
    {
        int found = ends.BinarySearch(ticket);
        int run = found >= 0 ? found + 1 : ~found;
        return (run, run == 0 ? ticket : ticket - ends[run - 1]);
    }
}
