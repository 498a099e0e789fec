using SymLex;

namespace OwnDownset;

/// <summary>What the search remembers about one set of vertices. The engine keeps one such frame for each depth, and reuses it.</summary>
/// <param name="vertexCount">The vertices of the graph.</param>
public readonly struct Placement(int vertexCount) : INodeData
{
    /// <summary>The vertices that are neither in the set nor next to it, as bits.</summary>
    public ulong[] Free { get; } = Bits.Create(vertexCount);

    public int NextCandidate(int from) => Bits.Next(Free, from);
}
