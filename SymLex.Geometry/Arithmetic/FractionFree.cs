using System.Numerics;
using System.Runtime.CompilerServices;

namespace SymLex.Geometry;

/// <summary>Bareiss's step, which every exact elimination and pivot uses.</summary>
/// <remarks>Each entry that it writes is a minor, so its division is exact.</remarks>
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

        // To multiply by 1 or -1 is the same as to divide by it, and cheaper.
        bool isUnit = divisor == T.One || divisor == -T.One;
        for (int column = 0; column < row.Length; column++)
        {
            T entry = (pivot * row[column]) - (factor * pivotRow[column]);
            target[column] = isUnit ? entry * divisor : entry / divisor;
        }
    }

    /// <summary>The bits that hold the absolute value of any minor, of any size, of vectors of full rank.</summary>
    /// <remarks>
    /// This is Hadamard's bound, by the longest vectors or by the largest entries of each coordinate.
    /// A step of <see cref="Reduce"/> needs twice as many bits, and two more.
    /// </remarks>
    public static long MinorBits(BigInteger[][] vectors)
    {
        BigInteger squaredBound = BigInteger.Min(SquaredBoundByVectors(vectors), SquaredBoundByCoordinates(vectors));
        return (squaredBound.GetBitLength() + 1) / 2;
    }

    /// <summary>The product of the squared lengths of the longest vectors, as many as the rank.</summary>
    private static BigInteger SquaredBoundByVectors(BigInteger[][] vectors)
    {
        int rank = vectors[0].Length;
        BigInteger[] squares = Array.ConvertAll(vectors, vector => IntegerVectors.Dot(vector, vector));
        BigInteger product = BigInteger.One;
        for (int taken = 0; taken < rank; taken++)
        {
            int longest = 0;
            for (int label = 1; label < squares.Length; label++)
            {
                if (squares[label] > squares[longest])
                {
                    longest = label;
                }
            }

            product *= squares[longest];
            squares[longest] = 0;
        }

        return product;
    }

    /// <summary>The product, over the coordinates, of the squared length of a row that repeats the largest entry.</summary>
    private static BigInteger SquaredBoundByCoordinates(BigInteger[][] vectors)
    {
        int rank = vectors[0].Length;
        BigInteger product = BigInteger.One;
        for (int coordinate = 0; coordinate < rank; coordinate++)
        {
            BigInteger largest = BigInteger.One;
            foreach (BigInteger[] vector in vectors)
            {
                largest = BigInteger.Max(largest, BigInteger.Abs(vector[coordinate]));
            }

            product *= rank * largest * largest;
        }

        return product;
    }
}
