using System.Numerics;

namespace SymLex.Geometry;

/// <summary>The condition Σ coefficient · height &gt; 0 that a linear dependency puts on the heights of its points.</summary>
internal sealed class Inequality
{
    /// <summary>Products of two integers of so many bits can be summed in <see cref="Int128"/> 2^23 times.</summary>
    public const int MachineBits = 52;

    // Longer coefficients are shifted down to so many bits before they become doubles, which end at 2^1024.
    private const int MaxBitsForDouble = 512;

    /// <summary>Takes over the arrays, and divides the coefficients by their common factor.</summary>
    public Inequality(int[] labels, BigInteger[] coefficients)
    {
        BigInteger divisor = BigInteger.Zero;
        foreach (BigInteger coefficient in coefficients)
        {
            divisor = BigInteger.GreatestCommonDivisor(divisor, coefficient);
        }

        BigInteger largest = BigInteger.Zero;
        foreach (ref BigInteger coefficient in coefficients.AsSpan())
        {
            coefficient /= divisor;
            largest = BigInteger.Max(largest, BigInteger.Abs(coefficient));
        }

        int excess = (int)Math.Max(0, largest.GetBitLength() - MaxBitsForDouble);
        Labels = labels;
        Coefficients = coefficients;
        Largest = (double)largest;
        Scaled = Array.ConvertAll(coefficients, coefficient => (double)(coefficient >> excess) / (double)(largest >> excess));
        Small = largest.GetBitLength() <= MachineBits ? Array.ConvertAll(coefficients, coefficient => (long)coefficient) : null;
    }

    public int[] Labels { get; }

    public BigInteger[] Coefficients { get; }

    /// <summary>The coefficients, if none has more than <see cref="MachineBits"/> bits.</summary>
    public long[]? Small { get; }

    /// <summary>The coefficients divided by <see cref="Largest"/>, roughly.</summary>
    public double[] Scaled { get; }

    /// <summary>The largest absolute value of a coefficient, roughly.</summary>
    public double Largest { get; }

    /// <summary>The left side with <see cref="Scaled"/> coefficients, roughly.</summary>
    public double Estimate(ReadOnlySpan<double> heights)
    {
        int[] labels = Labels;
        double[] scaled = Scaled;
        double sum = 0;
        for (int i = 0; i < labels.Length; i++)
        {
            sum += scaled[i] * heights[labels[i]];
        }

        return sum;
    }

    /// <summary>The left side, exactly.</summary>
    public BigInteger Evaluate(ReadOnlySpan<BigInteger> heights)
    {
        BigInteger sum = BigInteger.Zero;
        for (int i = 0; i < Labels.Length; i++)
        {
            sum += Coefficients[i] * heights[Labels[i]];
        }

        return sum;
    }

    /// <summary>Whether heights of at most <see cref="MachineBits"/> bits satisfy the inequality, exactly.</summary>
    public bool Holds(ReadOnlySpan<long> heights)
    {
        int[] labels = Labels;
        if (Small is { } small)
        {
            Int128 sum = 0;
            for (int i = 0; i < labels.Length; i++)
            {
                sum += Math.BigMul(small[i], heights[labels[i]]);
            }

            return sum > 0;
        }

        BigInteger wideSum = BigInteger.Zero;
        for (int i = 0; i < labels.Length; i++)
        {
            wideSum += Coefficients[i] * heights[labels[i]];
        }

        return wideSum.Sign > 0;
    }
}
