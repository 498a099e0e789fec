namespace SymLex.Applications;

/// <summary>Which elements of a cover exclude each other, by a rule on pairs or by giving an item different colours.</summary>
internal sealed class Rivalries
{
    private readonly int[][] _elements;
    private readonly int[] _elementOf;
    private readonly Graph? _conflicts;

    // For each element and each coloured item that it uses: all elements of the item, and those that give it the same colour.
    private readonly List<(ulong[] Users, int[] Agreeing)>[] _colorsOf;

    /// <param name="problem">The rules.</param>
    /// <param name="elements">The options of each element, none of which exclude each other.</param>
    /// <param name="elementOf">The element of each option, or -1.</param>
    public Rivalries(CoverProblem problem, int[][] elements, int[] elementOf)
    {
        _elements = elements;
        _elementOf = elementOf;
        _conflicts = problem.Conflicts;
        _colorsOf = Array.ConvertAll(elements, static _ => new List<(ulong[], int[])>());
        foreach (var item in problem.ColoredItems)
        {
            CancellationScope.ThrowIfCancellationRequested();
            ulong[] users = Bits.Create(elements.Length);
            foreach (int[] agreeing in item.Renumber(option => elementOf[option]).Colors)
            {
                foreach (int element in agreeing)
                {
                    Bits.Add(users, element);
                    _colorsOf[element].Add((users, agreeing));
                }
            }
        }
    }

    /// <summary>The set of the elements that one excludes.</summary>
    public ulong[] Of(int element)
    {
        ulong[] rivals = Bits.Create(_elements.Length);
        foreach (var (users, agreeing) in _colorsOf[element])
        {
            ulong[] disagreeing = [.. users];
            Array.ForEach(agreeing, other => Bits.Remove(disagreeing, other));
            Bits.Union(rivals, disagreeing, rivals);
        }

        if (_conflicts is null)
        {
            return rivals;
        }

        foreach (int option in _elements[element])
        {
            foreach (int rival in _conflicts.Neighbors(option))
            {
                if (_elementOf[rival] >= 0)
                {
                    Bits.Add(rivals, _elementOf[rival]);
                }
            }
        }

        return rivals;
    }

    /// <summary>For each element, those that it excludes.</summary>
    /// <exception cref="MemoryBudgetException">A count could not hold them.</exception>
    public int[][] List(long memoryBudget)
    {
        // A count holds them in a few orders at once. Even a tiny budget has room for some.
        const int BytesPerRival = 8 * sizeof(int);
        const int LeastBudget = 4 << 20;
        const string Subject = "The list of the options that exclude each other, which is still growing,";
        int[][] lists = new int[_elements.Length][];
        long count = 0;
        for (int element = 0; element < lists.Length; element++)
        {
            CancellationScope.ThrowIfCancellationRequested();
            ulong[] rivals = Of(element);
            List<int> list = [];
            for (int rival = Bits.Next(rivals, 0); rival >= 0; rival = Bits.Next(rivals, rival + 1))
            {
                list.Add(rival);
            }

            lists[element] = [.. list];
            count += list.Count;
            MemoryBudget.ThrowIfExceeded(Subject, BytesPerRival * count, Math.Max(memoryBudget, LeastBudget));
        }

        return lists;
    }
}
