using System.Numerics;

namespace SymLex;

/// <summary>The switch-table method: a search, row by row, for a product of switches that makes the subset less.</summary>
internal sealed class SwitchTableChecker(SwitchTable table) : ILexMinChecker
{
    private readonly int[][] _imageByRow = [.. table.Rows.Select(_ => new int[table.Degree])];
    private long _stabilizing;

    public BigInteger StabilizerOrder => _stabilizing;

    public bool IsLexMin(ReadOnlySpan<int> subset)
    {
        _stabilizing = 0;
        return NoneIsLess(subset, subset, rowIndex: 0);
    }

    // The depth of this recursion is the number of rows, at most the binary logarithm of the group's order.
    private bool NoneIsLess(ReadOnlySpan<int> subset, ReadOnlySpan<int> image, int rowIndex)
    {
        int shared = subset.CommonPrefixLength(image);
        if (shared < subset.Length && image[shared] < subset[shared])
        {
            return false;
        }

        if (rowIndex == table.Rows.Count)
        {
            _stabilizing += shared == subset.Length ? 1 : 0;
            return true;
        }

        // The remaining switches fix every point before this row's, so an image that is greater there stays greater.
        var row = table.Rows[rowIndex];
        if (shared < subset.Length && subset[shared] < row.Point)
        {
            return true;
        }

        bool isWanted = subset.BinarySearch(row.Point) >= 0;
        CancellationScope.ThrowIfCancellationRequested();
        var next = _imageByRow[rowIndex].AsSpan(0, subset.Length);
        foreach (int source in row.Sources)
        {
            if (!isWanted || image.BinarySearch(source) >= 0)
            {
                row.Apply(source, image, next);
                if (!NoneIsLess(subset, next, rowIndex + 1))
                {
                    return false;
                }
            }
        }

        return true;
    }
}
