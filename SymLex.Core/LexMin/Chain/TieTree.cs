using System.Diagnostics;
using System.Runtime.CompilerServices;
using CommunityToolkit.HighPerformance;

namespace SymLex;

/// <summary>The inner loop of the chain checker: all ways to map members of the set onto its first base points.</summary>
/// <remarks>
/// A tie at level <c>k</c> is a symmetry that takes some members onto the first <c>k</c> base points, in order. It is its parent
/// in the tree, followed by one transporter. The ties of a set are ties of its supersets too. So a new member is mapped through
/// the old ties, with one look-up each, and the whole set is mapped only through the new ties.
/// The ties lie on one stack and their images, the cells, on another. Backtracking cuts off both.
/// </remarks>
internal sealed unsafe class TieTree
{
    private const int FirstTieCapacity = 64;
    private const int FirstLevelCapacity = 16;

    // The two stacks grow together, in this ratio.
    private const int CellsPerTie = 32;

    private readonly ChainPath _path;
    private readonly int _maxTies;

    // By member: the cell at which its row starts. The row has its image under each tie that is older than the member.
    private readonly int[] _rowStarts;
    private Tie[] _ties = new Tie[FirstTieCapacity];
    private int[] _cells = new int[FirstTieCapacity * CellsPerTie];
    private Level[] _levels = new Level[FirstLevelCapacity];

    public TieTree(ChainPath path, int[] pinnedIdentity, int maxTies)
    {
        _path = path;
        _maxTies = maxTies;
        _rowStarts = new int[path.Members.Length];

        // The root is the identity, and is its own parent.
        _ties[0].Transporter = Address(pinnedIdentity);
        _levels[0].TieCount = 1;
    }

    /// <summary>The memory that room for one more tie takes.</summary>
    public static int BytesPerTie => sizeof(Tie) + (CellsPerTie * sizeof(int));

    /// <summary>The number of ties that match the whole of the set that was accepted last.</summary>
    public int MatchCount { get; private set; }

    /// <summary>Adds the path's last base point and its members to the tree of the path before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Verdict Extend()
    {
        while (true)
        {
            var verdict = TryExtend();
            if (verdict != Verdict.Undecided || !TryGrow())
            {
                return verdict;
            }
        }
    }

    private static int* Address(int[] pinned) => (int*)Unsafe.AsPointer(ref pinned.DangerousGetReference());

    private bool TryGrow()
    {
        if (_ties.Length >= _maxTies)
        {
            return false;
        }

        Array.Resize(ref _ties, 2 * _ties.Length);
        Array.Resize(ref _cells, 2 * _cells.Length);
        return true;
    }

    /// <summary>Like <see cref="Extend"/>, but undecided as soon as a stack is full.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Verdict TryExtend()
    {
        int last = _path.Length - 1;
        if (last + 1 == _levels.Length)
        {
            Array.Resize(ref _levels, 2 * _levels.Length);
        }

        _levels[last].Minima = Address(_path.Subgroups[last].OrbitMinima);
        _levels[last].Bound = _path.Bounds[last];
        fixed (Tie* ties = _ties)
        fixed (int* cells = _cells)
        fixed (Level* levels = _levels)
        {
            int tieCapacity = Math.Min(_ties.Length, _maxTies);
            var stacks = new Stacks(ties, cells, levels, levels[last].TieCount, levels[last].CellCount, tieCapacity, _cells.Length);
            var verdict = MapGained(ref stacks, last);
            if (verdict == Verdict.Accepted)
            {
                verdict = FollowNewTies(ref stacks, last);
            }

            levels[last + 1].TieCount = stacks.TieCount;
            levels[last + 1].CellCount = stacks.CellCount;
            return verdict;
        }
    }

    /// <summary>Maps each new member through all the old ties, and queues the ties that this makes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Verdict MapGained(ref Stacks stacks, int last)
    {
        int oldCount = stacks.TieCount;
        for (int member = _path.MemberCountAt(last); member < _path.MemberCount; member++)
        {
            if (stacks.CellCount + oldCount > stacks.CellCapacity || stacks.TieCount + oldCount > stacks.TieCapacity)
            {
                return Verdict.Undecided;
            }

            _rowStarts[member] = stacks.CellCount;
            int* row = stacks.Cells + stacks.CellCount;
            stacks.CellCount += oldCount;
            row[0] = _path.Members[member];
            Debug.Assert((uint)row[0] < _rowStarts.Length);
            stacks.TieCount = MapRow(stacks.Ties, oldCount, stacks.TieCount, stacks.Levels, row);
            if (stacks.TieCount < 0)
            {
                return Verdict.Rejected;
            }
        }

        return Verdict.Accepted;
    }

    /// <summary>Fills a row whose first cell is the member. Returns the new number of ties, or -1 if an image rejects the set.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static int MapRow(Tie* ties, int oldCount, int count, Level* levels, int* row)
    {
        for (int index = 0; index < oldCount; index++)
        {
            var tie = ties + index;
            Debug.Assert(tie->Parent < Math.Max(index, 1), "A parent has its image before its children ask for it.");
            int image = tie->Transporter[row[tie->Parent]];
            row[index] = image;
            if (!tie->IsPartial && !TryQueue(levels + tie->Level, index, image, ties, ref count))
            {
                return -1;
            }
        }

        return count;
    }

