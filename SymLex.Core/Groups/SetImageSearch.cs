using System.Numerics;
using System.Runtime.CompilerServices;

namespace SymLex;

/// <summary>Finds a best image of a set under a group, and on the way the set's stabiliser.</summary>
/// <remarks>
/// Each level picks a target point, tries every member that the level's group can take there, and goes on in the
/// stabiliser of the target. Nodes of one level are ranked by a key, and only the best are followed. Two best leaves
/// differ by a symmetry of the set, which makes other branches redundant. With the least reachable point as key and
/// target, this is Linton's search for the least image. If any image will do, a finer key and the rarest orbit
/// leave far fewer ties, as Jefferson, Jonauskyte, Pfeiffer and Waldecker observed.
/// </remarks>
internal sealed class SetImageSearch
{
    private readonly int[] _members;
    private readonly bool _lexicographic;
    private readonly List<Level> _levels;
    private readonly List<int[]> _symmetries = [];

    // The current path: at each depth, the member that was taken to the target, and the transversal index that did it.
    private readonly int[] _chosen;
    private readonly int[] _steps;
    private readonly bool[] _isChosen;
    private int[]? _bestChosen;

    public SetImageSearch(StabilizerChain chain, int[] members, bool lexicographic)
    {
        _members = members;
        _lexicographic = lexicographic;
        _levels = [new Level(chain)];
        _chosen = new int[members.Length];
        _steps = new int[members.Length];
        _isChosen = new bool[chain.Degree];
        Visit(0, members);
    }

    /// <summary>An element that maps the set to its best image.</summary>
    public int[] Transporter { get; private set; } = [];

    public BigInteger StabilizerOrder()
    {
        BigInteger order = _levels[^1].Group.Order;
        var orbits = new PointOrbits(_isChosen.Length);
        List<int[]> unused = [.. _symmetries];
        for (int depth = _bestChosen!.Length - 1; depth >= 0; depth--)
        {
            Predicate<int[]> fixesPath = symmetry => Fixes(symmetry, _bestChosen.AsSpan(0, depth));
            unused.FindAll(fixesPath).ForEach(orbits.Add);
            unused.RemoveAll(fixesPath);
            order *= orbits.Size(_bestChosen[depth]);
        }

        return order;
    }

    public PermutationGroup Stabilizer()
    {
        // The last level's group keeps the best image, so its conjugate keeps the set.
        int[] back = ImageArrays.Inverse(Transporter);
        List<int[]> generators = _levels[^1].Group.StrongGenerators()
            .ConvertAll(generator => ImageArrays.Product(ImageArrays.Product(Transporter, generator), back));
        generators.AddRange(_symmetries);
        return new PermutationGroup(back.Length, generators, StabilizerOrder());
    }

