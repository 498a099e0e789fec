using Microsoft.Extensions.ObjectPool;

namespace SymLex;

/// <summary>The bounded queue from the workers to the reader, which also tells the reader when they have all ended.</summary>
/// <remarks>A channel would do, but both ends here are threads that block, and it would add to the start-up time.</remarks>
internal sealed class ResultQueue(int capacity)
{
    private readonly Queue<ResultBatch> _batches = new(capacity);
    private DefaultObjectPool<ResultBatch>? _spares;
    private int _writers;

    /// <summary>Whether every writer has left and every batch was taken.</summary>
    public bool IsDrained
    {
        get
        {
            lock (_batches)
            {
                return _writers == 0 && _batches.Count == 0;
            }
        }
    }

    private DefaultObjectPool<ResultBatch> Spares => _spares ?? LazyInitializer.EnsureInitialized(ref _spares, CreateSpares);

    public ResultBatch Rent() => Spares.Get();

    public void Return(ResultBatch batch) => Spares.Return(batch);

    public void AddWriter() => ChangeWriters(+1);

    public void RemoveWriter() => ChangeWriters(-1);

    /// <summary>Waits while the queue is full.</summary>
    public void Add(ResultBatch batch)
    {
        lock (_batches)
        {
            while (_batches.Count >= capacity)
            {
                Monitor.Wait(_batches);
            }

            _batches.Enqueue(batch);
            Monitor.PulseAll(_batches);
        }
    }

    /// <summary>The next batch; null if none came in time, or none can come.</summary>
    public ResultBatch? Take(TimeSpan patience)
    {
        lock (_batches)
        {
            if (_batches.Count == 0 && _writers > 0)
            {
                Monitor.Wait(_batches, patience);
            }

            Monitor.PulseAll(_batches);
            return _batches.TryDequeue(out var batch) ? batch : null;
        }
    }

    // It keeps more batches than the queue, the workers and the reader hold at once.
    private DefaultObjectPool<ResultBatch> CreateSpares() => new(new DefaultPooledObjectPolicy<ResultBatch>(), (2 * capacity) + 2);

    private void ChangeWriters(int change)
    {
        lock (_batches)
        {
            _writers += change;
            Monitor.PulseAll(_batches);
        }
    }
}
