using SymLex.Applications;

namespace SymLex.Benchmarks;

/// <summary>Tilings and placements, each as its options: the numbers of the cells that a piece takes.</summary>
internal static class Boards
{
    public static int[][] Dominoes(int height, int width) => Placements(height, width, [[(0, 0), (0, 1)], [(0, 0), (1, 0)]]);

    public static int[][] Trominoes(int side)
    {
        var corners = Block(2).Select(missing => Block(2).Where(cell => cell != missing).ToArray());
        return Placements(side, side, [[(0, 0), (0, 1), (0, 2)], [(0, 0), (1, 0), (2, 0)], .. corners]);
    }

    public static int[][] Squares(int side) => Placements(side, side, [.. Enumerable.Range(1, side).Select(Block)]);

    /// <summary>A king takes the four corners of its square, so two that attack each other share one.</summary>
    public static int[][] Kings(int side) => Placements(side + 1, side + 1, [Block(2)]);

    /// <summary>The edges of a cube.</summary>
    public static int[][] CubeEdges(int dimension) =>
    [
        .. from vertex in Enumerable.Range(0, 1 << dimension)
           from axis in Enumerable.Range(0, dimension)
           where (vertex & (1 << axis)) == 0
           select new[] { vertex, vertex | (1 << axis) },
    ];

    /// <summary>A queen takes its row and its column once, and its diagonals at most once.</summary>
    public static Covers<(int Row, int Column)> Queens(int side) => Covers.Of(Block(side))
        .Each(static cell => new[] { cell.Row, ~cell.Column }, least: 1, most: 1)
        .Each(cell => new[] { cell.Row + cell.Column, ~(cell.Row - cell.Column + side) }, least: 0, most: 1);

    public static Covers<int[]> Tilings(int[][] options) => Covers.Of(options).Each(static cells => cells, least: 1, most: 1);

    public static Covers<int[]> Packings(int[][] options, int size) =>
        Covers.Of(options).Each(static cells => cells, least: 0, most: 1).OfSize(size);

    /// <summary>The same options in a random order, each with its cells in a random order.</summary>
    public static int[][] Shuffled(int[][] options, int seed)
    {
        var random = new Random(seed);
        int[][] shuffled = Array.ConvertAll(options, static cells => cells.ToArray());
        random.Shuffle(shuffled);
        Array.ForEach(shuffled, random.Shuffle);
        return shuffled;
    }

    private static (int Row, int Column)[] Block(int side) =>
        [.. from row in Enumerable.Range(0, side) from column in Enumerable.Range(0, side) select (row, column)];

    private static int[][] Placements(int height, int width, (int Row, int Column)[][] pieces) =>
    [
        .. from top in Enumerable.Range(0, height)
           from left in Enumerable.Range(0, width)
           from piece in pieces
           where piece.All(cell => top + cell.Row < height && left + cell.Column < width)
           select Array.ConvertAll(piece, cell => ((top + cell.Row) * width) + left + cell.Column),
    ];
}
