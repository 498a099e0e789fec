namespace SymLex.Applications;

/// <summary>The paper's lex-flag-pruning: cuts a partial triangulation with a clique of edges that no later simplex can fill.</summary>
/// <remarks>It cuts nothing unless the downset is of <see cref="Triangulations.Flag"/> triangulations. All workers may share it.</remarks>
public readonly struct FlagPruner : IPruner<TriangulationNode>
{
    /// <inheritdoc/>
    public Pruning Prune(ReadOnlySpan<int> subset, in TriangulationNode node) =>
        node.Table.Query.IsFlag ? node.Trail.Workspace.CriticalCliques.Prune(subset, in node) : Pruning.Keep;
}
