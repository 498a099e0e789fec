using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace SymLex;

/// <summary>The ties of a ladder on many points, each holding only the images of the members.</summary>
/// <remarks>
/// <para>
/// <see cref="Ladder{TPoint}"/> explains the words. The ties form a tree, in which each is its parent followed by one transporter.
/// They lie in one list with parents before children, and the ties of a set follow those of its prefixes.
/// </para>
/// <para>
/// So a new member is mapped through all the old ties with one look-up each. Its images are kept in its <see cref="Column"/>, since
/// the same point is tried at many nodes that share most of their ties.
/// </para>
/// </remarks>
/// <param name="group">The group.</param>
/// <param name="budget">The bytes that it may take: half for the groups, a quarter for the ties, and a quarter for the columns.</param>
internal sealed unsafe class ListLadder(PermutationGroup group, long budget) : Ladder<ushort>(group, budget / 2)
{
    /// <summary>Leaves room for the ranks of matched points, and for the padding.</summary>
    public const int MaxDegree = ushort.MaxValue - 63;

    private const int Identity = PermutationStack<ushort>.Identity;

    // The ranks in one vector.
    private const int Lanes = 32;

    private const int FirstTieCapacity = 1 << 10;
    private const int FirstCellCapacity = 1 << 14;

    // Ties and cells are known by 32-bit numbers.
    private const int MaxCapacity = 1 << 30;

    // By point, and made when the point is first tried.
    private readonly Column?[] _columns = new Column[group.Degree];

    // The matches of the set that was accepted last, except the identity. Only their parents and positions are set.
    private readonly List<Tie> _matches = [];

    // The transporters of a match, while they are multiplied.
    private readonly Stack<int> _factors = [];

    // By size of the set.
    private readonly Frame[] _frames = new Frame[group.Degree + 1];

    // By position among the members: the start of its column, and its rank under the tie at hand.
    private readonly AlignedArray<nint> _memberImages = new(group.Degree);
    private readonly AlignedArray<ushort> _ranks = new(group.Degree + Lanes);

    private readonly long _maxColumnCells = budget / 4 / sizeof(ushort);
    private long _columnCells;

    // The finished ties, and after them a queue of waiting ones, of which only the parent and the position are set.
    private AlignedArray<Tie> _ties = new(FirstTieCapacity);

    // The images of the members under each finished tie.
    private AlignedArray<ushort> _cells = new(FirstCellCapacity);

    // What the ties and their cells may still take.
    private long _bytesLeft = budget / 4;

    // Ticks whenever a frame is made, so that a column can tell which frames are newer than itself.
    private long _clock;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override bool IsRuledOut(ReadOnlySpan<int> subset)
    {
        int last = subset.Length - 1;
        int newest = subset[last];
        var column = _columns[newest] ?? CreateColumn(newest);
        int size = LongestUnchangedPrefix(column, last);
        if (size == column.PrefixSize && column.IsRejected)
        {
            return true;
        }

        int tieCount = _frames[last].TieCount;
        if (column.Images.Length < tieCount)
        {
            Lengthen(column, subset);
        }

        int unchangedTieCount = _frames[size].TieCount;
        column.ForgetTiesFrom(unchangedTieCount);
        int rejecting = Map(newest, column, unchangedTieCount, tieCount);

        // A rejection holds for as long as the shortest prefix that has the rejecting tie.
        while (size < last && _frames[size].TieCount <= rejecting)
        {
            size++;
        }

        column.PrefixSize = size;
        column.Time = _clock;
        column.IsRejected = rejecting < tieCount;
        return column.IsRejected;
    }

