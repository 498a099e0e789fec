using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SymLex.Applications;

/// <summary>128 bits that stand for a frontier: the exclusive or of a random number for each of its facets.</summary>
internal readonly record struct Fingerprint(ulong Low, ulong High)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Fingerprint operator ^(Fingerprint left, Fingerprint right) => new(left.Low ^ right.Low, left.High ^ right.High);

    /// <summary>Fresh numbers for every run, so that no input is unlucky twice and a second run is an independent check.</summary>
    /// <remarks>The generator's output is not linear over bits, as the error bound needs.</remarks>
    public static Fingerprint[] Draw(int count)
    {
        var fingerprints = new Fingerprint[count];
        Random.Shared.NextBytes(MemoryMarshal.AsBytes(fingerprints.AsSpan()));
        return fingerprints;
    }
}
