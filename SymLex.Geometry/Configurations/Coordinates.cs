using System.Numerics;

namespace SymLex.Geometry;

/// <summary>
/// The vectors of a configuration and what is derived from them, each on first use. Configurations that differ only in
/// their symmetries share one instance.
/// </summary>
internal sealed class Coordinates(Rational[][] given)
{
    private BigInteger[][]? _integral;
    private EchelonForm? _echelonForm;
    private Minors? _minors;
    private sbyte[]? _signs;

    public Rational[][] Given { get; } = given;

    /// <summary>The vectors in a basis of their lattice.</summary>
    public BigInteger[][] Integral => _integral ?? LazyInitializer.EnsureInitialized(ref _integral, () => LatticeCoordinates.Of(Given));

    /// <summary>The vectors in the lex-first basis among them.</summary>
    public EchelonForm EchelonForm =>
        _echelonForm ?? LazyInitializer.EnsureInitialized(ref _echelonForm, () => new EchelonForm(Integral));

    public Minors Minors => _minors ?? LazyInitializer.EnsureInitialized(ref _minors, () => Minors.Of(Integral));

    public sbyte[] Signs => LazyInitializer.EnsureInitialized(ref _signs, ComputeSigns);

    /// <summary>Whether some linear form is 1 on every vector. Usually a coordinate shows that, with no elimination.</summary>
    public bool IsAffine() => HasConstantCoordinate() || SumToOneInBasis();

    /// <summary>One coordinate for each vector outside the basis: its dependency on the basis.</summary>
    public Rational[][] GaleVectors()
    {
        Rational[][] vectors = Array.ConvertAll(Given, _ => new Rational[Given.Length - EchelonForm.Rank]);
        int column = 0;
        for (int label = 0; label < Given.Length; label++)
        {
            if (EchelonForm.Basis.Contains(label))
            {
                continue;
            }

            for (int row = 0; row < EchelonForm.Rank; row++)
            {
                vectors[EchelonForm.Basis[row]][column] = new Rational(-EchelonForm[row, label], EchelonForm.Denominator);
            }

            vectors[label][column] = Rational.One;
            column++;
        }

        return vectors;
    }

    private bool HasConstantCoordinate()
    {
        for (int column = 0; column < Given[0].Length; column++)
        {
            Rational first = Given[0][column];
            if (first.Sign != 0 && Array.TrueForAll(Given, vector => vector[column] == first))
            {
                return true;
            }
        }

        return false;
    }

    private bool SumToOneInBasis()
    {
        for (int label = 0; label < Given.Length; label++)
        {
            BigInteger sum = BigInteger.Zero;
            for (int row = 0; row < EchelonForm.Rank; row++)
            {
                sum += EchelonForm[row, label];
            }

            if (sum != EchelonForm.Denominator)
            {
                return false;
            }
        }

        return true;
    }

    private sbyte[] ComputeSigns()
    {
        int rank = Integral[0].Length;
        BigInteger length = SubsetOrder.CountSubsets(Given.Length, rank);
        long limit = Math.Min(MemoryBudget.Default, Array.MaxLength);
        MemoryBudget.ThrowIfExceeded($"The chirotope of {Given.Length} points in rank {rank}", length, limit);
        sbyte[] signs = new sbyte[(int)length];
        Minors.WriteSigns(signs);
        return signs;
    }
}
