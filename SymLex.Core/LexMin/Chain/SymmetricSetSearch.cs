using System.Numerics;
using System.Runtime.CompilerServices;

namespace SymLex;

/// <summary>The chain checker's search for sets with very many ties. It skips the ties that a symmetry of the set makes alike.</summary>
/// <remarks>
/// <para>
/// It keeps nothing from one set to the next. At each level it tries the other members in the place of the base point, with the
/// earlier base points fixed. It starts at the deepest level, so the symmetries that it has found all fix those earlier points.
/// </para>
/// <para>
/// Members in one orbit of these symmetries have equivalent subtrees, so one of them is enough. A subtree with one match is
/// equivalent to the base point's own, which has passed, so the first match ends it. The number of matches is the product of the
/// base points' orbit sizes.
/// </para>
/// </remarks>
internal sealed class SymmetricSetSearch(ChainPath path)
{
    // By level: the images of the members under the tie at hand, and the index of the next image to try.
    private readonly List<int[]> _imagesByLevel = [];
    private readonly int[] _cursors = new int[path.Members.Length + 1];

    // The orbits of the members under the symmetries found so far.
    private readonly PointOrbits _orbits = new(path.Members.Length);

    // By level: the size of the base point's orbit.
    private readonly int[] _orbitSizes = new int[path.Members.Length + 1];

    // The members whose subtrees, at the level being searched, hold no match.
    private readonly List<int> _unmatched = [];
    private long _effortLeft;

    private enum Outcome
    {
        Less,
        Match,
        NoMatch,
        OutOfEffort,
    }

    /// <summary>The number of ways to map the set that was accepted last onto itself, counting only the base points' images.</summary>
    public BigInteger MatchCount
    {
        get
        {
            var count = BigInteger.One;
            foreach (int size in _orbitSizes.AsSpan(0, path.Length))
            {
                count *= size;
            }

            return count;
        }
    }

    private ReadOnlySpan<int> Members => path.Members.AsSpan(0, path.MemberCount);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Verdict Check(long effort)
    {
        _effortLeft = effort;
        for (int level = 0; level < path.Length; level++)
        {
            if (HasLess(Members, level))
            {
                return Verdict.Rejected;
            }
        }

        _orbits.Reset(Members);
        for (int level = path.Length - 1; level >= 0; level--)
        {
            var verdict = SearchLevel(level);
            if (verdict != Verdict.Accepted)
            {
                return verdict;
            }
        }

        return Verdict.Accepted;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Verdict SearchLevel(int level)
    {
        int bound = path.Bounds[level];
        int[] minima = path.Subgroups[level].OrbitMinima;
        var candidates = Members[path.MemberCountAt(level)..];
        _unmatched.Clear();
        foreach (int member in candidates)
        {
            if (minima[member] != bound || AreAlike(member, bound) || _orbits.Joins(member, _unmatched))
            {
                continue;
            }

            switch (Explore(level, member))
            {
                case Outcome.Less:
                    return Verdict.Rejected;
                case Outcome.OutOfEffort:
                    return Verdict.Undecided;
                case Outcome.NoMatch:
                    _unmatched.Add(member);
                    break;
            }
        }

        int orbitSize = 0;
        foreach (int member in candidates)
        {
            if (minima[member] == bound && AreAlike(member, bound))
            {
                orbitSize++;
            }
        }

        _orbitSizes[level] = orbitSize;
        return Verdict.Accepted;
    }

    /// <summary>Searches the ties that take a member to the bound of the level <paramref name="top"/>, up to the first match.</summary>
    /// <remarks>It goes depth first without recursion, since a path can have thousands of levels.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Outcome Explore(int top, int member)
    {
        Transport(Members, member, top);
        int level = top + 1;
        while (level > top)
        {
            var images = Images(level);
            if (level == path.Length)
            {
                AddSymmetry(images);
                return Outcome.Match;
            }

            bool isFirstVisit = _cursors[level] == 0;
            if (isFirstVisit && HasLess(images, level))
            {
                return Outcome.Less;
            }

            int point = NextInOrbitOfBound(images, level);
            if (point < 0)
            {
                CancellationScope.ThrowIfCancellationRequested();
                level--;
                continue;
            }

            _effortLeft--;
            if (_effortLeft < 0)
            {
                return Outcome.OutOfEffort;
            }

            Transport(images, point, level);
            level++;
        }

        return Outcome.NoMatch;
    }

    /// <summary>Whether the level's group can move an unmatched image below the bound.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool HasLess(ReadOnlySpan<int> images, int level)
    {
        int[] minima = path.Subgroups[level].OrbitMinima;
        int[] joinedAt = path.JoinedAt;
        int bound = path.Bounds[level];
        foreach (int image in images)
        {
            if ((minima[image] < bound) & (joinedAt[image] >= level))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Moves the level's cursor past the next image that can be taken to the bound, and returns that image, or -1.</summary>
    /// <remarks>The bound's orbit holds no matched point, because the level's group keeps those among themselves.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int NextInOrbitOfBound(ReadOnlySpan<int> images, int level)
    {
        int[] minima = path.Subgroups[level].OrbitMinima;
        int bound = path.Bounds[level];
        for (int index = _cursors[level]; index < images.Length; index++)
        {
            if (minima[images[index]] == bound)
            {
                _cursors[level] = index + 1;
                return images[index];
            }
        }

        return -1;
    }

    /// <summary>Writes the images for the next level: the given ones, moved so that a point goes to the bound.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Transport(ReadOnlySpan<int> images, int point, int level)
    {
        var next = Images(level + 1);
        _cursors[level + 1] = 0;
        do
        {
            int[] transporter = path.Subgroups[level].TowardMinimum(point);
            for (int index = 0; index < next.Length; index++)
            {
                next[index] = transporter[images[index]];
            }

            images = next;
            point = transporter[point];
        }
        while (point != path.Bounds[level]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<int> Images(int level)
    {
        while (_imagesByLevel.Count <= level)
        {
            _imagesByLevel.Add([]);
        }

        if (_imagesByLevel[level].Length < path.MemberCount)
        {
            _imagesByLevel[level] = new int[2 * path.MemberCount];
        }

        return _imagesByLevel[level].AsSpan(0, path.MemberCount);
    }

    /// <summary>Notes the symmetry that takes the members to these images.</summary>
    private void AddSymmetry(ReadOnlySpan<int> images)
    {
        for (int index = 0; index < images.Length; index++)
        {
            _orbits.Join(path.Members[index], images[index]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool AreAlike(int first, int second) => _orbits.Minimum(first) == _orbits.Minimum(second);
}
