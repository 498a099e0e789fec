namespace SymLex.Applications;

/// <summary>
/// Strong pruning: drops the covers that fit with no cover of some other open facet, until a facet has none or nothing changes.
/// </summary>
/// <remarks>It leaves the fewest nodes, but is slow. All workers may share it.</remarks>
public readonly struct StrongPruner : IPruner<TriangulationNode>
{
    /// <inheritdoc/>
    public Pruning Prune(ReadOnlySpan<int> subset, in TriangulationNode node) => node.Trail.Workspace.CoverSupport.Prune(in node);
}
