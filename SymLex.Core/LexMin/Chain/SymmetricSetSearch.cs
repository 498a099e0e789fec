using System.Numerics;
using System.Runtime.CompilerServices;

namespace SymLex;

/// <summary>The chain checker's search for sets with very many ties. It keeps nothing, and skips ties that a symmetry of the set makes alike.</summary>
/// <remarks>
/// It works up the identity's path from the deepest level, so the symmetries found so far fix all earlier base points.
/// Under them, members of one orbit have equivalent subtrees; and a subtree with one complete match is equivalent to
/// the identity's, which has passed. The number of matches is the product of the base points' orbit sizes.
/// </remarks>
internal sealed class SymmetricSetSearch(ChainPath path)
{
    private readonly List<int[]> _imagesByLevel = [];
    private readonly int[] _cursors = new int[path.Members.Length + 1];
    private readonly int[] _orbitParents = new int[path.Members.Length];
    private readonly int[] _orbitSizes = new int[path.Members.Length + 1];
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

        foreach (int member in Members)
        {
            _orbitParents[member] = member;
        }

        for (int level = path.Length - 1; level >= 0; level--)
        {
            if (SearchLevel(level) is not Verdict.Accepted and var verdict)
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
            if (minima[member] != bound || Find(member) == Find(bound) || IsLikeUnmatched(member))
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

        _orbitSizes[level] = 0;
        foreach (int member in candidates)
        {
            _orbitSizes[level] += minima[member] == bound && Find(member) == Find(bound) ? 1 : 0;
        }

        return Verdict.Accepted;
    }

    // Depth first, on cursors of its own, since paths can be thousands long.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Outcome Explore(int top, int member)
    {
        Transport(Members, member, top);
        for (int level = top + 1; level > top;)
        {
            var images = Images(level);
            if (level == path.Length)
            {
                Unite(images);
                return Outcome.Match;
            }

            if (_cursors[level] == 0 && HasLess(images, level))
            {
                return Outcome.Less;
            }

            int tie = NextTie(images, level);
            if (tie < 0)
            {
                CancellationScope.ThrowIfCancellationRequested();
                level--;
                continue;
            }

            if (--_effortLeft < 0)
            {
                return Outcome.OutOfEffort;
            }

            Transport(images, tie, level++);
        }

        return Outcome.NoMatch;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool HasLess(ReadOnlySpan<int> images, int level)
    {
        int[] minima = path.Subgroups[level].OrbitMinima, joinedAt = path.JoinedAt;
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

    // The bound's orbit holds no matched point, because the level's group keeps those among themselves.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int NextTie(ReadOnlySpan<int> images, int level)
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

    private bool IsLikeUnmatched(int member)
    {
        foreach (int other in _unmatched)
        {
            if (Find(other) == Find(member))
            {
                return true;
            }
        }

        return false;
    }

    private void Unite(ReadOnlySpan<int> images)
    {
        for (int index = 0; index < images.Length; index++)
        {
            _orbitParents[Find(images[index])] = Find(path.Members[index]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Find(int member)
    {
        while (_orbitParents[member] != member)
        {
            member = _orbitParents[member] = _orbitParents[_orbitParents[member]];
        }

        return member;
    }
}
