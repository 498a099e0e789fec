using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace SymLex;

/// <summary>The ties of a <see cref="VectorLadder{TWords}"/> whose greatest member is one point.</summary>
/// <remarks>
/// The first ties extend a tie of an earlier member by the point. They come in one segment for each earlier member, and a segment
/// holds for every set that begins with the members up to that one. The ties after the segments belong to a single set.
/// </remarks>
/// <param name="point">The point.</param>
internal sealed unsafe class TieColumn<TWords>(int point)
    where TWords : unmanaged
{
    /// <summary>So many ties are searched at once, with one bit for each in the answer.</summary>
    public const int TiesPerSearch = 4 * TiesPerBlock;

    // The extensions of so many ties lie side by side, word by word, so that one vector tests them all.
    private const int TiesPerBlock = 8;

    private AlignedArray<byte> _images = new(0);
    private AlignedArray<ulong> _extensions = new(0);
    private AlignedArray<byte> _levels = new(0);

    /// <summary>The bytes of a permutation.</summary>
    public static int Width => Words * ByteKernel.Lanes;

    public static int BytesPerTie => Width + sizeof(TWords) + sizeof(byte);

    public int Capacity => _levels.Length;

    /// <summary>Entry <c>k</c> sums up the segments of the first <c>k</c> members.</summary>
    public Summary[] Segments { get; } = new Summary[point + 1];

    /// <summary>The segments that were complete at the <see cref="Time"/>.</summary>
    public int SegmentCount { get; set; }

    /// <summary>The ladder's clock when the point was last tried.</summary>
    public long Time { get; set; }

    private static int Words => PointMask<TWords>.WordCount;

    /// <summary>The permutation of a tie. It moves when the column grows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public byte* ImagesOf(int tie)
    {
        Debug.Assert((uint)tie < Capacity);
        return _images.Start + (tie * Width);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref byte LevelOf(int tie)
    {
        Debug.Assert((uint)tie < Capacity);
        return ref _levels.Start[tie];
    }

    /// <summary>One word of the points that a tie maps into the orbit of its level's bound.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref ulong ExtensionsOf(int tie, int word)
    {
        Debug.Assert((uint)tie < Capacity);
        int place = tie & (TiesPerBlock - 1);
        return ref _extensions.Start[Words == 1 ? tie : ((tie - place) * Words) + (word * TiesPerBlock) + place];
    }

    /// <summary>Finds, among the next <see cref="TiesPerSearch"/> ties, those that one of some points extends.</summary>
    /// <param name="start">The tie that the lowest bit stands for. A multiple of <see cref="TiesPerSearch"/>.</param>
    /// <param name="end">The tie at which to stop in any case.</param>
    /// <param name="points">The points.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong FindExtended(int start, int end, in PointMask<TWords> points)
    {
        Debug.Assert(start < end && end <= Capacity);

        // Most columns take one search, and a loop of varying length would cost more than the blocks that it saves.
        ulong missed = FindMissed(start, points);
        missed |= FindMissed(start + TiesPerBlock, points) << TiesPerBlock;
        missed |= FindMissed(start + (2 * TiesPerBlock), points) << (2 * TiesPerBlock);
        missed |= FindMissed(start + (3 * TiesPerBlock), points) << (3 * TiesPerBlock);
        int count = Math.Min(TiesPerSearch, end - start);
        return ~missed & ((1UL << count) - 1);
    }

    /// <param name="capacity">Greater than the present one, and a multiple of <see cref="TiesPerSearch"/>.</param>
    public void Grow(int capacity)
    {
        _images = _images.Resized(capacity * Width);
        _extensions = _extensions.Resized(capacity * Words);
        _levels = _levels.Resized(capacity);
    }

    /// <summary>The ties of one block that none of some points extends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong FindMissed(int start, in PointMask<TWords> points)
    {
        ulong* block = _extensions.Start + (start * Words);
        var common = Vector512<ulong>.Zero;
        for (int word = 0; word < Words; word++)
        {
            common |= Vector512.Load(block + (word * TiesPerBlock)) & Vector512.Create(points[word]);
        }

        return Vector512.Equals(common, Vector512<ulong>.Zero).ExtractMostSignificantBits();
    }

    /// <summary>What the first ties of a column amount to.</summary>
    public struct Summary
    {
        /// <summary>The points that one of the ties maps below its bound.</summary>
        public PointMask<TWords> Rejected;

        /// <summary>The points that extend one of the ties.</summary>
        public PointMask<TWords> Extensions;

        public int TieCount;

        /// <summary>Whether a tie of the last segment has the next member as its bound, so that it depends on that member too.</summary>
        public bool LooksAhead;
    }
}
