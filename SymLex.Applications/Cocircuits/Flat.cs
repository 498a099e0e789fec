using System.Runtime.CompilerServices;

namespace SymLex.Applications;

/// <summary>One frame of the search over greedy bases: a flat, and the classes of points by which it can grow.</summary>
/// <remarks>
/// Each flat one rank up adds a class of points with parallel residues. The class is open if all its points come after the
/// basis; otherwise the larger flat has another greedy basis. Parallel points stay parallel, so the tableau needs only one column
/// for each class. The open classes are its last columns, ordered by their least points, which are called their leaders.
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

    // The parent, and which of its open classes this flat adds. The root has no parent.
    private Flat? _parent;
    private int _addedClass;

    // Only the root has this: the points that are not zero vectors.
    private ulong[]? _outsideRoot;

    public int PointCount => _tableau.Count;

    public int Rank => _parent is null ? 0 : _parent._tableau.Depth + 1;

    /// <summary>The points that it has and its parent lacks.</summary>
    public ReadOnlySpan<int> Gained
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _parent!._points.AsSpan(_parent._starts[_addedClass].._parent._starts[_addedClass + 1]);
    }

    /// <summary>The first leader of an open class from this point on, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int NextLeader(int from) => Bits.Next(_leaders, from);

    public bool Spans(int point)
    {
        var flat = this;
        while (flat._parent is not null)
        {
            if (flat.Gained.Contains(point))
            {
                return true;
            }

            flat = flat._parent;
        }

        return !Bits.Contains(flat._outsideRoot, point);
    }

    /// <summary>Becomes the span of no points. A frame that is the root stays the root.</summary>
    public void BecomeRoot()
    {
        if (_outsideRoot is null)
        {
            _outsideRoot = Bits.Create(PointCount);
            _tableau.Classify(from: 0, independent: _outsideRoot, closing: []);

            // At first each point is a class of its own, so one list serves as the points and as their starts.
            int[] labels = [.. Enumerable.Range(0, PointCount + 1)];
            MergeClasses(firstOpenColumn: 0, points: labels, starts: labels);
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

    /// <summary>Merges the parent's classes that have become parallel. A class stays open unless it merges with a closed one.</summary>
    /// <param name="firstOpenColumn">The first column that may still be open.</param>
    /// <param name="points">The points of the columns from that one on.</param>
    /// <param name="starts">Where the points of each of those columns start.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MergeClasses(int firstOpenColumn, int[] points, ReadOnlySpan<int> starts)
    {
        var heads = classes.Group(_tableau, firstOpenColumn, out int firstGrouped);
        int size = 0;
        int count = 0;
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
                int oldClass = column - firstOpenColumn;
                for (int index = starts[oldClass]; index < starts[oldClass + 1]; index++)
                {
                    _points[size] = points[index];
                    size++;
                }
            }

            count++;
            _starts[count] = size;
        }

        // If the children are hyperplanes, they are results and need no tableau.
        if (_tableau.Depth + 2 < _tableau.Rank)
        {
            _tableau.Keep(firstGrouped, heads);
            _firstOpenColumn = _tableau.ColumnCount - count;
        }
    }
}