    private static bool Fixes(int[] symmetry, ReadOnlySpan<int> points)
    {
        foreach (int point in points)
        {
            if (symmetry[point] != point)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Searches below a node, given the members' images, and returns the depth at which to go on.</summary>
    private int Visit(int depth, int[] images)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        Level level = _levels[depth];
        int[] minima = SortedOrbitMinima(level, images, depth);
        int[] key = _lexicographic && minima.Length > 1 && level.Group.Levels.Count > 0 ? [minima[0]] : minima;
        int comparison = level.Key is null ? -1 : key.AsSpan().SequenceCompareTo(level.Key);
        if (comparison > 0)
        {
            return depth;
        }

        if (comparison < 0)
        {
            Adopt(depth, key);
        }

        return level.TargetOrbit is { } orbit ? Branch(depth, images, orbit) : ReachLeaf(depth);
    }

    private int[] SortedOrbitMinima(Level level, int[] images, int depth)
    {
        int[] minima = new int[images.Length - depth];
        for (int index = 0, count = 0; index < images.Length; index++)
        {
            if (!_isChosen[_members[index]])
            {
                minima[count++] = level.Orbits.Minimum(images[index]);
            }
        }

        Array.Sort(minima);
        return minima;
    }

    /// <summary>Makes a better key the level's own, which voids all that was built on the old one.</summary>
    private void Adopt(int depth, int[] key)
    {
        Level level = _levels[depth];
        _levels.RemoveRange(depth + 1, _levels.Count - depth - 1);
        _bestChosen = null;
        level.Key = key;
        level.TargetOrbit = null;

        int target = key.Length == 0 || level.Group.Levels.Count == 0 ? -1 : _lexicographic ? key[0] : RarestSplitOrbit(level, key);
        if (target >= 0)
        {
            StabilizerChain rebased = SchreierSims.Rebase(level.Group, target);
            level.TargetOrbit = rebased.Levels[0];
            _levels.Add(new Level(rebased.WithoutFirstLevel()));
        }
    }

    /// <summary>Among the orbits that lie partly in the set, the least point of one with the fewest members, or -1.</summary>
    private static int RarestSplitOrbit(Level level, ReadOnlySpan<int> minima)
    {
        int rarest = -1;
        int leastCount = int.MaxValue;
        while (!minima.IsEmpty)
        {
            int count = minima.LastIndexOf(minima[0]) + 1;
            if (count < leastCount && count < level.Orbits.Size(minima[0]))
            {
                (rarest, leastCount) = (minima[0], count);
            }

            minima = minima[count..];
        }

        return rarest;
    }

    private int Branch(int depth, int[] images, BasicOrbit orbit)
    {
        List<int> tried = [];
        PointOrbits? equivalent = null;
        int symmetriesSeen = 0;
        for (int index = 0; index < images.Length; index++)
        {
            int member = _members[index];
            int step = orbit.IndexOf(images[index]);
            if (step < 0)
            {
                continue;
            }

            for (; tried.Count > 0 && symmetriesSeen < _symmetries.Count; symmetriesSeen++)
            {
                if (Fixes(_symmetries[symmetriesSeen], _chosen.AsSpan(0, depth)))
                {
                    (equivalent ??= new PointOrbits(_isChosen.Length)).Add(_symmetries[symmetriesSeen]);
                }
            }

            if (equivalent is null || !equivalent.Joins(member, tried))
            {
                tried.Add(member);
                if (Descend(depth, images, member, step) is int resume && resume < depth)
                {
                    return resume;
                }
            }
        }

        return depth;
    }

    private int Descend(int depth, int[] images, int member, int step)
    {
        int[] moved = ImageArrays.Copy(images);
        _levels[depth].TargetOrbit!.DivideByTransversal(moved, step);
        (_chosen[depth], _steps[depth]) = (member, step);
        _isChosen[member] = true;
        int resume = Visit(depth + 1, moved);
        _isChosen[member] = false;
        return resume;
    }

    private int ReachLeaf(int depth)
    {
        int[] transporter = ImageArrays.Identity(_isChosen.Length);
        for (int above = 0; above < depth; above++)
        {
            _levels[above].TargetOrbit!.DivideByTransversal(transporter, _steps[above]);
        }

        if (_bestChosen is null)
        {
            (_bestChosen, Transporter) = (_chosen[..depth], transporter);
            return depth;
        }

        // The new symmetry maps this branch, from where it left the best path, onto one that is finished.
        _symmetries.Add(ImageArrays.Product(transporter, ImageArrays.Inverse(Transporter)));
        return _chosen.AsSpan().CommonPrefixLength(_bestChosen);
    }

    /// <summary>The stabiliser of the targets so far, with the best key met at this depth and the target that it implies.</summary>
    private sealed class Level(StabilizerChain group)
    {
        public StabilizerChain Group { get; } = group;

        public PointOrbits Orbits { get; } = new(group.Degree, group.StrongGenerators());

        public int[]? Key { get; set; }

        /// <summary>The orbit of the target, or null where nodes are leaves.</summary>
        public BasicOrbit? TargetOrbit { get; set; }
    }
}
