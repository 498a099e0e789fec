namespace SymLex.Geometry;

/// <summary>Steele, Lea and Flood's SplitMix64, whose numbers, unlike those of <see cref="Random"/>, no release of .NET can change.</summary>
internal static class Scrambler
{
    private const ulong Increment = 0x9E3779B97F4A7C15;

    /// <summary>A bijection that spreads every bit over all others.</summary>
    public static ulong Mix(ulong value)
    {
        value = (value ^ (value >> 30)) * 0xBF58476D1CE4E5B9;
        value = (value ^ (value >> 27)) * 0x94D049BB133111EB;
        return value ^ (value >> 31);
    }

    /// <summary>Draws a random permutation and advances the state.</summary>
    public static Permutation NextPermutation(int degree, ref ulong state)
    {
        int[] images = LexOrder.First(degree);
        for (int i = degree - 1; i > 0; i--)
        {
            int other = (int)(Mix(state += Increment) % (ulong)(i + 1));
            (images[i], images[other]) = (images[other], images[i]);
        }

        return new Permutation(images);
    }
}
