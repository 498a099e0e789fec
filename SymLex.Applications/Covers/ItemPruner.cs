using System.Numerics;
using System.Runtime.CompilerServices;

namespace SymLex.Applications;

/// <summary>Stops the children of a partial cover where an item could no longer reach its lower bound.</summary>
/// <remarks>It looks at the first 256 items that are still used too seldom. It has no state, so all workers may share it.</remarks>
public readonly struct ItemPruner : IPruner<CoverNode>
{
    // The items further ahead are seldom short of options, and a problem may have a million items.
    private const int Window = 256;

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Pruning Prune(ReadOnlySpan<int> subset, in CoverNode node)
    {
        if (node.Table.NeedyCount == 0)
        {
            return Pruning.Keep;
        }

        int firstWord = subset.IsEmpty ? 0 : subset[^1] >> 6;
        return Pruning.StopAfter(LastUsefulChild(firstWord, in node));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int LastUsefulChild(int firstWord, in CoverNode node)
    {
        int last = int.MaxValue;
        int itemsLeft = Window;
        var needy = node.Needy;
        for (int word = 0; word < needy.Length; word++)
        {
            for (ulong items = needy[word]; items != 0; items &= items - 1)
            {
                var item = node.Table.Items[(64 * word) + BitOperations.TrailingZeroCount(items)];
                last = Math.Min(last, LastToStartWith(item, firstWord, in node));
                itemsLeft--;
                if (last < 0 || itemsLeft == 0)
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
        int lowestWord = Math.Max(firstWord, item.FirstWord);
        for (int word = item.LastWord; word >= lowestWord; word--)
        {
            ulong elements = node.Frame[word] & item.Elements[word];
            while (elements != 0)
            {
                int highest = BitOperations.Log2(elements);
                missing -= item.MostAtOnce;
                if (missing <= 0)
                {
                    return (64 * word) + highest;
                }

                elements &= ~(1UL << highest);
            }
        }

        return -1;
    }
}
