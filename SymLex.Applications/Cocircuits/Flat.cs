using System.Runtime.CompilerServices;

namespace SymLex.Applications;

/// <summary>One frame of the search over greedy bases: a flat, and the classes of points by which it can grow.</summary>
/// <remarks>
/// Each flat one rank up adds a class of points with parallel residues. The class is open if all its points follow the
/// basis; else the flat has another greedy basis. Parallel points stay parallel, so the tableau needs one column for
/// each class. The open classes are its last columns, ordered by their least points.
/// </remarks>
internal sealed class Flat(Tableau tableau, ParallelClasses classes)
{
    private readonly Tableau _tableau = tableau;
    private readonly ulong[] _leaders = Bits.Create(tableau.Count + 1);
    private readonly int[] _classOfLeader = new int[tableau.Count];

    // The points of the open classes, each class with its least point first.
    private readonly int[] _points = new int[tableau.Count];
    private readonly int[] _starts = new int[tableau.Count + 1];
    private int _firstOpenColumn;

    // Null at the root, which has the zero vectors instead.
    private Flat? _parent;
    private int _addedClass;
    private ulong[]? _outsideRoot;

    public int PointCount => _tableau.Count;

    public int Rank => _parent is null ? 0 : _parent._tableau.Depth + 1;

    /// <summary>The points that it has and its parent lacks.</summary>
    public ReadOnlySpan<int> Gained
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _parent!._points.AsSpan(_parent._starts[_addedClass].._parent._starts[_addedClass + 1]);
    }

    /// <summary>The least point, from one on, that is the least of an open class; or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int NextLeader(int from) => Bits.Next(_leaders, from);

    public bool Spans(int point)
    {
        var flat = this;
        while (flat._parent is not null && !flat.Gained.Contains(point))
        {
            flat = flat._parent;
        }

        return flat._parent is not null || !Bits.Contains(flat._outsideRoot, point);
    }

    /// <summary>Becomes the span of no points. A frame that is the root stays the root.</summary>
    public void BecomeRoot()
    {
        if (_outsideRoot is null)
        {
            _tableau.Classify(0, _outsideRoot = Bits.Create(PointCount), []);
            int[] labels = [.. Enumerable.Range(0, PointCount + 1)];
            MergeClasses(firstOpenColumn: 0, labels, labels);
        }
    }

    /// <summary>Becomes the parent with one of its open classes. Its own classes are stale until <see cref="FindClasses"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void BecomeChild(Flat parent, int leader)
    {
        // A frame always has the same parent, and writing a reference costs more than comparing it.
        if (_parent != parent)
        {
            _parent = parent;
        }

        _addedClass = parent._classOfLeader[leader];
        if (classes.UnderTest != this)
        {
            classes.UnderTest = this;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FindClasses()
    {
        var parent = _parent!;
        int column = parent._firstOpenColumn + _addedClass;
        _leaders.AsSpan().Clear();
        if (column + 1 < parent._tableau.ColumnCount)
        {
            _tableau.Choose(parent._tableau, column);
            MergeClasses(column + 1, parent._points, parent._starts.AsSpan(_addedClass + 1));
        }
    }

    // The columns from the first open one on have these points. A class stays open if it meets no earlier column.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MergeClasses(int firstOpenColumn, int[] points, ReadOnlySpan<int> starts)
    {
        var heads = classes.Group(_tableau, firstOpenColumn, out int firstGrouped);
        int size = 0, count = 0;
        foreach (int head in heads)
        {
            if (head < firstOpenColumn)
            {
                continue;
            }

            int leader = points[starts[head - firstOpenColumn]];
            Bits.Add(_leaders, leader);
            _classOfLeader[leader] = count;
            for (int column = head; column >= 0; column = classes.Next(column))
            {
                for (int index = starts[column - firstOpenColumn]; index < starts[column - firstOpenColumn + 1]; index++)
                {
                    _points[size++] = points[index];
                }
            }

            _starts[++count] = size;
        }

        // The children of the last rank are results, and need no tableau.
        if (_tableau.Depth + 2 < _tableau.Rank)
        {
            _tableau.Keep(firstGrouped, heads);
            _firstOpenColumn = _tableau.ColumnCount - count;
        }
    }
}
