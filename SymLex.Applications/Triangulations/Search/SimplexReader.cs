using System.Collections.Immutable;
using SymLex.Geometry;

namespace SymLex.Applications;

/// <summary>Spells out the simplices of a set of elements.</summary>
internal sealed class SimplexReader(SimplexTable table) : Reader<IReadOnlyList<ImmutableArray<int>>, Triangulation>
{
    private readonly LabelWriter _writer = new(table.Tables);
    private readonly List<ImmutableArray<int>> _simplices = [];

    public static PermutationGroup StabilizerOf(Triangulation result, PermutationGroup group) => group.Subgroup(symmetry => result.Permute(symmetry) == result);

    public override ReadOnlySpan<int> Labels(ReadOnlySpan<int> subset) => _writer.Labels(subset);

    public override IReadOnlyList<ImmutableArray<int>> Part(ReadOnlySpan<int> subset)
    {
        _simplices.Clear();
        foreach (int element in subset)
        {
            table.AddSimplices(element, _simplices);
        }

        return _simplices;
    }

    public override Triangulation Result(ReadOnlySpan<int> subset) => _writer.Decode(subset);

    public override int Size(ReadOnlySpan<int> subset) => Labels(subset).Length / table.Tables.SimplexSize;

    public override PermutationGroup Stabilizer(Triangulation result, PermutationGroup group) => StabilizerOf(result, group);

    public override Triangulation Image(Triangulation result, Permutation symmetry) => result.Permute(symmetry);

    public override bool ImagePasses(ReadOnlySpan<int> subset, Permutation symmetry, Func<IReadOnlyList<ImmutableArray<int>>, bool> test)
    {
        List<ImmutableArray<int>> image = [.. Result(subset).Permute(symmetry)];
        return Enumerable.Range(1, image.Count).All(count => test(image[..count]));
    }

    public override string DescribeImage(ReadOnlySpan<int> subset, Permutation symmetry) => Result(subset).Permute(symmetry).ToString();
}
