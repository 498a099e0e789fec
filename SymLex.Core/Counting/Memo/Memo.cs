using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace SymLex;

/// <summary>A cache from fingerprints to values that all workers read and write without locks. It may forget, but never lies.</summary>
/// <remarks>
/// <para>
/// The table is made of segments of one size. Some low bits of a key choose its segment, and its top bits choose its home, an entry
/// of that segment. The key is stored in one of the <see cref="ProbeLength"/> entries from its home on, and before any empty one.
/// </para>
/// <para>
/// An entry is two words of key and then the words of the value. The spare top bits of the last word hold one more than the
/// logarithm of the work that the value took. So the last word is zero only in an empty entry.
/// </para>
/// <para>
/// Both words of the key are stored xor-ed with a digest of the value. So an entry that is torn by a race, with words from two
/// writes, matches no key. Every race ends in a miss, which costs time alone.
/// </para>
/// <para>
/// It grows by splitting one segment in two (extendible hashing). Nothing is freed under a reader, and the
/// budget is met exactly. Where there is no room, the entry that took the least work is replaced.
/// </para>
/// </remarks>
internal sealed unsafe class Memo : IDisposable
{
    private const int KeyWords = 2;
    private const int WordsPerCacheLine = 8;

    // The first bit of the work in the last word of an entry.
    private const int WorkShift = 64 - ValueShape.SpareBits;

    // 6 MiB, which is 2^18 entries with a value of one word.
    private const int MaxSegmentWords = 3 << 18;

    // So many segments fit even a small budget, so that little of it goes unused.
    private const int LeastSegmentsPerBudget = 4;

    // The entries in which one key may be.
    private const int ProbeLength = 16;

    // A segment is split once it has more entries than this for each home.
    private const double MaxLoad = 0.7;

    private readonly Lock _gate = new();
    private readonly List<Segment> _segments = [];
    private readonly long _wantedSegmentWords;
    private int _entryWords;

    // The entries of a segment that may be homes. ProbeLength more follow them, so that no probe has to wrap around.
    private int _homeCount;

    // Indexed by the low bits of a key. A segment stands at every index that ends in its own bits.
    private Segment[] _directory;

    public Memo(ValueShape shape, long budget)
    {
        Shape = shape;
        Budget = budget;
        _entryWords = KeyWords + shape.Words;
        _wantedSegmentWords = Math.Min(BudgetWords / LeastSegmentsPerBudget, MaxSegmentWords);
        _homeCount = HomeCountFor(_wantedSegmentWords);
        _directory = [AddSegment(suffix: 0, depth: 0)];
    }

    public delegate void Visitor(Fingerprint key, ReadOnlySpan<ulong> value, int logWork);

    public ValueShape Shape { get; private set; }

    /// <summary>The bytes that it may take. It may be raised while no worker is running.</summary>
    public long Budget { get; set; }

    /// <summary>The entries that the budget has room for.</summary>
    public long Capacity => Math.Max(BudgetWords / _entryWords, _homeCount);

    /// <summary>Roughly the number of entries.</summary>
    public long Count => Segments().Sum(segment => (long)Math.Min(segment.Count, _homeCount));

    /// <summary>The entries that fit without growing. No worker may be running.</summary>
    public long Room => (long)(MaxLoad * _homeCount) * _segments.Count;

    /// <summary>Whether the budget allows no further segment.</summary>
    private bool IsFull => (_segments.Count + 1) * SegmentWords > BudgetWords;

    private long BudgetWords => Budget / sizeof(ulong);

    private long SegmentWords => (long)(_homeCount + ProbeLength) * _entryWords;

