using System.Collections.Immutable;

namespace SymLex.Applications;

/// <summary>Spells out the vertices of a clique's elements.</summary>
internal sealed class CliqueReader(CliqueTable table) : PointReader<ImmutableArray<int>>
{
    private readonly int[] _vertices = new int[table.VertexCount];

    public override ReadOnlySpan<int> Labels(ReadOnlySpan<int> subset) => table.Vertices(subset, _vertices);

    public override ImmutableArray<int> Result(ReadOnlySpan<int> subset) => [.. Labels(subset)];

    public override PermutationGroup Stabilizer(ImmutableArray<int> result, PermutationGroup group) => group.SetStabilizer(result.AsSpan());

    public override int LastElement(int bound) => table.LastStartingBy(bound);

    public override ImmutableArray<int> Image(ImmutableArray<int> result, Permutation symmetry) => [.. Map(result.AsSpan(), symmetry)];

    public override string Describe(ImmutableArray<int> result) => $"{{{string.Join(',', result)}}}";
}
