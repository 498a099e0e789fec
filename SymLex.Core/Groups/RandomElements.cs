namespace SymLex;

/// <summary>A repeatable stream of group elements: the generators, then random ones by product replacement.</summary>
internal sealed class RandomElements(int degree, List<int[]> generators)
{
    private const int LeastSlotCount = 5;

    // The slots start as the generators, so they are mixed for this many steps before the first element is drawn.
    private const int LeastMixingSteps = 10;
    private const int MixingStepsPerSlot = 4;

    private readonly Random _random = new(degree);
    private readonly int[] _accumulator = ImageArrays.Identity(degree);
    private readonly int[] _result = new int[degree];
    private int[][]? _slots;
    private int _generatorsGiven;

    /// <summary>Whether all generators have been given, and the latest element was a random one.</summary>
    public bool IsRandom => _slots is not null;

    /// <summary>The next element, in a buffer that the caller may overwrite and that the next call reuses.</summary>
    public int[] Next()
    {
        if (_generatorsGiven < generators.Count)
        {
            Array.Copy(generators[_generatorsGiven], _result, degree);
            _generatorsGiven++;
        }
        else
        {
            Array.Copy(Step(), _result, degree);
        }

        return _result;
    }

    /// <summary>The next random element, in a buffer that must not be written and that the next call reuses.</summary>
    public int[] Step()
    {
        if (_slots is null)
        {
            _slots = new int[Math.Max(LeastSlotCount, generators.Count + 1)][];
            for (int slot = 0; slot < _slots.Length; slot++)
            {
                _slots[slot] = ImageArrays.Copy(slot < generators.Count ? generators[slot] : _accumulator);
            }

            for (int step = 0; step < LeastMixingSteps + (MixingStepsPerSlot * _slots.Length); step++)
            {
                Replace(_slots);
            }
        }

        int[] replaced = Replace(_slots);
        ImageArrays.Multiply(_accumulator, replaced, _accumulator);
        return _accumulator;
    }

    /// <summary>Multiplies a random slot by another, and returns it.</summary>
    /// <remarks>The slots generate the group before and after, so no element is ever out of reach.</remarks>
    private int[] Replace(int[][] slots)
    {
        CancellationScope.ThrowIfCancellationRequested();
        int target = _random.Next(slots.Length);
        int factor = (target + 1 + _random.Next(slots.Length - 1)) % slots.Length;
        ImageArrays.Multiply(slots[target], slots[factor], slots[target]);
        return slots[target];
    }
}
