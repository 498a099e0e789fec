using System.Runtime.CompilerServices;

namespace SymLex.Applications;

/// <summary>Numbers the subsets of one size in lex order.</summary>
internal sealed class SubsetRanks
{
    // Entry [size * count + label] is the number of subsets of that size among the labels after this one.
    private readonly int[] _later;
    private readonly int _labelCount;

    /// <exception cref="MemoryBudgetException">A table of an integer for each subset would not fit.</exception>
    public SubsetRanks(int labelCount, int size, long budget)
    {
        var count = Combinations.Count(labelCount, size);
        MemoryBudget.ThrowIfExceeded($"The index of all {size}-subsets of {labelCount} points", 4 * count, Math.Min(budget, 4L * Array.MaxLength));
        Count = (int)count;
        _labelCount = labelCount;
        _later = new int[(size + 1) * labelCount];
        _later.AsSpan(0, labelCount).Fill(1);
        for (int part = 1; part <= size; part++)
        {
            // Entries that overflow are never read, nor are those made from them.
            for (int label = labelCount - 2; label >= 0; label--)
            {
                _later[part * labelCount + label] = _later[part * labelCount + label + 1] + _later[(part - 1) * labelCount + label + 1];
            }
        }
    }

    public int Count { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Of(ReadOnlySpan<int> subset)
    {
        int rank = Count - 1;
        for (int position = 0; position < subset.Length; position++)
        {
            rank -= Later(subset.Length - position, subset[position]);
        }

        return rank;
    }

    /// <summary>For a set with one element too many, writes the rank of the subset that lacks each.</summary>
    public void OfFacets(ReadOnlySpan<int> set, Span<int> ranks)
    {
        int rank = Of(set[1..]);
        ranks[0] = rank;
        for (int gap = 1; gap < set.Length; gap++)
        {
            ranks[gap] = rank += Later(set.Length - gap, set[gap]) - Later(set.Length - gap, set[gap - 1]);
        }
    }

    private int Later(int size, int label) => _later[size * _labelCount + label];
}
