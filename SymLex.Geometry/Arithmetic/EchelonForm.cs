using System.Numerics;

namespace SymLex.Geometry;

/// <summary>
/// Integer vectors written in their lex-first basis: <c>Denominator * vectors[j] = Σ this[k, j] * vectors[Basis[k]]</c>.
/// This gives ranks, kernels and circuits; to solve a system, append its right-hand sides to its columns.
/// </summary>
internal sealed class EchelonForm
{
    private readonly Elimination<BigInteger> _matrix;
    private readonly int[] _basis;

    /// <param name="vectors">The columns, all of one length. They are not changed.</param>
    public EchelonForm(ReadOnlySpan<BigInteger[]> vectors)
    {
        _matrix = new(vectors);
        var basis = new List<int>();
        for (int column = 0; column < vectors.Length; column++)
        {
            CancellationScope.ThrowIfCancellationRequested();
            int row = _matrix.FindPivotRow(column);
            if (row >= 0)
            {
                _matrix.Pivot(_matrix, row, column, Range.All, reducesEarlierRows: true);
                basis.Add(column);
            }
        }

        _basis = [.. basis];
    }

    /// <summary>The positions of the vectors that do not depend on earlier ones.</summary>
    public ReadOnlySpan<int> Basis => _basis;

    public int Rank => _basis.Length;

    /// <summary>The positive denominator common to all coefficients.</summary>
    public BigInteger Denominator => BigInteger.Abs(_matrix.Scale);

    /// <summary>The numerator of the coefficient of basis vector <paramref name="row"/> in vector <paramref name="column"/>.</summary>
    public BigInteger this[int row, int column] => _matrix.Scale.Sign * _matrix[row][column];
}
