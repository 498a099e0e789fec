using System.Collections.Immutable;

namespace SymLex.Applications;

/// <summary>The elements of a <see cref="TriangulationDownset"/>: the allowed simplices, numbered in lex order.</summary>
/// <remarks>
/// Under a prescribed group an element is an orbit of simplices, and the orbits are ordered by their least simplices.
/// The table is thread-safe.
/// </remarks>
public sealed class SimplexTable
{
    // The vertices of each simplex and of each facet, filled in on first use. A race only builds the same array twice.
    private readonly ImmutableArray<int>[] _vertices;
    private readonly ImmutableArray<int>[] _facetVertices;

    internal SimplexTable(TriangulationQuery query, TriangulationTables tables, SearchOptions options)
    {
        Query = query;
        Tables = tables;
        Options = options;
        Facets = tables.Facets;
        Compatible = new CompatibilityTable(tables.Faces, tables.Circuits, options);
        Facets.Pad();
        LeastLaterSides = ListLeastLaterSides();
        LastSeed = tables.FindSeeds() is [.., int last] ? last : -1;
        _vertices = new ImmutableArray<int>[tables.Simplices.Count];
        _facetVertices = new ImmutableArray<int>[Facets.Count];
        options.Phase?.Report("preparing the group");
        Symmetries = tables.Group.Induce(Count, tables.Induce);
    }

    /// <summary>The number of elements.</summary>
    public int Count => Tables.Count;

    internal TriangulationQuery Query { get; }

    internal TriangulationTables Tables { get; }

    internal SearchOptions Options { get; }

    internal CompatibilityTable Compatible { get; }

    internal FacetTable Facets { get; }

    /// <summary>For each element, the least side that it or any later one takes.</summary>
    internal int[] LeastLaterSides { get; }

    /// <summary>The last element that holds some generic point, which like a open facet must be covered; -1 if none does.</summary>
    internal int LastSeed { get; }

    internal PermutationGroup Symmetries { get; }

    /// <summary>The lock by which the workers take turns at exploring the flip graph.</summary>
    internal Lock Explorations { get; } = new();

    /// <summary>The vertices of an element's simplex, or of the least of its orbit, in increasing order.</summary>
    /// <param name="element">A number from 0 to <see cref="Count"/> − 1.</param>
    public ImmutableArray<int> this[int element] => VerticesOf(Tables.Elements[Checked(element)][0]);

    /// <summary>Whether the simplices of two elements meet in common faces only.</summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no such element.</exception>
    public bool AreCompatible(int element, int other) => Bits.Contains(Compatible[Checked(element)], Checked(other));

    /// <summary>
    /// Whether a facet of some simplex lies in the interior, so that a triangulation must cover it from both sides or not have it.
    /// </summary>
    /// <param name="facet">Its vertices in increasing order.</param>
    /// <exception cref="ArgumentException">They are too few or too many, out of range, or out of order.</exception>
    public bool IsInterior(ReadOnlySpan<int> facet)
    {
        var space = Tables.Simplices.Space;
        int size = space.SimplexSize - 1;
        if (facet.Length != size || !AreIncreasingLabels(facet, space.PointCount))
        {
            throw new ArgumentException(
                $"A facet has {size} increasing labels below {space.PointCount}, unlike {{{string.Join(',', facet.ToArray())}}}.",
                nameof(facet));
        }

        return space.IsInterior(space.FacetRanks.Of(facet));
    }

    internal void AddSimplices(int element, List<ImmutableArray<int>> simplices)
    {
        foreach (int simplex in Tables.Elements[element])
        {
            simplices.Add(VerticesOf(simplex));
        }
    }

    internal ImmutableArray<int> FacetVertices(int side)
    {
        ref var vertices = ref _facetVertices[side >> 1];
        if (vertices.IsDefault)
        {
            vertices = [.. Tables.Simplices.Space.FacetRanks.At(Facets.RankOf(side))];
        }

        return vertices;
    }

    private static bool AreIncreasingLabels(ReadOnlySpan<int> labels, int pointCount)
    {
        int previous = -1;
        foreach (int label in labels)
        {
            if (label <= previous || label >= pointCount)
            {
                return false;
            }

            previous = label;
        }

        return true;
    }

    private int[] ListLeastLaterSides()
    {
        int[] leastSides = new int[Count];

        // This starts past the last side.
        int least = 2 * Facets.Count;
        for (int element = Count - 1; element >= 0; element--)
        {
            var sides = Facets.SidesOf(element);
            if (!sides.IsEmpty)
            {
                least = Math.Min(least, sides[0]);
            }

            leastSides[element] = least;
        }

        return leastSides;
    }

    private ImmutableArray<int> VerticesOf(int simplex)
    {
        ref var vertices = ref _vertices[simplex];
        if (vertices.IsDefault)
        {
            vertices = [.. Tables.Simplices[simplex]];
        }

        return vertices;
    }

    private int Checked(int element) => (uint)element < (uint)Count
        ? element
        : throw new ArgumentOutOfRangeException(nameof(element), element, $"There are {Count} elements.");
}
