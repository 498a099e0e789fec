using System.Numerics;
using System.Runtime.CompilerServices;

namespace SymLex.Applications;

/// <summary>Stops the children of a partial cover where an item could no longer reach its lower bound.</summary>
/// <remarks>It looks at the first 256 items that are still used too seldom. It has no state, so all workers may share it.</remarks>
public readonly struct ItemPruner : IPruner<CoverNode>
{
    // Those further ahead are seldom short of options, and a problem may have a million.
    private const int Window = 256;

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Pruning Prune(ReadOnlySpan<int> subset, in CoverNode node) =>
        node.Table.NeedyCount == 0 ? Pruning.Keep : Pruning.StopAfter(LastUsefulChild(subset.IsEmpty ? 0 : subset[^1] >> 6, in node));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int LastUsefulChild(int firstWord, in CoverNode node)
    {
        int last = int.MaxValue, itemsLeft = Window;
        var needy = node.Needy;
        for (int word = 0; word < needy.Length; word++)
        {
            for (ulong items = needy[word]; items != 0; items &= items - 1)
            {
                last = Math.Min(last, LastToStartWith(node.Table.Items[(64 * word) + BitOperations.TrailingZeroCount(items)], firstWord, in node));
                if (last < 0 || --itemsLeft == 0)
                {
                    return last;
                }
            }
        }

        return last;
    }

    /// <summary>The last element from which on enough of an item's elements still fit, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int LastToStartWith(CoverTable.Item item, int firstWord, in CoverNode node)
    {
        int missing = item.Counter < 0 ? 1 : item.Least - node.Counters[item.Counter];
        for (int word = item.LastWord, first = Math.Max(firstWord, item.FirstWord); word >= first; word--)
        {
            for (ulong elements = node.Frame[word] & item.Elements[word]; elements != 0; elements &= ~(1UL << BitOperations.Log2(elements)))
            {
                if ((missing -= item.MostAtOnce) <= 0)
                {
                    return (64 * word) + BitOperations.Log2(elements);
                }
            }
        }

        return -1;
    }
}
