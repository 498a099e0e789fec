using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SymLex;

/// <summary>128 bits that stand for a state of a count, or for a part of one.</summary>
/// <param name="Low">The first 64 bits.</param>
/// <param name="High">The other 64 bits.</param>
/// <remarks>Saved counts depend on how fingerprints are combined, so that will not change.</remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly record struct Fingerprint(ulong Low, ulong High)
{
    /// <summary>Combines two fingerprints in a way that does not depend on their order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Fingerprint operator +(Fingerprint left, Fingerprint right) => new(left.Low + right.Low, left.High + right.High);

    /// <summary>Mixes two words into one: the two halves of their product, xor-ed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Fold(ulong left, ulong right) => Math.BigMul(left, right, out ulong low) ^ low;

    /// <summary>A pseudo-random function, so that sums of its values keep no relation that its arguments have.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Fingerprint Scrambled()
    {
        // The constants are the first hexadecimal digits of pi.
        ulong first = Fold(Low ^ 0x243F6A8885A308D3, High ^ 0x13198A2E03707344);
        ulong second = Fold(Low ^ 0xA4093822299F31D0, High ^ 0x082EFA98EC4E6C89);
        ulong low = Fold(first ^ 0x452821E638D01377, second ^ 0xBE5466CF34E90C6C);
        ulong high = Fold(first ^ 0xC0AC29B7C97C50DD, second ^ 0x3F84D5B5B5470917);
        return new(low, high);
    }

    internal static Fingerprint[] Draw(int count, Random random)
    {
        var fingerprints = new Fingerprint[count];
        random.NextBytes(MemoryMarshal.AsBytes(fingerprints.AsSpan()));
        return fingerprints;
    }

    /// <summary>Combines it with a word that follows, in a way that depends on the order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Fingerprint Then(ulong word) => new Fingerprint(Low + word, High).Scrambled();
}
