using System.Collections.Immutable;
using SymLex.Geometry;

namespace SymLex.Applications;

/// <summary>Spells out the simplices of a set of elements.</summary>
internal sealed class SimplexReader(SimplexTable table) : Reader<IReadOnlyList<ImmutableArray<int>>, Triangulation>
{
    private readonly LabelWriter _writer = new(table.Tables);
    private readonly SimplexPart _simplices = [];

    public static PermutationGroup StabilizerOf(Triangulation result, PermutationGroup group) =>
        group.Subgroup(symmetry => result.Permute(symmetry) == result);

    public override ReadOnlySpan<int> Labels(ReadOnlySpan<int> subset) => _writer.Labels(subset);

    public override IReadOnlyList<ImmutableArray<int>> Part(ReadOnlySpan<int> subset)
    {
        _simplices.Clear();
        foreach (int element in subset)
        {
            _simplices.FirstNew = _simplices.Count;
            table.AddSimplices(element, _simplices);
        }

        return _simplices;
    }

    public override Triangulation Result(ReadOnlySpan<int> subset) => _writer.Decode(subset);

    public override int Size(ReadOnlySpan<int> subset) => Labels(subset).Length / table.Tables.SimplexSize;

    public override PermutationGroup Stabilizer(Triangulation result, PermutationGroup group) => StabilizerOf(result, group);

    public override string Describe(ReadOnlySpan<int> subset) => Result(subset).ToString();

    public override int LastElement(int bound) => table.Tables.ElementShownAs(bound);

    public override int[]? Encode(Triangulation result)
    {
        var tables = table.Tables;
        int lastLabel = tables.Simplices.Space.PointCount - 1;
        if (result.SimplexSize != tables.SimplexSize || result.Labels.ContainsAnyExceptInRange(0, lastLabel))
        {
            return null;
        }

        int[] simplices = [.. result.Select(simplex => tables.Simplices.NumberOf(simplex.AsSpan()))];
        int[] elements = [.. simplices.Select(simplex => simplex < 0 ? -1 : tables.Elements.OrbitOf(simplex)).Distinct().Order()];
        return elements.Contains(-1) ? null : elements;
    }

    public override bool StandsFor(ReadOnlySpan<int> subset, Triangulation result) => Result(subset) == result;
}
