using CommunityToolkit.HighPerformance.Helpers;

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

        // Equal blocks become one vertex, so that an automorphism is known by what it does to the points.
        Dictionary<string, int> colors = [];
        List<int> vertexColors = [.. new int[pointCount]], ends = [];
        var sameSet = EqualityComparer<int[]>.Create(static (left, right) => left.AsSpan().SequenceEqual(right), static set => HashCode<int>.Combine(set));
        foreach (var same in blocks.GroupBy(static block => block.Points.Distinct().Order().ToArray(), static block => block.Color, sameSet))
        {
            foreach (int point in same.Key)
            {
                ends.Add((uint)point < (uint)pointCount ? point : throw new ArgumentException($"A block holds {point}, but the points are 0 to {pointCount - 1}.", nameof(blocks)));
                ends.Add(vertexColors.Count);
            }

            string color = string.Join(' ', same.Order());
            colors.TryAdd(color, colors.Count + 1);
            vertexColors.Add(colors[color]);
        }

        var group = new Graph(vertexColors.Count, ends).Automorphisms([.. vertexColors]);
        return new(pointCount, group.Generators.Select(generator => Permutation.FromMoves(pointCount, generator.Moves().Where(move => move.Point < pointCount))), group.Order);
    }
}
