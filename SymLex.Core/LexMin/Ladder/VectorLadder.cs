using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace SymLex;

/// <summary>The ties of a ladder on few points, each a whole permutation in byte vectors.</summary>
/// <remarks>
/// A tie is judged for all points at once. Those that it would reject join one mask for the node, so most children cost
/// one bit test; and only the ties that a later member can extend are ever looked at again.
/// </remarks>
/// <typeparam name="TMask">Has a bit for each byte of a row. Its size is a constant to the compiler.</typeparam>
internal sealed unsafe class VectorLadder<TMask>(PermutationGroup group, long budget) : Ladder<byte>(group, budget / 2)
    where TMask : unmanaged
{
    private const int Lanes = ByteKernel.Lanes;
    private const int FirstCapacity = 1 << 10;

    private readonly long _maxTies = Math.Min(budget / 4 / (Width + sizeof(TMask) + 16), (1 << 30) / Width);

    // By size of the set.
    private readonly AlignedArray<Frame> _frames = CreateFrames(group.Degree);
    private readonly AlignedArray<Step> _matches = new(group.Degree);

    // By tie: its permutation, and the step that made it. Steps that wait their turn follow the finished ones.
    private AlignedArray<byte> _images = new((FirstCapacity + Width) * Width);
    private AlignedArray<Step> _steps = new(FirstCapacity + Width);

    // The ties that a later member can extend, and those members: a whole column for each word.
    private AlignedArray<int> _openTies = new(FirstCapacity + Width);
    private AlignedArray<ulong> _extensions = new((FirstCapacity + Width) * Words);
    private int _capacity = FirstCapacity;

    private static int Words => sizeof(TMask) / sizeof(ulong);

    private static int Width => Words * Lanes;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override bool IsRuledOut(ReadOnlySpan<int> subset) =>
        ((((ulong*)&_frames.Start[subset.Length - 1].Rejected)[subset[^1] >> 6] >> subset[^1]) & 1) != 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override Verdict AddTies(ReadOnlySpan<int> subset, long effort)
    {
        Verdict verdict;
        while ((verdict = TryAddTies(subset.Length - 1, subset[^1], (int)Math.Min(_capacity, effort))) == Verdict.Undecided && TryGrow(effort))
        {
            CancellationScope.ThrowIfCancellationRequested();
        }

        return verdict;
    }

    protected override int WriteMatch(int match, byte* symmetry)
    {
        Rows.Copy(_images.Start + (_matches.Start[match].Parent * Width), symmetry);
        return _matches.Start[match].Member;
    }

    private static AlignedArray<Frame> CreateFrames(int degree)
    {
        var frames = new AlignedArray<Frame>(degree + 1);
        frames.Start[0] = default;
        return frames;
    }

    /// <summary>The bits of one word that stand for the points above this one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Above(int point, int word) => Words == 1 || point >> 6 == word ? ~1UL << point : point >> 6 < word ? ulong.MaxValue : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong AtLeast(Vector512<byte> bytes, int least) => Vector512.GreaterThanOrEqual(bytes, Vector512.Create((byte)least)).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong EqualTo(Vector512<byte> bytes, int value) => Vector512.Equals(bytes, Vector512.Create((byte)value)).ExtractMostSignificantBits();

    // Breadth first, so that a rejection near the root is found before the work below it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Verdict TryAddTies(int last, int newest, int limit)
    {
        var frame = _frames.Start + last + 1;
        *frame = frame[-1];
        ulong* members = (ulong*)&frame->Members, rejected = (ulong*)&frame->Rejected;
        members[newest >> 6] |= 1UL << newest;
        int first = frame->TieCount, openCount = frame->OpenCount, matchCount = 1, column = _capacity + Width;
        int end = FindExtendedTies(newest, first + 1, openCount, limit);
        byte* images = _images.Start, rows = Rows[PermutationStack<byte>.Identity];
        var steps = _steps.Start;
        var rungs = Rungs;
        steps[first] = new(first, newest, last);
        for (int tie = first; tie < end; tie++)
        {
            if (end > limit)
            {
                return Verdict.Undecided;
            }

            var (parent, member, level) = steps[tie];
            if (level > last)
            {
                _matches.Start[matchCount++] = steps[tie];
                continue;
            }

            // The first new tie is the identity on the old members.
            byte* source = tie == first ? rows : images + (parent * Width);
            byte* transporter = tie == first ? rows : rows + rungs[level - 1].Transporters[source[member]];
            byte* ranks = rows + rungs[level].Ranks;
            int bound = rungs[level].Bound, queued = end;
            ulong lesser = 0, rivals = 0, later = 0, allowed = ulong.MaxValue;
            for (int word = Words - 1; word >= 0; word--)
            {
                var image = ByteKernel.Lookup(transporter, Width, Vector512.Load(source + (word * Lanes)));
                image.Store(images + (tie * Width) + (word * Lanes));
                var rank = ByteKernel.Lookup(ranks, Width, image);
                ulong less = ~AtLeast(rank, bound), equal = EqualTo(rank, bound), above = Above(newest, word), set = members[word];
                rejected[word] |= less;
                lesser |= less & set;
                rivals |= AtLeast(rank, Matched | Newest) & set & Above(member, word);
                later |= _extensions.Start[(word * column) + openCount] = equal & above;
                ulong blockers = level == last ? 0 : EqualTo(rank | Vector512.Create((byte)Newest), byte.MaxValue) & set;
                allowed &= blockers == 0 ? ulong.MaxValue : ulong.MaxValue << BitOperations.Log2(blockers);
                for (ulong next = equal & set & allowed; next != 0; next &= next - 1)
                {
                    steps[queued++] = new(tie, (word * Lanes) + BitOperations.TrailingZeroCount(next), level + 1);
                }

                allowed = blockers == 0 ? allowed : 0;
            }

            if (lesser != 0)
            {
                return Verdict.Rejected;
            }

            _openTies.Start[openCount] = tie;
            openCount += later != 0 && rivals == 0 ? 1 : 0;
            end = rivals == 0 && tie != first ? queued : end;
        }

        (frame->TieCount, frame->OpenCount, MatchCount) = (end, openCount, matchCount);
        return Verdict.Accepted;
    }

    /// <summary>Queues a step for each old tie that the newest member extends, and returns the end of the queue.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FindExtendedTies(int newest, int end, int openCount, int limit)
    {
        ulong* column = _extensions.Start + ((newest >> 6) * (_capacity + Width));
        var bit = Vector512.Create(1UL << newest);
        var steps = _steps.Start;
        for (int start = 0; start < openCount && end <= limit; start += 64)
        {
            ulong hits = 0;
            int count = Math.Min(64, openCount - start);
            for (int lane = 0; lane < count; lane += Vector512<ulong>.Count)
            {
                hits |= Vector512.Equals(Vector512.Load(column + start + lane) & bit, bit).ExtractMostSignificantBits() << lane;
            }

            for (hits &= ulong.MaxValue >> (64 - count); hits != 0; hits &= hits - 1)
            {
                int tie = _openTies.Start[start + BitOperations.TrailingZeroCount(hits)];
                steps[end++] = new(tie, newest, steps[tie].Level + 1);
            }
        }

        Debug.Assert(end <= _steps.Length);
        return end;
    }

    private bool TryGrow(long effort)
    {
        if (_capacity >= effort || 2 * _capacity > _maxTies)
        {
            return false;
        }

        int oldColumn = _capacity + Width, column = (_capacity *= 2) + Width;
        (_images, _steps, _openTies, _extensions) = (_images.Resized(column * Width), _steps.Resized(column), _openTies.Resized(column), _extensions.Resized(column * Words));
        for (int word = Words - 1; word > 0; word--)
        {
            _extensions.Span.Slice(word * oldColumn, oldColumn).CopyTo(_extensions.Span[(word * column)..]);
        }

        return true;
    }

    /// <summary>A tie, a member that extends it, and the level that this leads to.</summary>
    private readonly struct Step(int parent, int member, int level)
    {
        public readonly int Parent = parent;
        public readonly short Member = (short)member, Level = (short)level;

        public void Deconstruct(out int parent, out int member, out int level) => (parent, member, level) = (Parent, Member, Level);
    }

    private struct Frame
    {
        public TMask Members, Rejected;
        public int TieCount, OpenCount;
    }
}
