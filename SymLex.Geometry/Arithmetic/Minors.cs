using System.Numerics;

namespace SymLex.Geometry;

/// <summary>The maximal minors of integer vectors of full rank, in the narrowest integers that cannot overflow.</summary>
internal abstract class Minors
{
    public static Minors Of(BigInteger[][] vectors)
    {
        // Every entry in a fraction-free elimination is a minor, so no step passes twice the square of their bound.
        long bits = (2 * SquaredHadamardBound(vectors)).GetBitLength();
        return bits < 64 ? new Minors<long>(vectors) : bits < 128 ? new Minors<Int128>(vectors) : new Minors<BigInteger>(vectors);
    }

    /// <summary>The determinant of the vectors with these labels, in this order.</summary>
    public abstract BigInteger Determinant(ReadOnlySpan<int> labels);

    /// <summary>Writes the sign of every maximal minor in lex order, into a span that holds zeros.</summary>
    public abstract void WriteSigns(Span<sbyte> signs);

    // Holds for minors of every size: by the longest vectors, or by the largest entries of each coordinate.
    private static BigInteger SquaredHadamardBound(BigInteger[][] vectors)
    {
        int rank = vectors[0].Length;
        BigInteger[] norms = Array.ConvertAll(vectors, vector => IntegerVectors.Dot(vector, vector));
        Array.Sort(norms);
        BigInteger byVectors = BigInteger.One, byCoordinates = BigInteger.One;
        for (int i = 0; i < rank; i++)
        {
            BigInteger largest = BigInteger.One;
            foreach (BigInteger[] vector in vectors)
            {
                largest = BigInteger.Max(largest, BigInteger.Abs(vector[i]));
            }

            byVectors *= norms[^(i + 1)];
            byCoordinates *= rank * largest * largest;
        }

        return BigInteger.Min(byVectors, byCoordinates);
    }
}
