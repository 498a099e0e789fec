using System.Numerics;

namespace SymLex;

/// <summary>The reader's place among the results of a run: a batch, and the current result in it.</summary>
/// <param name="queue">Brings the batches from the workers.</param>
/// <param name="unread">The results that an earlier run had found but not shown.</param>
internal sealed class ResultCursor(ResultQueue queue, UnreadResult[] unread)
{
    private Queue<UnreadResult> _unread = new(unread);
    private ResultBatch? _batch;
    private int _position;

    public ReadOnlySpan<int> Subset => _batch!.Subset(_position);

    public BigInteger StabilizerOrder => _batch!.StabilizerOrder(_position);

    /// <summary>Whether the batch has another result.</summary>
    public bool HasNext => _position + 1 < _batch?.Count;

    /// <summary>The results that a checkpoint must keep for the reader, in their order.</summary>
    public IEnumerable<UnreadResult> Unread => _unread;

    /// <summary>Moves to the next result of the batch, which must have one.</summary>
    public void Advance() => _position++;

    /// <summary>Gives the batch back for reuse. There is then no current result.</summary>
    public void ReturnBatch()
    {
        if (_batch is not null)
        {
            queue.Return(_batch);
            _batch = null;
        }
    }

    /// <summary>Moves to the first result of a batch made from <see cref="Unread"/>; false if there is none.</summary>
    public bool TryTakeUnread()
    {
        if (_unread.Count == 0)
        {
            return false;
        }

        _batch = queue.Rent();
        _position = 0;
        while (!_batch.IsFull && _unread.Count > 0)
        {
            var result = _unread.Dequeue();
            _batch.Add(result.Subset, result.StabilizerOrder);
        }

        return true;
    }

    /// <summary>Moves to the first result of the workers' next batch; false if none came in time.</summary>
    public bool TryTakeFromWorkers(TimeSpan patience)
    {
        _batch = queue.Take(patience);
        _position = 0;
        return _batch is not null;
    }

    /// <summary>Moves all results after the current one to <see cref="Unread"/>. It waits for the paused workers to end.</summary>
    public void SetAsideRest()
    {
        var restOfBatch = _batch?.From(_position + 1) ?? [];
        _unread = new(restOfBatch.Concat(_unread));
        _batch = null;
        while (!queue.IsDrained)
        {
            var batch = queue.Take(Timeout.InfiniteTimeSpan);
            foreach (var result in batch?.From(0) ?? [])
            {
                _unread.Enqueue(result);
            }
        }
    }
}
