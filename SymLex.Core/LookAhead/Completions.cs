using System.Numerics;
using System.Runtime.CompilerServices;

namespace SymLex;

/// <summary>The sets of elements that complete one subset, as a tree that the search can follow.</summary>
/// <remarks>Each is a row of bits. Once they are sorted, those that begin alike are a range.</remarks>
/// <param name="elementCount">The number of elements.</param>
internal sealed class Completions(int elementCount)
{
    // Rows are kept in blocks of about this many words, so that growing copies none.
    private const int WordsPerBlock = 1 << 13;

    private readonly int _words = Math.Max(1, Bits.WordCount(elementCount));
    private readonly int _blockShift = BitOperations.Log2((uint)(WordsPerBlock / Math.Max(1, Bits.WordCount(elementCount))));
    private readonly List<ulong[]> _blocks = [];

    // The numbers of the rows, in lex order once they are sorted.
    private readonly List<int> _order = [];
    private long _mostCount;

    public int Count => _order.Count;

    /// <summary>Whether no more may be added.</summary>
    public bool IsFull => Count >= _mostCount;

    /// <param name="mostBytes">The memory that it may take.</param>
    /// <param name="mostCount">How many it may hold.</param>
    public void Clear(long mostBytes, int mostCount)
    {
        _order.Clear();
        _mostCount = Math.Clamp(mostBytes / (sizeof(ulong) * (_words + 1)), 1, mostCount);
    }

    /// <summary>Adds an empty set, for the caller to fill.</summary>
    public Span<ulong> Add()
    {
        if (Count >> _blockShift == _blocks.Count)
        {
            _blocks.Add(new ulong[_words << _blockShift]);
        }

        var row = RowOf(Count);
        _order.Add(Count);
        row.Clear();
        return row;
    }

    public void Sort() => _order.Sort(Compare);

    /// <summary>The least element of a completion from one on, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int NextElement(int completion, int from) => Bits.Next(RowOf(_order[completion]), from);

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
    private Span<ulong> RowOf(int number) => _blocks[number >> _blockShift].AsSpan((number & ((1 << _blockShift) - 1)) * _words, _words);

    /// <summary>The set with the least element that the other lacks comes first, unless the other ends before that.</summary>
    private int Compare(int left, int right)
    {
        Span<ulong> first = RowOf(left), second = RowOf(right);
        int word = first.CommonPrefixLength(second);
        if (word == _words)
        {
            return 0;
        }

        int element = (64 * word) + BitOperations.TrailingZeroCount(first[word] ^ second[word]);
        if (Bits.Contains(first, element))
        {
            return Bits.Next(second, element) < 0 ? 1 : -1;
        }

        return Bits.Next(first, element) < 0 ? -1 : 1;
    }
}