    // Breadth first, so that a rejection near the root is found before the work below it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override Verdict AddTies(ReadOnlySpan<int> subset, long effort)
    {
        int last = subset.Length - 1;
        ref var frame = ref _frames[last + 1];
        _clock++;
        frame = _frames[last] with { Time = _clock };

        var column = _columns[subset[last]]!;
        var extended = CollectionsMarshal.AsSpan(column.ExtendedTies);
        if (!TryReserve(frame.TieCount + extended.Length + 1, frame.CellCount + subset.Length))
        {
            return Verdict.Undecided;
        }

        // The queue starts with the old ties that the newest member extends, after one place for the identity.
        int end = frame.TieCount + 1;
        for (int index = extended.Length - 1; index >= 0; index--)
        {
            _ties.Start[end] = new() { Parent = extended[index], Position = last };
            end++;
        }

        _memberImages.Start[last] = (nint)column.Images.Start;

        // The lanes past the last member must neither reject the set nor extend a tie.
        Vector512.Create((ushort)Matched).Store(_ranks.Start + subset.Length);
        _matches.Clear();
        AddIdentity(subset, ref frame);
        for (int next = frame.TieCount; next < end; next++)
        {
            if (end > effort || !TryReserve(end + subset.Length, frame.CellCount + subset.Length))
            {
                return Verdict.Undecided;
            }

            if (!TryFinish(_ties.Start[next], subset, ref frame, ref end))
            {
                return Verdict.Rejected;
            }
        }

        MatchCount = _matches.Count + 1;
        return Verdict.Accepted;
    }

