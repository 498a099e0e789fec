using System.Numerics;

namespace SymLex.Geometry;

/// <summary>The maximal minors of integer vectors of full rank, in the narrowest integers that cannot overflow.</summary>
internal abstract class Minors
{
    // A step takes the difference of two products of minors, which needs twice their bits, one more, and a sign.
    private const int MaxBitsForLong = (64 - 2) / 2;
    private const int MaxBitsForInt128 = (128 - 2) / 2;

    public static Minors Of(BigInteger[][] vectors) => FractionFree.MinorBits(vectors) switch
    {
        <= MaxBitsForLong => new Minors<long>(vectors),
        <= MaxBitsForInt128 => new Minors<Int128>(vectors),
        _ => new Minors<BigInteger>(vectors),
    };

    /// <summary>The determinant of the vectors with these labels, in this order.</summary>
    public abstract BigInteger Determinant(ReadOnlySpan<int> labels);

    /// <summary>Writes the sign of every maximal minor in lex order, into a span that holds zeros.</summary>
    public abstract void WriteSigns(Span<sbyte> signs);
}
