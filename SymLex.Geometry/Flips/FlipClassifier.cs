using System.Collections.Immutable;
using System.Diagnostics;
using System.Runtime.InteropServices;

namespace SymLex.Geometry;

/// <summary>Decides whether triangulations of one configuration can be flipped to a regular one, and shows how.</summary>
/// <remarks>
/// The classifier remembers the simplices and circuits that it meets. It is not thread-safe: give each thread its own.
/// Answers depend on the triangulation and the seed alone.
/// </remarks>
public sealed class FlipClassifier
{
    // Meeting the placing triangulation settles an exploration; a few tests of regularity on the way often do so much sooner.
    private const int ClassesPerRegularityTest = 128;

    private readonly PointConfiguration _points;
    private readonly ComponentOptions _options;
    private readonly CellTable _table;
    private readonly FlipCursor _cursor;
    private readonly RegularitySolver _regularity;
    private readonly GreedyRule[] _rules;
    private readonly List<Cell> _start = [];
    private readonly List<Circuit> _path = [];

    /// <summary>Creates a classifier.</summary>
    /// <param name="configuration">The points.</param>
    /// <param name="seed">Fixes the random orders of <see cref="FlipClass.PossiblyNonRegularComponent"/>.</param>
    /// <param name="options">
    /// For the explorations that decide <see cref="FlipClass.NonRegularComponent"/>. They must allow all flips.
    /// </param>
    /// <exception cref="ArgumentException">The options restrict the flips, or a generator of their group is not a symmetry.</exception>
    public FlipClassifier(PointConfiguration configuration, long seed = 0, ComponentOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(configuration);
        _options = options ?? new ComponentOptions();
        if (_options.RegularOnly || _options.KeepVertices)
        {
            throw new ArgumentException("A component is decided only by exploring all its flips.", nameof(options));
        }

        if (_options.Symmetries is { } symmetries)
        {
            configuration.VerifySymmetries(symmetries);
        }

        _points = configuration;
        _table = new CellTable(configuration);
        _cursor = new FlipCursor(_table);
        _regularity = new RegularitySolver(_table);
        _rules = CreateRules(configuration, seed);
    }

    /// <summary>Whether a triangulation belongs to a class.</summary>
    /// <param name="flipClass">The class.</param>
    /// <param name="labels">The simplices of a valid triangulation, unchecked, as <see cref="RegularityChecker"/> takes them.</param>
    /// <param name="cancellationToken">Stops the work with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="ArgumentException">The labels are not those of simplices of the configuration.</exception>
    /// <exception cref="MemoryBudgetException">A component exceeds the budget.</exception>
    public bool IsIn(FlipClass flipClass, ReadOnlySpan<int> labels, CancellationToken cancellationToken = default)
    {
        using var scope = new CancellationScope(cancellationToken);
        _table.FindCells(labels, _start);
        return !FindPath(flipClass, cancellationToken);
    }

    /// <summary>Finds the certificate that a triangulation is outside a class.</summary>
    /// <param name="flipClass">The class, which decides how hard to try.</param>
    /// <param name="triangulation">Where to start.</param>
    /// <param name="path">Flips that lead to a regular triangulation. Empty if the start is regular, or if none were found.</param>
    /// <param name="cancellationToken">Stops the work with an <see cref="OperationCanceledException"/>.</param>
    /// <returns>False exactly if the triangulation belongs to the class.</returns>
    /// <exception cref="ArgumentException">The triangulation is not valid.</exception>
    /// <exception cref="MemoryBudgetException">A component exceeds the budget.</exception>
    public bool TryFindPathToRegular(
        FlipClass flipClass, Triangulation triangulation, out ImmutableArray<Flip> path, CancellationToken cancellationToken = default)
    {
        Cell[] start = [.. ValidityCheck.CellsOf(_table, triangulation)];
        bool isFound = !IsIn(flipClass, triangulation.Labels, cancellationToken);
        path = isFound ? Replay(start) : [];
        return isFound;
    }

    /// <summary>The path that an exploration finds without greedy flips first, so that tests can reach it with few points.</summary>
    internal ImmutableArray<Flip> PathByExploration(Triangulation triangulation)
    {
        Cell[] start = [.. ValidityCheck.CellsOf(_table, triangulation)];
        return Explore(start, CancellationToken.None) ? Replay(start) : [];
    }

