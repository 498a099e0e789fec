using System.Numerics;
using System.Runtime.InteropServices;

namespace SymLex.Geometry;

/// <summary>Turns what <see cref="ApproximateSimplex"/> proposes into integers, and verifies those exactly.</summary>
internal sealed class Certificates(int pointCount)
{
    private const double Limit = 1L << (Inequality.MachineBits - 1);
    private const double Tolerance = 1e-6;

    private readonly long[] _heights = new long[pointCount];
    private readonly Int128[] _sum = new Int128[pointCount];
    private readonly List<Circuit> _circuits = [];
    private readonly List<double> _weights = [];

    /// <summary>The inequalities of the contradiction that was last verified.</summary>
    public ReadOnlySpan<Circuit> Contradiction => CollectionsMarshal.AsSpan(_circuits);

    /// <summary>Whether the heights, rounded as finely as machine integers allow, satisfy all inequalities.</summary>
    public bool VerifyHeights(ReadOnlySpan<double> heights, ReadOnlySpan<Circuit> system)
    {
        double largest = 1;
        foreach (double height in heights)
        {
            largest = Math.Max(largest, Math.Abs(height));
        }

        return VerifyRounded(heights, Limit / largest, system);
    }

    /// <summary>The coarsest rounding of the heights that satisfies all inequalities, or null if none does.</summary>
    public BigInteger[]? RoundHeights(ReadOnlySpan<double> heights, ReadOnlySpan<Circuit> system)
    {
        for (double scale = 1.0 / 16; scale < Limit; scale *= 2)
        {
            if (VerifyRounded(heights, scale, system))
            {
                return Array.ConvertAll(_heights, height => (BigInteger)height);
            }
        }

        return null;
    }

    /// <summary>Whether the inequalities at which the simplex method stopped really have a positive combination that is 0.</summary>
    public bool VerifyContradiction(ApproximateSimplex simplex, ReadOnlySpan<Circuit> system)
    {
        simplex.WriteContradiction(system, _circuits, _weights);
        return VerifyRoundedWeights() || HasPositiveDependency();
    }

    /// <summary>The least denominator, by continued fractions, of a fraction that is very near the value.</summary>
    private static double Denominator(double value)
    {
        double previous = 0, current = 1;
        for (double rest = value; Math.Abs((value * current) - Math.Round(value * current)) > Tolerance && current < Limit;)
        {
            rest = 1 / (rest - Math.Floor(rest));
            (previous, current) = (current, (Math.Floor(rest) * current) + previous);
        }

        return current;
    }

    private bool VerifyRounded(ReadOnlySpan<double> heights, double scale, ReadOnlySpan<Circuit> system)
    {
        for (int point = 0; point < heights.Length; point++)
        {
            _heights[point] = Math.Clamp((long)Math.Round(heights[point] * scale), -(long)Limit, (long)Limit);
        }

        foreach (Circuit circuit in system)
        {
            if (!circuit.Inequality.Holds(_heights))
            {
                return false;
            }
        }

        return true;
    }

    private bool VerifyRoundedWeights()
    {
        double scale = _circuits[0].Inequality.Largest;
        for (int i = 0; i < _weights.Count; i++)
        {
            _weights[i] /= _circuits[i].Inequality.Largest;
            scale *= Denominator(_weights[i] * scale);
        }

        Array.Clear(_sum);
        for (int i = 0; i < _weights.Count; i++)
        {
            Inequality inequality = _circuits[i].Inequality;
            double weight = Math.Round(_weights[i] * scale);
            if (weight is not (>= 1 and < Limit) || inequality.Small is not { } coefficients)
            {
                return false;
            }

            for (int j = 0; j < coefficients.Length; j++)
            {
                _sum[inequality.Labels[j]] += Math.BigMul((long)weight, coefficients[j]);
            }
        }

        return Array.TrueForAll(_sum, static entry => entry == 0);
    }

    /// <summary>Solves for the weights exactly, where they are too large to be guessed from doubles.</summary>
    private bool HasPositiveDependency()
    {
        var vectors = new BigInteger[_circuits.Count][];
        for (int i = 0; i < vectors.Length; i++)
        {
            Inequality inequality = _circuits[i].Inequality;
            vectors[i] = new BigInteger[pointCount];
            for (int j = 0; j < inequality.Labels.Length; j++)
            {
                vectors[i][inequality.Labels[j]] = inequality.Coefficients[j];
            }
        }

        // The first vector that depends on those before it must be a combination of them with no positive coefficient.
        var echelon = new EchelonForm(vectors);
        int dependent = 0;
        while (dependent < echelon.Rank && echelon.Basis[dependent] == dependent)
        {
            dependent++;
        }

        bool isPositive = dependent < vectors.Length;
        for (int row = 0; isPositive && row < dependent; row++)
        {
            isPositive = echelon[row, dependent].Sign <= 0;
        }

        return isPositive;
    }
}
