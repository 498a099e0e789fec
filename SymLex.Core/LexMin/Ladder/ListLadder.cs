using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace SymLex;

/// <summary>The ties of a ladder on many points. Each is its parent followed by one transporter, and holds only the images of the members.</summary>
/// <remarks>
/// A new member is mapped through the old ties, one look-up each. Its images are kept, since the same point is tried at
/// many nodes that share most of their ties.
/// </remarks>
internal sealed unsafe class ListLadder(PermutationGroup group, long budget) : Ladder<ushort>(group, budget / 2)
{
    /// <summary>Leaves room for the ranks of matched points, and for the padding.</summary>
    public const int MaxDegree = ushort.MaxValue - 63;

    private const int Identity = PermutationStack<ushort>.Identity;
    private const int Lanes = 32;

    private readonly Column?[] _columns = new Column[group.Degree];
    private readonly List<Tie> _matches = [];
    private readonly Stack<int> _factors = [];

    // By size of the set.
    private readonly Frame[] _frames = new Frame[group.Degree + 1];

    // By position among the members: the start of its column, and its rank under the tie at hand.
    private readonly AlignedArray<nint> _memberImages = new(group.Degree);
    private readonly AlignedArray<ushort> _ranks = new(group.Degree + Lanes);

    // Ties that wait their turn follow the finished ones.
    private AlignedArray<Tie> _ties = new(1 << 10);
    private AlignedArray<ushort> _cells = new(1 << 14);
    private readonly long _maxColumnCells = budget / 4 / sizeof(ushort);
    private long _bytesLeft = budget / 4, _columnCells;
    private long _clock;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override bool IsRuledOut(ReadOnlySpan<int> subset)
    {
        int last = subset.Length - 1;
        var column = _columns[subset[last]] ??= new Column();
        int size = Math.Min(column.Size, last);
        while (size > 0 && _frames[size].Time > column.Time)
        {
            size--;
        }

        if (size == column.Size && column.IsRejected)
        {
            return true;
        }

        if (column.Images.Length < _frames[last].TieCount)
        {
            Lengthen(column, subset);
        }

        while (column.Extended is [.., int tie] && tie >= _frames[size].TieCount)
        {
            column.Extended.RemoveAt(column.Extended.Count - 1);
        }

        int rejecting = Map(subset[last], column, _frames[size].TieCount, _frames[last].TieCount);
        while (size < last && _frames[size].TieCount <= rejecting)
        {
            size++;
        }

        (column.Size, column.Time) = (size, _clock);
        return column.IsRejected = rejecting < _frames[last].TieCount;
    }

    // Breadth first, so that a rejection near the root is found before the work below it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override Verdict AddTies(ReadOnlySpan<int> subset, long effort)
    {
        int last = subset.Length - 1;
        ref var frame = ref _frames[last + 1];
        frame = _frames[last] with { Time = ++_clock };
        var extended = CollectionsMarshal.AsSpan(_columns[subset[last]]!.Extended);
        if (!TryReserve(frame.TieCount + extended.Length + 1, frame.CellCount + subset.Length))
        {
            return Verdict.Undecided;
        }

        int end = frame.TieCount + 1;
        for (int index = extended.Length - 1; index >= 0; index--)
        {
            _ties.Start[end++] = new() { Parent = extended[index], Position = last };
        }

        _memberImages.Start[last] = (nint)_columns[subset[last]]!.Images.Start;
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
        for (int tie = _matches[match - 1].Parent; tie != 0; tie = _ties.Start[tie].Parent)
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

        return Rungs[_matches[match - 1].Position].Bound;
    }

    // The columns of other points than the members only save time, so they go once they take too much room.
    private void Lengthen(Column column, ReadOnlySpan<int> subset)
    {
        int length = 2 * _frames[subset.Length - 1].TieCount;
        if ((_columnCells += length - column.Images.Length) > _maxColumnCells)
        {
            for (int point = 0; point < _columns.Length; point++)
            {
                if (_columns[point] is { } other && subset.BinarySearch(point) < 0)
                {
                    (_columnCells, _columns[point]) = (_columnCells - other.Images.Length, null);
                }
            }
        }

        column.Images = column.Images.Resized(length);
    }

    /// <summary>Maps a point through some ties, whose parents come before them. Returns the first that rejects it, or the end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Map(int point, Column column, int first, int end)
    {
        Debug.Assert(end <= column.Images.Length);
        ushort* rows = Rows[Identity];
        var tie = _ties.Start + first;
        ushort* images = column.Images.Start;
        if (first == 0 && end > 0)
        {
            images[0] = (ushort)point;
        }

        for (int index = first; index < end; index++, tie++)
        {
            ushort image = images[index] = rows[tie->Transporter + images[tie->Parent]];
            if (rows[tie->Ranks + image] is var rank && rank <= tie->Bound)
            {
                if (rank < tie->Bound)
                {
                    return index;
                }

                column.Extended.Add(index);
            }
        }

        return end;
    }

    // The identity on the old members. Its parent is the first tie of all, the identity on none.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddIdentity(ReadOnlySpan<int> subset, ref Frame frame)
    {
        int level = subset.Length - 1;
        _ties.Start[frame.TieCount++] = new() { Ranks = Rungs[level].Ranks, Bound = subset[level], Level = level, Start = frame.CellCount, Size = subset.Length };
        foreach (int member in subset)
        {
            _cells.Start[frame.CellCount++] = (ushort)member;
        }
    }