    protected override int WriteMatch(int match, ushort* symmetry)
    {
        // The way up the tree meets the transporters in the reverse of the order in which they apply.
        var found = _matches[match - 1];
        for (int tie = found.Parent; tie != 0; tie = _ties.Start[tie].Parent)
        {
            _factors.Push(_ties.Start[tie].Transporter);
        }

        Rows.Copy(Rows[Identity], symmetry);
        while (_factors.TryPop(out int factor))
        {
            if (factor != Identity)
            {
                Rows.Multiply(symmetry, Rows[factor], symmetry);
            }
        }

        // The member at a position is the bound of that level.
        return Rungs[found.Position].Bound;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Column CreateColumn(int point)
    {
        var column = new Column();
        _columns[point] = column;
        return column;
    }

    /// <summary>The size of the longest prefix that a column covers, and whose ties have not changed since.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int LongestUnchangedPrefix(Column column, int oldMemberCount)
    {
        int size = Math.Min(column.PrefixSize, oldMemberCount);
        while (size > 0 && _frames[size].Time > column.Time)
        {
            size--;
        }

        return size;
    }

    private void Lengthen(Column column, ReadOnlySpan<int> subset)
    {
        int length = 2 * _frames[subset.Length - 1].TieCount;
        _columnCells += length - column.Images.Length;
        if (_columnCells > _maxColumnCells)
        {
            DropColumnsOutside(subset);
        }

        column.Images = column.Images.Resized(length);
    }

    // The columns of other points than the members only save time.
    private void DropColumnsOutside(ReadOnlySpan<int> subset)
    {
        for (int point = 0; point < _columns.Length; point++)
        {
            if (_columns[point] is { } column && subset.BinarySearch(point) < 0)
            {
                _columnCells -= column.Images.Length;
                _columns[point] = null;
            }
        }
    }

    /// <summary>Maps a point through a range of ties, and notes in its column those that it extends.</summary>
    /// <returns>The first tie that rejects the point, or else the end of the range.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Map(int point, Column column, int first, int end)
    {
        Debug.Assert(end <= column.Images.Length);

        // The identity is the first row, so every offset counts from it.
        ushort* rows = Rows[Identity];
        var tie = _ties.Start + first;
        ushort* images = column.Images.Start;
        if (first == 0 && end > 0)
        {
            // The root of the tree is its own parent.
            images[0] = (ushort)point;
        }

        for (int index = first; index < end; index++, tie++)
        {
            ushort image = rows[tie->Transporter + images[tie->Parent]];
            images[index] = image;
            ushort rank = rows[tie->Ranks + image];
            if (rank <= tie->Bound)
            {
                if (rank < tie->Bound)
                {
                    return index;
                }

                column.ExtendedTies.Add(index);
            }
        }

        return end;
    }

    /// <summary>Adds the tie that takes the old members onto themselves. Its parent is the root, the identity on no members.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddIdentity(ReadOnlySpan<int> subset, ref Frame frame)
    {
        int level = subset.Length - 1;
        _ties.Start[frame.TieCount] = new()
        {
            Ranks = Rungs[level].Ranks,
            Bound = subset[level],
            Level = level,
            FirstCell = frame.CellCount,
            CellCount = subset.Length,
        };
        frame.TieCount++;
        foreach (int member in subset)
        {
            _cells.Start[frame.CellCount] = (ushort)member;
            frame.CellCount++;
        }
    }

    /// <summary>Maps the members by a waiting tie. Unless it is a repeat, keeps it and queues its extensions.</summary>
    /// <param name="tie">The waiting tie.</param>
    /// <param name="subset">The set under test.</param>
    /// <param name="frame">The frame of that set.</param>
    /// <param name="end">The end of the queue.</param>
    /// <returns>False if the tie rejects the set.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryFinish(Tie tie, ReadOnlySpan<int> subset, ref Frame frame, ref int end)
    {
        var ties = _ties.Start;
        int level = ties[tie.Parent].Level + 1;
        if (level == subset.Length)
        {
            _matches.Add(tie);
            return true;
        }

        var rung = Rungs + level;
        tie.Transporter = MapMembers(tie, subset, rung, _cells.Start + frame.CellCount);
        var bound = Vector512.Create((ushort)rung->Bound);
        bool isTopLevel = level + 1 == subset.Length;
        bool isBlocked = false;

        // The extensions join the queue only once the tie has proved to be no repeat.
        int queued = end;

        // Each bit of a mask stands for the position of a member. The greatest members go first.
        for (int start = (subset.Length - 1) & -Lanes; start >= 0; start -= Lanes)
        {
            var ranks = Vector512.Load(_ranks.Start + start);
            if (Vector512.LessThanAny(ranks, bound))
            {
                return false;
            }

            // The tie is a repeat if a greater member than the one that it added can play the newest.
            ulong rivals = FlaggedNewest(ranks);
            if (rivals != 0 && start + BitOperations.Log2(rivals) > tie.Position)
            {
                return true;
            }

            // A member that is sure to play the newest at the next level makes the extensions by all lesser members repeats.
            ulong blockers = isTopLevel ? 0 : FlaggedNextNewest(ranks);
            if (!isBlocked)
            {
                ulong unblocked = ulong.MaxValue << BitOperations.Log2(blockers);
                ulong extensions = Vector512.Equals(ranks, bound).ExtractMostSignificantBits() & unblocked;
                for (; extensions != 0; extensions &= extensions - 1)
                {
                    ties[queued].Parent = frame.TieCount;
                    ties[queued].Position = start + BitOperations.TrailingZeroCount(extensions);
                    queued++;
                }
            }

            isBlocked |= blockers != 0;
        }

        ties[frame.TieCount] = tie with
        {
            Ranks = rung->Ranks,
            Bound = rung->Bound,
            Level = level,
            FirstCell = frame.CellCount,
            CellCount = subset.Length,
        };
        frame.TieCount++;
        frame.CellCount += subset.Length;
        end = queued;
        return true;
    }

    // This flag is the greater of the two, so the ranks that have it are the greatest of all.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong FlaggedNewest(Vector512<ushort> ranks) =>
        Vector512.GreaterThanOrEqual(ranks, Vector512.Create((ushort)(Matched | Newest))).ExtractMostSignificantBits();

    // With the other flag added, the ranks that have this one have all their bits set.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong FlaggedNextNewest(Vector512<ushort> ranks) =>
        Vector512.Equals(ranks | Vector512.Create((ushort)Newest), Vector512<ushort>.AllBitsSet).ExtractMostSignificantBits();

    /// <summary>Writes the members' images under a waiting tie and their ranks, and returns the row of its transporter.</summary>
    /// <remarks>The parent has cells for the members that it was made with. Its images of later members lie in their columns.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int MapMembers(Tie tie, ReadOnlySpan<int> subset, Rung* rung, ushort* images)
    {
        var parent = _ties.Start + tie.Parent;
        ushort* parentImages = _cells.Start + parent->FirstCell;
        ushort* ranks = _ranks.Start;
        ushort* rankOf = Rows[rung->Ranks];
        ushort** columns = (ushort**)_memberImages.Start;
        int cellCount = parent->CellCount;

        int imageOfAdded = tie.Position < cellCount ? parentImages[tie.Position] : columns[tie.Position][tie.Parent];
        int row = rung[-1].Transporters[imageOfAdded];
        ushort* transporter = Rows[row];
        for (int position = 0; position < cellCount; position++)
        {
            ushort image = transporter[parentImages[position]];
            images[position] = image;
            ranks[position] = rankOf[image];
        }

        for (int position = cellCount; position < subset.Length; position++)
        {
            ushort image = transporter[columns[position][tie.Parent]];
            images[position] = image;
            ranks[position] = rankOf[image];
        }

        return row;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryReserve(int ties, int cells) => (ties <= _ties.Length && cells <= _cells.Length) || TryGrow(ties, cells);

    private bool TryGrow(int ties, int cells)
    {
        CancellationScope.ThrowIfCancellationRequested();
        long tieCapacity = ties > _ties.Length ? 2L * ties : _ties.Length;
        long cellCapacity = cells > _cells.Length ? 2L * cells : _cells.Length;
        long bytes = ((tieCapacity - _ties.Length) * sizeof(Tie)) + ((cellCapacity - _cells.Length) * sizeof(ushort));
        if (bytes > _bytesLeft || Math.Max(tieCapacity, cellCapacity) > MaxCapacity)
        {
            return false;
        }

        _ties = _ties.Resized((int)tieCapacity);
        _cells = _cells.Resized((int)cellCapacity);
        _bytesLeft -= bytes;
        return true;
    }

    private struct Tie
    {
        /// <summary>The tie that it extends.</summary>
        public int Parent;

        /// <summary>The row of the element that follows the parent's symmetry.</summary>
        public int Transporter;

        /// <summary>The row of its level's ranks.</summary>
        public int Ranks;

        /// <summary>The bound of its level.</summary>
        public int Bound;

        /// <summary>The position, among the members, of the one that it adds to its parent.</summary>
        public int Position;

        public int Level;

        /// <summary>Where its images of the members start.</summary>
        public int FirstCell;

        /// <summary>How many members the set had when it was made. The images of later ones are in their columns.</summary>
        public int CellCount;
    }

    /// <summary>The heights of the lists for one set on the path.</summary>
    /// <param name="TieCount">The ties of the set and its prefixes.</param>
    /// <param name="CellCount">Their images.</param>
    /// <param name="Time">The clock when the set was tried.</param>
    private record struct Frame(int TieCount, int CellCount, long Time);

    /// <summary>What the ties made of one point when it was last tried.</summary>
    private sealed class Column
    {
        /// <summary>By tie: the image of the point.</summary>
        public AlignedArray<ushort> Images { get; set; } = new(0);

        /// <summary>The ties that the point extends, in increasing order.</summary>
        public List<int> ExtendedTies { get; } = [];

        /// <summary>The size of the prefix whose ties the column covers.</summary>
        public int PrefixSize { get; set; }

        /// <summary>The clock when the point was last mapped.</summary>
        public long Time { get; set; }

        /// <summary>Whether a tie of that prefix rejects the point. The column ends at that tie.</summary>
        public bool IsRejected { get; set; }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void ForgetTiesFrom(int first)
        {
            var ties = ExtendedTies;
            while (ties.Count > 0 && ties[^1] >= first)
            {
                ties.RemoveAt(ties.Count - 1);
            }
        }
    }
}
