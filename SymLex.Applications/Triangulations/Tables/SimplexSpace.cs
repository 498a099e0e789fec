using System.Runtime.CompilerServices;
using SymLex.Geometry;

namespace SymLex.Applications;

/// <summary>What is triangulated, the whole configuration or its boundary: all its simplices, and the sides of their facets.</summary>
/// <remarks>
/// A boundary simplex is oriented as if it were coned to an interior point. Then two that share a facet lie on its
/// opposite sides, just as in the full-dimensional case, and no such point has to exist.
/// </remarks>
internal sealed class SimplexSpace
{
    private const byte BothSides = 3;

    private readonly Chirotope _chirotope;
    private readonly sbyte[] _orientations;

    // For each possible facet, a bit for each side on which some simplex has it.
    private readonly byte[] _sides;

    public SimplexSpace(Chirotope chirotope, long budget)
        : this(chirotope, chirotope.Rank, chirotope.Signs.ToArray(), budget)
    {
    }

    private SimplexSpace(Chirotope chirotope, int simplexSize, sbyte[] orientations, long budget)
    {
        _chirotope = chirotope;
        _orientations = orientations;
        SimplexSize = simplexSize;
        Ranks = new SubsetRanks(PointCount, simplexSize, budget);
        FacetRanks = new SubsetRanks(PointCount, Math.Max(0, simplexSize - 1), budget);
        _sides = new byte[FacetRanks.Count];
        if (simplexSize > 0)
        {
            MarkSides();
        }
    }

    public int PointCount => _chirotope.Count;

    public int SimplexSize { get; }

    public SubsetRanks Ranks { get; }

    public SubsetRanks FacetRanks { get; }

    /// <summary>For each subset of the size of a simplex, in lex order, its orientation; 0 if it is no simplex.</summary>
    public ReadOnlySpan<sbyte> Orientations => _orientations;

    /// <summary>The side, 0 or 1, on which a simplex lies of the facet that lacks the vertex at one position.</summary>
    public int Side(int orientation, int position) => (SimplexSize - 1 - position + (orientation < 0 ? 1 : 0)) & 1;

    public bool IsInterior(int facetRank) => _sides[facetRank] == BothSides;

    /// <summary>The sides that a simplex takes of interior facets, as twice the facet's rank plus the side. They are written to the buffer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<int> InteriorSides(ReadOnlySpan<int> simplex, Span<int> buffer)
    {
        if (simplex.IsEmpty)
        {
            return [];
        }

        int orientation = _orientations[Ranks.Of(simplex)], count = 0;
        FacetRanks.OfFacets(simplex, buffer);
        for (int position = 0; position < simplex.Length; position++)
        {
            int rank = buffer[position];
            buffer[count] = checked(2 * rank) + Side(orientation, position);
            count += IsInterior(rank) ? 1 : 0;
        }

        // The later the missing vertex, the earlier the facet.
        buffer[..count].Reverse();
        return buffer[..count];
    }

    /// <summary>The points that make a simplex on one side of a facet.</summary>
    public int[] Apexes(ReadOnlySpan<int> facet, int side)
    {
        List<int> apexes = [];
        int[] simplex = [0, .. facet];
        for (int point = 0, position = 0; point < PointCount; point++)
        {
            if (position < facet.Length && facet[position] == point)
            {
                simplex[position++] = point;
                continue;
            }

            simplex[position] = point;
            if (_orientations[Ranks.Of(simplex)] is not 0 and var orientation && Side(orientation, position) == side)
            {
                apexes.Add(point);
            }
        }

        return [.. apexes];
    }

    /// <summary>The space of the facets that have simplices on one side only.</summary>
    public SimplexSpace Boundary(long budget)
    {
        sbyte[] orientations = Array.ConvertAll(_sides, static sides => (sbyte)(sides == 1 ? 1 : sides == 2 ? -1 : 0));
        return new SimplexSpace(_chirotope, Math.Max(0, SimplexSize - 1), orientations, budget);
    }

    /// <summary>Calls back with each simplex and its rank, in lex order.</summary>
    public void ForEachSimplex(Action<ReadOnlySpan<int>, int> action)
    {
        int[] simplex = SubsetOrder.First(SimplexSize);
        for (int rank = 0; rank < _orientations.Length; rank++, SubsetOrder.MoveNext(simplex, PointCount))
        {
            Polling.Poll(rank);
            if (_orientations[rank] != 0)
            {
                action(simplex, rank);
            }
        }
    }

    /// <summary>A test for holding one point that lies on no facet, so that each triangulation has just one simplex that passes.</summary>
    /// <remarks>The point is the first vertex of the first simplex, moved slightly toward the next, and so on.</remarks>
    public Func<ReadOnlySpan<int>, bool> HoldsGenericPoint()
    {
        int[] basis = Ranks.At(Orientations.IndexOfAnyExcept((sbyte)0));
        int[] apex = SimplexSize == _chirotope.Rank ? [] : [Enumerable.Range(0, PointCount).First(point => _chirotope.Orientation([.. basis, point]) != 0)];
        int[] toward = [.. basis, .. apex];
        int[] cone = [.. toward];
        return simplex =>
        {
            simplex.CopyTo(cone);
            return ConeHolds(cone, toward);
        };
    }

    private bool ConeHolds(int[] cone, int[] toward)
    {
        int orientation = _chirotope.Orientation(cone);
        for (int position = cone.Length - 1; position >= 0 && orientation != 0; position--)
        {
            int vertex = cone[position], sign = 0;
            for (int step = 0; sign == 0; step++)
            {
                cone[position] = toward[step];
                sign = _chirotope.Orientation(cone);
            }

            cone[position] = vertex;
            orientation = sign == orientation ? orientation : 0;
        }

        return orientation != 0;
    }

    private void MarkSides()
    {
        int[] simplex = SubsetOrder.First(SimplexSize), facets = new int[SimplexSize];
        for (int rank = 0; rank < _orientations.Length; rank++)
        {
            Polling.Poll(rank);
            if (_orientations[rank] is not 0 and var orientation)
            {
                FacetRanks.OfFacets(simplex, facets);
                for (int position = 0; position < facets.Length; position++)
                {
                    _sides[facets[position]] |= (byte)(1 << Side(orientation, position));
                }
            }

            SubsetOrder.MoveNext(simplex, PointCount);
        }
    }
}
