namespace SymLex.Applications;

/// <summary>The elements of a search for covers, in the order of the search, and what each does to a frame.</summary>
/// <remarks>
/// The elements are the options or, under a prescribed group, its orbits, which may use an item several times. A frame's
/// bits are the elements that still fit, and then the needy items: those that are used too seldom so far. For most items
/// that is all, and adding an element is one intersection. The others have a counter.
/// </remarks>
internal sealed class CoverTable
{
    // Beyond this many bytes, a row for each element is slower than going through its items.
    private const long MaxRowBytes = 1 << 26;

    // The number of an option that is in no element, and the counter of an item that needs none.
    private const int None = -1;

    private readonly bool _isPrescribed;
    private readonly int[] _elementOf;
    private readonly CoverItem[] _itemsOnElements;
    private readonly Rivalries? _rivalries;

    /// <param name="problem">The rules.</param>
    /// <param name="prescribed">Must fix every solution; null for none.</param>
    /// <param name="memoryBudget">The bytes that it may take.</param>
    /// <param name="keepsOrder">True if the options are already in a good order for the search.</param>
    public CoverTable(CoverProblem problem, PermutationGroup? prescribed, long memoryBudget, bool keepsOrder = false)
    {
        _isPrescribed = prescribed is { Generators.IsEmpty: false };
        int[][] orbits = _isPrescribed ? FittingOrbits(problem, prescribed!) : SingleOptions(problem.OptionCount);
        Elements = keepsOrder ? orbits : InSearchOrder(orbits, problem);
        _elementOf = NumberOptions(Elements, problem.OptionCount);
        _itemsOnElements = BindingItems(ItemsOn(_elementOf, problem));
        NeedyCount = _itemsOnElements.Count(static item => item.Least > 0);
        Words = Bits.WordCount(Elements.Length);
        FrameWords = Words + Bits.WordCount(NeedyCount);

        long itemBytes = (long)_itemsOnElements.Length * Words * sizeof(ulong);
        long rowBytes = (long)Elements.Length * FrameWords * sizeof(ulong);
        string itemTable = $"The table of {_itemsOnElements.Length} items and {Elements.Length} options";
        MemoryBudget.ThrowIfExceeded(itemTable, itemBytes, memoryBudget);
        if (problem.HasRivalries)
        {
            long colorBytes = (long)problem.ColoredItems.Length * Words * sizeof(ulong);
            long allBytes = itemBytes + rowBytes + colorBytes;
            MemoryBudget.ThrowIfExceeded($"The table of pairs of {Elements.Length} options", allBytes, memoryBudget);
            _rivalries = new Rivalries(problem, Elements, _elementOf);
        }

        Items = CreateItems(_itemsOnElements, Elements.Length);
        CounterCount = Items.Count(static item => item.Counter != None);
        IsEager = NeedyCount > 0 || Array.Exists(Items, static item => item.MostAtOnce > 1);

        var usesOf = UsesByElement();
        CountedUses = ForEachElement(element => usesOf[element].Where(static use => use.Item.Counter != None).ToArray());

        // Only rows can hold rivalries.
        bool hasRows = problem.HasRivalries || rowBytes <= Math.Min(MaxRowBytes, memoryBudget - itemBytes);
        if (hasRows)
        {
            Rows = ForEachElement(element => BuildRow(element, PlainUsesOf(element)));
        }
        else
        {
            PlainUses = ForEachElement(element => PlainUsesOf(element).ToArray());
        }

        IEnumerable<Use> PlainUsesOf(int element) => usesOf[element].Where(static use => use.Item.Counter == None);
    }

    /// <summary>The options of each element.</summary>
    public int[][] Elements { get; }

    /// <summary>The items that rule something out, with the needy ones first.</summary>
    public Item[] Items { get; }

    /// <summary>The number of items with a lower bound.</summary>
    public int NeedyCount { get; }

    public int CounterCount { get; }

    /// <summary>The words of a set of elements.</summary>
    public int Words { get; }

    /// <summary>The words of a frame: a set of elements, and then a set of needy items.</summary>
    public int FrameWords { get; }

    /// <summary>For each element, the bits of a frame that survive it; null if the rows would take too much room.</summary>
    /// <remarks>A row leaves out the items that have a counter.</remarks>
    public ulong[][]? Rows { get; }

    /// <summary>For each element, its uses of the items that have a counter.</summary>
    public Use[][] CountedUses { get; }

