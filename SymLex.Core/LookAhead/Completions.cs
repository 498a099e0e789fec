using System.Numerics;
using System.Runtime.CompilerServices;

namespace SymLex;

/// <summary>The sets of elements that complete one subset, as a tree that the search can follow.</summary>
/// <remarks>Each is a row with a bit for every element that may occur. Once they are sorted, those that begin alike are a range.</remarks>
internal sealed class Completions
{
    // Rows are kept in blocks of about this many words, so that growing copies none.
    private const int WordsPerBlock = 1 << 13;

    private readonly int[] _elements;

    // For each element, and one past the last: the first bit that stands for it or for a greater one.
    private readonly int[] _firstBitFrom;
    private readonly int _words;
    private readonly int _blockShift;
    private readonly List<ulong[]> _blocks = [];

    // The numbers of the rows, in lex order once they are sorted.
    private readonly List<int> _order = [];
    private long _mostCount;

    /// <param name="elements">Those that may occur, in increasing order.</param>
    /// <param name="elementCount">The number of all elements.</param>
    public Completions(int[] elements, int elementCount)
    {
        _elements = elements;
        _words = Math.Max(1, Bits.WordCount(elements.Length));
        _blockShift = BitOperations.Log2((uint)(WordsPerBlock / _words));
        _firstBitFrom = new int[elementCount + 1];
        int bit = 0;
        for (int element = 0; element <= elementCount; element++)
        {
            _firstBitFrom[element] = bit;
            if (bit < elements.Length && elements[bit] == element)
            {
                bit++;
            }
        }
    }

    public int Count => _order.Count;

    /// <summary>Whether no more may be added.</summary>
    public bool IsFull => Count >= _mostCount;

    /// <param name="mostBytes">The memory that it may take.</param>
    /// <param name="mostCount">How many it may hold.</param>
    public void Clear(long mostBytes, int mostCount)
    {
        _order.Clear();

        // Each takes its row, and about a word in the order.
        _mostCount = Math.Clamp(mostBytes / (sizeof(ulong) * (_words + 1)), 1, mostCount);
    }

    /// <param name="row">Has a bit for each element that may occur.</param>
    public void Add(ReadOnlySpan<ulong> row)
    {
        if (Count >> _blockShift == _blocks.Count)
        {
            _blocks.Add(new ulong[_words << _blockShift]);
        }

        row.CopyTo(RowOf(Count));
        _order.Add(Count);
    }

    public void Sort() => _order.Sort(Compare);

    /// <summary>The least element of a completion from one on, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int NextElement(int completion, int from)
    {
        int bit = Bits.Next(RowOf(_order[completion]), _firstBitFrom[from]);
        return bit < 0 ? -1 : _elements[bit];
    }

    /// <summary>Writes the elements of a completion from one on, and returns how many they are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int WriteElements(int completion, int from, Span<int> elements)
    {
        var row = RowOf(_order[completion]);
        int count = 0;
        ulong wanted = ulong.MaxValue << _firstBitFrom[from];
        for (int word = _firstBitFrom[from] / 64; word < row.Length; word++)
        {
            for (ulong bits = row[word] & wanted; bits != 0; bits &= bits - 1)
            {
                elements[count] = _elements[(64 * word) + BitOperations.TrailingZeroCount(bits)];
                count++;
            }

            wanted = ulong.MaxValue;
        }

        return count;
    }

    /// <summary>The part of a range whose next element is a given one.</summary>
    /// <inheritdoc cref="FirstReaching" path="/param"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int Start, int End) Continuing((int Start, int End) range, int from, int element)
    {
        if (range.End - range.Start == 1)
        {
            return NextElement(range.Start, from) == element ? range : default;
        }

        int start = FirstReaching(range, from, element);
        return (start, FirstReaching((start, range.End), from, element + 1));
    }

    /// <summary>The first of a range whose next element is at least some element.</summary>
    /// <param name="range">Completions that agree on all elements before the next.</param>
    /// <param name="from">Where the next elements start.</param>
    /// <param name="element">The element.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int FirstReaching((int Start, int End) range, int from, int element)
    {
        var (low, high) = range;
        while (low < high)
        {
            int middle = (low + high) >>> 1;
            if (NextElement(middle, from) < element)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<ulong> RowOf(int number)
    {
        ulong[] block = _blocks[number >> _blockShift];
        int placeInBlock = number & ((1 << _blockShift) - 1);
        return block.AsSpan(placeInBlock * _words, _words);
    }

    /// <summary>The set with the least element that the other lacks comes first, unless the other ends before that.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Compare(int left, int right)
    {
        var first = RowOf(left);
        var second = RowOf(right);
        int word = 0;
        while (word < first.Length && first[word] == second[word])
        {
            word++;
        }

        if (word == _words)
        {
            return 0;
        }

        int bit = (64 * word) + BitOperations.TrailingZeroCount(first[word] ^ second[word]);
        if (Bits.Contains(first, bit))
        {
            return Bits.Next(second, bit) < 0 ? 1 : -1;
        }

        return Bits.Next(first, bit) < 0 ? -1 : 1;
    }
}
