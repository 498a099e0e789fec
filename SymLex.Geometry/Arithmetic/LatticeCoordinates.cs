using System.Numerics;

namespace SymLex.Geometry;

/// <summary>
/// Writes rational vectors in a basis of the lattice that they generate. That one linear map makes them integral and of
/// full rank, keeps the sign of every determinant, and leaves the determinants without a common factor.
/// </summary>
internal static class LatticeCoordinates
{
    // Shortening only saves time later, so it may stop before it has converged.
    private const int MaxSweeps = 50;

    public static BigInteger[][] Of(Rational[][] rows)
    {
        BigInteger[][] vectors = ClearDenominators(rows);
        BigInteger[]?[] basis = HermiteBasis(vectors);
        int rank = basis.Count(vector => vector is not null);
        if (!GeneratesAllIntegerVectors(basis))
        {
            vectors = Array.ConvertAll(vectors, vector => InBasis(vector, basis, rank));
        }

        return Array.TrueForAll(vectors, HasOnlyUnitEntries) ? vectors : Shorten(vectors);
    }

    private static bool GeneratesAllIntegerVectors(BigInteger[]?[] basis)
    {
        for (int column = 0; column < basis.Length; column++)
        {
            if (basis[column] is not { } vector || !vector[column].IsOne)
            {
                return false;
            }
        }

        return true;
    }

    // Each coordinate is scaled by a factor of its own.
    private static BigInteger[][] ClearDenominators(Rational[][] rows)
    {
        BigInteger[][] vectors = Array.ConvertAll(rows, row => new BigInteger[row.Length]);
        for (int column = 0; column < rows[0].Length; column++)
        {
            BigInteger scale = BigInteger.One;
            foreach (Rational[] row in rows)
            {
                BigInteger denominator = row[column].Denominator;
                scale *= denominator / BigInteger.GreatestCommonDivisor(scale, denominator);
            }

            for (int i = 0; i < rows.Length; i++)
            {
                vectors[i][column] = rows[i][column].Numerator * (scale / rows[i][column].Denominator);
            }
        }

        return vectors;
    }

    // Entry j is the basis vector whose first non-zero entry, a positive one, is in column j.
    private static BigInteger[]?[] HermiteBasis(BigInteger[][] vectors)
    {
        var basis = new BigInteger[]?[vectors[0].Length];
        foreach (BigInteger[] vector in vectors)
        {
            if (Insert([.. vector], basis))
            {
                ReduceAbovePivots(basis);
            }
        }

        return basis;
    }

    // Adds a vector to the lattice, using it up, and tells whether the basis changed.
    private static bool Insert(BigInteger[]? vector, BigInteger[]?[] basis)
    {
        bool changed = false;
        for (int column = 0; column < basis.Length; column++)
        {
            // Euclid's algorithm on this column, applied to whole vectors.
            while (vector is not null && !vector[column].IsZero)
            {
                CancellationScope.ThrowIfCancellationRequested();
                if (basis[column] is { } pivot)
                {
                    IntegerVectors.SubtractMultiple(vector, IntegerVectors.RoundedQuotient(vector[column], pivot[column]), pivot);
                }

                if (vector[column].Sign < 0)
                {
                    IntegerVectors.Negate(vector);
                }

                if (!vector[column].IsZero)
                {
                    (basis[column], vector) = (vector, basis[column]);
                    changed = true;
                }
            }
        }

        return changed;
    }

    // Without this the entries grow exponentially with the number of insertions.
    private static void ReduceAbovePivots(BigInteger[]?[] basis)
    {
        for (int row = basis.Length - 1; row >= 0; row--)
        {
            if (basis[row] is not { } vector)
            {
                continue;
            }

            for (int column = row + 1; column < basis.Length; column++)
            {
                if (!vector[column].IsZero && basis[column] is { } pivot)
                {
                    IntegerVectors.SubtractMultiple(vector, IntegerVectors.RoundedQuotient(vector[column], pivot[column]), pivot);
                }
            }
        }
    }

    private static BigInteger[] InBasis(BigInteger[] remainder, BigInteger[]?[] basis, int rank)
    {
        var coordinates = new BigInteger[rank];
        int next = 0;
        for (int column = 0; column < basis.Length; column++)
        {
            if (basis[column] is { } pivot)
            {
                coordinates[next] = remainder[column] / pivot[column];
                IntegerVectors.SubtractMultiple(remainder, coordinates[next], pivot);
                next++;
            }
        }

        return coordinates;
    }

    private static bool HasOnlyUnitEntries(BigInteger[] vector) =>
        Array.TrueForAll(vector, entry => BigInteger.Abs(entry) <= BigInteger.One);

    // Subtracts multiples of one coordinate from another while that shortens it; each step has determinant 1.
    private static BigInteger[][] Shorten(BigInteger[][] vectors)
    {
        BigInteger[][] columns = IntegerVectors.Transpose(vectors);
        bool shortened = true;
        for (int sweep = 0; shortened && sweep < MaxSweeps; sweep++)
        {
            shortened = false;
            foreach (BigInteger[] column in columns)
            {
                BigInteger norm = IntegerVectors.Dot(column, column);
                foreach (BigInteger[] other in columns)
                {
                    BigInteger factor = other == column ? 0 : IntegerVectors.RoundedQuotient(IntegerVectors.Dot(column, other), norm);
                    IntegerVectors.SubtractMultiple(other, factor, column);
                    shortened |= !factor.IsZero;
                }
            }
        }

        return IntegerVectors.Transpose(columns);
    }
}
