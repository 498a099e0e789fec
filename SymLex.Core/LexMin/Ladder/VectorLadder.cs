using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace SymLex;

/// <summary>The ties of a ladder on few points, each a whole permutation in byte vectors.</summary>
/// <remarks>
/// <para>
/// <see cref="Ladder{TPoint}"/> explains the words. A tie is judged for all points at once. Those that it would reject join one
/// mask for the set, so most children cost one bit test.
/// </para>
/// <para>
/// Nearly all new ties of a set extend an old tie by the newest member. The same point is the newest member of many sets that begin
/// alike, so each point keeps these ties in its <see cref="TieColumn{TWords}"/>, and renews only those whose members have changed.
/// </para>
/// </remarks>
/// <typeparam name="TWords">Has a bit for each byte of a permutation.</typeparam>
internal sealed unsafe class VectorLadder<TWords>(PermutationGroup group, long budget) : Ladder<byte>(group, budget / 2)
    where TWords : unmanaged
{
    private const int Lanes = ByteKernel.Lanes;
    private const int TiesPerSearch = TieColumn<TWords>.TiesPerSearch;

    // Offsets into a column are 32-bit numbers.
    private const int MostBytesOfColumn = 1 << 30;

    // By point, and made when the point is first tried.
    private readonly TieColumn<TWords>?[] _columns = new TieColumn<TWords>[group.Degree];

    // By size of the set.
    private readonly Frame[] _frames = new Frame[group.Degree + 1];

    // The ties of the top level in the newest member's column, each with the one member that it leaves over.
    private readonly (int Tie, int Member)[] _matches = new (int, int)[group.Degree];

    // The ties that the columns may still make room for. Half of the share is left for the copy that growing needs.
    private long _tiesLeft = budget / 4 / TieColumn<TWords>.BytesPerTie;
    private long _clock;
    private int _newest;

    private static int Words => PointMask<TWords>.WordCount;

    private static int Width => TieColumn<TWords>.Width;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override bool IsRuledOut(ReadOnlySpan<int> subset) => _frames[subset.Length - 1].Rejected.Contains(subset[^1]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override Verdict AddTies(ReadOnlySpan<int> subset, long effort)
    {
        ref var parent = ref _frames[subset.Length - 1];
        ref var frame = ref _frames[subset.Length];
        _newest = subset[^1];
        _clock++;
        frame.Time = _clock;
        frame.Members = parent.Members;
        frame.Members.Add(_newest);

        var column = _columns[_newest] ?? CreateColumn();
        long mostTies = effort - parent.TieCount;
        var verdict = RenewSegments(column, subset, mostTies);
        if (verdict != Verdict.Accepted)
        {
            return verdict;
        }

        frame.Column = column.Segments[subset.Length - 1];
        MatchCount = 1;
        if (frame.Column.Extensions.Meets(frame.Members))
        {
            verdict = ExtendByOldMembers(column, subset, mostTies);
        }

        return verdict == Verdict.Accepted ? Finish(column, subset) : verdict;
    }

    protected override int WriteMatch(int match, byte* symmetry)
    {
        var (tie, member) = _matches[match];
        Rows.Copy(_columns[_newest]!.ImagesOf(tie), symmetry);
        return member;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Below(Vector512<byte> bytes, int bound) =>
        Vector512.LessThan(bytes, Vector512.Create((byte)bound)).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong EqualTo(Vector512<byte> bytes, int value) =>
        Vector512.Equals(bytes, Vector512.Create((byte)value)).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Flagged(Vector512<byte> ranks, int flag) =>
        EqualTo(ranks & Vector512.Create((byte)(Matched | flag)), Matched | flag);

    /// <summary>Brings the newest member's column up to date with the other members, or up to a segment that rejects the set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Verdict RenewSegments(TieColumn<TWords> column, ReadOnlySpan<int> subset, long mostTies)
    {
        int last = subset.Length - 1;
        int count = CountValidSegments(column, last);
        var members = _frames[subset.Length].Members;
        var summary = column.Segments[count];
        column.Time = _clock;
        column.SegmentCount = count;
        while (!summary.Rejected.Meets(members))
        {
            if (summary.TieCount > mostTies)
            {
                return Verdict.Undecided;
            }

            if (count == last)
            {
                return Verdict.Accepted;
            }

            summary.LooksAhead = false;
            if (_frames[count + 1].Column.Extensions.Contains(subset[last]) && !TryAddSegment(column, subset, count, ref summary))
            {
                return Verdict.Undecided;
            }

            count++;
            column.Segments[count] = summary;
            column.SegmentCount = count;
        }

        return Verdict.Rejected;
    }

    /// <summary>The first segments of a column that depend only on members that have stayed since it was made.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int CountValidSegments(TieColumn<TWords> column, int oldMemberCount)
    {
        // The frame of the empty set has the time 0, which ends the loop.
        int count = Math.Min(column.SegmentCount, oldMemberCount);
        while (_frames[count].Time > column.Time)
        {
            count--;
        }

        // Of these segments only the last can depend on a member that has changed, since none looks further than the next.
        return column.Segments[count].LooksAhead ? count - 1 : count;
    }

    /// <summary>Extends the ties of the member at some position by the newest member. False if there is no room.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryAddSegment(TieColumn<TWords> column, ReadOnlySpan<int> subset, int position, ref TieColumn<TWords>.Summary summary)
    {
        var source = _columns[subset[position]]!;
        int sourceCount = _frames[position + 1].Column.TieCount;
        int newest = subset[^1];
        PointMask<TWords> onlyNewest = default;
        onlyNewest.Add(newest);
        for (int start = 0; start < sourceCount; start += TiesPerSearch)
        {
            ulong found = source.FindExtended(start, sourceCount, onlyNewest);
            if (!TryReserve(column, summary.TieCount + BitOperations.PopCount(found), subset))
            {
                return false;
            }

            for (; found != 0; found &= found - 1)
            {
                int tie = start + BitOperations.TrailingZeroCount(found);
                summary.LooksAhead |= source.LevelOf(tie) == position;
                WriteNext(column, source, tie, newest, subset.Length - 1, ref summary);
                summary.TieCount++;
            }
        }

        return true;
    }

    /// <summary>Extends the new ties by older members, breadth first, so that a rejection is found before the work below it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Verdict ExtendByOldMembers(TieColumn<TWords> column, ReadOnlySpan<int> subset, long mostTies)
    {
        ref var frame = ref _frames[subset.Length];
        int next = 0;
        while (next < frame.Column.TieCount)
        {
            int start = next & -TiesPerSearch;
            ulong found = column.FindExtended(start, frame.Column.TieCount, frame.Members) & (ulong.MaxValue << (next - start));
            next = Math.Min(frame.Column.TieCount, start + TiesPerSearch);
            for (; found != 0; found &= found - 1)
            {
                if (frame.Column.TieCount > mostTies || !TryReserve(column, frame.Column.TieCount + subset.Length, subset))
                {
                    return Verdict.Undecided;
                }

                ExtendTie(column, start + BitOperations.TrailingZeroCount(found), subset.Length - 1, ref frame);
                if (frame.Column.Rejected.Meets(frame.Members))
                {
                    return Verdict.Rejected;
                }
            }
        }

        return Verdict.Accepted;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ExtendTie(TieColumn<TWords> column, int tie, int topLevel, ref Frame frame)
    {
        bool isMatch = column.LevelOf(tie) == topLevel;
        for (int word = 0; word < Words; word++)
        {
            for (ulong members = column.ExtensionsOf(tie, word) & frame.Members[word]; members != 0; members &= members - 1)
            {
                int member = (word * Lanes) + BitOperations.TrailingZeroCount(members);
                if (isMatch)
                {
                    _matches[MatchCount] = (tie, member);
                    MatchCount++;
                }
                else
                {
                    bool isRepeat = WriteNext(column, column, tie, member, topLevel, ref frame.Column);
                    frame.Column.TieCount += isRepeat ? 0 : 1;
                }
            }
        }
    }

    /// <summary>Writes, after the last tie of a column, a tie of the source followed by the transporter for one more member.</summary>
    /// <returns>Whether a greater member can play the newest, so that the new tie repeats another.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool WriteNext(
        TieColumn<TWords> column, TieColumn<TWords> source, int tie, int member, int topLevel, ref TieColumn<TWords>.Summary summary)
    {
        int level = source.LevelOf(tie) + 1;
        var rung = Rungs + level;
        byte* before = source.ImagesOf(tie);
        byte* after = column.ImagesOf(summary.TieCount);
        byte* transporter = Rows[rung[-1].Transporters[before[member]]];
        byte* rankOf = Rows[rung->Ranks];
        ulong rivals = 0;
        ulong unblocked = ulong.MaxValue;
        for (int word = Words - 1; word >= 0; word--)
        {
            var images = ByteKernel.Lookup(transporter, Width, Vector512.Load(before + (word * Lanes)));
            var ranks = ByteKernel.Lookup(rankOf, Width, images);
            images.Store(after + (word * Lanes));
            rivals |= Flagged(ranks, Newest) & PointMask<TWords>.Above(member, word);

            // A member that is sure to play the newest at the next level makes the extensions by all lesser points repeats.
            ulong blockers = level == topLevel ? 0 : Flagged(ranks, NextNewest);
            int lastBlocker = BitOperations.Log2(blockers | 1);
            ulong extensions = EqualTo(ranks, rung->Bound) & unblocked & (ulong.MaxValue << lastBlocker);
            unblocked = blockers == 0 ? unblocked : 0;
            column.ExtensionsOf(summary.TieCount, word) = extensions;
            summary.Extensions[word] |= extensions;
            summary.Rejected[word] |= Below(ranks, rung->Bound);
        }

        column.LevelOf(summary.TieCount) = (byte)level;
        return rivals != 0;
    }

    /// <summary>Adds the identity on the old members as the last tie, and completes the frame.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Verdict Finish(TieColumn<TWords> column, ReadOnlySpan<int> subset)
    {
        int level = subset.Length - 1;
        ref var frame = ref _frames[subset.Length];
        if (!TryReserve(column, frame.Column.TieCount + 1, subset))
        {
            return Verdict.Undecided;
        }

        Rows.Copy(Rows[PermutationStack<byte>.Identity], column.ImagesOf(frame.Column.TieCount));
        byte* rankOf = Rows[Rungs[level].Ranks];
        for (int word = 0; word < Words; word++)
        {
            var ranks = Vector512.Load(rankOf + (word * Lanes));
            ulong extensions = EqualTo(ranks, subset[level]);
            column.ExtensionsOf(frame.Column.TieCount, word) = extensions;
            frame.Column.Extensions[word] |= extensions;
            frame.Column.Rejected[word] |= Below(ranks, subset[level]);
        }

        column.LevelOf(frame.Column.TieCount) = (byte)level;
        frame.Column.TieCount++;
        frame.TieCount = _frames[level].TieCount + frame.Column.TieCount;
        frame.Rejected = _frames[level].Rejected;
        frame.Rejected.UniteWith(frame.Column.Rejected);
        return Verdict.Accepted;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryReserve(TieColumn<TWords> column, int tieCount, ReadOnlySpan<int> subset) =>
        tieCount <= column.Capacity || TryGrow(column, tieCount, subset);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool TryGrow(TieColumn<TWords> column, int tieCount, ReadOnlySpan<int> subset)
    {
        CancellationScope.ThrowIfCancellationRequested();
        int capacity = Math.Max(TiesPerSearch, (int)BitOperations.RoundUpToPowerOf2((uint)tieCount));
        int growth = capacity - column.Capacity;
        if (growth > _tiesLeft)
        {
            DropColumnsOutside(subset);
        }

        if (growth > _tiesLeft || capacity > MostBytesOfColumn / Width)
        {
            return false;
        }

        _tiesLeft -= growth;
        column.Grow(capacity);
        return true;
    }

    // The columns of other points than the members only save time.
    private void DropColumnsOutside(ReadOnlySpan<int> subset)
    {
        for (int point = 0; point < _columns.Length; point++)
        {
            if (_columns[point] is { } column && !subset.Contains(point))
            {
                _tiesLeft += column.Capacity;
                _columns[point] = null;
            }
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private TieColumn<TWords> CreateColumn()
    {
        var column = new TieColumn<TWords>(_newest);
        _columns[_newest] = column;
        return column;
    }

    /// <summary>What is known of one set on the path.</summary>
    private struct Frame
    {
        public PointMask<TWords> Members;

        /// <summary>The points that a tie of the set rejects.</summary>
        public PointMask<TWords> Rejected;

        /// <summary>Sums up the whole column of its newest member.</summary>
        public TieColumn<TWords>.Summary Column;

        /// <summary>The ties in the columns of all its members.</summary>
        public long TieCount;

        /// <summary>The clock when the set was tried.</summary>
        public long Time;
    }
}
