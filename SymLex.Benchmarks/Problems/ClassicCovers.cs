using SymLex.Applications;

namespace SymLex.Benchmarks;

/// <summary>The <see cref="ClassicProblems"/> as covers: only their rules, with neither a group nor an order.</summary>
internal static class ClassicCovers
{
    // Each cell is two digits: its row and its column.
    private static readonly string[] Pentominoes =
    [
        "01 02 10 11 21", "00 01 02 03 04", "00 01 02 03 10", "00 01 11 12 13", "00 01 10 11 20", "00 01 02 11 21",
        "00 02 10 11 12", "00 10 20 21 22", "00 10 11 21 22", "01 10 11 12 21", "00 01 02 03 11", "00 01 11 21 22",
    ];

    public static Covers<int[]> Graphs(int vertices) => Covers.Of(Choose(vertices, 2)).Each(static edge => edge, 0, vertices - 1);

    public static Covers<int[]> TriangleFreeGraphs(int vertices) =>
        Covers.Of(Choose(vertices, 2)).Each(Choose(vertices, 3), static (edge, triple) => edge.All(triple.Contains), 0, 2);

    public static Covers<int[]> SteinerTripleSystems(int points) =>
        Covers.Of(Choose(points, 3)).Each(static t => new[] { (t[0], t[1]), (t[0], t[2]), (t[1], t[2]) }, 1, 1);

    public static Covers<int[]> LatinSquares(int order) =>
        Covers.Of(Tuples(order)).Each(static c => new[] { (c[0], c[1], -1), (c[0], -1, c[2]), (-1, c[1], c[2]) }, 1, 1);

    public static Covers<int[]> Arcs(int prime)
    {
        int[][] points = [.. Tuples(prime).Where(static point => Array.Find(point, static coordinate => coordinate != 0) == 1)];
        return Covers.Of(points).Each(points, LiesOn, 0, 2);

        bool LiesOn(int[] point, int[] line) => ((point[0] * line[0]) + (point[1] * line[1]) + (point[2] * line[2])) % prime == 0;
    }

    /// <summary>Each way to put a pentomino in a box: its own number, and 12 more than those of its cells.</summary>
    public static int[][] Placements(int height, int width) =>
    [
        .. (from piece in Pentominoes.Index()
            from turn in Enumerable.Range(0, 8)
            let cells = piece.Item.Split(' ').Select(cell => Turned(cell, turn))
            from top in Enumerable.Range(-4, height + 8)
            from left in Enumerable.Range(-4, width + 8)
            where cells.All(cell => (uint)(top + cell.Down) < height && (uint)(left + cell.Across) < width)
            select (int[])[piece.Index, .. cells.Select(cell => 12 + ((top + cell.Down) * width) + left + cell.Across).Order()])
        .DistinctBy(static placement => string.Join(' ', placement)),
    ];

    public static IEnumerable<int[]> Choose(int count, int size)
    {
        if (size == 0)
        {
            return [[]];
        }

        return from start in Choose(count, size - 1)
               from last in Enumerable.Range(0, count)
               where last > start.LastOrDefault(-1)
               select (int[])[.. start, last];
    }

    /// <summary>The three bits of a turn exchange the axes, mirror the rows and mirror the columns.</summary>
    private static (int Down, int Across) Turned(string cell, int turn)
    {
        int down = cell[0] - '0';
        int across = cell[1] - '0';
        if ((turn & 1) != 0)
        {
            (down, across) = (across, down);
        }

        return ((turn & 2) == 0 ? down : -down, (turn & 4) == 0 ? across : -across);
    }

    private static IEnumerable<int[]> Tuples(int count) =>
        from a in Enumerable.Range(0, count)
        from b in Enumerable.Range(0, count)
        from c in Enumerable.Range(0, count)
        select new[] { a, b, c };
}
