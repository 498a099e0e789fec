using System.Collections.Immutable;
using SymLex.Geometry;

namespace SymLex.Applications;

/// <summary>Spells out one worker's drawn triangulations, and applies the conditions that the count knows nothing of.</summary>
internal sealed class DrawReader(
    TriangulationTables tables,
    WholeConditions conditions,
    SearchRules<IReadOnlyList<ImmutableArray<int>>, Triangulation> rules)
{
    private readonly LabelWriter _writer = new(tables);

    public (bool IsResult, Triangulation Value) Read(int[] elements)
    {
        var triangulation = _writer.Decode(elements);
        bool hasRightSize = rules.Size is null || rules.Size == triangulation.Count;
        bool isResult = hasRightSize
            && conditions.Allow(elements, isComplete: true)
            && AllowsAllParts(triangulation)
            && rules.IsResult?.Invoke(triangulation) != false;
        return (isResult, triangulation);
    }

    // The rule is asked about the same parts as in the search, so that both methods give the same results.
    private bool AllowsAllParts(Triangulation triangulation)
    {
        if (rules.IsMember is not { } isMember)
        {
            return true;
        }

        List<ImmutableArray<int>> simplices = [.. triangulation];
        return Enumerable.Range(0, simplices.Count + 1).All(count => isMember(simplices[..count]));
    }
}
