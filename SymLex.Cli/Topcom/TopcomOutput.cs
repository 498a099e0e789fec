namespace SymLex.Cli;

/// <summary>
/// Buffers results, but never for longer than a moment, so that a client that reads lazily is not kept waiting.
/// Writers on several threads hold <see cref="Lock"/> while they number and write a result.
/// </summary>
internal sealed class TopcomOutput : IDisposable
{
    // Lines are written once this many bytes have gathered, and also at this interval.
    private const int BatchBytes = 60 << 10;
    private const int FlushMilliseconds = 50;

    private readonly LineBuffer _buffer = new();
    private readonly AssignmentText _assignment = new();
    private readonly Stream _stream;
    private readonly Timer _timer;
    private Exception? _failure;

    public TopcomOutput(Stream stream)
    {
        _stream = stream;
        _timer = new Timer(_ => TryFlush(), null, FlushMilliseconds, FlushMilliseconds);
    }

    public Lock Lock { get; } = new();

    public void WriteLine(string line)
    {
        lock (Lock)
        {
            _buffer.Append(line);
            EndLine();
        }
    }

    /// <summary>Writes a line such as <c>T[7] := {{0,1,2},{1,2,3}};</c> without allocating. The caller holds the lock.</summary>
    public void WriteTriangulation(string prefix, long index, int simplexSize, ReadOnlySpan<int> labels)
    {
        _buffer.Append('T');
        _buffer.Append(prefix);
        _buffer.Append(index);
        _buffer.Append(_assignment.Format(simplexSize, labels));
        EndLine();
    }

    /// <summary>Writes what is buffered, and throws what this or any earlier write met.</summary>
    public void Flush()
    {
        if (!TryFlush())
        {
            throw _failure!;
        }
    }

    public void Dispose()
    {
        _timer.Dispose();
        TryFlush();
    }

    private void EndLine()
    {
        _buffer.Append('\n');
        if (_buffer.Length >= BatchBytes || _failure is not null)
        {
            Flush();
        }
    }

    private bool TryFlush()
    {
        lock (Lock)
        {
            try
            {
                if (_failure is null && _buffer.Length > 0)
                {
                    _buffer.MoveTo(_stream);
                }
            }
            catch (Exception failure) when (failure is IOException or OutputClosedException)
            {
                _failure = failure;
            }

            return _failure is null;
        }
    }
}
