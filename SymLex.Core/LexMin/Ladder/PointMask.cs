using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace SymLex;

/// <summary>A set of up to 64, 128 or 256 points, held by value.</summary>
/// <remarks>A shift uses only the lowest six bits of its count, which are a point's place in its word.</remarks>
/// <typeparam name="TWords">Any type of the right size. That size is a constant to the compiler, so the loops here unroll.</typeparam>
internal struct PointMask<TWords>
    where TWords : unmanaged
{
    private const int WordShift = 6;

    private TWords _words;

    public static int WordCount => Unsafe.SizeOf<TWords>() / sizeof(ulong);

    public ulong this[int word]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        readonly get
        {
            Debug.Assert((uint)word < WordCount);
            return WordCount == 1
                ? Unsafe.BitCast<TWords, ulong>(_words)
                : Unsafe.Add(ref Unsafe.As<TWords, ulong>(ref Unsafe.AsRef(in _words)), word);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set
        {
            Debug.Assert((uint)word < WordCount);
            if (WordCount == 1)
            {
                _words = Unsafe.BitCast<ulong, TWords>(value);
            }
            else
            {
                Unsafe.Add(ref Unsafe.As<TWords, ulong>(ref _words), word) = value;
            }
        }
    }

    /// <summary>The bits of one word that stand for the points above a point.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Above(int point, int word)
    {
        if (WordCount == 1 || point >> WordShift == word)
        {
            return ~1UL << point;
        }

        return point >> WordShift < word ? ulong.MaxValue : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool Contains(int point) => (this[point >> WordShift] & (1UL << point)) != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool Meets(in PointMask<TWords> other)
    {
        ulong common = 0;
        for (int word = 0; word < WordCount; word++)
        {
            common |= this[word] & other[word];
        }

        return common != 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int point) => this[point >> WordShift] |= 1UL << point;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void UniteWith(in PointMask<TWords> other)
    {
        for (int word = 0; word < WordCount; word++)
        {
            this[word] |= other[word];
        }
    }
}
