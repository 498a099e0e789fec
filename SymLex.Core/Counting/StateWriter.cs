using System.Runtime.CompilerServices;

namespace SymLex;

/// <summary>Takes the numbers that make up a state, in order, and keeps only their fingerprint.</summary>
/// <param name="seed">The fingerprint of writing nothing.</param>
public ref struct StateWriter(Fingerprint seed)
{
    /// <summary>Stands for all that was written so far.</summary>
    public Fingerprint Fingerprint { get; private set; } = seed;

    /// <summary>Writes a number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(long number) => Write((ulong)number);

    /// <summary>Writes a word of bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(ulong bits) => Fingerprint = Fingerprint.Then(bits);

    /// <summary>Writes the elements of a set of <see cref="Bits"/>, except those below some element.</summary>
    /// <param name="set">The set.</param>
    /// <param name="from">The least element that matters; 0 for all.</param>
    public void Write(ReadOnlySpan<ulong> set, int from)
    {
        ulong mask = ulong.MaxValue << from;
        foreach (ulong word in set[Math.Min(from >> 6, set.Length)..])
        {
            Write(word & mask);
            mask = ulong.MaxValue;
        }

        Write(set.Length);
    }
}
