using System.Collections.Immutable;

namespace SymLex.Applications;

/// <summary>Spells out the vertices of a clique's elements.</summary>
internal sealed class CliqueReader(SubsetDownset downset, int vertexCount) : Reader<ReadOnlySpan<int>, ImmutableArray<int>>
{
    private readonly int[] _vertices = new int[vertexCount];

    public override ReadOnlySpan<int> Labels(ReadOnlySpan<int> subset) => downset.Decode(subset, _vertices);

    public override ReadOnlySpan<int> Part(ReadOnlySpan<int> subset) => Labels(subset);

    public override ImmutableArray<int> Result(ReadOnlySpan<int> subset) => [.. Labels(subset)];

    public override PermutationGroup Stabilizer(ImmutableArray<int> result, PermutationGroup group) => group.SetStabilizer(result.AsSpan());

    public override int[]? Encode(ImmutableArray<int> result) => Sets.Encode(result, downset.ElementCount, Labels);

    /// <summary>The last element whose least vertex is at most the bound, or -1.</summary>
    public override int LastElement(int bound)
    {
        int element = Math.Min(bound, downset.ElementCount - 1);
        while (element >= 0 && Labels([element])[0] > bound)
        {
            element--;
        }

        return element;
    }
}
