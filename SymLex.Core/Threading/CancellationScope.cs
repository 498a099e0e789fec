namespace SymLex;

/// <summary>Lets a token stop the work that takes none as an argument, such as finding symmetries or a group's order.</summary>
/// <remarks>
/// Inside a scope, every long computation of SymLex throws <see cref="OperationCanceledException"/> soon after the token
/// is cancelled, and leaves all objects usable. A search opens a scope around its own work, so a slow strategy or
/// checker of yours need only call <see cref="ThrowIfCancellationRequested"/> now and then. Like an
/// <see cref="AsyncLocal{T}"/>, a scope extends to the threads and tasks that are started within it, and to no others.
/// </remarks>
public sealed class CancellationScope : IDisposable
{
    private static readonly AsyncLocal<CancellationScope?> Innermost = new();

    private readonly CancellationScope? _outer = Innermost.Value;
    private readonly CancellationToken _token;

    // Only a worker's scope has these: its own thread, and the token for the tasks that its lambdas start.
    // Such a task may run on any thread, even on the worker's once the scope is disposed.
    private readonly int? _ownThread;
    private readonly CancellationToken _tokenElsewhere;
    private volatile bool _isDisposed;

    /// <summary>Opens a scope, which lasts until it is disposed.</summary>
    /// <param name="cancellationToken">Takes the place of an outer scope's token, unless it can never be cancelled.</param>
    public CancellationScope(CancellationToken cancellationToken)
    {
        _token = cancellationToken.CanBeCanceled ? cancellationToken : Token;
        OnPoll = _outer?.OnPoll;
        Innermost.Value = this;
    }

    /// <summary>Opens a worker's scope.</summary>
    /// <param name="onThisThread">
    /// Holds only on this thread and until the scope is disposed, since it is also cancelled when a run has all that it needs.
    /// </param>
    /// <param name="elsewhere">Holds on other threads, and afterwards.</param>
    internal CancellationScope(CancellationToken onThisThread, CancellationToken elsewhere)
        : this(onThisThread)
    {
        _ownThread = Environment.CurrentManagedThreadId;
        _tokenElsewhere = elsewhere;
    }

    /// <summary>Opens a scope that also does something whenever the token is read, until it is disposed.</summary>
    internal CancellationScope(Action onPoll, CancellationToken cancellationToken)
        : this(cancellationToken)
    {
        OnPoll += PollUnlessDisposed;

        void PollUnlessDisposed()
        {
            if (!_isDisposed)
            {
                onPoll();
            }
        }
    }

    /// <summary>The token of the innermost scope; outside any, one that is never cancelled.</summary>
    public static CancellationToken Token => Innermost.Value?.Poll() ?? default;

    /// <summary>Called whenever the token is read here or in an inner scope.</summary>
    /// <remarks>It keeps deadlines, and lets a test stop at every such place.</remarks>
    internal Action? OnPoll { get; init; }

    /// <summary>Throws if <see cref="Token"/> is cancelled. It takes about ten nanoseconds.</summary>
    /// <exception cref="OperationCanceledException">The token is cancelled.</exception>
    public static void ThrowIfCancellationRequested() => Token.ThrowIfCancellationRequested();

    /// <summary>Returns to the outer scope.</summary>
    public void Dispose()
    {
        _isDisposed = true;
        Innermost.Value = _outer;
    }

    private CancellationToken Poll()
    {
        OnPoll?.Invoke();
        bool isElsewhere = _ownThread is { } own && (_isDisposed || own != Environment.CurrentManagedThreadId);
        return isElsewhere ? _tokenElsewhere : _token;
    }
}
