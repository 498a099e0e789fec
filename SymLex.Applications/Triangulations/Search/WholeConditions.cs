using SymLex.Geometry;

namespace SymLex.Applications;

/// <summary>One worker's exact tests of the conditions on whole triangulations.</summary>
/// <remarks>They are costly, so the search runs them after the lex-min check.</remarks>
/// <param name="query">The conditions.</param>
/// <param name="tables">The elements.</param>
/// <param name="options">The threads and the budget.</param>
/// <param name="explorations">Held during an exploration of the flip graph, which takes all threads and the whole budget.</param>
internal sealed class WholeConditions(TriangulationQuery query, TriangulationTables tables, SearchOptions options, Lock explorations)
{
    private readonly LabelWriter _writer = new(tables);

    private RegularityTest Regularity => field ??= new RegularityTest(query);

    // Flips leave the restricted triangulations, so a component is explored under all symmetries.
    private FlipClassifier Classifier => field ??= new FlipClassifier(
        query.Points,
        query.FlipSeed,
        new ComponentOptions { Symmetries = query.Group, Threads = options.Threads, MemoryBudget = options.MemoryBudget });

    /// <summary>Whether a triangulation meets the conditions, or a partial one still may.</summary>
    public bool Allow(ReadOnlySpan<int> elements, bool isComplete)
    {
        if (!isComplete)
        {
            return !query.ChecksPartialRegularity || Regularity.MayExtendToRegular(_writer.Labels(elements));
        }

        var labels = _writer.Labels(elements);
        return (!query.IsFlag || _writer.Decode(elements).IsFlag())
            && (!query.IsRegular || Regularity.IsRegular(labels))
            && (!query.IsNonRegular || !Regularity.IsRegular(labels))
            && (query.FlipClass is not { } flipClass || IsIn(flipClass, labels));
    }

    private bool IsIn(FlipClass flipClass, ReadOnlySpan<int> labels)
    {
        if (flipClass != FlipClass.NonRegularComponent)
        {
            return Classifier.IsIn(flipClass, labels, CancellationScope.Token);
        }

        // The cheaper test comes first, since it needs no lock.
        if (!IsIn(FlipClass.PossiblyNonRegularComponent, labels))
        {
            return false;
        }

        lock (explorations)
        {
            return Classifier.IsIn(flipClass, labels, CancellationScope.Token);
        }
    }
}
