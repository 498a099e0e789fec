using System.Numerics;
using SymLex.Geometry;

namespace SymLex.Applications;

/// <summary>A tableau by fraction-free elimination, one entry at a time.</summary>
/// <typeparam name="T">An integer type that holds twice the product of two minors.</typeparam>
internal sealed class IntegerTableau<T> : Tableau
    where T : IBinaryInteger<T>
{
    private readonly T[,] _entries;
    private T _scale = T.One;

    public IntegerTableau(PointConfiguration points, TableauUse use)
        : base(points, use)
    {
        _entries = new T[Rank, Count];
        for (int point = 0; point < Count; point++)
        {
            for (int row = 0; row < Rank; row++)
            {
                _entries[row, point] = T.CreateChecked(points.IntegerVector(point)[row]);
            }
        }
    }

    public override int ScaleSign => T.Sign(_scale);

    public override int Sign(int row, int point) => T.Sign(_entries[row, point]);

    public override bool AreParallel(int point, int other)
    {
        int lead = Depth;
        while (T.IsZero(_entries[lead, point]))
        {
            lead++;
        }

        for (int row = Depth; row < Rank; row++)
        {
            if (row != lead && _entries[row, point] * _entries[lead, other] != _entries[row, other] * _entries[lead, point])
            {
                return false;
            }
        }

        return true;
    }

    private protected override void Pivot(Tableau parent, int pivotRow, int point, int firstColumn)
    {
        var above = (IntegerTableau<T>)parent;
        var old = above._entries;
        _scale = old[pivotRow, point];
        for (int row = FirstRow; row < Rank; row++)
        {
            int source = SourceRow(row, pivotRow);
            for (int column = firstColumn; column < ColumnCount; column++)
            {
                _entries[row, column] = source == pivotRow
                    ? old[source, column]
                    : (_scale * old[source, column] - old[source, point] * old[pivotRow, column]) / above._scale;
            }
        }
    }

    private protected override void MoveColumns(ReadOnlySpan<int> columns, int firstTarget)
    {
        for (int row = FirstRow; row < Rank; row++)
        {
            for (int index = 0; index < columns.Length; index++)
            {
                _entries[row, firstTarget + index] = _entries[row, columns[index]];
            }
        }
    }
}
