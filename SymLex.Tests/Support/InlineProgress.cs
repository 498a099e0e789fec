namespace SymLex.Tests;

/// <summary>Unlike <see cref="Progress{T}"/>, it reports on the calling thread.</summary>
internal sealed class InlineProgress<T>(Action<T> report) : IProgress<T>
{
    public void Report(T value) => report(value);
}
