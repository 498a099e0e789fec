using System.Numerics;
using System.Runtime.CompilerServices;

namespace SymLex.Geometry;

/// <summary>Bareiss's step, by which every exact elimination and pivot goes. Each entry that it writes is a minor, so it divides exactly.</summary>
internal static class FractionFree
{
    /// <summary>Writes (pivot × row − factor × pivot row) / divisor. The target may be the row.</summary>
    /// <param name="row">The row to reduce.</param>
    /// <param name="factor">Its entry in the pivot's column.</param>
    /// <param name="pivotRow">The pivot's row.</param>
    /// <param name="pivot">The pivot.</param>
    /// <param name="divisor">The pivot before it, or 1.</param>
    /// <param name="target">Receives the reduced row.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Reduce<T>(ReadOnlySpan<T> row, T factor, ReadOnlySpan<T> pivotRow, T pivot, T divisor, Span<T> target)
        where T : IBinaryInteger<T>
    {
        if (T.IsZero(factor) && pivot == divisor)
        {
            row.CopyTo(target);
            return;
        }

        bool isUnit = divisor == T.One || divisor == -T.One;
        for (int column = 0; column < row.Length; column++)
        {
            T entry = (pivot * row[column]) - (factor * pivotRow[column]);
            target[column] = isUnit ? entry * divisor : entry / divisor;
        }
    }

    /// <summary>The bits that hold the absolute value of any minor, of any size, of vectors of full rank. A step needs twice as many, and two more.</summary>
    /// <remarks>Hadamard's bound, by the longest vectors or by the largest entries of each coordinate.</remarks>
    public static long MinorBits(BigInteger[][] vectors)
    {
        int rank = vectors[0].Length;
        BigInteger[] squares = Array.ConvertAll(vectors, vector => IntegerVectors.Dot(vector, vector));
        BigInteger byVectors = BigInteger.One, byCoordinates = BigInteger.One;
        for (int coordinate = 0; coordinate < rank; coordinate++)
        {
            BigInteger largest = BigInteger.One;
            int longest = 0;
            for (int label = 0; label < vectors.Length; label++)
            {
                largest = BigInteger.Max(largest, BigInteger.Abs(vectors[label][coordinate]));
                longest = squares[label] > squares[longest] ? label : longest;
            }

            byVectors *= squares[longest];
            byCoordinates *= rank * largest * largest;
            squares[longest] = 0;
        }

        return (BigInteger.Min(byVectors, byCoordinates).GetBitLength() + 1) / 2;
    }
}
