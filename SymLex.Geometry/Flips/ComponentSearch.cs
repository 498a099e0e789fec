using System.Runtime.InteropServices;

namespace SymLex.Geometry;

/// <summary>
/// Breadth-first search in the flip graph up to symmetry, a batch of classes at a time. No thread runs between batches.
/// A flip can be undone, so a neighbour lies in the layer before, the same layer or the next, and only those three are kept.
/// </summary>
internal sealed class ComponentSearch
{
    // A batch has up to so many classes for each thread, and a thread claims so many of them at a time.
    private const int BatchPerThread = 1024;
    private const int ClassesPerTask = 16;

    // Bounds the arrays that hold a batch, whatever the options say.
    private const int MaxThreads = 1024;

    // The remembered images of cells may take an eighth of the memory budget, up to a limit.
    private const int ImageBudgetDivisor = 8;
    private const long MaxImageBytes = 256 << 20;

    private readonly CellAction _action;
    private readonly ComponentOptions _options;
    private readonly ClassStore _store = new();
    private readonly Lock _addLock = new();
    private readonly Worker?[] _workers;
    private readonly Triangulation _seed;

    // For each class of the batch. One that the options exclude has the size 0 and no representative.
    private readonly int[] _orbitSizes;
    private readonly Triangulation?[]? _representatives;

    // The classes from the start up to the end are those at this distance from the seed.
    private int _distance;
    private int _layerStart;
    private int _layerEnd = 1;

    // The first class of the batch that no thread has claimed.
    private int _claimed;

    /// <param name="table">The cells.</param>
    /// <param name="seed">A valid triangulation, which is regular if the options ask for that.</param>
    /// <param name="group">Symmetries that keep what the options ask for.</param>
    /// <param name="options">The rest of the settings.</param>
    /// <param name="keepsMembers">Whether <see cref="Member"/> will be called.</param>
    public ComponentSearch(CellTable table, ReadOnlySpan<Cell> seed, PermutationGroup group, ComponentOptions options, bool keepsMembers)
    {
        // Every symmetry fixes a lone simplex, and there can be too many to list.
        PermutationGroup listed = table.PointCount == table.Rank ? PermutationGroup.Trivial(group.Degree) : group;
        long imageBudget = Math.Min(options.MemoryBudget / ImageBudgetDivisor, MaxImageBytes);
        _action = new CellAction(table, new ListedGroup(listed, options.MemoryBudget), imageBudget);
        _options = options;
        _seed = table.ToTriangulation(seed);
        _workers = new Worker?[Math.Min(options.Threads, MaxThreads)];
        _orbitSizes = new int[BatchPerThread * _workers.Length];
        _representatives = keepsMembers ? new Triangulation?[_orbitSizes.Length] : null;
        Summary = new ComponentSummary(Classes: 0, Total: 0, Distance: 0, group.Order);
        MatcherAt(seed).AddIfNew(parent: -1, seed, []);
    }

    /// <summary>The number of the first class of the last batch.</summary>
    public int BatchStart { get; private set; }

    public int BatchEnd { get; private set; }

    /// <summary>The counts up to the end of the last batch.</summary>
    public ComponentSummary Summary { get; private set; }

    /// <summary>Visits the next batch; false if there is none.</summary>
    /// <exception cref="MemoryBudgetException">The classes met so far exceed the budget.</exception>
    public bool MoveNext(CancellationToken cancellationToken)
    {
        if (BatchEnd == _layerEnd)
        {
            StartNextLayer();
        }

        BatchStart = BatchEnd;
        BatchEnd = Math.Min(_layerEnd, BatchStart + _orbitSizes.Length);
        VisitBatch(cancellationToken);
        AddBatchToSummary();
        return BatchStart < BatchEnd;
    }

    /// <summary>A class of the last batch, or null if the options exclude it.</summary>
    public ComponentMember? Member(int index)
    {
        int place = index - BatchStart;
        if (_representatives![place] is not { } representative)
        {
            return null;
        }

        // The store may hold an image of the seed, but the caller expects the seed itself.
        return new ComponentMember(index == 0 ? _seed : representative, _orbitSizes[place], _distance);
    }

    /// <summary>The cells of a class of the last batch, until the next call.</summary>
    public ReadOnlySpan<Cell> Cells(int index) => WorkerAt(0).Load(index);

    /// <summary>The class of a triangulation if it has been met in the last three layers, else -1.</summary>
    public int Find(ReadOnlySpan<Cell> cells) => MatcherAt(cells).Find();

    public ulong KeyOf(ReadOnlySpan<Cell> cells) => MatcherAt(cells).FindKey();

