namespace SymLex;

/// <summary>A checkpoint on disk, held exclusively and only ever replaced whole.</summary>
/// <remarks>The engine uses one by itself. You need it only to save the state of a count that does not run on the engine.</remarks>
public sealed class CheckpointStore : IDisposable
{
    private const int BufferBytes = 1 << 16;

    private readonly string _path;
    private readonly FileStream _lock;

    /// <summary>Takes the file, which need not exist, until this is disposed or the process ends.</summary>
    /// <exception cref="CheckpointException">Another run has it, or its folder cannot be written.</exception>
    public CheckpointStore(string path)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        _path = path;

        // The lock is a second file, because the checkpoint itself is replaced.
        string lockPath = path + ".lock";
        try
        {
            _lock = new FileStream(
                lockPath, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, bufferSize: 0, FileOptions.DeleteOnClose);
        }
        catch (Exception exception) when (IsFileError(exception))
        {
            bool isHeld = exception is IOException && File.Exists(lockPath);
            string reason = isHeld ? "is in use by another run." : $"cannot be created: {exception.Message}";
            throw new CheckpointException(path, reason, exception);
        }
    }

    /// <summary>Whether a state has been saved.</summary>
    public bool Exists => File.Exists(_path);

    /// <summary>Reads the saved state.</summary>
    /// <typeparam name="T">What it is read as.</typeparam>
    /// <exception cref="CheckpointException">The file cannot be read.</exception>
    public T Read<T>(Func<Stream, T> read)
    {
        ArgumentNullException.ThrowIfNull(read);
        try
        {
            using var file = new FileStream(_path, FileMode.Open, FileAccess.Read, FileShare.Read, BufferBytes);
            return read(file);
        }
        catch (Exception exception) when (IsFileError(exception))
        {
            throw new CheckpointException(_path, $"cannot be read: {exception.Message}", exception);
        }
    }

    /// <summary>Writes a new state beside the old one, flushes it, and renames it over that.</summary>
    /// <exception cref="CheckpointException">It could not be saved. The old state stays.</exception>
    public void Write(Action<Stream> write)
    {
        ArgumentNullException.ThrowIfNull(write);
        string draft = _path + ".tmp";
        try
        {
            using (var file = new FileStream(draft, FileMode.Create, FileAccess.Write, FileShare.Read, bufferSize: 0))
            {
                write(file);
                file.Flush(flushToDisk: true);
            }

            File.Move(draft, _path, overwrite: true);
        }
        catch (Exception exception) when (IsFileError(exception))
        {
            TryDelete(draft);
            throw new CheckpointException(_path, $"could not be saved, and keeps its last state: {exception.Message}", exception);
        }
    }

    /// <summary>Lets other runs have the file.</summary>
    public void Dispose() => _lock.Dispose();

    // A draft can be what filled the disk.
    private static void TryDelete(string draft)
    {
        try
        {
            File.Delete(draft);
        }
        catch (Exception exception) when (IsFileError(exception))
        {
            // The failure to save is the one to report.
        }
    }

    private static bool IsFileError(Exception exception) =>
        exception is (IOException and not CheckpointException) or UnauthorizedAccessException;
}
