using System.Numerics;
using System.Runtime.CompilerServices;

namespace SymLex.Geometry;

/// <summary>A matrix part-way through fraction-free elimination: its first rows have pivots, and the others are residues.</summary>
/// <typeparam name="T">An integer type that is wide enough; see <see cref="FractionFree.MinorBits"/>.</typeparam>
internal sealed class Elimination<T>(int rowCount, int columnCount)
    where T : IBinaryInteger<T>
{
    private readonly T[] _entries = new T[checked(rowCount * columnCount)];

    /// <summary>Starts with vectors of one length as the columns.</summary>
    public Elimination(ReadOnlySpan<BigInteger[]> columns)
        : this(columns.IsEmpty ? 0 : columns[0].Length, columns.Length)
    {
        for (int index = 0; index < _entries.Length; index++)
        {
            _entries[index] = T.CreateChecked(columns[index % columns.Length][index / columns.Length]);
        }
    }

    public int RowCount => rowCount;

    public int ColumnCount => columnCount;

    /// <summary>The number of pivots so far.</summary>
    public int Depth { get; private set; }

    /// <summary>The last pivot, by which all entries are scaled.</summary>
    public T Scale { get; private set; } = T.One;

    /// <summary>The sign of the permutation of the rows.</summary>
    public int RowSign { get; private set; } = 1;

    public Span<T> this[int row] => _entries.AsSpan(row * columnCount, columnCount);

    /// <summary>The first residue that is not zero in a column, or -1 if the pivots' columns span it.</summary>
    public int FindPivotRow(int column)
    {
        for (int row = Depth; row < rowCount; row++)
        {
            if (!T.IsZero(_entries[(row * columnCount) + column]))
            {
                return row;
            }
        }

        return -1;
    }

    /// <summary>Overwrites this matrix by the source with one more pivot, whose row moves up to follow the earlier ones.</summary>
    /// <param name="source">A matrix of the same shape. It may be this one.</param>
    /// <param name="pivotRow">The row of the pivot, which must be a residue.</param>
    /// <param name="pivotColumn">A column in which that row is not zero.</param>
    /// <param name="columns">The columns to write.</param>
    /// <param name="reducesEarlierRows">Whether the rows with pivots are written too, as by Gauss and Jordan.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Pivot(Elimination<T> source, int pivotRow, int pivotColumn, Range columns, bool reducesEarlierRows)
    {
        int depth = source.Depth;
        T pivot = source[pivotRow][pivotColumn];
        T divisor = source.Scale;
        Span<T> pivots = source[pivotRow][columns];
        for (int row = reducesEarlierRows ? 0 : depth; row < rowCount; row++)
        {
            if (row != pivotRow)
            {
                FractionFree.Reduce(source[row][columns], source[row][pivotColumn], pivots, pivot, divisor, this[row][columns]);
            }
        }

        // The pivot's row changes places with the first residue. It is read from the source, since it has not been written here.
        Span<T> upper = this[depth][columns];
        Span<T> lower = this[pivotRow][columns];
        for (int column = 0; column < pivots.Length; column++)
        {
            (lower[column], upper[column]) = (upper[column], pivots[column]);
        }

        Depth = depth + 1;
        Scale = pivot;
        RowSign = pivotRow == depth ? source.RowSign : -source.RowSign;
    }
}
