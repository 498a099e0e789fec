using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace SymLex;

/// <summary>The lex-min test whose level <c>k</c> is the stabiliser of the first <c>k</c> members as a set, after Schmalz's subgroup ladders.</summary>
/// <remarks>
/// <para>
/// A tie at level <c>k</c> is a subset of the members, with one symmetry that takes it onto the first <c>k</c>. It maps
/// each other member into an orbit of the level's group. An orbit that starts below the next member, the bound, rejects
/// the set; the bound's own orbit makes a tie at the next level. A tie arises once for each of its members that can play
/// the newest, and is kept only for the greatest of those.
/// </para>
/// <para>
/// Ties pass from a set to its supersets. Those that match the whole set give its stabiliser, which is built only when
/// a child gets that far. This class keeps the groups, and a derived one the ties.
/// </para>
/// </remarks>
internal abstract unsafe class Ladder<TPoint> : Contender
    where TPoint : unmanaged, IBinaryInteger<TPoint>
{
    /// <summary>Flags the matched points that can play the newest member at the next level, whichever transporter leads there.</summary>
    protected const int NextNewest = 1;

    /// <summary>Flags the orbit of the newest member.</summary>
    protected const int Newest = 2;

    private readonly ChainStack<TPoint> _chains;
    private ChainLink?[] _groups = new ChainLink[16];
    private AlignedArray<Rung> _rungs = new(16);
    private int _openCount;

    // The last answer about the prefix that follows the known ones, so that its descendants need not ask again.
    private (int Length, Verdict Verdict, long Effort) _obstacle;

    protected Ladder(PermutationGroup group, long budget)
    {
        _chains = new(group.Degree, budget);
        Rows = _chains.Rows;
        _groups[0] = _chains.Import(group);
        Rungs[0] = new() { Ranks = _groups[0]?.OrbitMinima ?? PermutationStack<TPoint>.Identity };
        Rungs[0].Ranks = CopyOf(Rungs[0].Ranks);
        Rungs[0].Height = _chains.Height;
        _openCount = Rows.IsOverBudget ? 0 : 1;
    }

    public sealed override BigInteger StabilizerOrder
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        get
        {
            if (_groups[KnownLength - 1] is not { } group)
            {
                return MatchCount;
            }

            int orbitSize = Rows.Count(Rows[group.OrbitMinima], Rungs[KnownLength - 1].Bound);
            return orbitSize == MatchCount ? group.Order : group.Order / orbitSize * MatchCount;
        }
    }

    /// <summary>The rank of a matched point. It may have both flags.</summary>
    protected static int Matched => typeof(TPoint) == typeof(byte) ? byte.MaxValue - 3 : ushort.MaxValue - 3;

    protected PermutationStack<TPoint> Rows { get; }

    protected Rung* Rungs => _rungs.Start;

    /// <summary>The members that can play the newest in the set that was accepted last, that one included.</summary>
    protected int MatchCount { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public sealed override Verdict Check(ReadOnlySpan<int> subset, long effort)
    {
        if (_openCount == 0 || (_obstacle.Length == KnownLength && _obstacle.Length > 0 && effort <= _obstacle.Effort))
        {
            return _openCount == 0 ? Verdict.Undecided : _obstacle.Verdict;
        }

        // An obstacle counts as known, so that the caller's lowering the length takes it away.
        KnownLength -= _obstacle.Length == KnownLength && KnownLength > 0 ? 1 : 0;
        _obstacle = default;
        while (KnownLength < subset.Length)
        {
            // A climb that is cancelled must not count as known.
            var verdict = Climb(subset[..(KnownLength + 1)], effort);
            KnownLength++;
            if (verdict != Verdict.Accepted)
            {
                _obstacle = (KnownLength, verdict, verdict == Verdict.Rejected ? long.MaxValue : effort);
                return verdict;
            }
        }

        return Verdict.Accepted;
    }

    /// <summary>Whether a tie of the set without its last member rejects that member.</summary>
    protected abstract bool IsRuledOut(ReadOnlySpan<int> subset);

    /// <summary>Adds the ties that hold the last member, and sets <see cref="MatchCount"/>.</summary>
    protected abstract Verdict AddTies(ReadOnlySpan<int> subset, long effort);

    /// <summary>Writes a symmetry that takes all but one member of the set that was accepted last onto all but its newest.</summary>
    /// <param name="match">From 1 to below <see cref="MatchCount"/>.</param>
    /// <param name="symmetry">Where to write it.</param>
    /// <returns>The member that is left.</returns>
    protected abstract int WriteMatch(int match, TPoint* symmetry);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Verdict Climb(ReadOnlySpan<int> subset, long effort)
    {
        int level = subset.Length - 1, newest = subset[level];
        _openCount = Math.Min(_openCount, level + 1);
        if (IsRuledOut(subset))
        {
            return Verdict.Rejected;
        }

        if (_openCount == level && !TryOpen(subset[..level]))
        {
            return Verdict.Undecided;
        }

        Rungs[level].Bound = newest;
        return Rows.Image(Rungs[level].Ranks, newest) < newest ? Verdict.Rejected : AddTies(subset, effort);
    }

    /// <summary>Builds the stabiliser of the set that was accepted last, from that of its parent and its matches.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryOpen(ReadOnlySpan<int> members)
    {
        int level = members.Length, newest = members[^1];
        if (level == _groups.Length)
        {
            Array.Resize(ref _groups, 2 * level);
            _rungs = _rungs.Resized(2 * level);
        }

        var parent = Rungs + level - 1;
        _chains.Height = parent->Height;
        var group = _groups[level - 1];
        var step = group is null || Rows.Count(Rows[group.OrbitMinima], newest) == 1 ? _chains.Start(newest, group)
            : group.Points[0] == newest ? group
            : _chains.Rebase(group, newest);
        if (Rows.IsOverBudget)
        {
            return false;
        }

        parent->Transporters = step.Transporters;
        _groups[level] = group = MatchCount == 1 ? step.Stabilizer : AddMatches(newest, step);
        Rungs[level] = new() { Ranks = Rows.Push(), Height = _chains.Height };
        WriteRanks(members, group);
        _openCount++;
        return true;
    }

    private ChainLink AddMatches(int newest, ChainLink step)
    {
        var group = _chains.Start(newest, step.Stabilizer);
        for (int match = 1; match < MatchCount; match++)
        {
            int row = Rows.Push(), member = WriteMatch(match, Rows[row]);
            Rows.Multiply(Rows[row], Rows[step.Transporters[Rows.Image(row, member)]], Rows[row]);
            group.Add(member, row);
        }

        _chains.Seal(group);
        return group;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void WriteRanks(ReadOnlySpan<int> members, ChainLink? group)
    {
        var parent = Rungs + members.Length - 1;
        TPoint* before = Rows[parent->Ranks], ranks = Rows[parent[1].Ranks], minima = Rows[group?.OrbitMinima ?? PermutationStack<TPoint>.Identity];
        var (matched, nextNewest) = (Vector512.Create(TPoint.CreateTruncating(Matched)), Vector512.Create(TPoint.CreateTruncating(NextNewest)));
        for (int lane = 0; lane < Rows.Width; lane += Vector512<TPoint>.Count)
        {
            var old = Vector512.Load(before + lane);
            var isMatched = Vector512.GreaterThanOrEqual(old, matched);
            Vector512.AndNot(old, isMatched & nextNewest).Store(before + lane);
            Vector512.ConditionalSelect(isMatched, matched, Vector512.Load(minima + lane)).Store(ranks + lane);
        }

        ranks[members[^1]] = TPoint.CreateTruncating(Matched | Newest);
        if (MatchCount > 1)
        {
            FlagRivals(members, group!, before, ranks);
        }
    }

    // The flag saves building most of the ties that would be dropped as repeats: in a star, all of them.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FlagRivals(ReadOnlySpan<int> members, ChainLink group, TPoint* before, TPoint* ranks)
    {
        var rivals = group.Points.AsSpan(1, group.Count - 1);
        var orbits = Rows[_groups[members.Length - 1]?.OrbitMinima ?? PermutationStack<TPoint>.Identity];
        var flag = TPoint.CreateTruncating(NextNewest);
        foreach (int rival in rivals)
        {
            ranks[rival] |= TPoint.CreateTruncating(Newest);
            before[uint.CreateTruncating(orbits[rival])] |= flag;
        }

        // First the least point of each orbit learns whether all of the orbit are rivals, and then the others do.
        foreach (int member in members[..^1])
        {
            before[uint.CreateTruncating(orbits[member])] &= int.CreateTruncating(ranks[member]) == Matched ? ~flag : TPoint.AllBitsSet;
        }

        foreach (int rival in rivals)
        {
            before[rival] |= before[uint.CreateTruncating(orbits[rival])] & flag;
        }
    }

    private int CopyOf(int row)
    {
        int copy = Rows.Push();
        Rows.Copy(Rows[row], Rows[copy]);
        return copy;
    }

    /// <summary>One level.</summary>
    protected struct Rung
    {
        /// <summary>The row that holds each point's orbit minimum, or <see cref="Matched"/> and its flags.</summary>
        public int Ranks;

        /// <summary>The next member.</summary>
        public int Bound;

        /// <summary>By point: the row of an element that takes it to the bound. Set once the next level is open.</summary>
        public int* Transporters;

        public (int Links, int Rows) Height;
    }
}
