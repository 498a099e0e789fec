namespace SymLex.Geometry;

/// <summary>Builds regular triangulations point by point, from orientations alone.</summary>
internal static class Placing
{
    /// <summary>Joins each point in turn to the boundary facets that it sees.</summary>
    public static List<Cell> Place(CellTable table)
    {
        // Points that raise the dimension may go first: taking a cone commutes with placing a point in its base.
        List<Cell> cells = [table.CellOf(FirstBasis(table.Configuration))];
        Dictionary<int, (Cell Cell, int Position)> boundary = [];
        ToggleFacets(cells[0], boundary);
        for (int point = 0; point < table.PointCount; point++)
        {
            int known = cells.Count;
            foreach ((Cell cell, int position) in boundary.Values)
            {
                if (table.Side(cell, position, point) < 0)
                {
                    cells.Add(table.Replace(cell, cell.Labels[position], point));
                }
            }

            cells[known..].ForEach(cell => ToggleFacets(cell, boundary));
        }

        return cells;
    }

    /// <summary>Inserts each unused point in turn by a flip. A zero vector stays out, and a copy of a vertex takes its place.</summary>
    public static List<Cell> Refine(CellTable table, List<Cell> coarse)
    {
        // The parts of each cell that has been split, through which a point finds its cell quickly.
        Dictionary<Cell, Cell[]> parts = [];
        List<Cell> cells = [.. coarse];
        foreach (int point in Enumerable.Range(0, table.PointCount).Except(coarse.SelectMany(cell => cell.Labels)))
        {
            Cell home = coarse.First(cell => table.Covers(cell, point));
            while (parts.TryGetValue(home, out Cell[]? split))
            {
                home = split.First(cell => table.Covers(cell, point));
            }

            // The point lies inside this face, so all cells around the face are split. A zero vector has no face.
            int[] face = table.CircuitOf(home, point).Negative;
            if (face.Length == 0)
            {
                continue;
            }

            foreach (Cell cell in cells.FindAll(cell => HasFace(cell, face)))
            {
                Cell[] split = table.Exchanges(cell, point);
                parts[cell] = split;
                cells.Remove(cell);
                cells.AddRange(split);
            }
        }

        return cells;
    }

    private static bool HasFace(Cell cell, int[] face) => Array.TrueForAll(face, vertex => Array.IndexOf(cell.Labels, vertex) >= 0);

    /// <summary>Updates the boundary for a new cell: each of its facets leaves the boundary, or else joins it.</summary>
    private static void ToggleFacets(Cell cell, Dictionary<int, (Cell Cell, int Position)> boundary)
    {
        for (int position = 0; position < cell.Facets.Length; position++)
        {
            if (!boundary.Remove(cell.Facets[position]))
            {
                boundary.Add(cell.Facets[position], (cell, position));
            }
        }
    }

    private static int[] FirstBasis(Configuration configuration)
    {
        if (configuration is PointConfiguration points)
        {
            return new EchelonForm(points.Coordinates.Integral).Basis.ToArray();
        }

        int[] basis = SubsetOrder.First(configuration.Rank);
        while (configuration.Orientation(basis) == 0)
        {
            SubsetOrder.MoveNext(basis, configuration.Count);
        }

        return basis;
    }
}
