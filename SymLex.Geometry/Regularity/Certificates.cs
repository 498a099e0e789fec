using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SymLex.Geometry;

/// <summary>Turns what <see cref="ApproximateSimplex"/> proposes into integers, and verifies those exactly.</summary>
internal sealed class Certificates(int pointCount)
{
    // Rounded heights and weights stay within this, so that their products with coefficients can be summed in Int128.
    private const double Limit = 1L << (Inequality.MachineBits - 1);

    // A number this near to an integer is guessed to be one. A wrong guess fails the exact check.
    private const double Tolerance = 1e-6;

    // Heights are first multiplied by this and rounded. The factor doubles until they satisfy all inequalities.
    private const double CoarsestScale = 1.0 / 16;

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
        for (double scale = CoarsestScale; scale < Limit; scale *= 2)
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
        double previous = 0;
        double current = 1;
        double rest = value;
        while (DistanceToInteger(value * current) > Tolerance && current < Limit)
        {
            rest = 1 / (rest - Math.Floor(rest));
            double next = (Math.Floor(rest) * current) + previous;
            previous = current;
            current = next;
        }

        return current;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double DistanceToInteger(double value) => Math.Abs(value - Math.Round(value));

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

    /// <summary>Guesses integer weights from the doubles, and tells whether the inequalities sum to 0 with them.</summary>
    private bool VerifyRoundedWeights()
    {
        // The weights are for the scaled inequalities. Convert them to the integer ones, and find a common denominator.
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

        if (dependent == vectors.Length)
        {
            return false;
        }

        for (int row = 0; row < dependent; row++)
        {
            if (echelon[row, dependent].Sign > 0)
            {
                return false;
            }
        }

        return true;
    }
}
