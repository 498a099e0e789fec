namespace SymLex;

/// <summary>Ends the workers of an enumerator that was dropped without being disposed.</summary>
/// <remarks>Only the <see cref="SearchRun"/> refers to it, and the workers do not refer to the run. So both are collected.</remarks>
internal sealed class Lookout(Crew crew) : IDisposable
{
    // The finaliser's thread must not wait for a slow lambda.
    ~Lookout() => ThreadPool.UnsafeQueueUserWorkItem(static abandoned => abandoned.Dispose(), crew, preferLocal: false);

    public void Dispose() => GC.SuppressFinalize(this);
}
