namespace SymLex;

/// <summary>The elements that go with every member of a set, and two sets of scratch space.</summary>
internal readonly struct PairwiseNode(int elementCount) : INodeData
{
    public ulong[] Common { get; } = Bits.Create(elementCount);

    public ulong[] Uncolored { get; } = Bits.Create(elementCount);

    public ulong[] Colorable { get; } = Bits.Create(elementCount);

    public int NextCandidate(int from) => Bits.Next(Common, from);
}
