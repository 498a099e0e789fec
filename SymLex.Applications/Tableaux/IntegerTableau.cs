using System.Numerics;
using SymLex.Geometry;

namespace SymLex.Applications;

/// <summary>A tableau of integers, one entry at a time.</summary>
/// <typeparam name="T">An integer type that holds twice the product of two minors.</typeparam>
internal sealed class IntegerTableau<T>(PointConfiguration points, TableauUse use) : Tableau(points, use)
    where T : IBinaryInteger<T>
{
    private readonly Elimination<T> _matrix = new(points.Coordinates.Integral);

    public override int ScaleSign => T.Sign(_matrix.Scale);

    public override int Sign(int row, int point) => T.Sign(_matrix[row][point]);

    public override bool AreParallel(int point, int other)
    {
        var lead = _matrix[_matrix.FindPivotRow(point)];
        for (int row = Depth; row < Rank; row++)
        {
            if (_matrix[row][point] * lead[other] != _matrix[row][other] * lead[point])
            {
                return false;
            }
        }

        return true;
    }

    private protected override void Pivot(Tableau parent, int pivotRow, int point, int firstColumn) =>
        _matrix.Pivot(((IntegerTableau<T>)parent)._matrix, pivotRow, point, firstColumn..ColumnCount, reducesEarlierRows: FirstRow == 0);

    private protected override void MoveColumns(ReadOnlySpan<int> columns, int firstTarget)
    {
        for (int row = FirstRow; row < Rank; row++)
        {
            MoveEntries(_matrix[row], columns, firstTarget);
        }
    }
}
