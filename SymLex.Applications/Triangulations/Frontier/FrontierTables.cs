using System.Runtime.CompilerServices;
using SymLex.Geometry;

namespace SymLex.Applications;

/// <summary>What all walks over the frontiers of one problem share.</summary>
internal sealed class FrontierTables : IDisposable
{
    // A group would take longer to list than it saves if it has more than SmallOrder symmetries,
    // and also more than OrderPerElement symmetries for each element.
    private const int SmallOrder = 100_000;
    private const int OrderPerElement = 4;

    // The list of symmetries may take a quarter of the memory budget, and a megabyte in any case.
    private const int SymmetryBudgetDivisor = 4;
    private const long LeastSymmetryBytes = 1 << 20;

    // Garbage is collected if the tables take more than an eighth of the memory budget, and more than 16 megabytes.
    private const int CollectingBudgetDivisor = 8;
    private const long LeastBytesWorthCollecting = 16 << 20;

    // The vertices of all facets in turn.
    private readonly int[] _vertices;

    // For each side, its apexes, or null until a walk asks for them.
    private readonly int[]?[] _apexes;

    public FrontierTables(TriangulationTables tables, SearchOptions options)
    {
        Tables = tables;
        Facets = tables.Facets;
        FacetSize = Math.Max(0, tables.SimplexSize - 1);
        _vertices = ListVertices();
        _apexes = new int[2 * Facets.Count][];
        Seeds = [.. tables.FindSeeds()];
        Symmetries = ListSymmetries(tables, options);
        ReturnGarbage(tables, options);
        Crossings = new CrossingTable(tables, options);
    }

    public TriangulationTables Tables { get; }

    public FacetTable Facets { get; }

    public CrossingTable Crossings { get; }

    public SymmetryList Symmetries { get; }

    public int PointCount => Tables.Simplices.Space.PointCount;

    public int FacetSize { get; }

    /// <summary>The elements that hold one generic point, where every walk starts.</summary>
    public int[] Seeds { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> VerticesOf(int side) => Unchecked.Slice(_vertices, (side >> 1) * FacetSize, FacetSize);

    /// <summary>The points that lie on a side of a facet, and make a simplex with it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int[] ApexesOf(int side) => _apexes[side] ??= Tables.Simplices.Space.Apexes(VerticesOf(side), side & 1);

    /// <summary>The problem as the frontier method takes it.</summary>
    /// <param name="configuration">Goes into the text by which a checkpoint recognises the problem.</param>
    public CountPlan Plan(Configuration configuration) => Complete(CountPlan.Of(Tables.Group, FixedBy), configuration);

    /// <summary>The same problem, with a wall triangulated first. It serves only for counts, and shares their checkpoints.</summary>
    public CountPlan Plan(Configuration configuration, WallTriangulations wall)
    {
        return Complete(CountPlan.Of(Tables.Group, FixedOverWall), configuration);

        Func<WalledSpace> FixedOverWall(Permutation symmetry, Fingerprint[] pointKeys)
        {
            var createFrontiers = FixedBy(symmetry, pointKeys);
            return () => new WalledSpace(createFrontiers(), symmetry.IsIdentity ? wall : null, this, pointKeys);
        }
    }

    public void Dispose() => Crossings.Dispose();

    /// <summary>Text that depends on a group but not on its generators: a sum over its elements. Stored files depend on it.</summary>
    private static string Describe(PermutationGroup group)
    {
        Fingerprint sum = default;
        foreach (var element in group.Elements())
        {
            CancellationScope.ThrowIfCancellationRequested();
            Fingerprint code = default;
            foreach (int image in element.Images)
            {
                code = (code + new Fingerprint((ulong)image, 0)).Scrambled();
            }

            sum += code;
        }

        return $"{sum.Low:x16}{sum.High:x16}";
    }

    private static SymmetryList ListSymmetries(TriangulationTables tables, SearchOptions options)
    {
        long maxOrder = Math.Max(SmallOrder, (long)OrderPerElement * tables.Count);
        long budget = Math.Max(options.MemoryBudget / SymmetryBudgetDivisor, LeastSymmetryBytes);
        return SymmetryList.Of(tables.Group, maxOrder, budget);
    }

    // Building large tables leaves garbage, and the collector is not told of the native memory that the count takes next.
    private static void ReturnGarbage(TriangulationTables tables, SearchOptions options)
    {
        if (tables.Bytes > Math.Max(options.MemoryBudget / CollectingBudgetDivisor, LeastBytesWorthCollecting))
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }
    }

    private CountPlan Complete(CountPlan plan, Configuration configuration) => plan with
    {
        RuleCount = BranchRule.All.Count,
        FirstRule = BranchRule.FirstFor(this),
        TableBytes = Crossings.Bytes + Tables.Bytes,
        FixesAll = Tables.FixesAll,
        Identity = () => $"group={Describe(Tables.Group)} {Tables.Identity(configuration)}",
    };

    private Func<FrontierSpace> FixedBy(Permutation symmetry, Fingerprint[] pointKeys)
    {
        var invariants = new Invariants(this, symmetry.IsIdentity ? null : symmetry);
        return () => new FrontierSpace(this, invariants, pointKeys);
    }

    // The facets are numbered in lex order, so one pass over all subsets of their size meets them in turn.
    private int[] ListVertices()
    {
        int[] vertices = new int[checked(Facets.Count * FacetSize)];
        int[] subset = SubsetOrder.First(FacetSize);
        int facet = 0;
        for (int rank = 0; facet < Facets.Count; rank++)
        {
            Polling.Poll(rank);
            if (Facets.RankOf(2 * facet) == rank)
            {
                subset.CopyTo(vertices, facet * FacetSize);
                facet++;
            }

            SubsetOrder.MoveNext(subset, PointCount);
        }

        return vertices;
    }
}
