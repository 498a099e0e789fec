using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace SymLex;

/// <summary>A cache from fingerprints to values that all workers read and write without locks. It may forget, but never lies.</summary>
/// <remarks>
/// <para>
/// An entry is its key, xor-ed with a digest of its value, and then the value. So one that is torn by a race matches no
/// key, and every race ends in a miss, which costs time alone. The top bits of the last word hold the logarithm of the
/// work that the value took, and are zero only in an empty entry.
/// </para>
/// <para>
/// It grows by splitting one fixed-size segment in two (extendible hashing). Nothing is freed under a reader, and the
/// budget is met exactly. Where there is no room, the entry that took the least work is replaced.
/// </para>
/// </remarks>
internal sealed unsafe class Memo : IDisposable
{
    private const int KeyWords = 2, WorkShift = 64 - ValueShape.SpareBits;
    private const int MaxSegmentWords = 3 << 18;
    private const int ProbeLength = 16, WordsPerCacheLine = 8;
    private const double MaxLoad = 0.7;

    private readonly Lock _gate = new();
    private readonly List<Segment> _segments = [];
    private readonly long _wantedSegmentWords;
    private int _entryWords, _homeCount;

    // Indexed by the low bits of a key. A segment stands at every index that ends in its own bits.
    private Segment[] _directory;

    public Memo(ValueShape shape, long budget)
    {
        Shape = shape;
        Budget = budget;
        _entryWords = KeyWords + shape.Words;

        // Several segments fit even a small budget, so that little of it goes unused.
        _wantedSegmentWords = Math.Min(budget / sizeof(ulong) / 4, MaxSegmentWords);
        _homeCount = HomeCountFor(_wantedSegmentWords);
        _directory = [AddSegment(suffix: 0, depth: 0)];
    }

    public delegate void Visitor(Fingerprint key, ReadOnlySpan<ulong> value, int logWork);

    public ValueShape Shape { get; private set; }

    /// <summary>The bytes that it may take. It may be raised while no worker is running.</summary>
    public long Budget { get; set; }

    /// <summary>The entries that the budget has room for.</summary>
    public long Capacity => Math.Max(Budget / sizeof(ulong) / _entryWords, _homeCount);

    /// <summary>Roughly the number of entries.</summary>
    public long Count => Segments().Sum(segment => (long)Math.Min(segment.Count, _homeCount));

    /// <summary>The entries that fit without growing. No worker may be running.</summary>
    public long Room => (long)(MaxLoad * _homeCount) * _segments.Count;

    private bool IsFull => (_segments.Count + 1) * SegmentWords > Budget / sizeof(ulong);

    private long SegmentWords => (long)(_homeCount + ProbeLength) * _entryWords;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryGet(Fingerprint key, ulong[] value)
    {
        Debug.Assert(value.Length == Shape.Words);
        ulong* entry = Home(SegmentOf(key), key);
        for (int probe = 0; probe < ProbeLength && entry[_entryWords - 1] != 0; probe++, entry += _entryWords)
        {
            if ((entry[0] ^ entry[1]) == (key.Low ^ key.High) && Read(entry, value, out _) == key)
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

    /// <summary>Shows the entries. Workers may go on meanwhile: an entry that they move may show twice, and one that they tear shows under a key that nobody asks for.</summary>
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

        ulong[] value = new ulong[narrow.Words], wide = new ulong[shape.Words];
        foreach (var old in oldSegments)
        {
            for (int part = 0; part < 1 << splits; part++)
            {
                Enter(AddSegment(old.Suffix | (part << old.Depth), old.Depth + splits), _directory);
            }

            for (ulong* entry = old.Entries; entry < old.Entries + oldWords; entry += narrowWords)
            {
                // An entry that a race has torn has a key of any segment, also of one that is not there yet.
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
        ulong digest = value[0];
        foreach (ulong word in value[1..])
        {
            digest = Fingerprint.Fold(digest ^ 0x13198A2E03707344, 0x9E3779B97F4A7C15) ^ word;
        }

        return digest;
    }

    /// <summary>Copies out an entry's value, and returns the key that goes with what was copied.</summary>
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
        while (fullest >> splits > MaxLoad * _homeCount && ((long)_segments.Count << (splits + 1)) * SegmentWords <= Budget / sizeof(ulong))
        {
            splits++;
        }

        return splits;
    }

    private int HomeCountFor(long segmentWords) => (int)Math.Clamp(segmentWords / _entryWords, 2 * ProbeLength, MaxSegmentWords) - ProbeLength;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Segment SegmentOf(Fingerprint key)
    {
        var directory = _directory;
        return directory[(int)key.High & (directory.Length - 1)];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong* Home(Segment segment, Fingerprint key) => segment.Entries + (((key.High >> 32) * (uint)_homeCount >> 32) * (uint)_entryWords);

    // The work stands in the top bits, so the least last word is that of an empty entry or else of the cheapest.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong* Target(Segment segment, Fingerprint key)
    {
        ulong* target = Home(segment, key), entry = target;
        for (int probe = 1, last = _entryWords - 1; probe < ProbeLength && target[last] != 0; probe++)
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
        (entry[0], entry[1]) = (key.Low ^ digest, key.High ^ digest);
        for (int word = 0; word < value.Length; word++)
        {
            entry[KeyWords + word] = value[word] | (word == value.Length - 1 ? (ulong)(logWork + 1) << WorkShift : 0);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ForEach(Segment segment, Visitor visit, bool takesOut)
    {
        ulong[] value = new ulong[Shape.Words];
        for (ulong* entry = segment.Entries, end = entry + SegmentWords; entry < end; entry += _entryWords)
        {
            if (entry[_entryWords - 1] != 0 && Read(entry, value, out int logWork) is var key && logWork >= 0)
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
                int bit = 1 << segment.Depth++;
                var sibling = AddSegment(segment.Suffix | bit, segment.Depth);
                Segment[] directory = bit < _directory.Length ? _directory : [.. _directory, .. _directory];
                Enter(sibling, directory);

                // In order, each entry is taken out and put back as near its home as there is room, which closes the gaps.
                (_directory, segment.Count) = (directory, 0);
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

        /// <summary>Its keys are those whose lowest <see cref="Depth"/> bits are <see cref="Suffix"/>.</summary>
        public int Suffix, Depth;

        /// <summary>Only roughly its number of entries: workers update it without a lock.</summary>
        public int Count;
    }
}
