using System.Numerics;
using System.Runtime.CompilerServices;

namespace SymLex;

/// <summary>
/// Stops the children of a set where they can no longer become maximal, or large enough, and asks the search's own pruners.
/// </summary>
/// <remarks>
/// It applies Bron and Kerbosch's pivot rule and a greedy colouring. Each finds candidates of which every result below must
/// contain one, so no child beyond the last of them leads to a result. It has no state, so all workers may share it.
/// </remarks>
public readonly struct SubsetPruner : IPruner<SubsetNode>
{
    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Pruning Prune(ReadOnlySpan<int> subset, in SubsetNode node)
    {
        bool hasGoal = node.Table.IsMaximal || node.Size < node.Table.LeastSize;
        int last = int.MaxValue;
        if (hasGoal)
        {
            int from = subset.IsEmpty ? 0 : subset[^1] + 1;
            last = LastUsefulChild(from, in node);
        }

        if (node.Judge is not null && last >= 0)
        {
            last = Math.Min(last, node.Judge.LastChild(subset));
        }

        return Pruning.StopAfter(last);
    }

    /// <summary>The greatest member in the words up to <paramref name="word"/>, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Last(ulong[] set, int word)
    {
        while (word >= 0 && set[word] == 0)
        {
            word--;
        }

        return word < 0 ? -1 : 64 * word + BitOperations.Log2(set[word]);
    }

    /// <summary>The bits of a word below a position, which may lie outside the word.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Below(int bit)
    {
        if (bit <= 0)
        {
            return 0;
        }

        return bit >= 64 ? ulong.MaxValue : (1UL << bit) - 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int LastUsefulChild(int from, in SubsetNode node)
    {
        var table = node.Table;
        int missing = table.LeastSize - node.Size;
        if (table.Rows is null)
        {
            int missingElements = ((missing - 1) / table.GreatestWeight) + 1;
            return Math.Max(table.ElementCount - missingElements, -1);
        }

        // The candidates are the common neighbours from this element on, without the spoilers that follow the elements.
        ulong[] candidates = node.Candidates;
        for (int word = 0; word < candidates.Length; word++)
        {
            candidates[word] = node.Common[word] & ~Below(from - 64 * word) & Below(table.ElementCount - 64 * word);
        }

        int last = table.IsMaximal ? LastToExcludeEveryNeighbor(in node) : int.MaxValue;
        if (last >= 0 && missing > 0)
        {
            last = Math.Min(last, LastToReach(missing, in node));
        }

        return last;
    }

    // Bron and Kerbosch's pivot rule: for each common neighbour, a maximal clique holds either it or one of its non-neighbours.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int LastToExcludeEveryNeighbor(in SubsetNode node)
    {
        var table = node.Table;
        ulong[] candidates = node.Candidates;
        ulong[] common = node.Common;
        int last = Last(candidates, candidates.Length - 1);
        int topWord = last >> 6;
        for (int pivot = Bits.Next(common, 0); pivot >= 0 && last >= 0; pivot = Bits.Next(common, pivot + 1))
        {
            ulong[] row = table.Rows![pivot];
            int word = topWord;
            while (word >= 0 && (candidates[word] & ~row[word]) == 0)
            {
                word--;
            }

            last = word < 0 ? -1 : Math.Min(last, 64 * word + BitOperations.Log2(candidates[word] & ~row[word]));
        }

        return last;
    }

    // A clique holds at most one element of each colour class. Classes are taken greedily from the top while their heaviest
    // members together fall short, so a result needs one of the candidates that are left. This uses the candidates up.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int LastToReach(int missing, in SubsetNode node)
    {
        int last = Last(node.Candidates, node.Candidates.Length - 1);
        while (last >= 0 && missing > 1)
        {
            missing -= RemoveColorClass(last, in node);
            if (missing <= 0)
            {
                break;
            }

            last = Last(node.Candidates, last >> 6);
        }

        return last;
    }

    /// <summary>Removes pairwise incompatible candidates, starting with the last, and returns their greatest weight.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int RemoveColorClass(int last, in SubsetNode node)
    {
        var table = node.Table;
        ulong[] colorable = node.Colorable;
        node.Candidates.AsSpan().CopyTo(colorable);
        int heaviest = 0;
        for (int element = last; element >= 0; element = Last(colorable, element >> 6))
        {
            heaviest = Math.Max(heaviest, table.Weights[element]);
            Bits.Remove(node.Candidates, element);
            Bits.Remove(colorable, element);
            ulong[] row = table.Rows![element];
            for (int word = element >> 6; word >= 0; word--)
            {
                colorable[word] &= ~row[word];
            }
        }

        return heaviest;
    }
}
