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
}
