namespace SymLex;

/// <summary>
/// The children <paramref name="First"/> to <paramref name="Last"/> of the node at the end of a path, and their subtrees.
/// </summary>
/// <remarks>It holds no node data, which is rebuilt by replaying the path. So any thread or later process can take it.</remarks>
internal sealed record WorkUnit(int[] Path, int First, int Last) : IComparable<WorkUnit>
{
    /// <summary>Everything below the root.</summary>
    public static WorkUnit Whole => new([], 0, int.MaxValue);

    /// <summary>Orders disjoint units as the search would reach them.</summary>
    public int CompareTo(WorkUnit? other)
    {
        ArgumentNullException.ThrowIfNull(other);
        int shared = Path.AsSpan().CommonPrefixLength(other.Path);
        return ElementAt(shared).CompareTo(other.ElementAt(shared));
    }

    private int ElementAt(int depth) => depth < Path.Length ? Path[depth] : First;
}
