using System.Runtime.CompilerServices;

namespace SymLex;

/// <summary>The orbits of a growing set of permutations, as a union-find structure whose roots are the least points.</summary>
internal sealed class PointOrbits
{
    private readonly int[] _parents;

    // Valid only for the least point of an orbit.
    private readonly int[] _sizes;

    public PointOrbits(int degree, List<int[]>? generators = null)
    {
        _parents = ImageArrays.Identity(degree);
        _sizes = new int[degree];
        Array.Fill(_sizes, 1);
        generators?.ForEach(Add);
    }

    public PointOrbits(PermutationGroup group)
        : this(group.Degree)
    {
        foreach (var generator in group.Generators)
        {
            Add(generator);
        }
    }

    public void Add(Permutation generator)
    {
        if (!generator.IsSparse)
        {
            Add(generator.ImageArray);
            return;
        }

        foreach (var (point, image) in generator.Moves())
        {
            Join(point, image);
        }
    }

    public void Add(int[] generator)
    {
        for (int point = 0; point < generator.Length; point++)
        {
            Join(point, generator[point]);
        }
    }

    /// <summary>Merges the orbits of two points.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Join(int first, int second)
    {
        first = Minimum(first);
        second = Minimum(second);
        if (first != second)
        {
            int least = Math.Min(first, second);
            _sizes[least] = _sizes[first] + _sizes[second];
            _parents[Math.Max(first, second)] = least;
        }
    }

    /// <summary>Starts afresh on some points, each in an orbit of its own. The orbits of all other points lose their meaning.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Reset(ReadOnlySpan<int> points)
    {
        foreach (int point in points)
        {
            _parents[point] = point;
            _sizes[point] = 1;
        }
    }

    /// <summary>The least point in the orbit of <paramref name="point"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Minimum(int point)
    {
        int[] parents = _parents;
        while (parents[point] != point)
        {
            // Each search halves the path that it takes.
            int grandparent = parents[parents[point]];
            parents[point] = grandparent;
            point = grandparent;
        }

        return point;
    }

    /// <summary>By point: the least point in its orbit.</summary>
    public int[] Minima() => Array.ConvertAll(ImageArrays.Identity(_parents.Length), Minimum);

    /// <summary>The size of the orbit of <paramref name="point"/>.</summary>
    public int Size(int point) => _sizes[Minimum(point)];

    /// <summary>Whether a point shares its orbit with one of <paramref name="others"/>.</summary>
    public bool Joins(int point, List<int> others)
    {
        int minimum = Minimum(point);
        foreach (int other in others)
        {
            if (Minimum(other) == minimum)
            {
                return true;
            }
        }

        return false;
    }
}