    /// <summary>Without rows: for each element, the items that its row would stand for.</summary>
    public Use[][] PlainUses { get; } = [];

    /// <summary>Whether a subset's frame says anything about the subset itself. If not, it is written only for lex-min ones.</summary>
    public bool IsEager { get; }

    /// <summary>Without a prescribed group: takes each option to its element.</summary>
    public Permutation ElementNumbers => new(_elementOf);

    /// <summary>How symmetries that normalise the prescribed group act on the elements.</summary>
    public PermutationGroup OnElements(PermutationGroup symmetries) => _isPrescribed
        ? symmetries.Induce(Elements.Length, OnElements)
        : symmetries.Relabel(ElementNumbers);

    public Permutation OnElements(Permutation symmetry) =>
        new(Array.ConvertAll(Elements, options => _elementOf[symmetry[options[0]]]));

    /// <summary>The same problem for the frontier method.</summary>
    /// <param name="symmetries">Those of the elements.</param>
    /// <param name="sizeOf">What an option adds to the size of a solution.</param>
    /// <param name="memoryBudget">The bytes that the count may take.</param>
    public CountPlan ToCountPlan(PermutationGroup symmetries, Func<int, int> sizeOf, long memoryBudget) => CountPlan.OfCover(
        symmetries,
        Array.ConvertAll(Elements, options => options.Sum(sizeOf)),
        _itemsOnElements.Select(static item => (item.Options, item.Least, item.Most)),
        _rivalries?.List(memoryBudget),
        memoryBudget);

    /// <summary>Writes the options of a set of elements to the buffer, in increasing order.</summary>
    public ReadOnlySpan<int> Options(ReadOnlySpan<int> elements, Span<int> buffer)
    {
        int count = 0;
        int previous = -1;
        bool isSorted = true;
        foreach (int element in elements)
        {
            foreach (int option in Elements[element])
            {
                isSorted &= option > previous;
                previous = option;
                buffer[count] = option;
                count++;
            }
        }

        if (!isSorted)
        {
            buffer[..count].Sort();
        }

        return buffer[..count];
    }

    private static int[][] SingleOptions(int optionCount) =>
        [.. Enumerable.Range(0, optionCount).Select(static option => new[] { option })];

    /// <summary>The orbits that break no rule by themselves.</summary>
    private static int[][] FittingOrbits(CoverProblem problem, PermutationGroup prescribed)
    {
        int[][] orbits = [.. prescribed.Orbits().Select(static orbit => orbit.ToArray())];
        int[] orbitOf = NumberOptions(orbits, problem.OptionCount);
        HashSet<int> misfits = [];
        foreach (var item in ItemsOn(orbitOf, problem))
        {
            misfits.UnionWith(ListedMoreThan(item.Most, item.Options));
        }

        foreach (var item in problem.ColoredItems)
        {
            // An orbit is listed once for each colour that it gives the item.
            var users = item.Renumber(option => orbitOf[option]).Colors.SelectMany(static usersOfColor => usersOfColor);
            misfits.UnionWith(ListedMoreThan(1, users));
        }

        return [.. orbits.Where((options, orbit) => !misfits.Contains(orbit) && !HasConflict(options, problem.Conflicts))];
    }

    private static IEnumerable<int> ListedMoreThan(int times, IEnumerable<int> orbits) =>
        orbits.CountBy(static orbit => orbit).Where(count => count.Value > times).Select(static count => count.Key);

    private static bool HasConflict(int[] options, Graph? conflicts) =>
        conflicts is not null && options.Any(option => conflicts.Neighbors(option).ContainsAny(options));

    private static int[][] InSearchOrder(int[][] orbits, CoverProblem problem)
    {
        // For the order it only matters which options share an item, so a coloured item counts as a plain one.
        var withoutColors = problem.With(problem.ColoredItems.Select(static item => item.Unshared()));
        int[] orbitOf = NumberOptions(orbits, problem.OptionCount);
        int[] order = OptionOrder.Choose(orbits.Length, ItemsOn(orbitOf, withoutColors));
        return Array.ConvertAll(order, orbit => orbits[orbit]);
    }

    /// <summary>For each option, the element that holds it, or <see cref="None"/>.</summary>
    private static int[] NumberOptions(int[][] elements, int optionCount)
    {
        int[] elementOf = new int[optionCount];
        Array.Fill(elementOf, None);
        for (int element = 0; element < elements.Length; element++)
        {
            foreach (int option in elements[element])
            {
                elementOf[option] = element;
            }
        }

        return elementOf;
    }

