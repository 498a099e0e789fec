using System.Numerics;

namespace SymLex;

/// <summary>The elements that commute with one element, and the search for one that conjugates it to another.</summary>
/// <remarks>
/// The points are renamed so that each cycle of the element is a run, and the base of the chain follows that order. So one
/// choice for the image of a cycle's first point decides the whole cycle, and a wrong choice soon shows.
/// </remarks>
internal sealed class Centralizer
{
    private const int NoLeader = -1;

    private readonly int[] _oldLabels;
    private readonly int[] _newLabels;
    private readonly Colored _element;
    private readonly int[] _inverse;
    private readonly List<BasicOrbit> _levels;

    // For each point, the last base point that the centraliser's own chain can take to it. Of all conjugators that
    // differ by an element of the centraliser, exactly one gives each point a greater image than its leader.
    private readonly int[] _leaders;

    /// <param name="group">The group.</param>
    /// <param name="element">An element of it.</param>
    /// <param name="colors">The <see cref="PointColors"/> of the element.</param>
    public Centralizer(PermutationGroup group, int[] element, ulong[] colors)
    {
        var longestFirst = ImageArrays.Cycles(element).OrderByDescending(static cycle => cycle.Length);
        _oldLabels = [.. longestFirst.SelectMany(static cycle => cycle)];
        _newLabels = ImageArrays.Inverse(_oldLabels);
        _element = Rename(element, colors);
        _inverse = ImageArrays.Inverse(_element.Images);
        _levels = RenamedChain(group, _newLabels).Levels;
        _leaders = new int[group.Degree];
        Array.Fill(_leaders, NoLeader);
        var orbits = new PointOrbits(group.Degree);
        for (int depth = _levels.Count - 1; depth >= 0; depth--)
        {
            CompleteOrbit(depth, orbits);
        }
    }

    public BigInteger Order { get; private set; } = BigInteger.One;

    public List<int[]> Generators { get; } = [];

    /// <summary>Whether the element is conjugate, within the group, to another.</summary>
    public bool IsConjugateTo(int[] other, ulong[] colors) =>
        Find(depth: 0, ImageArrays.Identity(other.Length), Rename(other, colors)) is not null;

    /// <summary>The chain of the group on renamed points, with its base in increasing order.</summary>
    private static StabilizerChain RenamedChain(PermutationGroup group, int[] newLabels)
    {
        var random = new Random(0);
        return CanonicalGenerators.ChainInOrder(
            group.Degree,
            group.Order,
            drawElement: () => ImageArrays.Relabel(group.Chain.RandomElement(random), newLabels));
    }

    private Colored Rename(int[] element, ulong[] colors) =>
        new(ImageArrays.Relabel(element, _newLabels), Array.ConvertAll(_oldLabels, point => colors[point]));

    /// <summary>Finds where the centraliser can take a base point while it fixes the earlier ones. The later levels are done.</summary>
    private void CompleteOrbit(int depth, PointOrbits orbits)
    {
        var level = _levels[depth];
        int[] identity = ImageArrays.Identity(_leaders.Length);
        List<int> tried = [level.BasePoint];
        for (int index = 1; index < level.Count; index++)
        {
            if (orbits.Joins(level[index], tried))
            {
                continue;
            }

            if (TryChoice(depth, index, identity, _element) is { } member)
            {
                orbits.Add(member);
                Generators.Add(ImageArrays.Relabel(member, _oldLabels));
            }
            else
            {
                tried.Add(level[index]);
            }
        }

        Order *= orbits.Size(level.BasePoint);
        for (int point = level.BasePoint + 1; point < _leaders.Length; point++)
        {
            if (_leaders[point] == NoLeader && orbits.Minimum(point) == level.BasePoint)
            {
                _leaders[point] = level.BasePoint;
            }
        }
    }

    /// <summary>A conjugator that agrees with some element on all points before the base point at a depth; null if there is none.</summary>
    private int[]? Find(int depth, int[] above, Colored target)
    {
        if (depth == _levels.Count)
        {
            return above;
        }

        CancellationScope.ThrowIfCancellationRequested();
        var level = _levels[depth];
        int[] preimages = ImageArrays.Inverse(above);
        for (int image = 0; image < above.Length; image++)
        {
            int index = level.IndexOf(preimages[image]);
            if (index >= 0 && TryChoice(depth, index, above, target) is { } found)
            {
                return found;
            }
        }

        return null;
    }

    /// <summary>As <see cref="Find"/>, but with one choice for the image of the base point: the one at an index of its orbit.</summary>
    private int[]? TryChoice(int depth, int index, int[] above, Colored target)
    {
        var level = _levels[depth];
        if (!MayMap(level.BasePoint, above[level[index]], above, target))
        {
            return null;
        }

        // The choice also decides the points up to the next base point.
        int[] candidate = ImageArrays.Product(level.Transversal(index), above);
        int end = depth + 1 < _levels.Count ? _levels[depth + 1].BasePoint : above.Length;
        for (int point = level.BasePoint + 1; point < end; point++)
        {
            if (!MayMap(point, candidate[point], candidate, target))
            {
                return null;
            }
        }

        return Find(depth + 1, candidate, target);
    }

    /// <summary>Whether a conjugator can give a point some image, when it agrees with an element on all earlier points.</summary>
    private bool MayMap(int point, int image, int[] earlier, Colored target)
    {
        int before = _inverse[point];
        int after = _element.Images[point];
        if (_element.Colors[point] != target.Colors[image])
        {
            return false;
        }

        // A conjugator takes each step of the element's cycles to a step of the target's. A step is tested once both ends have images.
        if (before < point && target.Images[earlier[before]] != image)
        {
            return false;
        }

        if (after <= point)
        {
            int imageOfAfter = after == point ? image : earlier[after];
            if (target.Images[image] != imageOfAfter)
            {
                return false;
            }
        }

        return _leaders[point] == NoLeader || earlier[_leaders[point]] < image;
    }

    private sealed record Colored(int[] Images, ulong[] Colors);
}
