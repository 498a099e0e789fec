namespace SymLex;

/// <summary>Colours the points by what an element does with them, so that conjugating within the group keeps the colours.</summary>
internal sealed class PointColors
{
    // Beyond this, looking at all pairs for every element costs more than it saves.
    private const int MostDegreeForPairs = 256;

    private readonly int _degree;
    private readonly int[] _orbitOfPoint;

    // For the pair (a, b), at a * degree + b: its orbit under the group.
    private readonly int[]? _orbitOfPair;

    public PointColors(PermutationGroup group)
    {
        _degree = group.Degree;
        _orbitOfPoint = new PointOrbits(group).Minima();
        if (_degree <= MostDegreeForPairs)
        {
            _orbitOfPair = new PointOrbits(_degree * _degree, group.GeneratorArrays.ConvertAll(OnPairs)).Minima();
        }
    }

    public ulong[] Of(int[] element)
    {
        ulong[] colors = new ulong[_degree];
        foreach (int[] cycle in ImageArrays.Cycles(element))
        {
            ulong color = ColorOf(cycle);
            foreach (int point in cycle)
            {
                colors[point] = color;
            }
        }

        return _orbitOfPair is null ? colors : Refine(colors, element);
    }

    private static ulong Mix(ulong color, int number) => SplitMix.Mix((color * SplitMix.GoldenRatio) + (ulong)number);

    // All points of a cycle are alike, so the first speaks for them.
    private ulong ColorOf(int[] cycle)
    {
        int first = cycle[0];
        ulong color = Mix((ulong)cycle.Length, _orbitOfPoint[first]);
        if (_orbitOfPair is not null)
        {
            foreach (int point in cycle)
            {
                color = Mix(color, _orbitOfPair[(first * _degree) + point]);
            }
        }

        return color;
    }

    /// <summary>Adds to each colour those of all other points, with how they are related to the point and to its image.</summary>
    private ulong[] Refine(ulong[] colors, int[] element)
    {
        ulong[] finer = [.. colors];
        for (int point = 0; point < _degree; point++)
        {
            var relations = _orbitOfPair.AsSpan(point * _degree, _degree);
            for (int other = 0; other < _degree; other++)
            {
                finer[point] += Mix(colors[other] + (ulong)relations[element[other]], relations[other]);
            }
        }

        return finer;
    }

    private int[] OnPairs(int[] generator) =>
        [.. from first in generator from second in generator select (first * _degree) + second];
}
