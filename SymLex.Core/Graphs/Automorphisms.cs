namespace SymLex;

/// <summary>Finds the symmetries of coloured structures. For a graph, see <see cref="Graph.Automorphisms"/>.</summary>
public static class Automorphisms
{
    /// <summary>The group of all permutations that leave a square matrix unchanged when applied to its rows and columns together.</summary>
    /// <param name="size">The number of rows.</param>
    /// <param name="colors">
    /// The entries, row by row; only their equality matters. The diagonal colours the vertices and the rest colours the edges.
    /// </param>
    /// <exception cref="ArgumentException">The number of entries is not the square of the size.</exception>
    /// <exception cref="MemoryBudgetException">The generators would not fit in memory.</exception>
    public static PermutationGroup OfColoredMatrix(int size, ReadOnlySpan<int> colors)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(size);
        if (colors.Length != (long)size * size)
        {
            throw new ArgumentException($"Expected {size} × {size} entries, but there are {colors.Length}.", nameof(colors));
        }

        return AutomorphismSearch.Run(ColoredGraph.FromMatrix(size, colors));
    }

    /// <summary>The group of all permutations of some points that map a list of coloured blocks onto itself, as for a design.</summary>
    /// <param name="pointCount">The number of points.</param>
    /// <param name="blocks">Sets of points, each with a colour. A block may be empty or repeated.</param>
    /// <exception cref="ArgumentException">A block holds something that is no point.</exception>
    /// <exception cref="MemoryBudgetException">The generators would not fit in memory.</exception>
    public static PermutationGroup OfBlocks(int pointCount, IEnumerable<(IEnumerable<int> Points, int Color)> blocks)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(pointCount);
        ArgumentNullException.ThrowIfNull(blocks);

        // The graph has a vertex for each point, of colour 0, and joins it to a vertex for each block that holds it.
        // Equal blocks become one vertex, so that an automorphism is known by what it does to the points.
        List<int> vertexColors = [.. new int[pointCount]];
        List<int> ends = [];
        Dictionary<string, int> colorNumbers = [];
        var equalBlocks = blocks.GroupBy(
            static block => block.Points.Distinct().Order().ToArray(),
            static block => block.Color,
            IntArrayComparer.Instance);
        foreach (var copies in equalBlocks)
        {
            int blockVertex = vertexColors.Count;
            foreach (int point in copies.Key)
            {
                if ((uint)point >= (uint)pointCount)
                {
                    throw new ArgumentException($"A block holds {point}, but the points are 0 to {pointCount - 1}.", nameof(blocks));
                }

                ends.Add(point);
                ends.Add(blockVertex);
            }

            string colorsOfCopies = string.Join(' ', copies.Order());
            colorNumbers.TryAdd(colorsOfCopies, colorNumbers.Count + 1);
            vertexColors.Add(colorNumbers[colorsOfCopies]);
        }

        var group = new Graph(vertexColors.Count, ends).Automorphisms([.. vertexColors]);
        return new(pointCount, group.Generators.Select(OnPoints), group.Order);

        Permutation OnPoints(Permutation generator) =>
            Permutation.FromMoves(pointCount, generator.Moves().Where(move => move.Point < pointCount));
    }
}