    /// <summary>Maps the members by a waiting tie, keeps it unless it is a repeat, and queues its extensions. False if it rejects the set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryFinish(Tie tie, ReadOnlySpan<int> subset, ref Frame frame, ref int end)
    {
        var ties = _ties.Start;
        var parent = ties + tie.Parent;
        if (parent->Level == subset.Length - 1)
        {
            _matches.Add(tie);
            return true;
        }

        var rung = Rungs + parent->Level + 1;
        tie.Transporter = MapMembers(tie, subset, rung, _cells.Start + frame.CellCount);
        var bound = Vector512.Create((ushort)rung->Bound);
        int queued = end;
        bool isBlocked = false, isLast = parent->Level + 2 == subset.Length;
        for (int start = (subset.Length - 1) & -Lanes; start >= 0; start -= Lanes)
        {
            var ranks = Vector512.Load(_ranks.Start + start);
            if (Vector512.LessThanAny(ranks, bound))
            {
                return false;
            }

            ulong rivals = Vector512.GreaterThanOrEqual(ranks, Vector512.Create((ushort)(Matched | Newest))).ExtractMostSignificantBits();
            if (rivals != 0 && start + BitOperations.Log2(rivals) > tie.Position)
            {
                return true;
            }

            ulong blockers = isLast ? 0 : Vector512.Equals(ranks | Vector512.Create((ushort)Newest), Vector512<ushort>.AllBitsSet).ExtractMostSignificantBits();
            for (ulong next = isBlocked ? 0 : Vector512.Equals(ranks, bound).ExtractMostSignificantBits() & (ulong.MaxValue << BitOperations.Log2(blockers)); next != 0; next &= next - 1)
            {
                (ties[queued].Parent, ties[queued++].Position) = (frame.TieCount, start + BitOperations.TrailingZeroCount(next));
            }

            isBlocked |= blockers != 0;
        }

        ties[frame.TieCount++] = tie with { Ranks = rung->Ranks, Bound = rung->Bound, Level = parent->Level + 1, Start = frame.CellCount, Size = subset.Length };
        frame.CellCount += subset.Length;
        end = queued;
        return true;
    }

    /// <summary>Writes the members' images and their ranks, and returns the row of the transporter.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int MapMembers(Tie tie, ReadOnlySpan<int> subset, Rung* rung, ushort* images)
    {
        var parent = _ties.Start + tie.Parent;
        ushort* source = _cells.Start + parent->Start, ranks = _ranks.Start, rankOf = Rows[rung->Ranks];
        ushort** columns = (ushort**)_memberImages.Start;
        int size = parent->Size, row = rung[-1].Transporters[tie.Position < size ? source[tie.Position] : columns[tie.Position][tie.Parent]];
        ushort* transporter = Rows[row];
        for (int position = 0; position < size; position++)
        {
            ranks[position] = rankOf[images[position] = transporter[source[position]]];
        }

        for (int position = size; position < subset.Length; position++)
        {
            ranks[position] = rankOf[images[position] = transporter[columns[position][tie.Parent]]];
        }

        return row;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryReserve(int ties, int cells) => (ties <= _ties.Length && cells <= _cells.Length) || TryGrow(ties, cells);

    private bool TryGrow(int ties, int cells)
    {
        CancellationScope.ThrowIfCancellationRequested();
        long tieCapacity = ties > _ties.Length ? 2L * ties : _ties.Length, cellCapacity = cells > _cells.Length ? 2L * cells : _cells.Length;
        long bytes = ((tieCapacity - _ties.Length) * sizeof(Tie)) + ((cellCapacity - _cells.Length) * sizeof(ushort));
        if (bytes > _bytesLeft || Math.Max(tieCapacity, cellCapacity) > 1 << 30)
        {
            return false;
        }

        (_ties, _cells, _bytesLeft) = (_ties.Resized((int)tieCapacity), _cells.Resized((int)cellCapacity), _bytesLeft - bytes);
        return true;
    }

    private struct Tie
    {
        public int Parent;

        /// <summary>The row of the element that follows the parent's.</summary>
        public int Transporter;

        /// <summary>Those of its level.</summary>
        public int Ranks, Bound;

        /// <summary>The position, among the members, of the one that it adds to its parent.</summary>
        public int Position;

        public int Level;

        /// <summary>Where its images lie, and for how many members. Those of later members are in their columns.</summary>
        public int Start, Size;
    }

    /// <param name="TieCount">The ties of the set and its prefixes.</param>
    /// <param name="CellCount">Their images.</param>
    /// <param name="Time">When they were made.</param>
    private record struct Frame(int TieCount, int CellCount, long Time);

    /// <summary>What the ties of the prefixes up to some size made of one point, at some time.</summary>
    private sealed class Column
    {
        public AlignedArray<ushort> Images { get; set; } = new(0);

        public List<int> Extended { get; } = [];

        public int Size { get; set; }

        public long Time { get; set; }

        public bool IsRejected { get; set; }
    }
}
