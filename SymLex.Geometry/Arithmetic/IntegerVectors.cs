using System.Numerics;

namespace SymLex.Geometry;

/// <summary>Elementary exact operations on vectors, and on matrices held as arrays of vectors.</summary>
internal static class IntegerVectors
{
    public static BigInteger[][] UnitVectors(int dimension)
    {
        var vectors = new BigInteger[dimension][];
        for (int axis = 0; axis < dimension; axis++)
        {
            vectors[axis] = new BigInteger[dimension];
            vectors[axis][axis] = BigInteger.One;
        }

        return vectors;
    }

    public static bool IsZero(BigInteger[] vector) => Array.TrueForAll(vector, static entry => entry.IsZero);

    public static BigInteger Dot(ReadOnlySpan<BigInteger> left, ReadOnlySpan<BigInteger> right)
    {
        BigInteger sum = BigInteger.Zero;
        for (int i = 0; i < left.Length; i++)
        {
            if (!left[i].IsZero)
            {
                sum += left[i] * right[i];
            }
        }

        return sum;
    }

    public static void SubtractMultiple(Span<BigInteger> target, BigInteger factor, ReadOnlySpan<BigInteger> vector)
    {
        if (factor.IsZero)
        {
            return;
        }

        for (int i = 0; i < target.Length; i++)
        {
            if (!vector[i].IsZero)
            {
                target[i] -= factor * vector[i];
            }
        }
    }

    public static void Negate(Span<BigInteger> vector)
    {
        foreach (ref BigInteger entry in vector)
        {
            entry = -entry;
        }
    }

    /// <summary>The vector divided by the greatest common divisor of its entries. It must not be zero.</summary>
    public static BigInteger[] Primitive(BigInteger[] vector)
    {
        BigInteger divisor = vector.Aggregate(BigInteger.Zero, BigInteger.GreatestCommonDivisor);
        return Array.ConvertAll(vector, entry => entry / divisor);
    }

    /// <summary>The numbers times the least positive integer that makes them all whole.</summary>
    public static BigInteger[] Cleared(ReadOnlySpan<Rational> numbers, out BigInteger factor)
    {
        BigInteger multiple = BigInteger.One;
        foreach (Rational number in numbers)
        {
            multiple *= number.Denominator / BigInteger.GreatestCommonDivisor(multiple, number.Denominator);
        }

        factor = multiple;
        return Array.ConvertAll(numbers.ToArray(), number => number.Numerator * (multiple / number.Denominator));
    }

    public static BigInteger[][] Transpose(ReadOnlySpan<BigInteger[]> vectors)
    {
        var result = new BigInteger[vectors.IsEmpty ? 0 : vectors[0].Length][];
        for (int i = 0; i < result.Length; i++)
        {
            result[i] = new BigInteger[vectors.Length];
            for (int j = 0; j < vectors.Length; j++)
            {
                result[i][j] = vectors[j][i];
            }
        }

        return result;
    }

    /// <summary>The integer nearest to a quotient with a positive divisor; halves go towards zero.</summary>
    public static BigInteger RoundedQuotient(BigInteger dividend, BigInteger divisor) =>
        dividend.IsZero ? dividend : ((2 * dividend) + (dividend.Sign * (divisor - 1))) / (2 * divisor);
}
