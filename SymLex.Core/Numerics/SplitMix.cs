namespace SymLex;

/// <summary>The SplitMix64 generator. Unlike <see cref="Random"/>, its sequence is the same in every .NET release.</summary>
internal struct SplitMix
{
    /// <summary>The fractional part of the golden ratio, times 2 to the 64.</summary>
    public const ulong GoldenRatio = 0x9E3779B97F4A7C15;

    private ulong _state;

    /// <summary>Starts where Steele, Lea and Flood's generator does. The default value has the seed <see cref="GoldenRatio"/>.</summary>
    public SplitMix(ulong seed) => _state = seed - GoldenRatio;

    /// <summary>A bijection that spreads every bit over all others.</summary>
    /// <remarks>The shifts and factors are those that define SplitMix64.</remarks>
    public static ulong Mix(ulong value)
    {
        value += GoldenRatio;
        value = (value ^ (value >> 30)) * 0xBF58476D1CE4E5B9;
        value = (value ^ (value >> 27)) * 0x94D049BB133111EB;
        return value ^ (value >> 31);
    }

    /// <summary>A number that is at least 0 and below the bound.</summary>
    public int Next(int bound)
    {
        _state += GoldenRatio;
        return (int)(Mix(_state) % (uint)bound);
    }

    /// <summary>The numbers below a count, in a random order.</summary>
    public int[] Shuffle(int count)
    {
        int[] points = ImageArrays.Identity(count);
        for (int index = count - 1; index > 0; index--)
        {
            int other = Next(index + 1);
            (points[index], points[other]) = (points[other], points[index]);
        }

        return points;
    }
}
