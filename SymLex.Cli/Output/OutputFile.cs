using System.Globalization;
using System.Numerics;

namespace SymLex.Cli;

/// <summary>The file of <c>--output</c>. Its state in a checkpoint is its length and a checksum of its two ends.</summary>
/// <param name="path">The file, which is not touched before <see cref="Open"/>.</param>
/// <param name="isResumable">Whether a checkpoint will save its state.</param>
internal sealed class OutputFile(string path, bool isResumable) : IDisposable
{
    // How much of each end goes into the checksum.
    private const int CheckedBytes = 4096;

    private FileStream? _stream;

    public FileStream Stream => _stream ?? throw new InvalidOperationException("The output file is not open.");

    /// <summary>Empties the file, or cuts off what was written after a saved state.</summary>
    public void Open(string? state)
    {
        if (state is not null && !File.Exists(path))
        {
            throw NotTheListing();
        }

        if (!isResumable)
        {
            _stream = new FileStream(path, FileMode.Create, FileAccess.Write, FileShare.Read, bufferSize: 0);
            return;
        }

        _stream = new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.Read, bufferSize: 0);
        long length = state is null ? 0 : long.Parse(state.Split(' ')[0], CultureInfo.InvariantCulture);
        if (!_stream.CanSeek)
        {
            throw new UsageException($"With --checkpoint, --output must be an ordinary file, which '{path}' is not.");
        }

        if (state is not null && (_stream.Length < length || state != Describe(length)))
        {
            throw NotTheListing();
        }

        _stream.SetLength(length);
        _stream.Position = length;
    }

    /// <summary>Makes the file durable, and gives its state.</summary>
    public string Save()
    {
        Stream.Flush(flushToDisk: true);
        return Describe(Stream.Position);
    }

    public void Dispose() => _stream?.Dispose();

    private UsageException NotTheListing() =>
        new($"'{path}' is not the listing that the checkpoint belongs to. Restore it, or delete the checkpoint to start again.");

    private string Describe(long length)
    {
        byte[] bytes = new byte[Math.Min(length, CheckedBytes)];
        uint checksum = 0;
        foreach (long offset in (long[])[0, length - bytes.Length])
        {
            RandomAccess.Read(Stream.SafeFileHandle, bytes, offset);
            checksum = bytes.Aggregate(checksum, BitOperations.Crc32C);
        }

        return string.Create(CultureInfo.InvariantCulture, $"{length} {checksum:x8}");
    }
}
