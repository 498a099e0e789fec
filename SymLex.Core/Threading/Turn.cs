using System.Diagnostics;

namespace SymLex;

/// <summary>
/// The one way to keep a deadline: the work runs in a <see cref="CancellationScope"/> that is cancelled when its time is up.
/// </summary>
internal static class Turn
{
    // A timer cannot wait much longer.
    private static readonly TimeSpan Longest = TimeSpan.FromDays(30);

    /// <returns>False if the time ran out first. A cancellation from outside is thrown as it is.</returns>
    public static bool TryRun(TimeSpan time, Action work)
    {
        var outer = CancellationScope.Token;
        var limit = TimeSpan.FromTicks(Math.Clamp(time.Ticks, 0, Longest.Ticks));
        long started = Stopwatch.GetTimestamp();
        using var turn = CancellationTokenSource.CreateLinkedTokenSource(outer);
        turn.CancelAfter(limit);

        // The timer needs a free thread of the pool, so every poll looks at the clock too.
        using var scope = new CancellationScope(onPoll: CancelIfLate, turn.Token);
        try
        {
            work();
            return true;
        }
        catch (OperationCanceledException) when (turn.IsCancellationRequested && !outer.IsCancellationRequested)
        {
            return false;
        }

        void CancelIfLate()
        {
            if (!turn.IsCancellationRequested && Stopwatch.GetElapsedTime(started) > limit)
            {
                turn.Cancel();
            }
        }
    }
}
