namespace SymLex;

/// <summary>Finds the subgroup of the elements that pass a test, by backtracking through a stabiliser chain.</summary>
/// <remarks>
/// Levels are settled from the last to the first. At each, one member that takes the base point to a given point is
/// enough. Of the points in one orbit of the members found so far, only one needs to be tried.
/// </remarks>
internal sealed class SubgroupSearch
{
    private readonly StabilizerChain _chain;
    private readonly Predicate<int[]> _isMember;
    private readonly Func<ReadOnlySpan<int>, bool>? _mayStartWith;
    private readonly List<int[]> _generators = [];
    private readonly PointOrbits _orbits;
    private readonly int[] _baseImages;

    // From this depth on the chain lies wholly in the subgroup, and so cannot change the outcome of a test.
    private int _containedDepth;

    private SubgroupSearch(StabilizerChain chain, Predicate<int[]> isMember, Func<ReadOnlySpan<int>, bool>? mayStartWith)
    {
        _chain = chain;
        _isMember = isMember;
        _mayStartWith = mayStartWith;
        _orbits = new PointOrbits(chain.Degree);
        _baseImages = chain.Base();
        _containedDepth = chain.Levels.Count;
    }

    /// <summary>Finds the subgroup.</summary>
    /// <param name="group">The group to search.</param>
    /// <param name="isMember">The test, which may keep its argument but not write it.</param>
    /// <param name="createFilter">Makes a test of the images of the first few base points, which every member passes.</param>
    public static PermutationGroup Run(
        PermutationGroup group,
        Predicate<int[]> isMember,
        Func<Func<ReadOnlySpan<int>, bool>>? createFilter = null)
    {
        if (group.GeneratorArrays.TrueForAll(isMember))
        {
            return group;
        }

        var search = new SubgroupSearch(group.Chain, isMember, createFilter?.Invoke());
        for (int depth = group.Chain.Levels.Count - 1; depth >= 0; depth--)
        {
            search.CompleteOrbit(depth);
        }

        // The orbit sizes would give the order, but only if the caller's test really defines a subgroup.
        return new PermutationGroup(group.Degree, search._generators);
    }

    /// <summary>Finds where the subgroup can take a base point while it fixes the earlier ones. The later levels are done.</summary>
    private void CompleteOrbit(int depth)
    {
        BasicOrbit level = _chain.Levels[depth];
        int[] identity = ImageArrays.Identity(_chain.Degree);
        List<int> tried = [level.BasePoint];
        for (int index = 1; index < level.Count; index++)
        {
            if (_orbits.Joins(level[index], tried))
            {
                continue;
            }

            if (FindMember(depth, index, identity) is { } member)
            {
                _generators.Add(member);
                _orbits.Add(member);
            }
            else
            {
                tried.Add(level[index]);
            }
        }

        bool hasWholeOrbit = tried.Count == 1;
        if (hasWholeOrbit && _containedDepth == depth + 1)
        {
            _containedDepth = depth;
        }
    }

    /// <summary>A member among the elements that make the given choice at this depth, after the choices above.</summary>
    /// <remarks>Candidates are built as their inverses, which the chain makes cheaply and which are members just as well.</remarks>
    private int[]? FindMember(int depth, int index, int[] inverseAbove)
    {
        BasicOrbit level = _chain.Levels[depth];
        CancellationScope.ThrowIfCancellationRequested();
        _baseImages[depth] = Array.IndexOf(inverseAbove, level[index]);
        if (_mayStartWith is not null && !_mayStartWith(_baseImages.AsSpan(0, depth + 1)))
        {
            return null;
        }

        int[] inverse = ImageArrays.Copy(inverseAbove);
        level.DivideByTransversal(inverse, index);
        if (depth + 1 == _containedDepth)
        {
            return _isMember(inverse) ? inverse : null;
        }

        for (int next = 0; next < _chain.Levels[depth + 1].Count; next++)
        {
            if (FindMember(depth + 1, next, inverse) is { } member)
            {
                return member;
            }
        }

        return null;
    }
}
