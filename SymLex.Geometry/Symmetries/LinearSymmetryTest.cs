using System.Numerics;

namespace SymLex.Geometry;

/// <summary>Tests of a permutation that need only one basis, not the chirotope.</summary>
internal static class LinearSymmetryTest
{
    /// <summary>Whether the linear map that the permutation defines on the basis agrees with it everywhere.</summary>
    public static bool IsLinear(Coordinates coordinates, Permutation permutation)
    {
        BigInteger[][] vectors = coordinates.Integral;
        EchelonForm echelon = coordinates.EchelonForm;
        var difference = new BigInteger[echelon.Rank];
        for (int label = 0; label < vectors.Length; label++)
        {
            IntegerVectors.SubtractMultiple(difference, -echelon.Denominator, vectors[permutation[label]]);
            for (int row = 0; row < echelon.Rank; row++)
            {
                IntegerVectors.SubtractMultiple(difference, echelon[row, label], vectors[permutation[echelon.Basis[row]]]);
            }

            if (!IntegerVectors.IsZero(difference))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>
    /// False if the permutation changes a circuit of the basis; true if it is linear after each vector is scaled by some
    /// positive factor; null if it takes the chirotope to tell whether it is a symmetry.
    /// </summary>
    public static bool? DecideByScaling(Coordinates coordinates, Permutation permutation)
    {
        EchelonForm original = coordinates.EchelonForm;
        var permuted = new EchelonForm(Array.ConvertAll(permutation.Images.ToArray(), image => coordinates.Integral[image]));
        if (!original.Basis.SequenceEqual(permuted.Basis))
        {
            return false;
        }

        for (int row = 0; row < original.Rank; row++)
        {
            for (int label = 0; label < permutation.Degree; label++)
            {
                if (original[row, label].Sign != permuted[row, label].Sign)
                {
                    return false;
                }
            }
        }

        return DifferByScaling(original, permuted, permutation.Degree) ? true : null;
    }

    // Looks for factors with permuted = rowFactor * original * columnFactor, spreading them along the non-zero entries.
    // Zero marks a factor that is not known yet.
    private static bool DifferByScaling(EchelonForm original, EchelonForm permuted, int count)
    {
        var rowFactors = new Rational[original.Rank];
        var columnFactors = new Rational[count];
        var pending = new Stack<int>(SubsetOrder.First(original.Rank));
        while (pending.TryPop(out int row))
        {
            // A row that no earlier one has reached may have any factor.
            if (rowFactors[row].Sign == 0)
            {
                rowFactors[row] = Rational.One;
            }

            for (int label = 0; label < count; label++)
            {
                if (original[row, label].IsZero || columnFactors[label].Sign != 0)
                {
                    continue;
                }

                columnFactors[label] = new Rational(permuted[row, label], original[row, label]) / rowFactors[row];
                if (!SpreadFromColumn(label))
                {
                    return false;
                }
            }
        }

        return true;

        bool SpreadFromColumn(int label)
        {
            for (int row = 0; row < original.Rank; row++)
            {
                if (original[row, label].IsZero)
                {
                    continue;
                }

                Rational factor = new Rational(permuted[row, label], original[row, label]) / columnFactors[label];
                if (rowFactors[row].Sign == 0)
                {
                    rowFactors[row] = factor;
                    pending.Push(row);
                }
                else if (rowFactors[row] != factor)
                {
                    return false;
                }
            }

            return true;
        }
    }
}
