namespace SymLex;

/// <summary>The checkpoint of one run of the engine.</summary>
/// <param name="options">The file.</param>
/// <param name="problem">Gives the fingerprint of the search for a version of the format.</param>
internal sealed class CheckpointFile(CheckpointOptions options, Func<int, string> problem) : IDisposable
{
    // Far above any real checkpoint; it keeps a wrong file name from reading gigabytes.
    private const long MaxLength = 1 << 28;

    // Of a longer file only this much is read, which is enough to tell what kind of file it is.
    private const int HeadLength = 64;

    private readonly string _problem = problem(CheckpointFormat.LatestVersion);
    private readonly CheckpointStore _store = new(options.Path);

    public TimeSpan Interval => options.Interval;

    /// <summary>Loads the saved state, or starts a new file at once, so that an unwritable place shows before any work is done.</summary>
    public SearchState Resume(Func<SearchState> createFresh)
    {
        if (!_store.Exists)
        {
            options.RestoreState?.Invoke(null);
            var fresh = createFresh();
            Save(fresh);
            return fresh;
        }

        var checkpoint = CheckpointFormat.Read(_store.Read(ReadBytes), options.Path);
        bool isSameProblem = checkpoint.Problem == problem(checkpoint.Version);
        bool hasReaderState = checkpoint.ReaderState is not null;
        bool needsReaderState = options.SaveState is not null;
        if (!isSameProblem || hasReaderState != needsReaderState)
        {
            throw new CheckpointException(options.Path, CheckpointException.OfAnotherProblem);
        }

        options.RestoreState?.Invoke(checkpoint.ReaderState);
        return checkpoint.State;
    }

    public void Save(SearchState state)
    {
        string? readerState = options.SaveState?.Invoke();
        byte[] bytes = CheckpointFormat.Write(new Checkpoint(CheckpointFormat.LatestVersion, _problem, state, readerState));
        _store.Write(file => file.Write(bytes));
    }

    public void Dispose() => _store.Dispose();

    private static byte[] ReadBytes(Stream file)
    {
        int length = file.Length <= MaxLength ? (int)file.Length : HeadLength;
        return new BinaryReader(file).ReadBytes(length);
    }
}
