using System.Numerics;

namespace SymLex.Geometry;

/// <summary>The integer heights, one for each point, that <see cref="LiftingOptions"/> ask for.</summary>
internal static class LiftingHeights
{
    // The random part of a height is below this.
    private const int NoiseRange = 1 << 30;

    /// <summary>The heights of the options, scaled to integers.</summary>
    /// <exception cref="ArgumentException">They do not fit the points.</exception>
    public static BigInteger[] Given(PointConfiguration points, LiftingOptions options)
    {
        if (options.Heights.Length != points.Count)
        {
            throw new ArgumentException($"There are {points.Count} points, but {options.Heights.Length} heights.", nameof(options));
        }

        if (!points.IsAffine && options.Heights.Any(static height => height.Sign < 0))
        {
            throw new ArgumentException(
                "Vectors need heights that are not negative, since others may have no lower hull.", nameof(options));
        }

        return IntegerVectors.Cleared(options.Heights.AsSpan(), out _);
    }

    /// <summary>Random noise, which is added to a random convex function if every point is to be used.</summary>
    public static BigInteger[] Random(PointConfiguration points, LiftingOptions options)
    {
        var random = new SplitMix((ulong)options.Seed);
        BigInteger[][] forms = RandomForms(points.Rank, ref random);
        BigInteger[][] vectors = points.Coordinates.Integral;
        bool isConvex = options.Full && points.IsAffine;
        var heights = new BigInteger[vectors.Length];
        for (int label = 0; label < heights.Length; label++)
        {
            heights[label] = random.Next(NoiseRange);
            if (isConvex)
            {
                // Under the sum of squares, a point lies at least 1 below the hull of the others. Scaled so, no noise undoes that.
                heights[label] += NoiseRange * SumOfSquares(vectors[label], forms);
            }
        }

        return heights;
    }

    /// <summary>As many linear forms as the rank, with coefficients of -1, 0 or 1.</summary>
    private static BigInteger[][] RandomForms(int rank, ref SplitMix random)
    {
        var forms = new BigInteger[rank][];
        for (int form = 0; form < rank; form++)
        {
            forms[form] = new BigInteger[rank];
            for (int axis = 0; axis < rank; axis++)
            {
                forms[form][axis] = random.Next(3) - 1;
            }
        }

        return forms;
    }

    /// <summary>The sum of the squares of the vector's coordinates and of the forms' values on it.</summary>
    private static BigInteger SumOfSquares(BigInteger[] vector, BigInteger[][] forms)
    {
        BigInteger sum = IntegerVectors.Dot(vector, vector);
        foreach (BigInteger[] form in forms)
        {
            sum += BigInteger.Pow(IntegerVectors.Dot(form, vector), 2);
        }

        return sum;
    }
}
