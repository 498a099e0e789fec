using System.Numerics;

namespace SymLex.Geometry;

/// <summary>
/// A basis of the integer vectors that is short under a positive definite form, by the method of Lenstra, Lenstra and Lovász.
/// </summary>
/// <remarks>It stays in the integers: the Gram-Schmidt coefficients are kept multiplied by the leading minors of the form.</remarks>
internal sealed class ReducedBasis
{
    // Entry k is the determinant of the form on the first k vectors.
    private readonly BigInteger[] _minors;
    private readonly BigInteger[][] _coefficients;

    /// <param name="form">The Gram matrix of the unit vectors.</param>
    public ReducedBasis(BigInteger[][] form)
    {
        int size = form.Length;
        Vectors = IntegerVectors.UnitVectors(size);
        DualVectors = IntegerVectors.UnitVectors(size);
        _minors = new BigInteger[size + 1];
        _coefficients = [.. form.Select(_ => new BigInteger[size])];
        Orthogonalize(form);
        int row = 1;
        while (row < size)
        {
            CancellationScope.ThrowIfCancellationRequested();
            row = Improve(row);
        }
    }

    /// <summary>The basis, the short vectors first.</summary>
    public BigInteger[][] Vectors { get; }

    /// <summary>Each has the product 1 with the vector of its own place, and 0 with the others.</summary>
    public BigInteger[][] DualVectors { get; }

    private void Orthogonalize(BigInteger[][] form)
    {
        _minors[0] = BigInteger.One;
        for (int row = 0; row < form.Length; row++)
        {
            CancellationScope.ThrowIfCancellationRequested();
            for (int column = 0; column <= row; column++)
            {
                var entry = form[row][column];
                for (int earlier = 0; earlier < column; earlier++)
                {
                    var overlap = _coefficients[row][earlier] * _coefficients[column][earlier];
                    entry = ((_minors[earlier + 1] * entry) - overlap) / _minors[earlier];
                }

                _coefficients[row][column] = entry;
            }

            _minors[row + 1] = _coefficients[row][row];
        }
    }

    /// <summary>Shortens a vector by the earlier ones, and moves it one place forward if it is then much the shorter.</summary>
    /// <returns>The row to look at next.</returns>
    private int Improve(int row)
    {
        for (int earlier = row - 1; earlier >= 0; earlier--)
        {
            Shorten(row, earlier);
        }

        // Lovász's condition, with the usual three quarters.
        var coefficient = _coefficients[row][row - 1];
        var scaledSwappedMinor = (_minors[row + 1] * _minors[row - 1]) + (coefficient * coefficient);
        if (4 * scaledSwappedMinor >= 3 * _minors[row] * _minors[row])
        {
            return row + 1;
        }

        SwapWithPrevious(row, scaledSwappedMinor / _minors[row]);
        return Math.Max(1, row - 1);
    }

    private void Shorten(int row, int earlier)
    {
        var coefficient = _coefficients[row][earlier];
        var minor = _minors[earlier + 1];

        // The integer nearest to coefficient / minor; halves go away from zero.
        var nearest = ((2 * coefficient) + (coefficient.Sign * minor)) / (2 * minor);
        IntegerVectors.SubtractMultiple(Vectors[row], nearest, Vectors[earlier]);
        IntegerVectors.SubtractMultiple(DualVectors[earlier], -nearest, DualVectors[row]);
        IntegerVectors.SubtractMultiple(_coefficients[row].AsSpan(0, earlier), nearest, _coefficients[earlier]);
        _coefficients[row][earlier] -= nearest * minor;
    }

    private void SwapWithPrevious(int row, BigInteger newMinor)
    {
        int previous = row - 1;
        var coefficient = _coefficients[row][previous];
        Vectors.AsSpan(previous, 2).Reverse();
        DualVectors.AsSpan(previous, 2).Reverse();
        _coefficients.AsSpan(previous, 2).Reverse();
        _coefficients[row][previous] = coefficient;
        foreach (BigInteger[] later in _coefficients.AsSpan(row + 1))
        {
            var old = later[row];
            later[row] = ((_minors[row + 1] * later[previous]) - (coefficient * old)) / _minors[row];
            later[previous] = ((newMinor * old) + (coefficient * later[row])) / _minors[row + 1];
        }

        _minors[row] = newMinor;
    }
}
