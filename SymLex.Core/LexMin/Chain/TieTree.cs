using System.Diagnostics;
using System.Runtime.CompilerServices;
using CommunityToolkit.HighPerformance;

namespace SymLex;

/// <summary>The inner loop of the chain checker: all ways to map members of the set onto its first base points.</summary>
/// <remarks>
/// A tie at level <c>k</c> is a symmetry that takes some members onto the first <c>k</c> base points: its parent's,
/// followed by one transporter. The ties of a set are ties of its supersets too. So a new member is only mapped
/// through the old ties, one look-up each, and the whole set only through those that are new.
/// Ties and images lie on two stacks, which backtracking cuts off.
/// </remarks>
internal sealed unsafe class TieTree
{
    private const int CellsPerTie = 32;

    private readonly ChainPath _path;
    private readonly int _maxTies;
    private readonly int[] _rowStarts;
    private Tie[] _ties = new Tie[64];
    private int[] _cells = new int[64 * CellsPerTie];
    private Level[] _levels = new Level[16];

    public TieTree(ChainPath path, int[] pinnedIdentity, int maxTies)
    {
        _path = path;
        _maxTies = maxTies;
        _rowStarts = new int[path.Members.Length];
        _ties[0].Transporter = Address(pinnedIdentity);
        _levels[0].TieCount = 1;
    }

    /// <summary>The number of ties that match the whole of the set that was accepted last.</summary>
    public int MatchCount { get; private set; }

    /// <summary>Adds the path's last base point and its members to the tree of the path before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Verdict Extend()
    {
        Verdict verdict;
        do
        {
            verdict = TryExtend();
        }
        while (verdict == Verdict.Undecided && TryGrow());
        return verdict;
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
            var stacks = new Stacks(ties, cells, levels, levels[last].TieCount, levels[last].CellCount, Math.Min(_ties.Length, _maxTies), _cells.Length);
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

    // Writes a row of images for each new member, one for each old tie.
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

            int* row = stacks.Cells + (_rowStarts[member] = stacks.CellCount);
            stacks.CellCount += oldCount;
            row[0] = _path.Members[member];
            Debug.Assert((uint)row[0] < _rowStarts.Length);
            if ((stacks.TieCount = MapRow(stacks.Ties, oldCount, stacks.TieCount, stacks.Levels, row)) < 0)
            {
                return Verdict.Rejected;
            }
        }

        return Verdict.Accepted;
    }

    // Parents come before their children. Returns the new number of ties, or -1 if an image is less.
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static int MapRow(Tie* ties, int oldCount, int count, Level* levels, int* row)
    {
        for (int index = 0; index < oldCount; index++)
        {
            var tie = ties + index;
            Debug.Assert(tie->Parent < Math.Max(index, 1), "A parent has its image before its children ask for it.");
            int image = row[index] = tie->Transporter[row[tie->Parent]];
            if (!tie->IsPartial && !Test(levels + tie->Level, index, image, ties, ref count))
            {
                return -1;
            }
        }

        return count;
    }

    // Ties are too frequent to predict, and a wrong guess holds up the look-ups, which miss the cache. So each image
    // is pushed, and kept only if it ties.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Test(Level* level, int tie, int image, Tie* ties, ref int count)
    {
        int minimum = level->Minima[image];
        ties[count].Parent = tie;
        ties[count].Point = image;
        count += minimum == level->Bound ? 1 : 0;
        return minimum >= level->Bound;
    }

    // Breadth first, so that a rejection near the root is found before the work below it.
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
                stacks.Ties[stacks.TieCount++].Point = reached;
            }
            else if (tie->Level > last)
            {
                matches++;
            }
            else if (!TestUnmatched(ref stacks, index))
            {
                return Verdict.Rejected;
            }
        }

        MatchCount = matches;
        return Verdict.Accepted;
    }

    // The parent's images are those that it was made with, and then one in the row of each member that joined later.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MapUnmatched(ref Stacks stacks, Tie* tie, int memberCount)
    {
        var parent = stacks.Ties + tie->Parent;
        int* transporter = tie->Transporter;
        ref int joinedAt = ref _path.JoinedAt.DangerousGetReference();
        int* start = stacks.Cells + stacks.CellCount;
        int* next = start;
        int level = tie->Level;
        for (int* image = stacks.Cells + parent->Start, end = image + parent->Count; image < end; image++)
        {
            next += Unsafe.Add(ref joinedAt, *next = transporter[*image]) >= level ? 1 : 0;
        }

        for (int member = parent->MemberCount; member < memberCount; member++)
        {
            next += Unsafe.Add(ref joinedAt, *next = transporter[stacks.Cells[_rowStarts[member] + tie->Parent]]) >= level ? 1 : 0;
        }

        tie->Start = stacks.CellCount;
        tie->Count = (int)(next - start);
        tie->MemberCount = memberCount;
        stacks.CellCount += tie->Count;
        Debug.Assert(tie->Count <= memberCount && stacks.CellCount <= stacks.CellCapacity);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TestUnmatched(ref Stacks stacks, int index)
    {
        var tie = stacks.Ties + index;
        var level = stacks.Levels + tie->Level;
        int count = stacks.TieCount;
        for (int* image = stacks.Cells + tie->Start, end = image + tie->Count; image < end; image++)
        {
            if (!Test(level, index, *image, stacks.Ties, ref count))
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
        public int* Transporter;
        public int Parent;

        /// <summary>The parent's image that the transporter takes to the bound.</summary>
        public int Point;

        public int Level;

        /// <summary>Where its unmatched images lie, for the first <see cref="MemberCount"/> members.</summary>
        public int Start, Count, MemberCount;

        /// <summary>The transporter goes only part of the way, and a child does the rest.</summary>
        public bool IsPartial;
    }

    /// <summary>A level's test, and the heights of the stacks for the set of as many base points.</summary>
    private struct Level
    {
        public int* Minima;
        public int Bound, TieCount, CellCount;
    }

    private ref struct Stacks(Tie* ties, int* cells, Level* levels, int tieCount, int cellCount, int tieCapacity, int cellCapacity)
    {
        public readonly Tie* Ties = ties;
        public readonly int* Cells = cells;
        public readonly Level* Levels = levels;
        public readonly int TieCapacity = tieCapacity, CellCapacity = cellCapacity;
        public int TieCount = tieCount, CellCount = cellCount;
    }
}