    /// <summary>Copies the value of a key, if it is known. A miss may overwrite <paramref name="value"/> too.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryGet(Fingerprint key, ulong[] value)
    {
        Debug.Assert(value.Length == Shape.Words);
        ulong* entry = Home(SegmentOf(key), key);
        for (int probe = 0; probe < ProbeLength && !IsEmpty(entry); probe++, entry += _entryWords)
        {
            if (MayHold(entry, key) && Read(entry, value, out _) == key)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Starts to load the entries that a key may be in. A large memo spends most of its time waiting for them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Prefetch(Fingerprint key)
    {
        if (Sse.IsSupported)
        {
            ulong* entry = Home(SegmentOf(key), key);
            Sse.Prefetch0(entry);
            Sse.Prefetch0(entry + WordsPerCacheLine);
            Sse.Prefetch0(entry + (2 * WordsPerCacheLine));
        }
    }

    /// <summary>Stores a value. Its segment is split if that is crowded and the budget allows.</summary>
    /// <param name="key">The state.</param>
    /// <param name="value">Its value.</param>
    /// <param name="logWork">The binary logarithm of the nodes that it took.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Set(Fingerprint key, ReadOnlySpan<ulong> value, int logWork)
    {
        var segment = SegmentOf(key);
        Place(segment, key, value, logWork);
        if (segment.Count <= MaxLoad * _homeCount)
        {
            segment.Count++;
        }
        else if (!IsFull)
        {
            Split(segment);
        }
    }

    /// <summary>Shows the entries.</summary>
    /// <remarks>
    /// Workers may go on meanwhile. An entry that they move may show twice, and one that they tear shows under a key that nobody asks for.
    /// </remarks>
    public void ForEach(Visitor visit)
    {
        foreach (var segment in Segments())
        {
            ForEach(segment, visit, takesOut: false);
        }
    }

    /// <summary>Rewrites the entries for wider values, and forgets some if the budget demands. No worker may be running.</summary>
    /// <remarks>
    /// It cannot be cancelled, since a memo of two shapes could not even be saved. Segments keep their size, so each is
    /// split as its entries grow, and only one more than the budget allows exists at a time.
    /// </remarks>
    public void Widen(ValueShape shape)
    {
        var narrow = Shape;
        int narrowWords = _entryWords;
        long oldWords = SegmentWords;
        long fullest = _segments.Max(segment => Math.Min(segment.Count, _homeCount));
        Segment[] oldSegments = [.. _segments];
        Shape = shape;
        _entryWords = KeyWords + shape.Words;
        _homeCount = HomeCountFor(_wantedSegmentWords);
        int splits = SplitsFor(fullest);
        _segments.Clear();
        _directory = new Segment[_directory.Length << splits];

        ulong[] value = new ulong[narrow.Words];
        ulong[] wide = new ulong[shape.Words];
        foreach (var old in oldSegments)
        {
            for (int part = 0; part < 1 << splits; part++)
            {
                var segment = AddSegment(old.Suffix | (part << old.Depth), old.Depth + splits);
                Enter(segment, _directory);
            }

            for (ulong* entry = old.Entries; entry < old.Entries + oldWords; entry += narrowWords)
            {
                // An entry that a race has torn may have a key of any segment, even of one that is not there yet.
                var key = Read(entry, value, out int logWork);
                if (logWork >= 0 && SegmentOf(key) is not null)
                {
                    shape.Widen(narrow, value, wide);
                    PutBack(key, wide, logWork);
                }
            }

            NativeMemory.AlignedFree(old.Entries);
        }
    }

    /// <summary>Whether so many entries fit, as it is now, without crowding each other out.</summary>
    public bool HasRoomFor(long count) => count <= Room || !IsFull;

    /// <summary>Grows beforehand. Entries that come in the order of another memo would otherwise crowd each other out.</summary>
    public void Reserve(long count)
    {
        while (count > Room && !IsFull)
        {
            foreach (var segment in _segments.ToArray())
            {
                CancellationScope.ThrowIfCancellationRequested();

                // Only a segment that looks crowded is split.
                segment.Count = int.MaxValue;
                Split(segment);
                segment.Count = 0;
            }
        }
    }

    /// <summary>Forgets all entries, and keeps their room. No worker may be running.</summary>
    public void Clear()
    {
        foreach (var segment in _segments)
        {
            CancellationScope.ThrowIfCancellationRequested();
            NativeMemory.Clear(segment.Entries, (nuint)SegmentWords * sizeof(ulong));
            segment.Count = 0;
        }
    }

    /// <summary>No worker may be running.</summary>
    public void Dispose()
    {
        _segments.ForEach(static segment => NativeMemory.AlignedFree(segment.Entries));
        _segments.Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Digest(ReadOnlySpan<ulong> value)
    {
        // Any mask without a pattern would do. These are digits of pi.
        const ulong Mask = 0x13198A2E03707344;
        ulong digest = value[0];
        foreach (ulong word in value[1..])
        {
            digest = Fingerprint.Fold(digest ^ Mask, SplitMix.GoldenRatio) ^ word;
        }

        return digest;
    }

    /// <summary>A quick test that needs no value, since the digest cancels between the two words of the key.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool MayHold(ulong* entry, Fingerprint key) => (entry[0] ^ entry[1]) == (key.Low ^ key.High);

    /// <summary>Copies out an entry's value, and returns the key that goes with what was copied.</summary>
    /// <remarks>For an empty entry, <paramref name="logWork"/> is -1.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Fingerprint Read(ulong* entry, Span<ulong> value, out int logWork)
    {
        for (int word = 0; word < value.Length; word++)
        {
            value[word] = Volatile.Read(ref entry[KeyWords + word]);
        }

        logWork = (int)(value[^1] >> WorkShift) - 1;
        value[^1] &= (1UL << WorkShift) - 1;
        ulong digest = Digest(value);
        return new(entry[0] ^ digest, entry[1] ^ digest);
    }

    /// <summary>Puts a segment at every index of a directory that ends in its bits.</summary>
    private static void Enter(Segment segment, Segment[] directory)
    {
        for (int index = segment.Suffix; index < directory.Length; index += 1 << segment.Depth)
        {
            directory[index] = segment;
        }
    }

    /// <summary>How often to halve every segment so that the fullest one's entries fit, as far as the budget allows.</summary>
    private int SplitsFor(long fullest)
    {
        int splits = 0;
        while (IsCrowdedAfter(splits) && FitsAfter(splits + 1))
        {
            splits++;
        }

        return splits;

        bool IsCrowdedAfter(int halvings) => (fullest >> halvings) > MaxLoad * _homeCount;

        bool FitsAfter(int halvings) => ((long)_segments.Count << halvings) * SegmentWords <= BudgetWords;
    }

    private int HomeCountFor(long segmentWords)
    {
        int entries = (int)Math.Clamp(segmentWords / _entryWords, 2 * ProbeLength, MaxSegmentWords);
        return entries - ProbeLength;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsEmpty(ulong* entry) => entry[_entryWords - 1] == 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Segment SegmentOf(Fingerprint key)
    {
        // It is read once, since a split may replace it.
        var directory = _directory;
        return directory[(int)key.High & (directory.Length - 1)];
    }

    /// <summary>The first entry in which a key may be.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong* Home(Segment segment, Fingerprint key)
    {
        // The top 32 bits are a fraction of the way through the homes, which needs no division.
        ulong home = ((key.High >> 32) * (uint)_homeCount) >> 32;
        return segment.Entries + (home * (uint)_entryWords);
    }

    /// <summary>The entry to write a key to: the first empty one of those in which it may be, or else the cheapest of them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong* Target(Segment segment, Fingerprint key)
    {
        // The work stands in the top bits, so that entry is the one with the least last word.
        ulong* target = Home(segment, key);
        ulong* entry = target;
        int last = _entryWords - 1;
        for (int probe = 1; probe < ProbeLength && target[last] != 0; probe++)
        {
            entry += _entryWords;
            target = entry[last] < target[last] ? entry : target;
        }

        return target;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Place(Segment segment, Fingerprint key, ReadOnlySpan<ulong> value, int logWork)
    {
        Debug.Assert(value.Length == Shape.Words && value[^1] >> WorkShift == 0 && logWork is >= 0 and < 63);
        ulong* entry = Target(segment, key);
        ulong digest = Digest(value);
        ulong workBits = (ulong)(logWork + 1) << WorkShift;
        entry[0] = key.Low ^ digest;
        entry[1] = key.High ^ digest;
        for (int word = 0; word < value.Length; word++)
        {
            entry[KeyWords + word] = value[word] | (word == value.Length - 1 ? workBits : 0);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ForEach(Segment segment, Visitor visit, bool takesOut)
    {
        ulong[] value = new ulong[Shape.Words];
        ulong* end = segment.Entries + SegmentWords;
        for (ulong* entry = segment.Entries; entry < end; entry += _entryWords)
        {
            if (IsEmpty(entry))
            {
                continue;
            }

            // A split on another thread may have emptied the entry since.
            var key = Read(entry, value, out int logWork);
            if (logWork >= 0)
            {
                if (takesOut)
                {
                    entry[_entryWords - 1] = 0;
                }

                visit(key, value, logWork);
            }
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Split(Segment segment)
    {
        // A worker that finds another splitting goes on; the segment is not quite full yet.
        if (!_gate.TryEnter())
        {
            return;
        }

        try
        {
            if (segment.Count > MaxLoad * _homeCount && !IsFull)
            {
                // The next bit of the keys tells the two halves apart. The directory doubles if its indices lack that bit.
                int bit = 1 << segment.Depth;
                segment.Depth++;
                var sibling = AddSegment(segment.Suffix | bit, segment.Depth);
                Segment[] directory = bit < _directory.Length ? _directory : [.. _directory, .. _directory];
                Enter(sibling, directory);
                _directory = directory;

                // In order, each entry is taken out and put back as near its home as there is room, which closes the gaps.
                segment.Count = 0;
                ForEach(segment, PutBack, takesOut: true);
            }
        }
        finally
        {
            _gate.Exit();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PutBack(Fingerprint key, ReadOnlySpan<ulong> value, int logWork)
    {
        var owner = SegmentOf(key);
        Place(owner, key, value, logWork);
        owner.Count++;
    }

    // Workers may add segments meanwhile, and must not be kept from it for as long as a save takes.
    private IEnumerable<Segment> Segments()
    {
        for (int index = 0; SegmentAt(index) is { } segment; index++)
        {
            yield return segment;
        }

        Segment? SegmentAt(int index)
        {
            lock (_gate)
            {
                return index < _segments.Count ? _segments[index] : null;
            }
        }
    }

    private Segment AddSegment(int suffix, int depth)
    {
        var segment = new Segment { Entries = HugePages.Allocate(SegmentWords, CancellationToken.None), Suffix = suffix, Depth = depth };
        _segments.Add(segment);
        return segment;
    }

    private sealed class Segment
    {
        public ulong* Entries;

        /// <summary>The low bits that all its keys have in <see cref="Fingerprint.High"/>.</summary>
        public int Suffix;

        /// <summary>The number of those bits.</summary>
        public int Depth;

        /// <summary>Only roughly its number of entries: workers update it without a lock.</summary>
        public int Count;
    }
}
