namespace SymLex;

/// <summary>The orbits of a prescribed group from which its invariant sets of pairwise compatible elements are made.</summary>
/// <remarks>
/// An invariant set is a union of orbits, each of them compatible within itself. So a search for such sets can take
/// these orbits as its elements, up to the symmetries that normalise the prescribed group. Instances are immutable.
/// </remarks>
public sealed class InvariantOrbits
{
    // The members of orbit i are _members[_starts[i].._starts[i + 1]].
    private readonly int[] _starts;
    private readonly int[] _members;
    private readonly int[] _orbitOf;

    private InvariantOrbits(int[] starts, int[] members, int[] orbitOf)
    {
        _starts = starts;
        _members = members;
        _orbitOf = orbitOf;
    }

    /// <summary>The number of orbits that were kept.</summary>
    public int Count => _starts.Length - 1;

    /// <summary>The members of an orbit, in increasing order. Orbits are ordered by their least members.</summary>
    /// <param name="orbit">A number from 0 to <see cref="Count"/> − 1.</param>
    public ReadOnlySpan<int> this[int orbit] => _members.AsSpan(_starts[orbit], _starts[orbit + 1] - _starts[orbit]);

    /// <summary>Finds the orbits that stay within the elements and whose members are pairwise compatible.</summary>
    /// <param name="elementCount">The number of elements.</param>
    /// <param name="generatorImages">
    /// For each generator of the prescribed group, the image of each element, or -1 where that is not an element.
    /// </param>
    /// <param name="areCompatible">
    /// Asked about two members of one orbit, the smaller first. The group need not preserve the answer.
    /// </param>
    /// <exception cref="ArgumentException">A generator has the wrong length, or an image is out of range or repeated.</exception>
    public static InvariantOrbits Find(int elementCount, IReadOnlyList<int[]> generatorImages, Func<int, int, bool> areCompatible)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(elementCount);
        ArgumentNullException.ThrowIfNull(generatorImages);
        ArgumentNullException.ThrowIfNull(areCompatible);
        Validate(elementCount, generatorImages);

        PointOrbits orbits = JoinOrbits(elementCount, generatorImages);
        int[] members = GroupByOrbit(elementCount, orbits);
        int[] orbitOf = new int[elementCount];
        Array.Fill(orbitOf, -1);

        // The orbits that are kept move to the front of the members, over those that are dropped.
        List<int> starts = [0];
        int start = 0;
        while (start < members.Length)
        {
            Span<int> orbit = members.AsSpan(start, orbits.Size(members[start]));
            start += orbit.Length;
            if (IsCompatible(orbit, areCompatible))
            {
                foreach (int member in orbit)
                {
                    orbitOf[member] = starts.Count - 1;
                }

                orbit.CopyTo(members.AsSpan(starts[^1]));
                starts.Add(starts[^1] + orbit.Length);
            }
        }

        return new InvariantOrbits([.. starts], members[..starts[^1]], orbitOf);
    }

    /// <summary>The orbit that holds an element, or -1 if that orbit was dropped.</summary>
    public int OrbitOf(int element) => _orbitOf[element];

    /// <summary>How a symmetry permutes the orbits that were kept.</summary>
    /// <param name="elementImage">A symmetry of the elements that preserves compatibility and normalises the prescribed group.</param>
    /// <exception cref="ArgumentException">The symmetry does not permute the orbits that were kept.</exception>
    public Permutation Induce(Func<int, int> elementImage)
    {
        ArgumentNullException.ThrowIfNull(elementImage);
        int[] images = new int[Count];
        for (int orbit = 0; orbit < images.Length; orbit++)
        {
            images[orbit] = ImageOf(this[orbit], elementImage);
        }

        int defect = ImageArrays.FindDefect(images);
        if (defect >= 0)
        {
            throw new ArgumentException(
                $"The symmetry does not permute the orbits, as that of element {this[defect][0]} shows. "
                + "It must preserve compatibility and normalise the prescribed group.",
                nameof(elementImage));
        }

        return Permutation.Wrap(images);
    }

    private static void Validate(int elementCount, IReadOnlyList<int[]> generatorImages)
    {
        for (int generator = 0; generator < generatorImages.Count; generator++)
        {
            int[] images = generatorImages[generator];
            if (images?.Length != elementCount)
            {
                throw new ArgumentException($"Generator {generator} must have {elementCount} images.", nameof(generatorImages));
            }

            bool[] taken = new bool[elementCount];
            foreach (int image in images)
            {
                if (image == -1)
                {
                    continue;
                }

                if ((uint)image >= (uint)elementCount || taken[image])
                {
                    throw new ArgumentException(
                        $"In generator {generator}, the image {image} is out of range or repeated.",
                        nameof(generatorImages));
                }

                taken[image] = true;
            }
        }
    }

    /// <summary>The orbits on the elements and one more point, which stands for everything outside them.</summary>
    private static PointOrbits JoinOrbits(int elementCount, IReadOnlyList<int[]> generatorImages)
    {
        var orbits = new PointOrbits(elementCount + 1);
        foreach (int[] images in generatorImages)
        {
            for (int element = 0; element < elementCount; element++)
            {
                orbits.Join(element, images[element] < 0 ? elementCount : images[element]);
            }
        }

        return orbits;
    }

    /// <summary>The elements that never leave, sorted by their orbit's least member and then by themselves.</summary>
    private static int[] GroupByOrbit(int elementCount, PointOrbits orbits)
    {
        int outside = orbits.Minimum(elementCount);
        int[] members = new int[elementCount + 1 - orbits.Size(outside)];
        int[] nextPlaces = new int[elementCount];
        int reserved = 0;
        for (int element = 0; element < elementCount; element++)
        {
            int least = orbits.Minimum(element);
            if (least == outside)
            {
                continue;
            }

            if (least == element)
            {
                nextPlaces[least] = reserved;
                reserved += orbits.Size(least);
            }

            members[nextPlaces[least]] = element;
            nextPlaces[least]++;
        }

        return members;
    }

    private static bool IsCompatible(ReadOnlySpan<int> orbit, Func<int, int, bool> areCompatible)
    {
        for (int first = 0; first < orbit.Length; first++)
        {
            CancellationScope.ThrowIfCancellationRequested();
            foreach (int second in orbit[(first + 1)..])
            {
                if (!areCompatible(orbit[first], second))
                {
                    return false;
                }
            }
        }

        return true;
    }

    /// <summary>The kept orbit of the same size into which all members are mapped, or -1.</summary>
    private int ImageOf(ReadOnlySpan<int> orbit, Func<int, int> elementImage)
    {
        int target = -1;
        foreach (int member in orbit)
        {
            int image = elementImage(member);
            int imageOrbit = (uint)image < (uint)_orbitOf.Length ? _orbitOf[image] : -1;
            if (imageOrbit < 0 || (target >= 0 && imageOrbit != target))
            {
                return -1;
            }

            target = imageOrbit;
        }

        return this[target].Length == orbit.Length ? target : -1;
    }
}