    /// <summary>The items in terms of elements. An item lists an element as often as the element uses it.</summary>
    private static CoverItem[] ItemsOn(int[] elementOf, CoverProblem problem)
    {
        return [.. problem.Items.Select(item => item with { Options = ElementsOf(item.Options) })];

        int[] ElementsOf(int[] options) =>
            [.. options.Select(option => elementOf[option]).Where(static element => element != None).Order()];
    }

    /// <summary>The items that rule something out, once each.</summary>
    /// <remarks>Needy items come first, and among them those that the search leaves behind first.</remarks>
    private static CoverItem[] BindingItems(CoverItem[] items) =>
    [
        .. items
            .Where(static item => item.Least > 0 || item.Most < item.Options.Length)
            .DistinctBy(static item => item.Text)
            .OrderBy(static item => item.Least == 0)
            .ThenBy(static item => item.Options.LastOrDefault(-1)),
    ];

    private static Item[] CreateItems(CoverItem[] rules, int elementCount)
    {
        var items = new Item[rules.Length];
        int nextCounter = 0;
        for (int index = 0; index < rules.Length; index++)
        {
            CancellationScope.ThrowIfCancellationRequested();
            int counter = None;
            if (NeedsCounter(rules[index]))
            {
                counter = nextCounter;
                nextCounter++;
            }

            items[index] = new Item(index, rules[index], elementCount, counter);
        }

        return items;
    }

    /// <summary>The bits of a frame can only say that an item needs one use, or allows one use.</summary>
    private static bool NeedsCounter(CoverItem item) => item.Least > 1 || (item.Most != 1 && item.Most < item.Options.Length);

    private T[] ForEachElement<T>(Func<int, T> valueOf) => [.. Enumerable.Range(0, Elements.Length).Select(valueOf)];

    private ILookup<int, Use> UsesByElement()
    {
        return Items.SelectMany(UsesOf).ToLookup(static entry => entry.Element, static entry => entry.Use);

        IEnumerable<(int Element, Use Use)> UsesOf(Item item) => _itemsOnElements[item.Index].Options
            .CountBy(static element => element)
            .Select(count => (count.Key, new Use(item, Times: count.Value)));
    }

    private ulong[] BuildRow(int element, IEnumerable<Use> plainUses)
    {
        Polling.Poll(element);
        ulong[] row = new ulong[FrameWords];
        Array.Fill(row, ulong.MaxValue);
        var fitting = row.AsSpan(0, Words);
        var needy = row.AsSpan(Words);
        foreach (var (item, _) in plainUses)
        {
            if (item.Most == 1)
            {
                Bits.Except(fitting, item.Elements, fitting);
            }

            if (item.Least == 1)
            {
                Bits.Remove(needy, item.Index);
            }
        }

        if (_rivalries is not null)
        {
            Bits.Except(fitting, _rivalries.Of(element), fitting);
        }

        return row;
    }

    /// <summary>How often an element uses an item.</summary>
    internal readonly record struct Use(Item Item, int Times);

    /// <summary>An item as the search needs it.</summary>
    internal sealed class Item
    {
        public Item(int index, CoverItem item, int elementCount, int counter)
        {
            Index = index;
            Least = item.Least;
            Most = item.Most;
            Counter = counter;
            Elements = Bits.Create(elementCount);
            foreach (int element in item.Options)
            {
                Bits.Add(Elements, element);
            }

            FirstWord = item.Options.FirstOrDefault() >> 6;
            LastWord = item.Options.LastOrDefault(-1) >> 6;
            MostAtOnce = item.Options.CountBy(static element => element).Select(static use => use.Value).DefaultIfEmpty(1).Max();
        }

        public int Index { get; }

        public int Least { get; }

        public int Most { get; }

        /// <summary>Where a frame counts its uses; -1 if it needs no counter.</summary>
        public int Counter { get; }

        /// <summary>The set of the elements that use it.</summary>
        public ulong[] Elements { get; }

        /// <summary>The first word of <see cref="Elements"/> that is not empty; 0 if all are.</summary>
        public int FirstWord { get; }

        /// <summary>The last such word; -1 if there is none.</summary>
        public int LastWord { get; }

        /// <summary>The most times that one element uses it.</summary>
        public int MostAtOnce { get; }
    }
}
