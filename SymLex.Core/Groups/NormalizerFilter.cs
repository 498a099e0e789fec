namespace SymLex;

/// <summary>Tests the images of the first few base points for what every element of a group's normaliser must do.</summary>
/// <remarks>
/// Such an element permutes the group's orbits on tuples of points, and keeps their sizes. So two tuples of base points
/// share an orbit exactly if their images do. Longer tuples say more, so they are as long as a small table allows.
/// </remarks>
internal sealed class NormalizerFilter
{
    // Limits the work of finding the orbits, in which each generator maps each tuple.
    private const int MaxTupleImages = 1 << 20;
    private const int MaxTupleLength = 3;

    private readonly int[] _basePoints;
    private readonly int _degree;
    private readonly int _tupleLength;
    private readonly PointOrbits _orbits;

    // The map between orbits that the accepted images demand, and for each of those images the orbits that it added.
    private readonly Dictionary<int, int> _imageOrbits = [];
    private readonly HashSet<int> _takenOrbits = [];
    private readonly List<(int Image, List<int> Orbits)> _accepted = [];

    public NormalizerFilter(int[] basePoints, PermutationGroup group)
    {
        _basePoints = basePoints;
        _degree = group.Degree;
        _tupleLength = MaxTupleLength;
        while (_tupleLength > 1 && Math.Pow(_degree, _tupleLength) * group.Generators.Length > MaxTupleImages)
        {
            _tupleLength--;
        }

        int tupleCount = (int)Math.Pow(_degree, _tupleLength);
        _orbits = new PointOrbits(tupleCount);
        foreach (int[] generator in group.GeneratorArrays)
        {
            CancellationScope.ThrowIfCancellationRequested();
            for (int tuple = 0; tuple < tupleCount; tuple++)
            {
                _orbits.Join(tuple, MapDigits(tuple, _degree, generator));
            }
        }
    }

    /// <summary>All points, orbit by orbit. Within an orbit, each is the image of an earlier one under a generator.</summary>
    /// <remarks>The long orbits, which say most, come first.</remarks>
    public static int[] OrderPoints(PermutationGroup group)
    {
        List<int> points = [];
        bool[] isListed = new bool[group.Degree];
        foreach (var orbit in group.Orbits().OrderByDescending(static orbit => orbit.Length))
        {
            int start = points.Count;
            AddIfNew(orbit[0]);
            for (int next = start; next < points.Count; next++)
            {
                foreach (int[] generator in group.GeneratorArrays)
                {
                    AddIfNew(generator[points[next]]);
                }
            }
        }

        return [.. points];

        void AddIfNew(int point)
        {
            if (!isListed[point])
            {
                isListed[point] = true;
                points.Add(point);
            }
        }
    }

    /// <summary>Whether an element of the normaliser might give the first base points these images.</summary>
    /// <remarks>It keeps the work for the images at the start that the previous call had too.</remarks>
    public bool Allows(ReadOnlySpan<int> images)
    {
        int kept = 0;
        while (kept < Math.Min(_accepted.Count, images.Length) && _accepted[kept].Image == images[kept])
        {
            kept++;
        }

        while (_accepted.Count > kept)
        {
            Retract();
        }

        while (_accepted.Count < images.Length)
        {
            if (!TryAccept(images[..(_accepted.Count + 1)]))
            {
                Retract();
                return false;
            }
        }

        return true;
    }

    /// <summary>Reads a number as a tuple of digits, replaces each by a point, and gives the number of that tuple of points.</summary>
    private int MapDigits(int number, int radix, ReadOnlySpan<int> points)
    {
        int tuple = 0;
        int weight = 1;
        for (int place = 0; place < _tupleLength; place++)
        {
            tuple += points[number % radix] * weight;
            number /= radix;
            weight *= _degree;
        }

        return tuple;
    }

    // The tuples that end in the newest base point are enough: any other that holds it is one of them in another order.
    private bool TryAccept(ReadOnlySpan<int> images)
    {
        List<int> added = [];
        _accepted.Add((images[^1], added));

        // A number stands for a tuple of positions in the base. Those whose highest digit is the newest position come last.
        int count = images.Length;
        int tupleCount = (int)Math.Pow(count, _tupleLength - 1);
        for (int positions = (count - 1) * tupleCount; positions < count * tupleCount; positions++)
        {
            int orbit = _orbits.Minimum(MapDigits(positions, count, _basePoints));
            int imageOrbit = _orbits.Minimum(MapDigits(positions, count, images));
            if (_imageOrbits.TryGetValue(orbit, out int known))
            {
                if (known != imageOrbit)
                {
                    return false;
                }

                continue;
            }

            if (_orbits.Size(orbit) != _orbits.Size(imageOrbit))
            {
                return false;
            }

            bool wasFree = _takenOrbits.Add(imageOrbit);
            if (!wasFree)
            {
                return false;
            }

            _imageOrbits[orbit] = imageOrbit;
            added.Add(orbit);
        }

        return true;
    }

    private void Retract()
    {
        foreach (int orbit in _accepted[^1].Orbits)
        {
            _imageOrbits.Remove(orbit, out int imageOrbit);
            _takenOrbits.Remove(imageOrbit);
        }

        _accepted.RemoveAt(_accepted.Count - 1);
    }
}
