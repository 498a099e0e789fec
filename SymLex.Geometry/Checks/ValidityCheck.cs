namespace SymLex.Geometry;

/// <summary>
/// Decides by orientations alone whether simplices triangulate a configuration. They do exactly if each interior facet
/// lies in two of them, on opposite sides, and some point in general position lies in just one.
/// </summary>
internal static class ValidityCheck
{
    /// <summary>Why the simplices are no triangulation, or null if they are one.</summary>
    public static string? FindFault(CellTable table, Triangulation triangulation)
    {
        if (FindFaultySimplex(table.Configuration, triangulation) is { } fault)
        {
            return fault;
        }

        List<Cell> cells = [];
        table.FindCells(triangulation.Labels, cells);
        return FindFaultyFacet(table, cells) ?? FindOverlap(table, cells);
    }

    /// <summary>The cells of a triangulation that a caller passed in.</summary>
    /// <exception cref="ArgumentException">It is not valid.</exception>
    public static List<Cell> CellsOf(CellTable table, Triangulation triangulation)
    {
        ArgumentNullException.ThrowIfNull(triangulation);
        if (FindFault(table, triangulation) is { } fault)
        {
            throw new ArgumentException($"The triangulation is not valid: {fault}.", nameof(triangulation));
        }

        List<Cell> cells = [];
        table.FindCells(triangulation.Labels, cells);
        return cells;
    }

    private static string? FindFaultySimplex(Configuration configuration, Triangulation triangulation)
    {
        if (triangulation.Count == 0)
        {
            return "it has no simplex";
        }

        if (triangulation.SimplexSize != configuration.Rank)
        {
            return $"its simplices have {triangulation.SimplexSize} vertices, but the rank is {configuration.Rank}";
        }

        for (int i = 0; i < triangulation.Count; i++)
        {
            ReadOnlySpan<int> simplex = triangulation[i];
            if (!simplex.IsEmpty && simplex[^1] >= configuration.Count)
            {
                return $"{Triangulation.Format(simplex)} has the label {simplex[^1]}, but labels run from 0 to {configuration.Count - 1}";
            }

            if (configuration.Orientation(simplex) == 0)
            {
                return $"{Triangulation.Format(simplex)} is flat";
            }
        }

        return null;
    }

    private static string? FindFaultyFacet(CellTable table, List<Cell> cells)
    {
        // The cell on each side of a facet; a side is the orientation of the opposite vertex followed by the facet.
        Dictionary<long, Cell> sides = [];
        foreach (Cell cell in cells)
        {
            for (int position = 0; position < table.Rank; position++)
            {
                long side = SideOf(cell, position);
                if (!sides.TryAdd(side, cell))
                {
                    return $"{Name(sides[side])} and {Name(cell)} lie on the same side of {FacetName(cell, position)}";
                }
            }
        }

        foreach (Cell cell in cells)
        {
            for (int position = 0; position < table.Rank; position++)
            {
                // A facet that is covered on one side only is an open facet, unless it lies on the boundary.
                long otherSide = SideOf(cell, position) ^ 1;
                if (!sides.ContainsKey(otherSide) && FindPointBeyond(table, cell, position) is { } point)
                {
                    string facet = FacetName(cell, position);
                    return $"the facet {facet} of {Name(cell)} lies in no other simplex, though point {point} is beyond it";
                }
            }
        }

        return null;
    }

    /// <summary>Twice the number of the facet opposite a vertex, plus 0 or 1 for the side on which the cell lies.</summary>
    private static long SideOf(Cell cell, int position)
    {
        // Moving the vertex to the front takes one swap for each vertex before it.
        int signChanges = position + (cell.Orientation > 0 ? 0 : 1);
        return (2L * cell.Facets[position]) + (signChanges % 2);
    }

    private static int? FindPointBeyond(CellTable table, Cell cell, int position)
    {
        for (int point = 0; point < table.PointCount; point++)
        {
            if (table.Side(cell, position, point) < 0)
            {
                return point;
            }
        }

        return null;
    }

    private static string? FindOverlap(CellTable table, List<Cell> cells) =>
        cells.Find(cell => cell != cells[0] && ContainsGenericPoint(table, cell, cells[0])) is { } other
            ? $"{Name(cells[0])} and {Name(other)} overlap"
            : null;

    /// <summary>
    /// The generic point is v₀ + εv₁ + ε²v₂ + … for the vertices of <paramref name="home"/>, so the first
    /// vertex off a facet decides its side.
    /// </summary>
    private static bool ContainsGenericPoint(CellTable table, Cell cell, Cell home)
    {
        for (int position = 0; position < table.Rank; position++)
        {
            int side = 0;
            for (int i = 0; side == 0; i++)
            {
                side = table.Side(cell, position, home.Labels[i]);
            }

            if (side < 0)
            {
                return false;
            }
        }

        return true;
    }

    private static string Name(Cell cell) => Triangulation.Format(cell.Labels);

    private static string FacetName(Cell cell, int position) =>
        Triangulation.Format([.. cell.Labels[..position], .. cell.Labels[(position + 1)..]]);
}
