namespace SymLex.Applications;

/// <summary>A hyperplane that no allowed simplex crosses.</summary>
/// <remarks>Every triangulation then triangulates the wall too, and fills its two sides independently.</remarks>
/// <param name="Points">Those on the hyperplane, in increasing order.</param>
/// <param name="Apex">A point on the side that is called the upper one.</param>
/// <param name="LesserSide">The number of simplices on the side that has fewer.</param>
internal sealed record Wall(int[] Points, int Apex, int LesserSide)
{
    // A wall in a lower rank has nothing to triangulate.
    private const int LeastRank = 3;

    // Each facet is tried as a wall, which takes too long beyond this many.
    private const int MostFacets = 1 << 18;

    // Neighbours in lex order are alike, so long steps meet a crossing simplex sooner. This prime exceeds every count, so they meet all.
    private const long Stride = 2_147_483_659;

    /// <summary>The wall that parts the simplices most evenly; null if there is none.</summary>
    /// <param name="tables">The problem.</param>
    /// <param name="rank">That of the configuration.</param>
    public static Wall? Find(FrontierTables tables, int rank)
    {
        // The simplices of a boundary lie in no common space, and an orbit may have simplices on both sides.
        bool hasPlainSimplices = tables.Tables.SimplexSize == rank && tables.Tables.Count == tables.Tables.Simplices.Count;
        if (!hasPlainSimplices || rank < LeastRank || tables.Facets.Count > MostFacets)
        {
            return null;
        }

        List<Wall> walls = [];
        for (int facet = 0; facet < tables.Facets.Count; facet++)
        {
            Polling.Poll(facet);
            int side = 2 * facet;
            bool isOnKnownWall = walls.Exists(wall => !tables.VerticesOf(side).ContainsAnyExcept(wall.Points));
            if (!isOnKnownWall && Through(tables, tables.VerticesOf(side)) is { } found)
            {
                walls.Add(found);
            }
        }

        return walls.Where(static wall => wall.LesserSide > 0).MaxBy(static wall => wall.LesserSide);
    }

    /// <summary>Null if a simplex crosses the facet's hyperplane.</summary>
    private static Wall? Through(FrontierTables tables, ReadOnlySpan<int> facet)
    {
        var simplices = tables.Tables.Simplices;
        int[] upper = simplices.Space.Apexes(facet, side: 0);
        int[] lower = simplices.Space.Apexes(facet, side: 1);
        int upperCount = 0;
        for (long step = 0; step < simplices.Count; step++)
        {
            var simplex = simplices[(int)(step * Stride % simplices.Count)];
            bool isUpper = simplex.ContainsAny(upper);
            if (isUpper && simplex.ContainsAny(lower))
            {
                return null;
            }

            upperCount += isUpper ? 1 : 0;
        }

        int[] points = [.. Enumerable.Range(0, tables.PointCount).Except(upper).Except(lower)];
        return new(points, upper[0], Math.Min(upperCount, simplices.Count - upperCount));
    }
}
