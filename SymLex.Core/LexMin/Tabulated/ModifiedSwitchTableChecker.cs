using System.Numerics;

namespace SymLex;

/// <summary>The modified switch-table method: matched elements are dropped, so the search ends as soon as the sets do.</summary>
internal sealed class ModifiedSwitchTableChecker(SwitchTable table) : ILexMinChecker
{
    private readonly int[][] _imageByRow = [.. table.Rows.Select(_ => new int[table.Degree])];

    // A match that is complete at some row holds for all products of the later rows.
    private readonly long[] _matchesByRow = new long[table.Rows.Count + 1];

    public BigInteger StabilizerOrder
    {
        get
        {
            var order = BigInteger.Zero;
            for (int row = 0; row < _matchesByRow.Length; row++)
            {
                order += _matchesByRow[row] * table.OrderFrom(row);
            }

            return order;
        }
    }

    public bool IsLexMin(ReadOnlySpan<int> subset)
    {
        Array.Clear(_matchesByRow);
        return NoneIsLess(subset, subset, rowIndex: 0);
    }

    private bool NoneIsLess(ReadOnlySpan<int> subset, ReadOnlySpan<int> image, int rowIndex)
    {
        // The remaining switches fix every point below this one, so the sets can be compared that far.
        int fixedBelow = rowIndex < table.Rows.Count ? table.Rows[rowIndex].Point : table.Degree;
        while (!subset.IsEmpty && Math.Min(subset[0], image[0]) < fixedBelow)
        {
            if (image[0] != subset[0])
            {
                return image[0] > subset[0];
            }

            subset = subset[1..];
            image = image[1..];
        }

        bool holdsAllLaterPoints = subset.Length == table.Degree - fixedBelow;
        if (subset.IsEmpty || holdsAllLaterPoints)
        {
            _matchesByRow[rowIndex]++;
            return true;
        }

        var row = table.Rows[rowIndex];
        bool isWanted = subset[0] == row.Point;
        CancellationScope.ThrowIfCancellationRequested();
        foreach (int point in image)
        {
            if (!row.HasSwitchFrom(point))
            {
                continue;
            }

            // The switch brings the row's point into the image, which is then less unless the subset has that point too.
            if (!isWanted || !NoneIsLessAfter(point, subset, image, rowIndex))
            {
                return false;
            }
        }

        if (isWanted)
        {
            return true;
        }

        // The row's point is not wanted, and no switch brings it into the image, so they all tie.
        foreach (int source in row.Sources)
        {
            if (!NoneIsLessAfter(source, subset, image, rowIndex))
            {
                return false;
            }
        }

        return true;
    }

    private bool NoneIsLessAfter(int source, ReadOnlySpan<int> subset, ReadOnlySpan<int> image, int rowIndex)
    {
        var next = _imageByRow[rowIndex].AsSpan(0, image.Length);
        table.Rows[rowIndex].Apply(source, image, next);
        return NoneIsLess(subset, next, rowIndex + 1);
    }
}
