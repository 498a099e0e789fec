using SymLex.Geometry;

namespace SymLex.Applications;

/// <summary>One worker's exact tests of the conditions on whole triangulations. They are costly, so they follow the lex-min check.</summary>
internal sealed class WholeConditions(SimplexTable table)
{
    private readonly TriangulationQuery _query = table.Query;
    private readonly LabelWriter _writer = new(table.Tables);

    private RegularityTest Regularity => field ??= new RegularityTest(_query);

    // Flips leave the restricted triangulations, so a component is explored under all symmetries.
    private FlipClassifier Classifier => field ??= new FlipClassifier(
        _query.Points,
        _query.FlipSeed,
        new ComponentOptions { Symmetries = _query.Group, Threads = table.Options.Threads, MemoryBudget = table.Options.MemoryBudget });

    /// <summary>Whether a triangulation meets the conditions, or a partial one still may.</summary>
    public bool Allow(ReadOnlySpan<int> elements, bool isComplete)
    {
        if (!isComplete)
        {
            return !_query.ChecksPartialRegularity || Regularity.MayExtendToRegular(_writer.Labels(elements));
        }

        var labels = _writer.Labels(elements);
        return (!_query.IsFlag || _writer.Decode(elements).IsFlag())
            && (!_query.IsRegular || Regularity.IsRegular(labels))
            && (!_query.IsNonRegular || !Regularity.IsRegular(labels))
            && (_query.FlipClass is not { } flipClass || IsIn(flipClass, labels));
    }

    private bool IsIn(FlipClass flipClass, ReadOnlySpan<int> labels)
    {
        if (flipClass != FlipClass.NonRegularComponent)
        {
            return Classifier.IsIn(flipClass, labels, CancellationScope.Token);
        }

        if (!IsIn(FlipClass.PossiblyNonRegularComponent, labels))
        {
            return false;
        }

        lock (table.Explorations)
        {
            return Classifier.IsIn(flipClass, labels, CancellationScope.Token);
        }
    }
}