    /// <summary>Queues a child of a tie if an image lies in the orbit of the bound. False if the image rejects the set.</summary>
    /// <remarks>
    /// Ties are too frequent for the processor to predict, and a wrong guess holds up the look-ups, which miss the cache.
    /// So the child is always written, and is counted only if the image ties.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryQueue(Level* level, int tie, int image, Tie* ties, ref int count)
    {
        int minimum = level->Minima[image];
        ties[count].Parent = tie;
        ties[count].Point = image;
        count += minimum == level->Bound ? 1 : 0;
        return minimum >= level->Bound;
    }

    /// <summary>Finishes the queued ties, breadth first, so that a rejection near the root is found before the work below it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Verdict FollowNewTies(ref Stacks stacks, int last)
    {
        int memberCount = _path.MemberCount;
        int matches = 0;
        for (int index = stacks.Levels[last].TieCount; index < stacks.TieCount; index++)
        {
            if (stacks.CellCount + memberCount > stacks.CellCapacity || stacks.TieCount + memberCount > stacks.TieCapacity)
            {
                return Verdict.Undecided;
            }

            var tie = stacks.Ties + index;
            int level = stacks.Ties[tie->Parent].Level;
            Debug.Assert(tie->Parent < index && level <= last);
            tie->Transporter = Address(_path.Subgroups[level].TowardMinimum(tie->Point));
            int reached = tie->Transporter[tie->Point];
            tie->IsPartial = reached != stacks.Levels[level].Bound;
            tie->Level = tie->IsPartial ? level : level + 1;
            MapUnmatched(ref stacks, tie, memberCount);
            if (tie->IsPartial)
            {
                stacks.Ties[stacks.TieCount].Parent = index;
                stacks.Ties[stacks.TieCount].Point = reached;
                stacks.TieCount++;
            }
            else if (tie->Level > last)
            {
                matches++;
            }
            else if (!TryQueueChildren(ref stacks, index))
            {
                return Verdict.Rejected;
            }
        }

        MatchCount = matches;
        return Verdict.Accepted;
    }

    /// <summary>Maps the members by a new tie, and keeps the images that are not yet matched.</summary>
    /// <remarks>The parent's images are those that it was made with, and then one in the row of each member that joined later.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MapUnmatched(ref Stacks stacks, Tie* tie, int memberCount)
    {
        var parent = stacks.Ties + tie->Parent;
        int* transporter = tie->Transporter;
        ref int joinedAt = ref _path.JoinedAt.DangerousGetReference();
        int* start = stacks.Cells + stacks.CellCount;
        int* next = start;
        int level = tie->Level;

        // To save a branch, each image is written, and the next overwrites it if it is matched.
        for (int* source = stacks.Cells + parent->Start, end = source + parent->Count; source < end; source++)
        {
            int image = transporter[*source];
            *next = image;
            next += Unsafe.Add(ref joinedAt, image) >= level ? 1 : 0;
        }

        for (int member = parent->MemberCount; member < memberCount; member++)
        {
            int image = transporter[stacks.Cells[_rowStarts[member] + tie->Parent]];
            *next = image;
            next += Unsafe.Add(ref joinedAt, image) >= level ? 1 : 0;
        }

        tie->Start = stacks.CellCount;
        tie->Count = (int)(next - start);
        tie->MemberCount = memberCount;
        stacks.CellCount += tie->Count;
        Debug.Assert(tie->Count <= memberCount && stacks.CellCount <= stacks.CellCapacity);
    }

    /// <summary>Tries each unmatched image of a tie. False if one of them rejects the set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryQueueChildren(ref Stacks stacks, int index)
    {
        var tie = stacks.Ties + index;
        var level = stacks.Levels + tie->Level;
        int count = stacks.TieCount;
        for (int* image = stacks.Cells + tie->Start, end = image + tie->Count; image < end; image++)
        {
            if (!TryQueue(level, index, *image, stacks.Ties, ref count))
            {
                return false;
            }
        }

        stacks.TieCount = count;
        Debug.Assert(count <= stacks.TieCapacity);
        return true;
    }

    private struct Tie
    {
        /// <summary>The permutation that follows the parent's symmetry.</summary>
        public int* Transporter;

        public int Parent;

        /// <summary>The parent's image that the transporter takes to the bound.</summary>
        public int Point;

        public int Level;

        /// <summary>The cell at which its unmatched images start.</summary>
        public int Start;

        /// <summary>The number of those images.</summary>
        public int Count;

        /// <summary>How many members the set had when it was made. The images of later ones are in their rows.</summary>
        public int MemberCount;

        /// <summary>The transporter goes only part of the way, and a child does the rest.</summary>
        public bool IsPartial;
    }

    /// <summary>The orbit minima and the bound of level <c>k</c>, and the heights of the stacks for <c>k</c> base points.</summary>
    private struct Level
    {
        public int* Minima;
        public int Bound;
        public int TieCount;
        public int CellCount;
    }

    /// <summary>The arrays while they are pinned for one extension.</summary>
    private ref struct Stacks(Tie* ties, int* cells, Level* levels, int tieCount, int cellCount, int tieCapacity, int cellCapacity)
    {
        public readonly Tie* Ties = ties;
        public readonly int* Cells = cells;
        public readonly Level* Levels = levels;
        public readonly int TieCapacity = tieCapacity;
        public readonly int CellCapacity = cellCapacity;
        public int TieCount = tieCount;
        public int CellCount = cellCount;
    }
}
