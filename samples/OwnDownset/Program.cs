using OwnDownset;
using SymLex;

// Nine kings that do not attack each other, up to turning and flipping the board.
const int Side = 6;
const int Kings = 9;

var attacks = Graph.FromAdjacency(Side * Side, AreNeighbors);
var plain = Subsets.Of<IndependentSets, Placement>(new IndependentSets(attacks, Kings)).UpTo(attacks.Automorphisms());
var summary = plain.PruneWith(new EnoughLeft(Kings)).Count();
Console.WriteLine($"{summary.Classes} classes, {summary.Total} in total");

static bool AreNeighbors(int first, int second)
{
    var (firstRow, firstColumn) = Math.DivRem(first, Side);
    var (secondRow, secondColumn) = Math.DivRem(second, Side);
    return Math.Abs(firstRow - secondRow) <= 1 && Math.Abs(firstColumn - secondColumn) <= 1;
}
