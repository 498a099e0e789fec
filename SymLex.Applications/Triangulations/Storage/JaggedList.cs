using System.Runtime.CompilerServices;

namespace SymLex.Applications;

/// <summary>Many short lists of numbers in one array, appended one list at a time.</summary>
internal sealed class JaggedList
{
    private const int InitialLength = 16;

    // Where each list starts, and then where the last one ends.
    private int[] _starts = new int[InitialLength];
    private int[] _items = new int[InitialLength];
    private int _itemCount;

    public int Count { get; private set; }

    public ReadOnlySpan<int> this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            int end = _starts[index + 1];
            int start = _starts[index];
            return Unchecked.Slice(_items, start, end - start);
        }
    }

    public void Add(ReadOnlySpan<int> list)
    {
        if (Count + 2 > _starts.Length)
        {
            Array.Resize(ref _starts, 2 * _starts.Length);
        }

        if (_itemCount + list.Length > _items.Length)
        {
            Array.Resize(ref _items, (int)Math.Min(Array.MaxLength, 2L * (_itemCount + list.Length)));
        }

        list.CopyTo(_items.AsSpan(_itemCount));
        _itemCount += list.Length;
        Count++;
        _starts[Count] = _itemCount;
    }

    /// <summary>For each item below a bound, the lists that hold it, in increasing order.</summary>
    public JaggedList Transpose(int itemBound)
    {
        // A counting sort. The counts are stored two places late, so that their sums put the start of each item one place late.
        // Filling then moves that entry to the item's end, which is the start of the next item.
        int[] starts = new int[itemBound + 2];
        foreach (int item in _items.AsSpan(0, _itemCount))
        {
            starts[item + 2]++;
        }

        for (int item = 2; item < starts.Length; item++)
        {
            starts[item] += starts[item - 1];
        }

        int[] lists = new int[_itemCount];
        for (int list = 0; list < Count; list++)
        {
            Polling.Poll(list);
            foreach (int item in this[list])
            {
                ref int next = ref starts[item + 1];
                lists[next] = list;
                next++;
            }
        }

        return new JaggedList { _starts = starts, _items = lists, _itemCount = _itemCount, Count = itemBound };
    }
}
