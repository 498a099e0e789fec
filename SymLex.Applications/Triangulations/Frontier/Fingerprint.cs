using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SymLex.Applications;

/// <summary>128 bits that stand for a point, a facet or a frontier. Saved memos depend on how they are combined.</summary>
internal readonly record struct Fingerprint(ulong Low, ulong High)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Fingerprint operator +(Fingerprint left, Fingerprint right) => new(left.Low + right.Low, left.High + right.High);

    public static Fingerprint[] Draw(int count, Random random)
    {
        var fingerprints = new Fingerprint[count];
        random.NextBytes(MemoryMarshal.AsBytes(fingerprints.AsSpan()));
        return fingerprints;
    }

    /// <summary>A pseudo-random function, so that sums of its values keep no relation that its arguments have.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Fingerprint Scrambled()
    {
        ulong first = Fold(Low ^ 0x243F6A8885A308D3, High ^ 0x13198A2E03707344), second = Fold(Low ^ 0xA4093822299F31D0, High ^ 0x082EFA98EC4E6C89);
        return new(Fold(first ^ 0x452821E638D01377, second ^ 0xBE5466CF34E90C6C), Fold(first ^ 0xC0AC29B7C97C50DD, second ^ 0x3F84D5B5B5470917));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Fold(ulong left, ulong right) => Math.BigMul(left, right, out ulong low) ^ low;
}
