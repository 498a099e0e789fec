using System.Runtime.CompilerServices;
using SymLex.Geometry;

namespace SymLex.Applications;

/// <summary>What all walks over the frontiers of one problem share.</summary>
internal sealed class FrontierTables : IDisposable
{
    // A group that is large, and huge for the input, would take longer to list than it saves.
    private const int SmallOrder = 100_000, OrderPerElement = 4;
    private const long LeastBytesWorthCollecting = 16 << 20;

    private readonly int[] _vertices;
    private readonly int[]?[] _apexes;

    public FrontierTables(TriangulationTables tables, SearchOptions options)
    {
        Tables = tables;
        Facets = tables.Facets;
        FacetSize = Math.Max(0, tables.SimplexSize - 1);
        _vertices = ListVertices();
        _apexes = new int[2 * Facets.Count][];
        Seeds = [.. tables.FindSeeds()];
        Symmetries = SymmetryList.Of(tables.Group, Math.Max(SmallOrder, (long)OrderPerElement * tables.Count), Math.Max(options.MemoryBudget / 4, 1 << 20));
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
    /// <param name="configuration">By which a checkpoint knows it.</param>
    public CountPlan Plan(Configuration configuration) => CountPlan.Of(Tables.Group, FixedBy) with
    {
        RuleCount = BranchRule.All.Count,
        FirstRule = BranchRule.FirstFor(this),
        TableBytes = Crossings.Bytes + Tables.Bytes,
        FixesAll = Tables.FixesAll,
        Identity = () => $"group={Describe(Tables.Group)} {Tables.Identity(configuration)}",
    };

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

    // Building large tables leaves garbage, and the collector is not told of the native memory that the count takes next.
    private static void ReturnGarbage(TriangulationTables tables, SearchOptions options)
    {
        if (tables.Bytes > Math.Max(options.MemoryBudget / 8, LeastBytesWorthCollecting))
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }
    }

    private Func<FrontierSpace> FixedBy(Permutation symmetry, Fingerprint[] pointKeys)
    {
        var invariants = new Invariants(this, symmetry.IsIdentity ? null : symmetry);
        return () => new FrontierSpace(this, invariants, pointKeys);
    }

    private int[] ListVertices()
    {
        int[] vertices = new int[checked(Facets.Count * FacetSize)], subset = SubsetOrder.First(FacetSize);
        for (int rank = 0, facet = 0; facet < Facets.Count; rank++, SubsetOrder.MoveNext(subset, PointCount))
        {
            Polling.Poll(rank);
            if (Facets.RankOf(2 * facet) == rank)
            {
                subset.CopyTo(vertices, facet++ * FacetSize);
            }
        }

        return vertices;
    }
}
