using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CommunityToolkit.HighPerformance.Helpers;

namespace SymLex;

/// <summary>Lists the orbit of a set, until it meets a lesser set.</summary>
/// <remarks>Its cost depends on the orbit, not on the degree or the order of the group.</remarks>
/// <param name="groupOrder">The order of the group.</param>
/// <param name="getMoves">For each point, the generators that move it, and where to.</param>
/// <param name="budget">The bytes that an orbit may take.</param>
internal sealed class OrbitWalk(BigInteger groupOrder, Func<ILookup<int, (int Generator, int Image)>> getMoves, long budget)
    : Contender, IEqualityComparer<int>
{
    // Roughly what the hash set takes for each set of the orbit.
    private const int BytesPerEntry = 40;

    // A list that doubles can take twice the room of its content.
    private const long BytesPerCell = 2 * sizeof(int);

    // Whatever the budget, the cells must fit in one list.
    private const int MaxCells = 1 << 28;

    // An image costs more here than a tie does elsewhere.
    private const int EffortPerImage = 4;

    // The sets of the orbit, one after another. Each is known by where it starts, so this class compares those numbers as sets.
    private readonly List<int> _cells = [];

    // The images of one set, one after another, and by generator where its image starts.
    private readonly List<int> _images = [];
    private readonly Dictionary<int, int> _imageStarts = [];

    // By orbit size. They are remembered, since an order can have thousands of digits.
    private readonly Dictionary<int, BigInteger> _stabilizerOrders = [];
    private ILookup<int, (int Generator, int Image)>? _moves;

    // The size of each set.
    private int _size;

    /// <summary>The effort that the last check took.</summary>
    public long EffortSpent { get; private set; }

    public override BigInteger StabilizerOrder
    {
        get
        {
            int orbitSize = _cells.Count / _size;
            if (!_stabilizerOrders.TryGetValue(orbitSize, out var order))
            {
                order = groupOrder / orbitSize;
                _stabilizerOrders[orbitSize] = order;
            }

            return order;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Verdict Check(ReadOnlySpan<int> subset, long effort)
    {
        _size = subset.Length;
        EffortSpent = 0;
        _cells.Clear();
        _cells.AddRange(subset);
        var orbit = new HashSet<int>(this) { 0 };
        for (int start = 0; start < _cells.Count; start += _size)
        {
            CancellationScope.ThrowIfCancellationRequested();
            MapByGenerators(SetAt(start));
            for (var images = CollectionsMarshal.AsSpan(_images); !images.IsEmpty; images = images[_size..])
            {
                var image = images[.._size];
                image.Sort();
                if (image.SequenceCompareTo(subset) < 0)
                {
                    return Verdict.Rejected;
                }

                AddIfNew(image, orbit);
            }

            EffortSpent += EffortPerImage * (_imageStarts.Count + 1);
            long bytes = (BytesPerCell * _cells.Count) + ((long)BytesPerEntry * orbit.Count);
            if (EffortSpent > effort || _cells.Count > MaxCells || bytes > budget)
            {
                return Verdict.Undecided;
            }
        }

        return Verdict.Accepted;
    }

    bool IEqualityComparer<int>.Equals(int x, int y) => SetAt(x).SequenceEqual(SetAt(y));

    int IEqualityComparer<int>.GetHashCode(int obj) => HashCode<int>.Combine(SetAt(obj));

    private Span<int> SetAt(int start) => CollectionsMarshal.AsSpan(_cells).Slice(start, _size);

    // The hash set can compare a set only once it lies among the cells, so it is put there first.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddIfNew(ReadOnlySpan<int> set, HashSet<int> orbit)
    {
        int start = _cells.Count;
        _cells.AddRange(set);
        bool isNew = orbit.Add(start);
        if (!isNew)
        {
            CollectionsMarshal.SetCount(_cells, start);
        }
    }

    /// <summary>Writes the image of a set under each generator that moves one of its members.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MapByGenerators(ReadOnlySpan<int> set)
    {
        _moves ??= getMoves();
        _images.Clear();
        _imageStarts.Clear();
        for (int position = 0; position < set.Length; position++)
        {
            foreach (var (generator, image) in _moves[set[position]])
            {
                if (!_imageStarts.TryGetValue(generator, out int start))
                {
                    start = _images.Count;
                    _imageStarts[generator] = start;
                    _images.AddRange(set);
                }

                _images[start + position] = image;
            }
        }
    }
}
