namespace SymLex.Applications;

/// <summary>Chooses the order in which the search takes the options. Stored files depend on it, so it must never change.</summary>
/// <remarks>
/// It sweeps over the items, and takes all options of one together. The next item is the one that is most nearly finished,
/// so each neighbourhood is settled before the search moves on. Items with a lower bound go first, since they cut the search.
/// Ties follow the options that are placed already, so that symmetric items line up whatever the order of the input.
/// </remarks>
internal sealed class OptionOrder
{
    // Each pass breaks ties by the order of the pass before.
    private const int Passes = 3;

    private const int Unranked = -1;

    private readonly CoverItem[] _items;
    private readonly int[][] _itemsOf;

    // For each item, the sum over its options of how many options share an item with each.
    private readonly long[] _crowding;

    private OptionOrder(int optionCount, CoverItem[] items)
    {
        _items = Array.ConvertAll(items, static item => item with { Options = [.. item.Options.Distinct()] });
        var itemsByOption = _items.Index()
            .SelectMany(static item => item.Item.Options.Select(option => (Option: option, Item: item.Index)))
            .ToLookup(static use => use.Option, static use => use.Item);
        _itemsOf = [.. Enumerable.Range(0, optionCount).Select(option => itemsByOption[option].ToArray())];
        long[] rivals = Array.ConvertAll(_itemsOf, itemsOfOption => itemsOfOption.Sum(item => (long)_items[item].Options.Length));
        _crowding = Array.ConvertAll(_items, item => item.Options.Sum(option => rivals[option]));
    }

    /// <summary>The options, in the order of the search.</summary>
    public static int[] Choose(int optionCount, CoverItem[] items)
    {
        var chooser = new OptionOrder(optionCount, items);
        int[] order = chooser.Sort(chooser.Sweep(positions: null));
        for (int pass = 1; pass < Passes; pass++)
        {
            int[] positions = new Permutation(order).Inverse().Images.ToArray();
            order = chooser.Sort(chooser.Sweep(positions));
        }

        return order;
    }

    /// <summary>The rank of each item.</summary>
    /// <param name="positions">Where the pass before put each option; null in the first pass.</param>
    private int[] Sweep(int[]? positions)
    {
        int[] ranks = new int[_items.Length];
        int[] placedCounts = new int[_items.Length];
        int[] firstPlaced = new int[_items.Length];
        long[] placedSums = new long[_items.Length];
        bool[] isPlaced = new bool[_itemsOf.Length];
        Array.Fill(ranks, Unranked);
        Array.Fill(firstPlaced, int.MaxValue);
        var queue = new PriorityQueue<int, Urgency>(Enumerable.Range(0, _items.Length).Select(item => (item, UrgencyOf(item))));
        int rankedCount = 0;
        while (queue.TryDequeue(out int next, out _))
        {
            if (ranks[next] != Unranked)
            {
                continue;
            }

            CancellationScope.ThrowIfCancellationRequested();
            ranks[next] = rankedCount;
            rankedCount++;
            HashSet<int> touched = [];
            foreach (int option in _items[next].Options.Where(option => !isPlaced[option]))
            {
                isPlaced[option] = true;
                int position = positions?[option] ?? rankedCount;
                foreach (int item in _itemsOf[option])
                {
                    placedCounts[item]++;
                    firstPlaced[item] = Math.Min(firstPlaced[item], position);
                    placedSums[item] += position;
                    touched.Add(item);
                }
            }

            // An item only grows more urgent, so its older entries come out after the newest.
            queue.EnqueueRange(touched.Where(item => ranks[item] == Unranked).Select(item => (item, UrgencyOf(item))));
        }

        return ranks;

        Urgency UrgencyOf(int item) => new(_items[item], placedCounts[item], firstPlaced[item], placedSums[item], _crowding[item], item);
    }

    /// <summary>The options, in the lexicographic order of the ranks of their items.</summary>
    private int[] Sort(int[] ranks)
    {
        int[][] keys = Array.ConvertAll(_itemsOf, KeyOf);
        var lexicographic = Comparer<int[]>.Create(static (left, right) => left.AsSpan().SequenceCompareTo(right));
        return [.. Enumerable.Range(0, keys.Length).OrderBy(option => keys[option], lexicographic)];

        // An option with no item has the greatest key.
        int[] KeyOf(int[] items) => [.. items.Select(item => ranks[item]).Order(), int.MaxValue];
    }

    /// <summary>An item's place in the queue. The lesser goes first.</summary>
    /// <param name="Item">The item.</param>
    /// <param name="Placed">How many of its options are placed.</param>
    /// <param name="FirstPlaced">The least position of those options.</param>
    /// <param name="PlacedSum">The sum of their positions.</param>
    /// <param name="Crowding">How many rivals its options have.</param>
    /// <param name="Index">Its number.</param>
    private readonly record struct Urgency(CoverItem Item, int Placed, int FirstPlaced, long PlacedSum, long Crowding, int Index)
        : IComparable<Urgency>
    {
        public int CompareTo(Urgency other) => KeyAgainst(other).CompareTo(other.KeyAgainst(this));

        /// <summary>The criteria, with the weightiest first. Those of which more is more urgent are negated.</summary>
        private (bool, long, int, int, long, long, int) KeyAgainst(Urgency other)
        {
            bool isOptional = Item.Least == 0;

            // The share of the options that are placed, over the common denominator of both items.
            long placedShare = (long)Placed * other.Item.Options.Length;
            return (isOptional, -placedShare, Item.Options.Length, FirstPlaced, PlacedSum, -Crowding, Index);
        }
    }
}
