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

    private readonly CoverItem[] _items;
    private readonly int[][] _itemsOf;
    private readonly long[] _crowding;

    private OptionOrder(int optionCount, CoverItem[] items)
    {
        _items = Array.ConvertAll(items, static item => item with { Options = [.. item.Options.Distinct()] });
        var uses = _items.Index().SelectMany(static item => item.Item.Options.Select(option => (option, item.Index))).ToLookup(static use => use.option, static use => use.Index);
        _itemsOf = [.. Enumerable.Range(0, optionCount).Select(option => uses[option].ToArray())];
        long[] rivals = Array.ConvertAll(_itemsOf, some => some.Sum(item => (long)_items[item].Options.Length));
        _crowding = Array.ConvertAll(_items, item => item.Options.Sum(option => rivals[option]));
    }

    /// <summary>The options, in the order of the search.</summary>
    public static int[] Choose(int optionCount, CoverItem[] items)
    {
        var chooser = new OptionOrder(optionCount, items);
        int[] order = chooser.Sort(chooser.Sweep(positions: null));
        for (int pass = 1; pass < Passes; pass++)
        {
            order = chooser.Sort(chooser.Sweep(new Permutation(order).Inverse().Images.ToArray()));
        }

        return order;
    }

    /// <summary>The rank of each item.</summary>
    private int[] Sweep(int[]? positions)
    {
        int[] ranks = new int[_items.Length], placedCounts = new int[_items.Length], firstPlaced = new int[_items.Length];
        long[] placedSums = new long[_items.Length];
        bool[] isPlaced = new bool[_itemsOf.Length];
        Array.Fill(ranks, -1);
        Array.Fill(firstPlaced, int.MaxValue);
        var queue = new PriorityQueue<int, Urgency>(Enumerable.Range(0, _items.Length).Select(item => (item, UrgencyOf(item))));
        for (int rank = 0; queue.TryDequeue(out int next, out _);)
        {
            if (ranks[next] >= 0)
            {
                continue;
            }

            CancellationScope.ThrowIfCancellationRequested();
            ranks[next] = rank++;
            HashSet<int> touched = [];
            foreach (int option in _items[next].Options.Where(option => !isPlaced[option]))
            {
                isPlaced[option] = true;
                foreach (int item in _itemsOf[option])
                {
                    placedCounts[item]++;
                    firstPlaced[item] = Math.Min(firstPlaced[item], positions?[option] ?? rank);
                    placedSums[item] += positions?[option] ?? rank;
                    touched.Add(item);
                }
            }

            // An item only grows more urgent, so its older entries come out after the newest.
            queue.EnqueueRange(touched.Where(item => ranks[item] < 0).Select(item => (item, UrgencyOf(item))));
        }

        return ranks;

        Urgency UrgencyOf(int item) => new(_items[item], placedCounts[item], firstPlaced[item], placedSums[item], _crowding[item], item);
    }

    private int[] Sort(int[] ranks)
    {
        // An option with no item has the greatest key.
        int[][] keys = Array.ConvertAll(_itemsOf, some => (int[])[.. some.Select(item => ranks[item]).Order(), int.MaxValue]);
        return [.. Enumerable.Range(0, keys.Length).OrderBy(option => keys[option], Comparer<int[]>.Create(static (left, right) => left.AsSpan().SequenceCompareTo(right)))];
    }

    /// <summary>The lesser goes first.</summary>
    private readonly record struct Urgency(CoverItem Item, int Placed, int FirstPlaced, long PlacedSum, long Crowding, int Index) : IComparable<Urgency>
    {
        public int CompareTo(Urgency other) =>
            (Item.Least == 0, (long)other.Placed * Item.Options.Length, Item.Options.Length, FirstPlaced, PlacedSum, -Crowding, Index).CompareTo(
            (other.Item.Least == 0, (long)Placed * other.Item.Options.Length, other.Item.Options.Length, other.FirstPlaced, other.PlacedSum, -other.Crowding, other.Index));
    }
}
