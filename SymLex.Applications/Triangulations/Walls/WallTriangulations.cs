using SymLex.Geometry;

namespace SymLex.Applications;

/// <summary>The triangulations of a <see cref="Wall"/>, numbered class by class.</summary>
/// <remarks>All members of a class have equally many completions.</remarks>
internal sealed class WallTriangulations
{
    // The classes may take this fraction of the memory budget, and there may be no more than this many.
    private const int BudgetDivisor = 8;
    private const int MostClasses = 1_000_000;

    // For each class: the upper sides of its representative's facets, and the number of the first triangulation of the next class.
    private readonly List<int[]> _upperSides = [];
    private readonly List<int> _ends = [];

    private WallTriangulations()
    {
    }

    /// <summary>The number of triangulations.</summary>
    public int Count => _ends.LastOrDefault();

    public int ClassCount => _ends.Count;

    /// <summary>Lists the classes under the symmetries that keep the wall. Null if they are too many.</summary>
    public static WallTriangulations? TryList(Wall wall, FrontierTables tables, Configuration configuration, SearchOptions options)
    {
        var upperSideOf = FindUpperSides(wall, tables);
        var search = Triangulations.Of(SectionOf(wall, configuration))
            .WhereSimplex(facet => upperSideOf.ContainsKey(RankOf(facet)))
            .UpTo(tables.Tables.Group.SetStabilizer(wall.Points).On(wall.Points, static (symmetry, point) => symmetry[point]));

        var list = new WallTriangulations();
        long bytesLeft = options.MemoryBudget / BudgetDivisor;
        var plainOptions = new SearchOptions { Threads = 1, MemoryBudget = options.MemoryBudget };
        foreach (var (triangulation, classSize) in search.Enumerate(plainOptions, CancellationScope.Token))
        {
            int[] sides = [.. triangulation.Select(facet => upperSideOf[RankOf(facet.AsSpan())])];
            bytesLeft -= sizeof(int) * sides.Length;
            if (bytesLeft < 0 || list.ClassCount == MostClasses || list.Count + classSize > int.MaxValue)
            {
                return null;
            }

            list._upperSides.Add(sides);
            list._ends.Add(list.Count + (int)classSize);
        }

        return list;

        // The section numbers the wall's points from 0.
        int RankOf(ReadOnlySpan<int> facet) =>
            tables.Tables.Simplices.Space.FacetRanks.Of(Array.ConvertAll(facet.ToArray(), point => wall.Points[point]));
    }

    /// <summary>One triangulation from each of some classes, which are spread evenly over all.</summary>
    public WallTriangulations Sample(int count)
    {
        var sample = new WallTriangulations();
        for (int index = 0; index < count; index++)
        {
            long middleOfShare = ((2L * index) + 1) * ClassCount / (2 * count);
            sample._upperSides.Add(_upperSides[(int)middleOfShare]);
            sample._ends.Add(index + 1);
        }

        return sample;
    }

    /// <summary>The class of the triangulation with a number.</summary>
    public int ClassOf(int number)
    {
        int found = _ends.BinarySearch(number);
        return found >= 0 ? found + 1 : ~found;
    }

    public int[] UpperSidesOf(int wallClass) => _upperSides[wallClass];

    /// <summary>The oriented matroid of the points on the wall, as the apex sees it.</summary>
    private static Chirotope SectionOf(Wall wall, Configuration configuration)
    {
        int rank = configuration.Rank - 1;
        List<sbyte> signs = [];
        int[] subset = SubsetOrder.First(rank);
        do
        {
            signs.Add((sbyte)configuration.Orientation([.. subset.Select(point => wall.Points[point]), wall.Apex]));
        }
        while (SubsetOrder.MoveNext(subset, wall.Points.Length));

        return new Chirotope(wall.Points.Length, rank, [.. signs], symmetries: null);
    }

    /// <summary>By lex rank, the facets on the wall that have a simplex on both sides.</summary>
    private static Dictionary<int, int> FindUpperSides(Wall wall, FrontierTables tables)
    {
        Dictionary<int, int> upperSideOf = [];
        for (int side = 0; side < 2 * tables.Facets.Count; side++)
        {
            bool isOnWall = !tables.VerticesOf(side).ContainsAnyExcept(wall.Points);
            bool hasCovers = !tables.Facets.CoversOf(side).IsEmpty && !tables.Facets.CoversOf(side ^ 1).IsEmpty;
            if (isOnWall && hasCovers && tables.ApexesOf(side).Contains(wall.Apex))
            {
                upperSideOf[tables.Facets.RankOf(side)] = side;
            }
        }

        return upperSideOf;
    }
}