    /// <summary>The greedy rules as they are tried: up and down in the order of the labels, then up in random orders.</summary>
    private static GreedyRule[] CreateRules(PointConfiguration points, long seed)
    {
        var byLabel = Permutation.Identity(points.Count);
        List<GreedyRule> rules = [new(points, byLabel, FlipDirection.Up), new(points, byLabel, FlipDirection.Down)];
        var random = new SplitMix((ulong)seed);
        for (int i = 0; i < points.Count; i++)
        {
            var order = new Permutation(random.Shuffle(points.Count));
            rules.Add(new GreedyRule(points, order, FlipDirection.Up));
        }

        return [.. rules];
    }

    /// <summary>The flips along the circuits of the path that was last found.</summary>
    private ImmutableArray<Flip> Replay(Cell[] start)
    {
        var flips = new Flip[_path.Count];
        _cursor.MoveTo(start);
        for (int i = 0; i < flips.Length; i++)
        {
            flips[i] = _cursor.ToFlip(_path[i]);
            _cursor.Apply(_path[i]);
        }

        return ImmutableCollectionsMarshal.AsImmutableArray(flips);
    }

    private bool FindPath(FlipClass flipClass, CancellationToken cancellationToken)
    {
        int ruleCount = flipClass switch
        {
            FlipClass.NonGreedySubregular => 1,
            FlipClass.PossiblyNonRegularComponent or FlipClass.NonRegularComponent => _rules.Length,
            _ => throw new ArgumentOutOfRangeException(nameof(flipClass), flipClass, "There is no such class."),
        };
        ReadOnlySpan<Cell> start = CollectionsMarshal.AsSpan(_start);
        _path.Clear();
        if (_regularity.IsRegular(start))
        {
            return true;
        }

        foreach (GreedyRule rule in _rules.AsSpan(0, ruleCount))
        {
            if (FlipGreedily(start, rule, cancellationToken))
            {
                return true;
            }
        }

        return flipClass == FlipClass.NonRegularComponent && Explore(start, cancellationToken);
    }

    private bool FlipGreedily(ReadOnlySpan<Cell> start, GreedyRule rule, CancellationToken cancellationToken)
    {
        _path.Clear();
        _cursor.MoveTo(start);
        while (rule.Choose(_cursor) is { } circuit)
        {
            cancellationToken.ThrowIfCancellationRequested();
            _path.Add(circuit);
            _cursor.Apply(circuit);
            if (_regularity.IsRegular(_cursor.Cells))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Searches the whole component for a regular triangulation, and records the path to it.</summary>
    /// <remarks>The regular triangulations are connected, so a component that holds one holds the placing triangulation.</remarks>
    private bool Explore(ReadOnlySpan<Cell> start, CancellationToken cancellationToken)
    {
        PermutationGroup group = _points.LinearPart(_options.Symmetries ?? _points.Symmetries);
        var search = new ComponentSearch(_table, start, group, _options, keepsMembers: false);
        Cell[] placing = [.. Placing.Place(_table)];
        while (search.MoveNext(cancellationToken))
        {
            int found = FindRegularClass(search, placing);
            if (found < 0)
            {
                continue;
            }

            _path.Clear();
            if (!Retrace(search, start.ToArray(), search.KeysOnPathTo(found)))
            {
                throw new UnreachableException("A path between classes always lifts to triangulations.");
            }

            return true;
        }

        return false;
    }

    /// <summary>The class of the placing triangulation, or else a regular one among a few of the last batch, or else -1.</summary>
    private int FindRegularClass(ComponentSearch search, Cell[] placing)
    {
        int placingClass = search.Find(placing);
        if (placingClass >= 0)
        {
            return placingClass;
        }

        for (int index = search.BatchStart; index < search.BatchEnd; index += ClassesPerRegularityTest)
        {
            if (_regularity.IsRegular(search.Cells(index)))
            {
                return index;
            }
        }

        return -1;
    }

    /// <summary>Follows a path of classes, known by their keys, with real flips. Keys can collide, so it may have to turn back.</summary>
    private bool Retrace(ComponentSearch search, Cell[] cells, ReadOnlySpan<ulong> keys)
    {
        if (keys.IsEmpty)
        {
            return _regularity.IsRegular(cells);
        }

        _cursor.MoveTo(cells);
        foreach (Circuit circuit in Array.FindAll(_cursor.Candidates.ToArray(), _cursor.CanFlip))
        {
            _cursor.MoveTo(cells);
            _cursor.Apply(circuit);
            _path.Add(circuit);
            if (search.KeyOf(_cursor.Cells) == keys[0] && Retrace(search, _cursor.Cells.ToArray(), keys[1..]))
            {
                return true;
            }

            _path.RemoveAt(_path.Count - 1);
        }

        return false;
    }
}
