namespace SymLex;

/// <summary>Where and how often a search saves its state. Running the same search with the same file resumes it.</summary>
/// <remarks>
/// The file is also saved on cancellation and at the end, and is never deleted: a finished search answers at once
/// when run again. After a crash, the results found since the last save are listed again; a reader that must see
/// each once ties its own state to the checkpoint with <see cref="SaveState"/> and <see cref="RestoreState"/>.
/// </remarks>
public sealed record CheckpointOptions
{
    /// <summary>Names the file. Its folder must exist, and also holds short-lived <c>.lock</c> and <c>.tmp</c> files.</summary>
    public CheckpointOptions(string path)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        Path = path;
    }

    /// <summary>The file.</summary>
    public string Path { get; }

    /// <summary>The time between saves; by default, a minute.</summary>
    /// <remarks>
    /// With <see cref="Timeout.InfiniteTimeSpan"/>, which reads back as the greatest time, it saves only at a stop and at the end.
    /// </remarks>
    public TimeSpan Interval
    {
        get;
        init => field = value == Timeout.InfiniteTimeSpan ? TimeSpan.MaxValue : value;
    } = TimeSpan.FromMinutes(1);

    /// <summary>
    /// Called before each save, on the reader's thread, when it has had exactly the results that the checkpoint
    /// covers. It should make them durable, and return what it needs to roll back to here, such as a file length.
    /// </summary>
    public Func<string>? SaveState { get; init; }

    /// <summary>
    /// Called once before any result, after the checkpoint was accepted: with what <see cref="SaveState"/> returned
    /// for it, or with null if the search starts afresh.
    /// </summary>
    public Action<string?>? RestoreState { get; init; }
}
