using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace SymLex;

/// <summary>The lex-min test that follows the stabilisers of a set's prefixes as sets, after Schmalz's subgroup ladders.</summary>
/// <remarks>
/// <para>
/// The members of the set under test are in increasing order, and the last is the <b>newest</b>. An image is less than the set
/// just if, for some <c>k</c>, it holds the first <c>k</c> members and another point below the next member. The ladder looks for
/// such an image at each <c>k</c>. It uses these words, of which docs/architecture.md has a worked example:
/// </para>
/// <list type="bullet">
/// <item><b>Level</b> <c>k</c> has the group of the symmetries that map the first <c>k</c> members onto themselves, in any order.</item>
/// <item>Its <b>bound</b> is the next member, which an image must equal to keep up with the set, or undercut to beat it.</item>
/// <item>
/// The <b>rank</b> of a point is the least point to which the level's group can move it. The first <c>k</c> members are out of
/// play, and have the rank <see cref="Matched"/>, which is above every bound.
/// </item>
/// <item>A <b>transporter</b> is an element of the level's group that takes a given point of the bound's orbit to the bound.</item>
/// <item>A <b>tie</b> is a choice of <c>k</c> members, with one symmetry that takes them onto the first <c>k</c>.</item>
/// <item>A <b>match</b> is a tie that takes in all the members, and so is a symmetry of the set.</item>
/// </list>
/// <para>
/// One step maps another member by a tie, and compares the rank of the image with the bound. A lesser rank rejects the set, and a
/// greater one leads nowhere. With an equal rank the member <b>extends</b> the tie: the tie's symmetry, followed by the transporter
/// of the image, is a tie at the next level.
/// </para>
/// <para>
/// The same members can be chosen in several orders. A member <b>can play the newest</b> if the tie maps it into the orbit of the
/// <c>k</c>th member, so that it could have been chosen last. A tie is kept only if the greatest such member was chosen last, and is
/// otherwise a <b>repeat</b>. Matches are all kept, one for each member that can play the newest.
/// </para>
/// <para>
/// The ties of a set are ties of its children too. Its matches give its stabiliser, the group of the next level, which is built
/// only when a child gets that far. This class keeps the groups, and a derived one keeps the ties.
/// </para>
/// </remarks>
/// <typeparam name="TPoint">Holds a point or a rank: <see cref="byte"/> or <see cref="ushort"/>.</typeparam>
internal abstract unsafe class Ladder<TPoint> : Contender
    where TPoint : unmanaged, IBinaryInteger<TPoint>
{
    /// <summary>
    /// Flags the matched points that will have the flag <see cref="Newest"/> at the next level, whichever transporter leads there.
    /// </summary>
    protected const int NextNewest = 1;

    /// <summary>Flags the matched points in the orbit of the greatest one, which is the newest member at this level.</summary>
    protected const int Newest = 2;

    private const int BothFlags = NextNewest | Newest;
    private const int Identity = PermutationStack<TPoint>.Identity;
    private const int FirstLevelCapacity = 16;

    private readonly ChainStack<TPoint> _chains;

    // By level. Null stands for the trivial group.
    private ChainLink?[] _groups = new ChainLink[FirstLevelCapacity];
    private AlignedArray<Rung> _rungs = new(FirstLevelCapacity);

    // The levels that have their group and their ranks. There are none if the chain of the whole group is over the budget.
    private int _openCount;

    // The prefix at which the last check stopped, if any, so that its descendants get the same answer at once.
    // It counts among the known prefixes, so it lapses when the caller lowers the known length.
    private (int Length, Verdict Verdict, long Effort) _obstacle;

    protected Ladder(PermutationGroup group, long budget)
    {
        _chains = new(group.Degree, budget);
        Rows = _chains.Rows;
        _groups[0] = _chains.Import(group);

        // The ranks need a row of their own, since opening the next level writes to it.
        int ranks = Rows.Push();
        Rows.Copy(OrbitMinimaOf(_groups[0]), Rows[ranks]);
        Rungs[0] = new() { Ranks = ranks, Height = _chains.Height };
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

            // Each match is a coset of the symmetries that keep both the parent and the newest member.
            // An accepted member is the least point of its orbit, so the orbit is the points that have it as their minimum.
            int orbitSize = Rows.Count(Rows[group.OrbitMinima], Rungs[KnownLength - 1].Bound);
            return orbitSize == MatchCount ? group.Order : group.Order / orbitSize * MatchCount;
        }
    }

    /// <summary>The rank of a level's own members, before any flag is added. All its bits are set except the flags.</summary>
    protected static int Matched => typeof(TPoint) == typeof(byte) ? byte.MaxValue - BothFlags : ushort.MaxValue - BothFlags;

    protected PermutationStack<TPoint> Rows { get; }

    /// <summary>By level.</summary>
    protected Rung* Rungs => _rungs.Start;

    /// <summary>The matches of the set that was accepted last, the identity included.</summary>
    protected int MatchCount { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public sealed override Verdict Check(ReadOnlySpan<int> subset, long effort)
    {
        if (_openCount == 0)
        {
            return Verdict.Undecided;
        }

        if (_obstacle.Length == KnownLength && _obstacle.Length > 0)
        {
            if (effort <= _obstacle.Effort)
            {
                return _obstacle.Verdict;
            }

            // More effort may get past it.
            KnownLength--;
        }

        _obstacle = default;
        while (KnownLength < subset.Length)
        {
            // A climb that is cancelled must not count as known.
            var verdict = Climb(subset[..(KnownLength + 1)], effort);
            KnownLength++;
            if (verdict != Verdict.Accepted)
            {
                long holdsUpToEffort = verdict == Verdict.Rejected ? long.MaxValue : effort;
                _obstacle = (KnownLength, verdict, holdsUpToEffort);
                return verdict;
            }
        }

        return Verdict.Accepted;
    }

    /// <summary>Whether a tie of the set without its last member rejects that member.</summary>
    protected abstract bool IsRuledOut(ReadOnlySpan<int> subset);

    /// <summary>Adds the ties that hold the last member, and sets <see cref="MatchCount"/>.</summary>
    protected abstract Verdict AddTies(ReadOnlySpan<int> subset, long effort);

    /// <summary>Writes the tie that a match extends. It takes all members except one onto all except the newest.</summary>
    /// <param name="match">A match of the set that was accepted last, from 1 to below <see cref="MatchCount"/>.</param>
    /// <param name="symmetry">Where to write the tie's symmetry.</param>
    /// <returns>The member that is left.</returns>
    protected abstract int WriteMatch(int match, TPoint* symmetry);

    /// <summary>Tests a set whose parent has been accepted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Verdict Climb(ReadOnlySpan<int> subset, long effort)
    {
        int level = subset.Length - 1;
        int newest = subset[level];

        // Any levels above this one belong to a set that the search has left.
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

        // This is the step of the identity on the old members, which is a tie that has not been stored yet.
        int rank = Rows.Image(Rungs[level].Ranks, newest);
        return rank < newest ? Verdict.Rejected : AddTies(subset, effort);
    }

    /// <summary>Opens the level of the set that was accepted last, from its parent's group and its matches.</summary>
    /// <returns>False if the budget is spent.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryOpen(ReadOnlySpan<int> members)
    {
        int level = members.Length;
        int newest = members[^1];
        if (level == _groups.Length)
        {
            Array.Resize(ref _groups, 2 * level);
            _rungs = _rungs.Resized(2 * level);
        }

        var parent = Rungs + level - 1;
        _chains.Height = parent->Height;
        var parentGroup = ChainStartingAt(newest, _groups[level - 1]);
        if (Rows.IsOverBudget)
        {
            return false;
        }

        parent->Transporters = parentGroup.Transporters;
        var group = MatchCount == 1 ? parentGroup.Stabilizer : BuildFromMatches(newest, parentGroup);
        _groups[level] = group;

        int ranks = Rows.Push();
        Rungs[level] = new() { Ranks = ranks, Height = _chains.Height };
        WriteRanks(members, group);
        _openCount++;
        return true;
    }

    /// <summary>The same group with a given first base point. Its first link has the transporters to that point.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ChainLink ChainStartingAt(int point, ChainLink? group)
    {
        if (group is null || Rows.Count(Rows[group.OrbitMinima], point) == 1)
        {
            // The whole group fixes the point.
            return _chains.Start(point, stabilizer: group);
        }

        return group.BasePoint == point ? group : _chains.Rebase(group, point);
    }

    /// <summary>The stabiliser of the set. What fixes the newest member lies in the parent's group, and the matches move it.</summary>
    /// <param name="newest">The newest member.</param>
    /// <param name="parentGroup">The stabiliser of the other members, with the newest as its first base point.</param>
    private ChainLink BuildFromMatches(int newest, ChainLink parentGroup)
    {
        var group = _chains.Start(newest, parentGroup.Stabilizer);
        for (int match = 1; match < MatchCount; match++)
        {
            int row = Rows.Push();
            int member = WriteMatch(match, Rows[row]);
            int transporter = parentGroup.Transporters[Rows.Image(row, member)];
            Rows.Multiply(Rows[row], Rows[transporter], Rows[row]);
            group.Add(member, row);
        }

        _chains.Seal(group);
        return group;
    }

    /// <summary>Writes the ranks of a new level, and renews the flag <see cref="NextNewest"/> in those of its parent.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void WriteRanks(ReadOnlySpan<int> members, ChainLink? group)
    {
        var rung = Rungs + members.Length;
        TPoint* parentRanks = Rows[rung[-1].Ranks];
        TPoint* ranks = Rows[rung->Ranks];
        TPoint* minima = OrbitMinimaOf(group);
        var matched = Vector512.Create(TPoint.CreateTruncating(Matched));
        var nextNewest = Vector512.Create(TPoint.CreateTruncating(NextNewest));
        for (int lane = 0; lane < Rows.Width; lane += Vector512<TPoint>.Count)
        {
            var old = Vector512.Load(parentRanks + lane);
            var isMatched = Vector512.GreaterThanOrEqual(old, matched);
            Vector512.AndNot(old, isMatched & nextNewest).Store(parentRanks + lane);
            Vector512.ConditionalSelect(isMatched, matched, Vector512.Load(minima + lane)).Store(ranks + lane);
        }

        ranks[members[^1]] = TPoint.CreateTruncating(Matched | Newest);
        if (MatchCount > 1)
        {
            FlagRivals(members, group!, parentRanks, ranks);
        }
    }

    /// <summary>Flags the rivals, which are the other members in the orbit of the newest.</summary>
    /// <remarks>
    /// Each gets <see cref="Newest"/> at the new level. It gets <see cref="NextNewest"/> at the parent's level if its whole orbit
    /// there consists of rivals. That flag saves building most of the ties that would be dropped as repeats: in a star, all of them.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FlagRivals(ReadOnlySpan<int> members, ChainLink group, TPoint* parentRanks, TPoint* ranks)
    {
        var rivals = group.OtherPoints;
        TPoint* parentMinima = OrbitMinimaOf(_groups[members.Length - 1]);
        var nextNewest = TPoint.CreateTruncating(NextNewest);

        // The least point of an orbit speaks for all of it. First it gets the flag if the orbit has a rival.
        foreach (int rival in rivals)
        {
            ranks[rival] |= TPoint.CreateTruncating(Newest);
            parentRanks[uint.CreateTruncating(parentMinima[rival])] |= nextNewest;
        }

        // It loses the flag if the orbit also has a member that is no rival.
        foreach (int member in members[..^1])
        {
            if (int.CreateTruncating(ranks[member]) == Matched)
            {
                parentRanks[uint.CreateTruncating(parentMinima[member])] &= ~nextNewest;
            }
        }

        // Then the rest of the orbit copies it.
        foreach (int rival in rivals)
        {
            parentRanks[rival] |= parentRanks[uint.CreateTruncating(parentMinima[rival])] & nextNewest;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TPoint* OrbitMinimaOf(ChainLink? group) => Rows[group?.OrbitMinima ?? Identity];

    /// <summary>What a step needs to know of one level.</summary>
    protected struct Rung
    {
        /// <summary>The row that holds each point's rank: its orbit minimum, or <see cref="Matched"/> and its flags.</summary>
        public int Ranks;

        /// <summary>The next member.</summary>
        public int Bound;

        /// <summary>By point: the row of an element that takes it to the bound. Set once the next level is open.</summary>
        public int* Transporters;

        /// <summary>The height of the chain stack once this level was open. All that lies above it belongs to later levels.</summary>
        public (int Links, int Rows) Height;
    }
}
