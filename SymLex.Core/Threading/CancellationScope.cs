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

    /// <summary>Opens a scope, which lasts until it is disposed.</summary>
    /// <param name="cancellationToken">Takes the place of an outer scope's token, unless it can never be cancelled.</param>
    public CancellationScope(CancellationToken cancellationToken)
    {
        _token = cancellationToken.CanBeCanceled ? cancellationToken : Token;
        Innermost.Value = this;
    }

    /// <summary>The token of the innermost scope; outside any, one that is never cancelled.</summary>
    public static CancellationToken Token => Innermost.Value?._token ?? default;

    /// <summary>Throws if <see cref="Token"/> is cancelled. It takes about ten nanoseconds.</summary>
    /// <exception cref="OperationCanceledException">The token is cancelled.</exception>
    public static void ThrowIfCancellationRequested() => Token.ThrowIfCancellationRequested();

    /// <summary>Returns to the outer scope.</summary>
    public void Dispose() => Innermost.Value = _outer;
}
