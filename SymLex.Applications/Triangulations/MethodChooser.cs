using System.Collections.Immutable;
using SymLex.Geometry;

namespace SymLex.Applications;

/// <summary>Decides whether a <see cref="TriangulationRun"/> uses the search or the frontier method.</summary>
/// <remarks>The frontier method counts faster, except under a group that is huge for the input.</remarks>
internal static class MethodChooser
{
    // Burnside's lemma visits the whole group, while a huge group leaves the search little to do. So the search is chosen if
    // the group has more than MaxAutomaticOrder symmetries, or more than NegligibleOrder and more than MaxOrderPerElement
    // for each element.
    private const int MaxAutomaticOrder = 1_000_000;
    private const int NegligibleOrder = 500;
    private const int MaxOrderPerElement = 4;

    /// <summary>The method, as far as it is known without tables. <see cref="CountBy.Automatic"/> leaves the choice open.</summary>
    /// <exception cref="ArgumentException">The frontier method was asked for, but does not apply.</exception>
    public static CountBy Choose(
        TriangulationQuery query,
        SearchRules<IReadOnlyList<ImmutableArray<int>>, Triangulation> rules,
        SearchOptions options)
    {
        var asked = query.CountMethod switch
        {
            CountMethod.Search => CountBy.Search,
            CountMethod.Frontier => CountBy.Frontier,
            _ => options.CountBy,
        };
        var method = CountPlan.MethodFor(options with { CountBy = asked }, FindObstacle(query, rules));

        // A checkpoint goes on by the method that began it, and whoever chooses a pruning wants to see the search run.
        bool isBoundToSearch = File.Exists(options.Checkpoint?.Path) || query.ChosenPruning is not null;
        return method == CountBy.Automatic && isBoundToSearch ? CountBy.Search : method;
    }

    /// <summary>Settles an open choice: returns the tables of the frontier method, or null if the search is the better one.</summary>
    public static FrontierTables? FrontierIfWorthwhile(TriangulationTables tables, SearchOptions options)
    {
        try
        {
            long maxOrder = Math.Clamp((long)MaxOrderPerElement * tables.Count, NegligibleOrder, MaxAutomaticOrder);
            return tables.Group.Order <= maxOrder ? new FrontierTables(tables, options) : null;
        }
        catch (MemoryBudgetException)
        {
            // The search may still fit, since it builds its rows on demand.
            return null;
        }
    }

    /// <summary>The words that complete "The frontier method cannot", or null if nothing is in its way.</summary>
    private static string? FindObstacle(TriangulationQuery query, SearchRules<IReadOnlyList<ImmutableArray<int>>, Triangulation> rules)
    {
        if (query.TestsWholeTriangulations)
        {
            return "test whole triangulations for being flag or regular";
        }

        return rules.HasLambdas ? "ask the lambdas of Where, Accepting, Pairwise or PruneWith" : null;
    }
}
