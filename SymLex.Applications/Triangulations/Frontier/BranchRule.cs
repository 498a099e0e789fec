namespace SymLex.Applications;

/// <summary>How a <see cref="Brancher"/> scores the open sides.</summary>
/// <remarks>All rules give the same counts, but one can take a hundred times the work of another.</remarks>
/// <param name="Sharing">The factor by which a cover counts less for each further open side that it closes.</param>
/// <param name="Crowding">
/// Twice the power to which the degrees of a side's vertices are raised. If it is negative, the walk finishes vertices
/// that are nearly done; if it is positive, the walk stays at the busiest vertices.
/// </param>
internal sealed record BranchRule(float Sharing, int Crowding)
{
    // The facets of a tetrahedron are triangles.
    private const int FacetSizeOfSolids = 3;

    // Two indices into All.
    private const int ForSolids = 0;
    private const int ForHigherDimensions = 2;

    /// <summary>The rules, as found by measurement. The first suits solids and lattice points; the others ever higher dimensions.</summary>
    /// <remarks>Saved memos know a rule by its index, so the order must stay.</remarks>
    public static IReadOnlyList<BranchRule> All { get; } =
    [
        new(Sharing: 0.3f, Crowding: -1),
        new(Sharing: 0.3f, Crowding: 2),
        new(Sharing: 0.2f, Crowding: 4),
        new(Sharing: 0.3f, Crowding: 10),
    ];

    /// <summary>The index of the rule to start with.</summary>
    public static int FirstFor(FrontierTables tables) => tables.FacetSize <= FacetSizeOfSolids ? ForSolids : ForHigherDimensions;
}
