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
    // The entries of _sides, other than zero.
    private const byte OnlySideZero = 0b01;
    private const byte OnlySideOne = 0b10;
    private const byte BothSides = 0b11;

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

    /// <summary>On which side, 0 or 1, of one of its facets a simplex lies. The facet lacks the vertex at this position.</summary>
    public int Side(int orientation, int position) => (SimplexSize - 1 - position + (orientation < 0 ? 1 : 0)) & 1;

    public bool IsInterior(int facetRank) => _sides[facetRank] == BothSides;

    /// <summary>Writes to a buffer the sides of interior facets that a simplex takes, in increasing order.</summary>
    /// <remarks>Each is written as twice the rank of the facet, plus 0 or 1 for the side.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<int> InteriorSides(ReadOnlySpan<int> simplex, Span<int> buffer)
    {
        if (simplex.IsEmpty)
        {
            return [];
        }

        int orientation = _orientations[Ranks.Of(simplex)];
        int count = 0;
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

        // The simplex is the facet with a gap at one position. The gap moves up as the point passes the facet's vertices.
        int[] simplex = [0, .. facet];
        int position = 0;
        for (int point = 0; point < PointCount; point++)
        {
            simplex[position] = point;
            if (position < facet.Length && facet[position] == point)
            {
                position++;
                continue;
            }

            int orientation = _orientations[Ranks.Of(simplex)];
            if (orientation != 0 && Side(orientation, position) == side)
            {
                apexes.Add(point);
            }
        }

        return [.. apexes];
    }

    /// <summary>The space of the facets that have simplices on one side only.</summary>
    public SimplexSpace Boundary(long budget)
    {
        sbyte[] orientations = Array.ConvertAll<byte, sbyte>(_sides, static sides => sides switch
        {
            OnlySideZero => 1,
            OnlySideOne => -1,
            _ => 0,
        });
        return new SimplexSpace(_chirotope, Math.Max(0, SimplexSize - 1), orientations, budget);
    }

    /// <summary>Calls back with each simplex and its rank, in lex order.</summary>
    public void ForEachSimplex(Action<ReadOnlySpan<int>, int> action)
    {
        int[] simplex = SubsetOrder.First(SimplexSize);
        for (int rank = 0; rank < _orientations.Length; rank++)
        {
            Polling.Poll(rank);
            if (_orientations[rank] != 0)
            {
                action(simplex, rank);
            }

            SubsetOrder.MoveNext(simplex, PointCount);
        }
    }

    /// <summary>A test for holding one point that lies on no facet, so that each triangulation has just one simplex that passes.</summary>
    /// <remarks>The point is the first vertex of the first simplex, moved slightly toward the next, and so on.</remarks>
    public Func<ReadOnlySpan<int>, bool> HoldsGenericPoint()
    {
        int[] first = Ranks.At(Orientations.IndexOfAnyExcept((sbyte)0));

        // The simplices of the boundary are all coned to one apex, which stays in the last place of the cone.
        int[] toward = SimplexSize == _chirotope.Rank ? first : [.. first, FirstPointOutside(first)];
        int[] cone = [.. toward];
        return simplex =>
        {
            simplex.CopyTo(cone);
            return ConeHolds(cone, toward);
        };
    }

    private int FirstPointOutside(int[] boundarySimplex) =>
        Enumerable.Range(0, PointCount).First(point => _chirotope.Orientation([.. boundarySimplex, point]) != 0);

    // A cone holds a point if its orientation stays the same when the point takes the place of any one vertex.
    private bool ConeHolds(int[] cone, int[] toward)
    {
        int orientation = _chirotope.Orientation(cone);
        if (orientation == 0)
        {
            return false;
        }

        for (int position = cone.Length - 1; position >= 0; position--)
        {
            if (OrientationWithGenericPoint(cone, position, toward) != orientation)
            {
                return false;
            }
        }

        return true;
    }

    // Each step of the generic point is far smaller than the one before, so the first that gives a sign decides.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int OrientationWithGenericPoint(int[] cone, int position, int[] toward)
    {
        int vertex = cone[position];
        int sign = 0;
        for (int step = 0; sign == 0; step++)
        {
            cone[position] = toward[step];
            sign = _chirotope.Orientation(cone);
        }

        cone[position] = vertex;
        return sign;
    }

    private void MarkSides()
    {
        int[] simplex = SubsetOrder.First(SimplexSize);
        int[] facets = new int[SimplexSize];
        for (int rank = 0; rank < _orientations.Length; rank++)
        {
            Polling.Poll(rank);
            int orientation = _orientations[rank];
            if (orientation != 0)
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
