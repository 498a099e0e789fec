namespace SymLex;

/// <summary>The SplitMix64 generator. Unlike <see cref="Random"/>, its sequence is the same in every .NET release.</summary>
internal struct SplitMix
{
    private const ulong Increment = 0x9E3779B97F4A7C15;

    private ulong _state;

    public static ulong Mix(ulong value)
    {
        value += Increment;
        value = (value ^ (value >> 30)) * 0xBF58476D1CE4E5B9;
        value = (value ^ (value >> 27)) * 0x94D049BB133111EB;
        return value ^ (value >> 31);
    }

    /// <summary>A number that is at least 0 and below the bound.</summary>
    public int Next(int bound) => (int)(Mix(_state += Increment) % (uint)bound);
}
