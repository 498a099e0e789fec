using System.Runtime.CompilerServices;

namespace SymLex.Geometry;

/// <summary>
/// The classes that a breadth-first search has met, numbered in that order and found by a hash key. Each keeps its key
/// and parent for good. Its cells, which as a rule take two bytes apiece, are kept only until <see cref="Retire"/>.
/// </summary>
/// <remarks>Any number of threads may read while one at a time adds. A reader may miss what is being added.</remarks>
internal sealed class ClassStore
{
    /// <summary>The table of slots must stay within the length of an array.</summary>
    public const int Capacity = 1 << 29;

    // Entries lie in pages, so that they never move while others read them.
    private const int PageBits = 12;
    private const int PageLength = 1 << PageBits;

    // The cells of many classes share a block of so many units.
    private const int BlockLength = 1 << 16;

    // The size of an Entry.
    private const int BytesPerClass = 24;

    // A cell's number takes one unit if it is below LongNumber. Otherwise it takes two, and the first has that bit set.
    private const int UnitBits = 16;
    private const int LongNumber = 1 << (UnitBits - 1);

    private const int InitialSlots = 256;

    // Open addressing. The upper half of a slot is that of the key, and the lower half is the number of the class plus 1.
    private const int HalfBits = 32;
    private volatile ulong[] _slots = new ulong[InitialSlots];
    private volatile Entry[][] _pages = new Entry[1][];
    private ushort[] _block = [];
    private int _blockUsed;
    private int _retired;
    private long _units;

    public int Count { get; private set; }

    /// <summary>The memory held, with room for the slots to double while the old ones are still there.</summary>
    public long Bytes => (BytesPerClass * (long)Count) + (3L * sizeof(ulong) * _slots.Length) + (sizeof(ushort) * _units);

    public ulong Key(int index) => At(index).Key;

    /// <summary>The class from which this one was first reached, or -1.</summary>
    public int Parent(int index) => At(index).Parent;

    /// <summary>The numbers of the cells of a class that is not retired.</summary>
    public CellReader Cells(int index)
    {
        ref Entry entry = ref At(index);
        return new CellReader(entry.Block.AsSpan(entry.Offset));
    }

    /// <summary>The classes that may have this key and are not retired.</summary>
    public Probe Find(ulong key) => new(_slots, key, _retired);

    public void Add(ulong key, int parent, ReadOnlySpan<int> cells)
    {
        // The count and each cell take at most two units.
        int longest = 2 * (cells.Length + 1);
        if (_blockUsed + longest > _block.Length)
        {
            _block = new ushort[Math.Max(BlockLength, longest)];
            _blockUsed = 0;
            _units += _block.Length;
        }

        ReservePlace();
        At(Count) = new Entry { Key = key, Parent = parent, Block = _block, Offset = _blockUsed };
        Write(cells.Length);
        foreach (int cell in cells)
        {
            Write(cell);
        }

        int index = Count;
        Count++;
        Publish(_slots, index);
    }

    /// <summary>Forgets the cells of all classes before this one. No thread may be reading.</summary>
    public void Retire(int end)
    {
        for (; _retired < end; _retired++)
        {
            ref Entry entry = ref At(_retired);

            // A block is written off with the first class in it.
            if (entry.Offset == 0)
            {
                _units -= entry.Block!.Length;
            }

            entry.Block = null;
        }
    }

    private ref Entry At(int index) => ref _pages[index >> PageBits][index & (PageLength - 1)];

    private void Write(int number)
    {
        if (number >= LongNumber)
        {
            _block[_blockUsed] = (ushort)(LongNumber | (number >> UnitBits));
            _blockUsed++;
        }

        _block[_blockUsed] = (ushort)number;
        _blockUsed++;
    }

    private void ReservePlace()
    {
        Entry[][] pages = _pages;
        if (Count >> PageBits == pages.Length)
        {
            Array.Resize(ref pages, 2 * pages.Length);
            _pages = pages;
        }

        pages[Count >> PageBits] ??= new Entry[PageLength];
        if (2 * Count >= _slots.Length)
        {
            ulong[] slots = new ulong[2 * _slots.Length];
            for (int index = _retired; index < Count; index++)
            {
                Publish(slots, index);
            }

            _slots = slots;
        }
    }

    private void Publish(ulong[] slots, int index)
    {
        ulong key = Key(index);
        int slot = (int)key & (slots.Length - 1);
        while (slots[slot] != 0)
        {
            slot = (slot + 1) & (slots.Length - 1);
        }

        ulong upperHalf = (key >> HalfBits) << HalfBits;
        Volatile.Write(ref slots[slot], upperHalf | (uint)(index + 1));
    }

    /// <summary>Reads the numbers of a class's cells one by one.</summary>
    public ref struct CellReader
    {
        private readonly ReadOnlySpan<ushort> _units;
        private int _position;

        public CellReader(ReadOnlySpan<ushort> units)
        {
            _units = units;
            Count = Next();
        }

        public int Count { get; }

        public int Next()
        {
            int unit = NextUnit();
            if (unit < LongNumber)
            {
                return unit;
            }

            return ((unit - LongNumber) << UnitBits) | NextUnit();
        }

        /// <summary>Skips the first cells as long as their numbers are short and map to a mark.</summary>
        /// <remarks>Most of an exploration's time is spent here.</remarks>
        /// <returns>How many were skipped.</returns>
        public int SkipMarked(ReadOnlySpan<int> map, ReadOnlySpan<bool> marks)
        {
            int skipped = CountMarked(_units.Slice(_position, Count), map[..Math.Min(map.Length, LongNumber)], marks);
            _position += skipped;
            return skipped;
        }

        [MethodImpl(MethodImplOptions.NoInlining)]
        private static int CountMarked(ReadOnlySpan<ushort> units, ReadOnlySpan<int> map, ReadOnlySpan<bool> marks)
        {
            for (int i = 0; i < units.Length; i++)
            {
                int unit = units[i];
                if ((uint)unit >= (uint)map.Length || (uint)map[unit] >= (uint)marks.Length || !marks[map[unit]])
                {
                    return i;
                }
            }

            return units.Length;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private int NextUnit()
        {
            int unit = _units[_position];
            _position++;
            return unit;
        }
    }

    /// <summary>Walks the slots of one key.</summary>
    public struct Probe(ulong[] slots, ulong key, int retired)
    {
        private int _slot = (int)key;

        /// <summary>The next class, or -1.</summary>
        public int Next()
        {
            while (true)
            {
                ulong content = Volatile.Read(ref slots[_slot & (slots.Length - 1)]);
                _slot++;
                if (content == 0)
                {
                    return -1;
                }

                int index = (int)content - 1;
                if (content >> HalfBits == key >> HalfBits && index >= retired)
                {
                    return index;
                }
            }
        }
    }

    private struct Entry
    {
        public ulong Key;
        public ushort[]? Block;
        public int Offset;
        public int Parent;
    }
}
