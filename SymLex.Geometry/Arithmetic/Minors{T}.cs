using System.Numerics;

namespace SymLex.Geometry;

/// <summary>Minors in integers of type <typeparamref name="T"/>, which must be wide enough.</summary>
internal sealed class Minors<T>(BigInteger[][] vectors) : Minors
    where T : struct, IBinaryInteger<T>
{
    private readonly Elimination<T> _vectors = new(vectors);

    private int Rank => _vectors.RowCount;

    private int Count => _vectors.ColumnCount;

    public override BigInteger Determinant(ReadOnlySpan<int> labels)
    {
        var matrix = new Elimination<T>(Rank, Rank);
        for (int row = 0; row < Rank; row++)
        {
            Span<T> source = _vectors[row];
            Span<T> target = matrix[row];
            for (int column = 0; column < Rank; column++)
            {
                target[column] = source[labels[column]];
            }
        }

        for (int column = 0; column < Rank; column++)
        {
            int row = matrix.FindPivotRow(column);
            if (row < 0)
            {
                return BigInteger.Zero;
            }

            matrix.Pivot(matrix, row, column, (column + 1).., reducesEarlierRows: false);
        }

        return matrix.RowSign * BigInteger.CreateChecked(matrix.Scale);
    }

    public override void WriteSigns(Span<sbyte> signs)
    {
        if (Count == Rank || Rank == 0)
        {
            signs[0] = (sbyte)Determinant(SubsetOrder.First(Rank)).Sign;
            return;
        }

        var byDepth = new Elimination<T>[Rank];
        byDepth[0] = _vectors;
        for (int depth = 1; depth < Rank; depth++)
        {
            byDepth[depth] = new(Rank, Count);
        }

        WriteSigns(byDepth, first: 0, new SubsetOrder(Count, Rank), signs);
    }

    // All subsets with one prefix share its elimination, which is byDepth[0].
    // This writes the signs of those whose next label is at least the given first one.
    private void WriteSigns(ReadOnlySpan<Elimination<T>> byDepth, int first, SubsetOrder order, Span<sbyte> signs)
    {
        var matrix = byDepth[0];
        if (byDepth.Length == 1)
        {
            Span<T> minors = matrix[Rank - 1][first..];
            for (int index = 0; index < minors.Length; index++)
            {
                signs[index] = (sbyte)(matrix.RowSign * T.Sign(minors[index]));
            }

            return;
        }

        CancellationScope.ThrowIfCancellationRequested();
        for (int label = first; label <= Count - byDepth.Length; label++)
        {
            // Without a pivot the label depends on the prefix, and the signs stay zero.
            int row = matrix.FindPivotRow(label);
            if (row >= 0)
            {
                byDepth[1].Pivot(matrix, row, label, (label + 1).., reducesEarlierRows: false);
                WriteSigns(byDepth[1..], label + 1, order, signs);
            }

            signs = signs[order.Later(label, matrix.Depth + 1)..];
        }
    }
}
