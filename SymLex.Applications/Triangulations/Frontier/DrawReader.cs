using System.Collections.Immutable;
using SymLex.Geometry;

namespace SymLex.Applications;

/// <summary>Spells out one worker's drawn triangulations, and applies the conditions that the count knows nothing of.</summary>
internal sealed class DrawReader(TriangulationTables tables, WholeConditions conditions, SearchRules<IReadOnlyList<ImmutableArray<int>>, Triangulation> rules)
{
    private readonly LabelWriter _writer = new(tables);

    public (bool IsResult, Triangulation Value) Read(int[] elements)
    {
        var triangulation = _writer.Decode(elements);
        bool isResult = triangulation.Count == (rules.Size ?? triangulation.Count)
            && conditions.Allow(elements, isComplete: true)
            && AllowsAllParts(triangulation)
            && rules.IsResult?.Invoke(triangulation) != false;
        return (isResult, triangulation);
    }

    // The same parts as the search would show, so that both ways give the same results.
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
