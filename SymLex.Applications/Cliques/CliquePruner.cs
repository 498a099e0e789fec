using System.Numerics;
using System.Runtime.CompilerServices;

namespace SymLex.Applications;

/// <summary>Stops the children of a clique where they can no longer become maximal, or large enough. One for each worker.</summary>
/// <remarks>
/// Both rules find a set of candidates of which every result below must contain one. Elements are added in increasing
/// order, so no child beyond the last of them can lead to a result.
/// </remarks>
internal readonly struct CliquePruner(CliqueTable table, bool isMaximal, int? size) : IPruner<CliqueNode>
{
    private readonly ulong[] _candidates = Bits.Create(table.ElementCount);
    private readonly ulong[] _colorable = Bits.Create(table.ElementCount);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Pruning Prune(ReadOnlySpan<int> subset, in CliqueNode node) =>
        isMaximal || size is not null ? Pruning.StopAfter(LastUsefulChild(subset.IsEmpty ? 0 : subset[^1] + 1, in node)) : Pruning.Keep;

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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int LastUsefulChild(int from, in CliqueNode node)
    {
        ulong[] candidates = _candidates;
        for (int word = 0; word < candidates.Length; word++)
        {
            candidates[word] = node.Common[word] & ~Below(from - 64 * word) & Below(table.ElementCount - 64 * word);
        }

        int last = isMaximal ? LastToExcludeEveryNeighbor(node.Common) : int.MaxValue;
        return last >= 0 && size is int wanted ? Math.Min(last, LastToReach(wanted - node.VertexCount)) : last;

        static ulong Below(int bit) => bit <= 0 ? 0 : bit >= 64 ? ulong.MaxValue : (1UL << bit) - 1;
    }

    // Bron and Kerbosch's pivot rule: for each common neighbour, a maximal clique holds either it or one of its non-neighbours.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int LastToExcludeEveryNeighbor(ulong[] common)
    {
        ulong[] candidates = _candidates;
        int last = Last(candidates, candidates.Length - 1);
        int top = last >> 6;
        for (int pivot = Bits.Next(common, 0); pivot >= 0 && last >= 0; pivot = Bits.Next(common, pivot + 1))
        {
            ulong[] row = table.Rows[pivot];
            int word = top;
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
    private int LastToReach(int missing)
    {
        int last = Last(_candidates, _candidates.Length - 1);
        while (last >= 0 && missing > 1 && (missing -= RemoveColorClass(last)) > 0)
        {
            last = Last(_candidates, last >> 6);
        }

        return last;
    }

    /// <summary>Removes pairwise incompatible candidates, starting with the last, and returns their greatest weight.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int RemoveColorClass(int last)
    {
        ulong[] colorable = _colorable;
        _candidates.AsSpan().CopyTo(colorable);
        int heaviest = 0;
        for (int element = last; element >= 0; element = Last(colorable, element >> 6))
        {
            heaviest = Math.Max(heaviest, table.Weights[element]);
            Bits.Remove(_candidates, element);
            Bits.Remove(colorable, element);
            ulong[] row = table.Rows[element];
            for (int word = element >> 6; word >= 0; word--)
            {
                colorable[word] &= ~row[word];
            }
        }

        return heaviest;
    }
}
