namespace SymLex;

/// <summary>The checkpoint of one run of the engine.</summary>
/// <param name="options">The file.</param>
/// <param name="problem">Gives the fingerprint of the search for a version of the format.</param>
internal sealed class CheckpointFile(CheckpointOptions options, Func<int, string> problem) : IDisposable
{
    // Far above any real checkpoint; it keeps a wrong file name from reading gigabytes.
    private const long MaxLength = 1 << 28;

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

        var checkpoint = CheckpointFormat.Read(_store.Read(static file => new BinaryReader(file).ReadBytes((int)(file.Length <= MaxLength ? file.Length : 64))), options.Path);
        if (checkpoint.Problem != problem(checkpoint.Version) || (checkpoint.ReaderState is null) != (options.SaveState is null))
        {
            throw new CheckpointException(options.Path, "belongs to another problem, or to other options. Repeat the original command, or choose another file.");
        }

        options.RestoreState?.Invoke(checkpoint.ReaderState);
        return checkpoint.State;
    }

    public void Save(SearchState state)
    {
        byte[] bytes = CheckpointFormat.Write(new Checkpoint(CheckpointFormat.LatestVersion, _problem, state, options.SaveState?.Invoke()));
        _store.Write(file => file.Write(bytes));
    }

    public void Dispose() => _store.Dispose();
}
