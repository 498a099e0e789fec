namespace SymLex.Geometry;

/// <summary>Numbers the subsets of one size in lex order, the order of a chirotope's signs.</summary>
internal sealed class SubsetRanks
{
    private readonly SubsetOrder _order;

    /// <exception cref="MemoryBudgetException">A table of an integer for each subset would not fit.</exception>
    public SubsetRanks(int labelCount, int size, long budget)
    {
        var count = SubsetOrder.CountSubsets(labelCount, size);
        long limit = Math.Min(budget, sizeof(int) * (long)Array.MaxLength);
        MemoryBudget.ThrowIfExceeded($"The index of all {size}-subsets of {labelCount} points", sizeof(int) * count, limit);
        _order = new SubsetOrder(labelCount, size);
    }

    public int Count => _order.Count;

    public int Of(ReadOnlySpan<int> subset) => _order.IndexOf(subset);

    public int[] At(int rank) => _order.SubsetAt(rank);

    /// <summary>For a set with one element too many, writes the rank of the subset that lacks each.</summary>
    public void OfFacets(ReadOnlySpan<int> set, Span<int> ranks)
    {
        int rank = Of(set[1..]);
        ranks[0] = rank;
        for (int gap = 1; gap < set.Length; gap++)
        {
            // This subset differs from the one before in a single place.
            rank += _order.Later(set[gap], gap - 1) - _order.Later(set[gap - 1], gap - 1);
            ranks[gap] = rank;
        }
    }
}
