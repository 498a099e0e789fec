using System.Runtime.ExceptionServices;

namespace SymLex.Applications;

/// <summary>Runs a loop on several threads, the caller's among them, under the ambient token.</summary>
internal static class Workers
{
    /// <summary>An exception from a step reaches the caller as it is.</summary>
    public static void For(int count, int threads, Action<int> step)
    {
        if (threads == 1 || count == 1)
        {
            for (int index = 0; index < count; index++)
            {
                Polling.Poll(index);
                step(index);
            }

            return;
        }

        try
        {
            Parallel.For(0, count, new ParallelOptions { MaxDegreeOfParallelism = threads, CancellationToken = CancellationScope.Token }, step);
        }
        catch (AggregateException failure)
        {
            ExceptionDispatchInfo.Throw(failure.InnerExceptions[0]);
        }
    }
}
