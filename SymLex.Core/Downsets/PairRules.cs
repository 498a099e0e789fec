using System.Numerics;
using System.Runtime.CompilerServices;

namespace SymLex;

/// <summary>The rules of an <see cref="ElementSearch{T}"/> that need no lambda during the search, and the bound that they give. Shared by all workers.</summary>
internal readonly struct PairRules : IPruner<PairwiseNode>
{
    /// <param name="elementCount">The number of elements.</param>
    /// <param name="pairs">Those that go together; null for all.</param>
    /// <param name="size">The size of the results; null for any.</param>
    /// <param name="isMaximal">Whether they must be maximal.</param>
    /// <param name="newLabels">Renames the elements; null for none.</param>
    public PairRules(int elementCount, Graph? pairs, int? size, bool isMaximal, Permutation? newLabels)
    {
        (Size, IsMaximal) = (size, isMaximal);
        Rows = pairs is null ? null : new ulong[elementCount][];
        for (int element = 0; element < Rows?.Length; element++)
        {
            ulong[] row = Rows[newLabels?[element] ?? element] = Bits.Create(elementCount);
            foreach (int other in pairs!.Neighbors(element))
            {
                Bits.Add(row, newLabels?[other] ?? other);
            }
        }

        ElementCount = elementCount;
    }

    public int ElementCount { get; }

    public ulong[][]? Rows { get; }

    public int? Size { get; }

    public bool IsMaximal { get; }

    // A result has at most one of some elements that exclude each other. So after striking out one such set too few, from
    // the top down, the next member must be among those that are left.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Pruning Prune(ReadOnlySpan<int> subset, in PairwiseNode node)
    {
        if (Size - subset.Length is not (int missing and > 1) || Rows is null)
        {
            return Size is int size ? Pruning.StopAfter(Math.Max(ElementCount - size + subset.Length, -1)) : Pruning.Keep;
        }

        int newest = subset.IsEmpty ? -1 : subset[^1];
        node.Common.CopyTo(node.Uncolored, 0);
        while (--missing > 0)
        {
            node.Uncolored.CopyTo(node.Colorable, 0);
            while (Greatest(node.Colorable) is int element && element > newest)
            {
                Bits.Remove(node.Uncolored, element);
                Bits.Remove(node.Colorable, element);
                Bits.Except(node.Colorable, Rows[element], node.Colorable);
            }
        }

        return Pruning.StopAfter(Greatest(node.Uncolored));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Greatest(ulong[] set) => set.AsSpan().LastIndexOfAnyExcept(0UL) is >= 0 and int word ? (64 * word) + BitOperations.Log2(set[word]) : -1;
}
