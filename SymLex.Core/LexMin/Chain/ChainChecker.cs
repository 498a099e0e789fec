using System.Numerics;
using System.Runtime.CompilerServices;

namespace SymLex;

/// <summary>The lex-min test for large groups: a smallest-image search, with the path itself as the base.</summary>
/// <remarks>
/// <para>
/// The base points are the elements of the subset, in order. Level <c>k</c> has the group that fixes each of the first <c>k</c>, and
/// its bound is the next. A tie is a symmetry that takes some members onto those <c>k</c> points, so that the image keeps up with
/// the set so far. If the level's group can move another point of the image below the bound, the set is rejected. Each point
/// that it can move to the bound, by a transporter, makes a tie at the next level. A tie that reaches the end is a match.
/// </para>
/// <para>
/// While the ties are few, a <see cref="TieTree"/> keeps them from parent to child. A very symmetric set has too many, and goes
/// to a <see cref="SymmetricSetSearch"/>.
/// </para>
/// </remarks>
internal sealed class ChainChecker : Contender, ILexMinChecker
{
    // Measured. A plain set soon loses the symmetries of its prefix, so kept ties pay; a span tends to keep them.
    private const int MaxTiesOfSets = 1 << 15;
    private const int MaxTiesOfClosures = 1 << 9;

    private readonly Func<ReadOnlySpan<int>>? _gained;
    private readonly ChainPath _path;
    private readonly TieTree _tree;
    private SymmetricSetSearch? _search;

    // The tree holds the ties of the path's subsets up to this size.
    private int _storedLength;

    /// <param name="cache">The stabilisers, shared with other workers.</param>
    /// <param name="gained">For closures: the points that the subset under test added to its parent's.</param>
    /// <param name="maxTies">The most ties to keep.</param>
    public ChainChecker(SubgroupCache cache, Func<ReadOnlySpan<int>>? gained = null, int? maxTies = null)
    {
        _gained = gained;
        _path = new ChainPath(cache);
        _tree = new TieTree(_path, cache.Identity, maxTies ?? (gained is null ? MaxTiesOfSets : MaxTiesOfClosures));
    }

    /// <summary>Null unless it compares closures.</summary>
    public Func<ReadOnlySpan<int>>? Gained => _gained;

    public override BigInteger StabilizerOrder
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        get
        {
            // Each match is a coset of the stabiliser of all base points.
            var matches = _storedLength == _path.Length ? _tree.MatchCount : _search!.MatchCount;
            var last = _path.Subgroups[_path.Length - 1];
            if (last.IsTrivial)
            {
                return matches;
            }

            int orbitSize = last.OrbitSize(_path.Bounds[_path.Length - 1]);
            return matches * (last.Order / orbitSize);
        }
    }

    /// <summary>The most ties that a checker of plain sets should keep in some memory.</summary>
    public static int MaxTiesWithin(long bytes)
    {
        // The tree's room doubles as it grows.
        long fitting = Math.Clamp(bytes / TieTree.BytesPerTie, 1, MaxTiesOfSets);
        return 1 << BitOperations.Log2((ulong)fitting);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool IsLexMin(ReadOnlySpan<int> subset) => Decide(subset, long.MaxValue) == Verdict.Accepted;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Verdict Check(ReadOnlySpan<int> subset, long effort)
    {
        for (; KnownLength < subset.Length - 1; KnownLength++)
        {
            var verdictOnPrefix = Extend(subset[..(KnownLength + 1)]);
            if (verdictOnPrefix == Verdict.Rejected)
            {
                return Verdict.Rejected;
            }
        }

        var verdict = Decide(subset, effort);
        KnownLength = verdict == Verdict.Accepted ? subset.Length : subset.Length - 1;
        return verdict;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Verdict Decide(ReadOnlySpan<int> subset, long effort)
    {
        var verdict = Extend(subset);
        if (verdict != Verdict.Undecided)
        {
            return verdict;
        }

        _search ??= new SymmetricSetSearch(_path);
        return _search.Check(effort);
    }

    /// <summary>Puts the last element on the path, and asks the tree. Undecided if the tree has no room for the ties.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Verdict Extend(ReadOnlySpan<int> subset)
    {
        int level = subset.Length - 1;
        _path.Replace(level, subset[level], _gained is null ? subset[level..] : _gained());
        if (_storedLength < level)
        {
            return Verdict.Undecided;
        }

        var verdict = _tree.Extend();
        _storedLength = verdict == Verdict.Accepted ? level + 1 : level;
        return verdict;
    }
}
