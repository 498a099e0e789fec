using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace SymLex.Applications;

/// <summary>A cache from fingerprints to values that all workers read and write without locks. It may forget, but never lies.</summary>
/// <remarks>
/// <para>
/// An entry holds its key xor-ed with its value, so one that is torn by a race matches no key. Every race therefore
/// ends in a miss, which costs time alone.
/// </para>
/// <para>
/// It grows by splitting one fixed-size segment in two (extendible hashing). Nothing is moved away or freed under a
/// reader, and the budget is met exactly. Where there is no room, the entry that took the least work is replaced.
/// </para>
/// </remarks>
internal sealed unsafe class FrontierMemo : IDisposable
{
    /// <summary>Values have at most this many bits; the rest of their word holds the logarithm of the work they took.</summary>
    public const int ValueBits = 58;

    private const int MaxSegmentEntries = 1 << 18;
    private const int ProbeLength = 16;
    private const double MaxLoad = 0.7;

    private readonly Lock _gate = new();
    private readonly List<Segment> _segments = [];
    private readonly int _homeCount;
    private readonly long _maxSegments;

    // Indexed by the low bits of a key. A segment stands at every index that ends in its own bits.
    private Segment[] _directory;

    public FrontierMemo(long budget)
    {
        // Several segments fit even a small budget, so that little of it goes unused.
        int entries = (int)Math.Clamp(budget / sizeof(Entry) / 4, 2 * ProbeLength, MaxSegmentEntries);
        _homeCount = entries - ProbeLength;
        _maxSegments = Math.Max(1, budget / ((long)entries * sizeof(Entry)));
        _directory = [AddSegment(suffix: 0, depth: 0)];
    }

    private bool IsFull => _segments.Count == _maxSegments;

    private int SegmentBytes => (_homeCount + ProbeLength) * sizeof(Entry);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Prefetch(Fingerprint key)
    {
        if (Sse.IsSupported)
        {
            var home = Home(SegmentOf(key), key);
            Sse.Prefetch0(home);
            Sse.Prefetch0((byte*)home + 64);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryGet(Fingerprint key, out ulong value)
    {
        var entry = Home(SegmentOf(key), key);
        for (var end = entry + ProbeLength; entry < end && Volatile.Read(ref entry->Word) is not 0 and var word; entry++)
        {
            if ((entry->Low ^ word) == key.Low && (entry->High ^ word) == key.High)
            {
                value = word & ((1UL << ValueBits) - 1);
                return true;
            }
        }

        value = 0;
        return false;
    }

    /// <param name="key">The frontier.</param>
    /// <param name="value">Its value, of at most <see cref="ValueBits"/> bits.</param>
    /// <param name="work">How many nodes it took; at least one.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(Fingerprint key, ulong value, long work)
    {
        var segment = SegmentOf(key);
        Place(segment, key, value | ((ulong)(1 + BitOperations.Log2((ulong)work)) << ValueBits));
        if (++segment.Count > MaxLoad * _homeCount && !IsFull)
        {
            Split(segment);
        }
    }

    /// <summary>No worker may be running.</summary>
    public void Dispose()
    {
        _segments.ForEach(static segment => NativeMemory.AlignedFree(segment.Entries));
        _segments.Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Segment SegmentOf(Fingerprint key)
    {
        var directory = _directory;
        return directory[(int)key.Low & (directory.Length - 1)];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Entry* Home(Segment segment, Fingerprint key) => segment.Entries + (((key.High >> 32) * (uint)_homeCount) >> 32);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Place(Segment segment, Fingerprint key, ulong word)
    {
        // The work stands in the top bits, so the least word is an empty entry or else the cheapest.
        var target = Home(segment, key);
        for (Entry* entry = target + 1, end = target + ProbeLength; entry < end && target->Word != 0; entry++)
        {
            target = entry->Word < target->Word ? entry : target;
        }

        *target = new Entry { Low = key.Low ^ word, High = key.High ^ word, Word = word };
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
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
                for (int index = sibling.Suffix; index < directory.Length; index += 2 * bit)
                {
                    directory[index] = sibling;
                }

                _directory = directory;
                Redistribute(segment);
            }
        }
        finally
        {
            _gate.Exit();
        }
    }

    // In order, each entry is taken out and put back as near its home as there is room, which closes the gaps.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Redistribute(Segment segment)
    {
        segment.Count = 0;
        for (Entry* slot = segment.Entries, end = slot + _homeCount + ProbeLength; slot < end; slot++)
        {
            var entry = *slot;
            if (entry.Word != 0)
            {
                slot->Word = 0;
                var key = new Fingerprint(entry.Low ^ entry.Word, entry.High ^ entry.Word);
                var owner = SegmentOf(key);
                Place(owner, key, entry.Word);
                owner.Count++;
            }
        }
    }

    private Segment AddSegment(int suffix, int depth)
    {
        void* entries = NativeMemory.AlignedAlloc((nuint)SegmentBytes, SegmentBytes >= HugePages.Size ? HugePages.Size : 64u);
        HugePages.Advise(entries, (nuint)SegmentBytes);
        NativeMemory.Clear(entries, (nuint)SegmentBytes);
        var segment = new Segment { Entries = (Entry*)entries, Suffix = suffix, Depth = depth };
        _segments.Add(segment);
        return segment;
    }

    private struct Entry
    {
        public ulong Low, High, Word;
    }

    private sealed class Segment
    {
        public Entry* Entries;

        /// <summary>Its keys are those whose lowest <see cref="Depth"/> bits are <see cref="Suffix"/>.</summary>
        public int Suffix, Depth;

        /// <summary>Only roughly its number of entries: workers update it without a lock.</summary>
        public int Count;
    }
}
