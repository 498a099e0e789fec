namespace SymLex.Benchmarks;

/// <summary>A square that is cut into tiles with coloured edges, to be put together again.</summary>
internal static class EdgeMatching
{
    private const int Sides = 4, BorderColor = 0;

    /// <summary>
    /// Every way to lay a tile. The cells and the tiles are needed once each, and two cells must agree on their common edge.
    /// </summary>
    /// <param name="side">The tiles in a row.</param>
    /// <param name="colorCount">The colours of the inner edges, which are drawn at random.</param>
    /// <param name="seed">Chooses the puzzle.</param>
    public static ColoredOption[] Placements(int side, int colorCount, int seed)
    {
        var random = new Random(seed);
        int area = side * side;
        int[] solution = [.. Enumerable.Range(0, 2 * area).Select(_ => random.Next(1, colorCount + 1))];
        int?[][] edgesOfCell = [.. Enumerable.Range(0, area).Select(cell => EdgesAround(cell, side))];
        int ColorOf(int? edge) => edge is int inner ? solution[inner] : BorderColor;
        int[][] tiles = Array.ConvertAll(edgesOfCell, edges => Array.ConvertAll(edges, ColorOf));
        return
        [
            .. from cell in Enumerable.Range(0, area)
               from tile in Enumerable.Range(0, area)
               from turn in Enumerable.Range(0, Sides)
               let laid = edgesOfCell[cell].Select((edge, place) => (Edge: edge, Color: tiles[tile][(place + turn) % Sides])).ToArray()
               where laid.All(static one => (one.Edge is null) == (one.Color == BorderColor))
               let inner = laid.Where(static one => one.Edge is not null).Select(one => ((2 * area) + one.Edge!.Value, one.Color))
               select new ColoredOption([cell, area + tile], [.. inner]),
        ];
    }

    /// <summary>The numbers of a cell's edges, clockwise from the top; null for the border.</summary>
    private static int?[] EdgesAround(int cell, int side)
    {
        var (row, column) = Math.DivRem(cell, side);
        int? top = row > 0 ? 2 * (cell - side) : null;
        int? right = column < side - 1 ? (2 * cell) + 1 : null;
        int? bottom = row < side - 1 ? 2 * cell : null;
        int? left = column > 0 ? (2 * (cell - 1)) + 1 : null;
        return [top, right, bottom, left];
    }
}
