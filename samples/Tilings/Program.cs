using SymLex.Applications;
using Tilings;

// Only the rule is stated: each cell is covered once. SymLex finds the symmetries of the board.
const int Side = 8;
var tilings = Covers.Of(Domino.AllOn(Side)).Each(domino => domino.Cells, least: 1, most: 1);

var summary = tilings.Count();
Console.WriteLine($"{summary.Classes} classes, {summary.Total} in total");

// Every class is equally likely.
char[][] board = [.. Enumerable.Range(0, Side).Select(_ => new char[Side])];
foreach (var domino in tilings.SampleClasses(1, seed: 1).Single())
{
    foreach (var (row, column) in domino.Cells)
    {
        board[row][column] = domino.IsUpright ? '|' : '-';
    }
}

foreach (char[] row in board)
{
    Console.WriteLine(row);
}
