namespace SymLex;

/// <summary>The units that nobody is searching, handed out in lex order, and the exact test for being done.</summary>
/// <param name="callWorkers">Asks the busy workers to look at the pool.</param>
internal sealed class WorkPool(Action callWorkers)
{
    private readonly object _gate = new();

    // Each unit is its own priority. A pause adds one for every depth of every worker, so adding must be cheap.
    private readonly PriorityQueue<WorkUnit, WorkUnit> _units = new();

    // The numbers of workers that have a unit, that wait for one, and that have one but wait for a hold to end.
    private int _busy;
    private int _waiting;
    private int _held;

    private volatile bool _isPaused;
    private volatile bool _isOnHold;
    private volatile bool _isAbandoned;

    /// <summary>While true, nothing is handed out, and workers return what they hold.</summary>
    public bool IsPaused => _isPaused;

    /// <summary>Whether the run is over, so that nobody needs what the workers hold.</summary>
    public bool IsAbandoned => _isAbandoned;

    /// <summary>While true, workers wait where they stand. Unlike a pause, that costs nothing however deep they are.</summary>
    public bool IsOnHold => _isOnHold && !_isPaused;

    /// <summary>Whether it is on hold, and every worker that has a unit waits.</summary>
    public bool IsHeld
    {
        get
        {
            lock (_gate)
            {
                return IsOnHold && _held == _busy;
            }
        }
    }

    /// <summary>Whether a worker waits with nothing to take. Read without the lock, so only a hint.</summary>
    public bool IsHungry => Volatile.Read(ref _waiting) > _units.Count;

    /// <summary>The units in lex order. When no worker runs, they are all that is left to do.</summary>
    public WorkUnit[] Snapshot()
    {
        lock (_gate)
        {
            return [.. _units.UnorderedItems.Select(static item => item.Element).Order()];
        }
    }

    public void Add(WorkUnit unit)
    {
        lock (_gate)
        {
            _units.Enqueue(unit, unit);
            Monitor.Pulse(_gate);
        }
    }

    /// <summary>Waits for a unit; null once the pool is paused, or empty with nobody left to fill it.</summary>
    /// <param name="hasFinishedOne">Whether the caller is done with a unit that it took.</param>
    public WorkUnit? Take(bool hasFinishedOne)
    {
        lock (_gate)
        {
            if (hasFinishedOne)
            {
                _busy--;
            }

            while (MustWaitForUnit())
            {
                _waiting++;
                callWorkers();
                Monitor.Wait(_gate);
                _waiting--;
            }

            if (_isPaused || _units.Count == 0)
            {
                Monitor.PulseAll(_gate);
                return null;
            }

            _busy++;
            return _units.Dequeue();
        }
    }

    public void Pause()
    {
        lock (_gate)
        {
            _isPaused = true;
            Monitor.PulseAll(_gate);
        }

        callWorkers();
    }

    /// <summary>Pauses for good.</summary>
    public void Abandon()
    {
        _isAbandoned = true;
        Pause();
    }

    public void SetHold(bool isOnHold)
    {
        lock (_gate)
        {
            _isOnHold = isOnHold;
            Monitor.PulseAll(_gate);
        }

        callWorkers();
    }

    /// <summary>For a worker that has a unit.</summary>
    public void WaitWhileOnHold()
    {
        lock (_gate)
        {
            _held++;
            while (IsOnHold)
            {
                Monitor.Wait(_gate);
            }

            _held--;
        }
    }

    /// <summary>Ends a pause. No worker may be running.</summary>
    public void Resume() => _isPaused = false;

    private bool MustWaitForUnit()
    {
        if (_isPaused)
        {
            return false;
        }

        // A busy worker may still give some of its unit away.
        return _units.Count == 0 ? _busy > 0 : _isOnHold;
    }
}
