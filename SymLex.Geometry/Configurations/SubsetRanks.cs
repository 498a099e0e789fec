namespace SymLex.Geometry;

/// <summary>Numbers the subsets of one size in lex order, the order of a chirotope's signs.</summary>
internal sealed class SubsetRanks
{
    private readonly SubsetOrder _order;

    /// <exception cref="MemoryBudgetException">A table of an integer for each subset would not fit.</exception>
    public SubsetRanks(int labelCount, int size, long budget)
    {
        var count = SubsetOrder.CountSubsets(labelCount, size);
        MemoryBudget.ThrowIfExceeded($"The index of all {size}-subsets of {labelCount} points", 4 * count, Math.Min(budget, 4L * Array.MaxLength));
        _order = new SubsetOrder(labelCount, size);
    }

    public int Count => _order.Count;

    public int Of(ReadOnlySpan<int> subset) => _order.IndexOf(subset);

    public int[] At(int rank) => _order.SubsetAt(rank);

    /// <summary>For a set with one element too many, writes the rank of the subset that lacks each.</summary>
    public void OfFacets(ReadOnlySpan<int> set, Span<int> ranks)
    {
        int rank = ranks[0] = Of(set[1..]);
        for (int gap = 1; gap < set.Length; gap++)
        {
            ranks[gap] = rank += _order.Later(set[gap], gap - 1) - _order.Later(set[gap - 1], gap - 1);
        }
    }
}