    /// <summary>The keys of the classes on a shortest path to this one, without the seed's.</summary>
    public ulong[] KeysOnPathTo(int index)
    {
        Stack<ulong> keys = [];
        for (; index > 0; index = _store.Parent(index))
        {
            keys.Push(_store.Key(index));
        }

        return [.. keys];
    }

    private Worker WorkerAt(int thread) => _workers[thread] ??= new Worker(this);

    private ClassMatcher MatcherAt(ReadOnlySpan<Cell> cells)
    {
        ClassMatcher matcher = WorkerAt(0).Matcher;
        matcher.Reset(cells);
        return matcher;
    }

    private void StartNextLayer()
    {
        _options.Progress?.Report(Summary);
        _store.Retire(_layerStart);
        _layerStart = _layerEnd;
        _layerEnd = _store.Count;
        _distance++;
    }

    private void AddBatchToSummary()
    {
        long classes = 0;
        long total = 0;
        foreach (int orbitSize in _orbitSizes.AsSpan(0, BatchEnd - BatchStart))
        {
            classes += orbitSize > 0 ? 1 : 0;
            total += orbitSize;
        }

        if (classes > 0)
        {
            Summary = Summary with { Classes = Summary.Classes + classes, Total = Summary.Total + total, Distance = _distance };
        }
    }

    private void VisitBatch(CancellationToken cancellationToken)
    {
        _claimed = BatchStart;
        int threads = Math.Clamp((BatchEnd - BatchStart) / ClassesPerTask, 1, _workers.Length);
        Workers.For(threads, threads, thread => Work(thread, cancellationToken));
    }

    private void Work(int thread, CancellationToken cancellationToken)
    {
        for (int start = ClaimTask(); start < BatchEnd; start = ClaimTask())
        {
            cancellationToken.ThrowIfCancellationRequested();
            ThrowIfFull();
            for (int index = start; index < Math.Min(BatchEnd, start + ClassesPerTask); index++)
            {
                WorkerAt(thread).Visit(index);
            }
        }
    }

    /// <summary>Takes the next few classes for the calling thread, and returns the first.</summary>
    private int ClaimTask() => Interlocked.Add(ref _claimed, ClassesPerTask) - ClassesPerTask;

    private void ThrowIfFull()
    {
        long bytes = _store.Bytes + _action.Bytes;
        if (bytes > _options.MemoryBudget || _store.Count >= ClassStore.Capacity)
        {
            // If the store's capacity is what ran out, the message must still name a limit below the need.
            long limit = Math.Min(_options.MemoryBudget, bytes - 1);
            throw new MemoryBudgetException($"The first {_store.Count} classes of the component", bytes, limit);
        }
    }

    private sealed class Worker(ComponentSearch search)
    {
        private readonly CellTable _table = search._action.Table;
        private readonly FlipCursor _cursor = new(search._action.Table);
        private readonly RegularitySolver? _regularity = search._options.RegularOnly ? new(search._action.Table) : null;
        private readonly List<Cell> _cells = [];

        public ClassMatcher Matcher { get; } = new(search._action, search._store, search._addLock);

        public ReadOnlySpan<Cell> Load(int index)
        {
            _cells.Clear();
            ClassStore.CellReader reader = search._store.Cells(index);
            while (_cells.Count < reader.Count)
            {
                _cells.Add(_table[reader.Next()]);
            }

            return CollectionsMarshal.AsSpan(_cells);
        }

        public void Visit(int index)
        {
            ReadOnlySpan<Cell> cells = Load(index);
            bool isMember = _regularity?.IsRegular(cells) ?? true;
            int place = index - search.BatchStart;
            if (search._representatives is { } representatives)
            {
                representatives[place] = isMember ? _table.ToTriangulation(cells) : null;
            }

            search._orbitSizes[place] = isMember ? Expand(index, cells) : 0;
        }

        /// <summary>Stores the new neighbours of a class and returns its size.</summary>
        private int Expand(int index, ReadOnlySpan<Cell> cells)
        {
            _cursor.MoveTo(cells);
            Matcher.Reset(cells);

            // A flip adds or removes a vertex exactly if one side of its circuit is a single point.
            int fewestOnASide = search._options.KeepVertices ? 2 : 1;
            foreach (Circuit circuit in _cursor.Candidates)
            {
                if (_cursor.CanFlip(circuit) && Math.Min(circuit.Positive.Length, circuit.Negative.Length) >= fewestOnASide)
                {
                    _cursor.Preview(circuit);
                    Matcher.Exchange(_cursor.Removed, _cursor.Added);
                    Matcher.AddIfNew(index, cells, _cursor.Added);
                    Matcher.Exchange(_cursor.Added, _cursor.Removed);
                }
            }

            return Matcher.OrbitSize(index);
        }
    }
}
