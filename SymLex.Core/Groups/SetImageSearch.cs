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
    private int[]? _bestChosen;

    public SetImageSearch(StabilizerChain chain, int[] members, bool lexicographic)
    {
        _members = members;
        _lexicographic = lexicographic;
        _levels = [new Level(chain)];
        _chosen = new int[members.Length];
        _steps = new int[members.Length];
        Visit(0, members);
    }

    /// <summary>An element that maps the set to its best image.</summary>
    public int[] Transporter { get; private set; } = [];

    private int Degree => _levels[0].Group.Degree;

    public BigInteger StabilizerOrder()
    {
        BigInteger order = _levels[^1].Group.Order;
        var orbits = new PointOrbits(Degree);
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
        CancellationScope.ThrowIfCancellationRequested();
        Level level = _levels[depth];
        int[] key = KeyOf(depth, images);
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

    /// <summary>The sorted orbit minima of the images.</summary>
    /// <remarks>For lex order, the first few are the earlier targets, and only the next one counts until a leaf is reached.</remarks>
    private int[] KeyOf(int depth, int[] images)
    {
        Level level = _levels[depth];
        int[] minima = new int[images.Length];
        for (int index = 0; index < images.Length; index++)
        {
            minima[index] = level.Orbits.Minimum(images[index]);
        }

        Array.Sort(minima);
        if (!_lexicographic)
        {
            return minima;
        }

        bool isLeaf = level.IsTrivial || depth == minima.Length;
        return isLeaf ? minima[depth..] : [minima[depth]];
    }

    /// <summary>Gives the next level the best key of any child, before a child is visited.</summary>
    /// <remarks>Otherwise each slightly better child would be followed to the bottom, at every level.</remarks>
    private void AdoptBestChild(int depth, int[] images, BasicOrbit orbit)
    {
        int[]? best = null;
        foreach (int image in images)
        {
            int step = orbit.IndexOf(image);
            if (step < 0)
            {
                continue;
            }

            int[] key = KeyOf(depth + 1, Moved(images, orbit, step));
            if (best is null || key.AsSpan().SequenceCompareTo(best) < 0)
            {
                best = key;
            }
        }

        Adopt(depth + 1, best!);
    }

    private static int[] Moved(int[] images, BasicOrbit orbit, int step)
    {
        int[] moved = ImageArrays.Copy(images);
        orbit.DivideByTransversal(moved, step);
        return moved;
    }

    /// <summary>Makes a better key the level's own, which voids all that was built on the old one.</summary>
    private void Adopt(int depth, int[] key)
    {
        Level level = _levels[depth];
        _levels.RemoveRange(depth + 1, _levels.Count - depth - 1);
        _bestChosen = null;
        level.Key = key;
        level.TargetOrbit = null;

        if (key.Length == 0 || level.IsTrivial)
        {
            return;
        }

        int target = _lexicographic ? key[0] : RarestSplitOrbit(level, key);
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
                rarest = minima[0];
                leastCount = count;
            }

            minima = minima[count..];
        }

        return rarest;
    }

    /// <summary>Takes each member in turn to the target, and returns the depth at which to go on.</summary>
    private int Branch(int depth, int[] images, BasicOrbit orbit)
    {
        if (_levels[depth + 1].Key is null)
        {
            AdoptBestChild(depth, images, orbit);
        }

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

            if (tried.Count > 0)
            {
                JoinBySymmetries(ref equivalent, symmetriesSeen, depth);
                symmetriesSeen = _symmetries.Count;
            }

            if (equivalent is not null && equivalent.Joins(member, tried))
            {
                continue;
            }

            tried.Add(member);
            _chosen[depth] = member;
            _steps[depth] = step;
            int resumeDepth = Visit(depth + 1, Moved(images, orbit, step));
            if (resumeDepth < depth)
            {
                return resumeDepth;
            }
        }

        return depth;
    }

    /// <summary>Joins orbits by those symmetries, from <paramref name="first"/> on, that fix the path down to a depth.</summary>
    /// <remarks>The orbits stay null until there is such a symmetry.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void JoinBySymmetries(ref PointOrbits? orbits, int first, int depth)
    {
        for (int index = first; index < _symmetries.Count; index++)
        {
            if (Fixes(_symmetries[index], _chosen.AsSpan(0, depth)))
            {
                orbits ??= new PointOrbits(Degree);
                orbits.Add(_symmetries[index]);
            }
        }
    }

    private int ReachLeaf(int depth)
    {
        int[] transporter = ImageArrays.Identity(Degree);
        for (int above = 0; above < depth; above++)
        {
            _levels[above].TargetOrbit!.DivideByTransversal(transporter, _steps[above]);
        }

        if (_bestChosen is null)
        {
            _bestChosen = _chosen[..depth];
            Transporter = transporter;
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

        public bool IsTrivial => Group.Levels.Count == 0;

        public int[]? Key { get; set; }

        /// <summary>The orbit of the target, or null where nodes are leaves.</summary>
        public BasicOrbit? TargetOrbit { get; set; }
    }
}
