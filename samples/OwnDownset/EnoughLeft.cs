using SymLex;

namespace OwnDownset;

/// <summary>Vertices are added in increasing order, so the next one must leave enough free vertices after it.</summary>
/// <param name="size">The size of the results.</param>
public readonly struct EnoughLeft(int size) : IPruner<Placement>
{
    public Pruning Prune(ReadOnlySpan<int> subset, in Placement node)
    {
        int missing = size - subset.Length;
        int newest = subset.IsEmpty ? -1 : subset[^1];
        for (int vertex = (64 * node.Free.Length) - 1; vertex > newest; vertex--)
        {
            if (Bits.Contains(node.Free, vertex))
            {
                missing--;
            }

            if (missing == 0)
            {
                return Pruning.StopAfter(vertex);
            }
        }

        return Pruning.Cut;
    }
}
