using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CommunityToolkit.HighPerformance.Helpers;

namespace SymLex;

/// <summary>Lists the orbit of a set, until it meets a lesser one. Its cost depends on the orbit, not on the degree or the order of the group.</summary>
/// <param name="groupOrder">The order of the group.</param>
/// <param name="getMoves">For each point, the generators that move it, and where to.</param>
/// <param name="budget">The bytes that an orbit may take.</param>
internal sealed class OrbitWalk(BigInteger groupOrder, Func<ILookup<int, (int Generator, int Image)>> getMoves, long budget) : Contender, IEqualityComparer<int>
{
    private const int BytesPerEntry = 40, MaxCells = 1 << 28;

    // The sets of the orbit, one after another; each is known by where it starts.
    private readonly List<int> _cells = [];
    private readonly List<int> _images = [];
    private readonly Dictionary<int, int> _imageStarts = [];
    private readonly Dictionary<int, BigInteger> _stabilizerOrders = [];
    private ILookup<int, (int Generator, int Image)>? _moves;
    private int _size;

    public long EffortSpent { get; private set; }

    // Remembered, since the order can have thousands of digits.
    public override BigInteger StabilizerOrder => _stabilizerOrders.TryGetValue(_cells.Count / _size, out var order)
        ? order
        : _stabilizerOrders[_cells.Count / _size] = groupOrder / (_cells.Count / _size);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Verdict Check(ReadOnlySpan<int> subset, long effort)
    {
        (_size, EffortSpent) = (subset.Length, 0);
        _cells.Clear();
        _cells.AddRange(subset);
        var orbit = new HashSet<int>(this) { 0 };
        for (int start = 0; start < _cells.Count; start += _size)
        {
            CancellationScope.ThrowIfCancellationRequested();
            MapByGenerators(SetAt(start));
            for (var images = CollectionsMarshal.AsSpan(_images); !images.IsEmpty; images = images[_size..])
            {
                images[.._size].Sort();
                if (images[.._size].SequenceCompareTo(subset) < 0)
                {
                    return Verdict.Rejected;
                }

                _cells.AddRange(images[.._size]);
                CollectionsMarshal.SetCount(_cells, orbit.Add(_cells.Count - _size) ? _cells.Count : _cells.Count - _size);
            }

            // An image costs more here than a tie does elsewhere.
            EffortSpent += 4 * (_imageStarts.Count + 1);
            if (EffortSpent > effort || _cells.Count > MaxCells || (2L * sizeof(int) * _cells.Count) + ((long)BytesPerEntry * orbit.Count) > budget)
            {
                return Verdict.Undecided;
            }
        }

        return Verdict.Accepted;
    }

    bool IEqualityComparer<int>.Equals(int x, int y) => SetAt(x).SequenceEqual(SetAt(y));

    int IEqualityComparer<int>.GetHashCode(int obj) => HashCode<int>.Combine(SetAt(obj));

    private Span<int> SetAt(int start) => CollectionsMarshal.AsSpan(_cells).Slice(start, _size);

    // Only the generators that move a member are looked at.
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
                    _imageStarts[generator] = start = _images.Count;
                    _images.AddRange(set);
                }

                _images[start + position] = image;
            }
        }
    }
}
