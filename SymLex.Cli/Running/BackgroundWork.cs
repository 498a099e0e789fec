using System.Runtime.ExceptionServices;

namespace SymLex.Cli;

/// <summary>Runs work that may block on a thread of its own, so that the caller can stop waiting for it.</summary>
internal static class BackgroundWork
{
    /// <summary>Gives what the work returns, or throws what it throws.</summary>
    /// <exception cref="OperationCanceledException">The token was cancelled first. The thread is left to itself.</exception>
    public static T Run<T>(Func<T> work, CancellationToken cancellationToken)
        where T : class
    {
        T? result = null;
        ExceptionDispatchInfo? failure = null;

        // Not disposed, since an abandoned thread still sets it.
        var done = new ManualResetEventSlim();
        new Thread(Work) { IsBackground = true }.Start();
        done.Wait(cancellationToken);
        failure?.Throw();
        return result!;

        void Work()
        {
            try
            {
                result = work();
            }
            catch (Exception exception)
            {
                failure = ExceptionDispatchInfo.Capture(exception);
            }

            done.Set();
        }
    }
}
