namespace SymLex;

/// <summary>A checkpoint on disk, held exclusively for one run and only ever replaced whole.</summary>
/// <param name="options">The file.</param>
/// <param name="problem">Gives the fingerprint of the search for a version of the format.</param>
internal sealed class CheckpointFile(CheckpointOptions options, Func<int, string> problem) : IDisposable
{
    // Far above any real checkpoint; it keeps a wrong file name from reading gigabytes.
    private const long MaxLength = 1 << 28;

    private readonly string _problem = problem(CheckpointFormat.LatestVersion);
    private readonly FileStream _lock = Lock(options.Path);

    public TimeSpan Interval => options.Interval;

    /// <summary>Loads the saved state, or starts a new file at once, so that an unwritable place shows before any work is done.</summary>
    public SearchState Resume(Func<SearchState> createFresh)
    {
        if (!File.Exists(options.Path))
        {
            options.RestoreState?.Invoke(null);
            var fresh = createFresh();
            Save(fresh);
            return fresh;
        }

        var checkpoint = CheckpointFormat.Read(ReadBytes(), options.Path);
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
        string draft = options.Path + ".tmp";
        try
        {
            using (var file = File.OpenHandle(draft, FileMode.Create, FileAccess.Write))
            {
                RandomAccess.Write(file, bytes, fileOffset: 0);
                RandomAccess.FlushToDisk(file);
            }

            File.Move(draft, options.Path, overwrite: true);
        }
        catch (Exception exception) when (IsFileError(exception))
        {
            throw new CheckpointException(options.Path, $"could not be saved, and keeps its last state: {exception.Message}", exception);
        }
    }

    public void Dispose() => _lock.Dispose();

    // The lock is a second file, because the checkpoint itself is replaced. The system frees it when the process dies.
    private static FileStream Lock(string path)
    {
        string lockPath = path + ".lock";
        try
        {
            return new FileStream(lockPath, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, bufferSize: 0, FileOptions.DeleteOnClose);
        }
        catch (Exception exception) when (IsFileError(exception))
        {
            bool isHeld = exception is IOException && File.Exists(lockPath);
            throw new CheckpointException(path, isHeld ? "is in use by another run." : $"cannot be created: {exception.Message}", exception);
        }
    }

    private static bool IsFileError(Exception exception) => exception is IOException or UnauthorizedAccessException;

    private byte[] ReadBytes()
    {
        try
        {
            return new FileInfo(options.Path).Length <= MaxLength ? File.ReadAllBytes(options.Path) : [];
        }
        catch (Exception exception) when (IsFileError(exception))
        {
            throw new CheckpointException(options.Path, $"cannot be read: {exception.Message}", exception);
        }
    }
}
