namespace SymLex;

/// <summary>Tests the images of the first few base points for what every element of a group's normaliser must do.</summary>
/// <remarks>
/// It permutes the group's orbits on tuples of points, and keeps their sizes. So two tuples of base points share an orbit
/// exactly if their images do. Longer tuples say more, so they are as long as a small table allows.
/// </remarks>
internal sealed class NormalizerFilter
{
    private const int MaxTuples = 1 << 20, MaxTupleLength = 3;

    private readonly int[] _basePoints;
    private readonly int _degree, _tupleLength;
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
        while (_tupleLength > 1 && Math.Pow(_degree, _tupleLength) * group.Generators.Length > MaxTuples)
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

    /// <summary>All points, orbit by orbit, each after one that a generator takes to it. The long orbits, which say most, come first.</summary>
    public static int[] OrderPoints(PermutationGroup group)
    {
        List<int> points = [];
        bool[] isListed = new bool[group.Degree];
        foreach (var orbit in group.Orbits().OrderByDescending(static orbit => orbit.Length))
        {
            int next = points.Count;
            List(orbit[0]);
            for (; next < points.Count; next++)
            {
                group.GeneratorArrays.ForEach(generator => List(generator[points[next]]));
            }
        }

        return [.. points];

        void List(int point)
        {
            if (!isListed[point])
            {
                isListed[point] = true;
                points.Add(point);
            }
        }
    }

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
        for (int place = 0, weight = 1; place < _tupleLength; place++, weight *= _degree)
        {
            tuple += points[number % radix] * weight;
            number /= radix;
        }

        return tuple;
    }

    // The tuples that end in the newest base point are enough: any other that holds it is one of them in another order.
    private bool TryAccept(ReadOnlySpan<int> images)
    {
        List<int> added = [];
        _accepted.Add((images[^1], added));
        int count = images.Length, starts = (int)Math.Pow(count, _tupleLength - 1);
        for (int positions = (count - 1) * starts; positions < count * starts; positions++)
        {
            int orbit = _orbits.Minimum(MapDigits(positions, count, _basePoints));
            int imageOrbit = _orbits.Minimum(MapDigits(positions, count, images));
            if (_imageOrbits.TryGetValue(orbit, out int known))
            {
                if (known != imageOrbit)
                {
                    return false;
                }
            }
            else if (_orbits.Size(orbit) == _orbits.Size(imageOrbit) && _takenOrbits.Add(imageOrbit))
            {
                _imageOrbits[orbit] = imageOrbit;
                added.Add(orbit);
            }
            else
            {
                return false;
            }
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
