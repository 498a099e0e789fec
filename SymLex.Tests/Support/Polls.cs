namespace SymLex.Tests;

/// <summary>Stops a run at a chosen one of the places where it looks at its token.</summary>
internal static class Polls
{
    /// <param name="poll">Counted from 1.</param>
    /// <param name="run">May take a listener for its phases, and then only the polls of a frontier count itself are counted.</param>
    /// <returns>Whether the run had so many polls, and was stopped.</returns>
    public static bool StopsAt(int poll, Action<IProgress<string>> run)
    {
        using var stop = new CancellationTokenSource();
        int polls = 0;
        void Count()
        {
            if (Interlocked.Increment(ref polls) == poll)
            {
                stop.Cancel();
            }
        }

        try
        {
            using var scope = new CancellationScope(stop.Token) { OnPoll = Count };
            run(new InlineProgress<string>(phase => polls = phase == "counting by frontiers" ? 0 : int.MinValue));
        }
        catch (OperationCanceledException)
        {
            return true;
        }

        return stop.IsCancellationRequested;
    }
}
