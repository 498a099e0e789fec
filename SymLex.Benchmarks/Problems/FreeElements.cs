namespace SymLex.Benchmarks;

/// <summary>A frame that holds the elements which may still be added, and whatever else a downset keeps as bits.</summary>
internal readonly struct FreeElements(int elementCount, int otherCount = 0) : INodeData
{
    public ulong[] Free { get; } = Bits.Create(elementCount);

    public ulong[] Other { get; } = Bits.Create(otherCount);

    public static ulong[] SetOf(int capacity, IEnumerable<int> elements)
    {
        ulong[] set = Bits.Create(capacity);
        foreach (int element in elements)
        {
            Bits.Add(set, element);
        }

        return set;
    }

    public int NextCandidate(int from) => Bits.Next(Free, from);
}
