namespace SymLex;

/// <summary>Finds the subgroup of the elements that pass a test, by backtracking through a stabiliser chain.</summary>
/// <remarks>
/// Levels are settled from the last to the first. At each, one member that takes the base point to a given point is
/// enough, and points that the members found so far relate to each other share their fate.
/// </remarks>
internal sealed class SubgroupSearch
{
    private readonly StabilizerChain _chain;
    private readonly Predicate<int[]> _isMember;
    private readonly PointOrbits? _blocks;
    private readonly List<int[]> _generators = [];
    private readonly PointOrbits _orbits;
    private readonly int[] _baseImages;

    // From this depth on the chain lies wholly in the subgroup, and so cannot change the outcome of a test.
    private int _containedDepth;

    private SubgroupSearch(StabilizerChain chain, Predicate<int[]> isMember, PointOrbits? blocks)
    {
        _chain = chain;
        _isMember = isMember;
        _blocks = blocks;
        _orbits = new PointOrbits(chain.Degree);
        _baseImages = chain.Base();
        _containedDepth = chain.Levels.Count;
    }

    /// <summary>Finds the subgroup.</summary>
    /// <param name="group">The group to search.</param>
    /// <param name="isMember">The test, which may keep its argument but not write it.</param>
    /// <param name="blocks">A partition whose parts every member is known to permute, if there is one.</param>
    public static PermutationGroup Run(PermutationGroup group, Predicate<int[]> isMember, PointOrbits? blocks = null)
    {
        if (group.GeneratorArrays.TrueForAll(isMember))
        {
            return group;
        }

        var search = new SubgroupSearch(group.Chain, isMember, blocks);
        for (int depth = group.Chain.Levels.Count - 1; depth >= 0; depth--)
        {
            search.CompleteOrbit(depth);
        }

        // The orbit sizes would give the order, but only if the caller's test really defines a subgroup.
        return new PermutationGroup(group.Degree, search._generators);
    }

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

        if (_containedDepth == depth + 1 && tried.Count == 1)
        {
            _containedDepth = depth;
        }
    }

    /// <summary>A member among the elements that make the given choice at this depth, after the choices above.</summary>
    /// <remarks>Candidates are built as their inverses, which the chain makes cheaply and which are members just as well.</remarks>
    private int[]? FindMember(int depth, int index, int[] inverseAbove)
    {
        BasicOrbit level = _chain.Levels[depth];
        if (_blocks is not null && !KeepsBlocks(_blocks, depth, Array.IndexOf(inverseAbove, level[index])))
        {
            return null;
        }

        int[] inverse = ImageArrays.Copy(inverseAbove);
        level.DivideByTransversal(inverse, index);
        if (depth + 1 == _containedDepth)
        {
            return _isMember(inverse) ? inverse : null;
        }

        int[]? member = null;
        for (int next = 0; member is null && next < _chain.Levels[depth + 1].Count; next++)
        {
            member = FindMember(depth + 1, next, inverse);
        }

        return member;
    }

    private bool KeepsBlocks(PointOrbits blocks, int depth, int image)
    {
        int point = _chain.Levels[depth].BasePoint;
        _baseImages[depth] = image;
        for (int above = 0; above < depth; above++)
        {
            bool together = blocks.Minimum(_chain.Levels[above].BasePoint) == blocks.Minimum(point);
            if (together != (blocks.Minimum(_baseImages[above]) == blocks.Minimum(image)))
            {
                return false;
            }
        }

        return blocks.Size(point) == blocks.Size(image);
    }
}
