using System.Numerics;

namespace SymLex.Geometry;

/// <summary>
/// Integer vectors written in their lex-first basis, by fraction-free Gauss–Jordan elimination:
/// <c>Denominator * vectors[j] = Σ this[k, j] * vectors[Basis[k]]</c>.
/// This gives ranks, kernels and circuits; to solve a system, append its right-hand sides to its columns.
/// </summary>
internal sealed class Tableau
{
    private readonly BigInteger[][] _rows;
    private readonly int[] _basis;

    /// <param name="vectors">The columns, all of one length. They are not changed.</param>
    public Tableau(ReadOnlySpan<BigInteger[]> vectors)
    {
        _rows = IntegerVectors.Transpose(vectors);
        Denominator = BigInteger.One;
        var basis = new List<int>();
        for (int column = 0; column < vectors.Length; column++)
        {
            CancellationScope.ThrowIfCancellationRequested();
            int row = basis.Count;
            while (row < _rows.Length && _rows[row][column].IsZero)
            {
                row++;
            }

            if (row < _rows.Length)
            {
                (_rows[row], _rows[basis.Count]) = (_rows[basis.Count], _rows[row]);
                Pivot(_rows[basis.Count], column);
                basis.Add(column);
            }
        }

        _basis = [.. basis];
    }

    /// <summary>The positions of the vectors that do not depend on earlier ones.</summary>
    public ReadOnlySpan<int> Basis => _basis;

    public int Rank => _basis.Length;

    /// <summary>The positive denominator common to all coefficients.</summary>
    public BigInteger Denominator { get; private set; }

    /// <summary>The numerator of the coefficient of basis vector <paramref name="row"/> in vector <paramref name="column"/>.</summary>
    public BigInteger this[int row, int column] => _rows[row][column];

    private void Pivot(BigInteger[] pivotRow, int column)
    {
        if (pivotRow[column].Sign < 0)
        {
            IntegerVectors.Negate(pivotRow);
        }

        BigInteger pivot = pivotRow[column];
        foreach (BigInteger[] row in _rows)
        {
            BigInteger factor = row[column];
            if (row == pivotRow || (factor.IsZero && pivot == Denominator))
            {
                continue;
            }

            for (int j = 0; j < row.Length; j++)
            {
                row[j] = ((pivot * row[j]) - (factor * pivotRow[j])) / Denominator;
            }
        }

        Denominator = pivot;
    }
}
