namespace Tilings;

/// <summary>A domino, by the cell at its top left and its direction.</summary>
internal readonly record struct Domino(int Row, int Column, bool IsUpright)
{
    public (int Row, int Column)[] Cells => [(Row, Column), IsUpright ? (Row + 1, Column) : (Row, Column + 1)];

    /// <summary>Every way to lay one domino on a square board.</summary>
    public static IEnumerable<Domino> AllOn(int side) =>
        from row in Enumerable.Range(0, side)
        from column in Enumerable.Range(0, side)
        from isUpright in (bool[])[false, true]
        where (isUpright ? row : column) < side - 1
        select new Domino(row, column, isUpright);
}
