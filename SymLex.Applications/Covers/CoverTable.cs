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
        int[][] orbits = _isPrescribed ? FittingOrbits(problem, prescribed!) : [.. Enumerable.Range(0, problem.OptionCount).Select(static option => new[] { option })];
        Elements = keepsOrder ? orbits : Array.ConvertAll(OptionOrder.Choose(orbits.Length, ItemsOn(orbits, WithColorsAsItems(problem), out _)), orbit => orbits[orbit]);
        var allItems = ItemsOn(Elements, problem, out _elementOf);
        var binding = allItems.Where(static item => item.Least > 0 || item.Most < item.Options.Length);
        CoverItem[] items = [.. binding.DistinctBy(static item => item.Text)];

        // Needy items come first, and among them those that the search leaves behind first.
        items = [.. items.OrderBy(static item => item.Least == 0).ThenBy(static item => item.Options.LastOrDefault(-1))];
        _itemsOnElements = items;
        NeedyCount = items.Count(static item => item.Least > 0);
        Words = Bits.WordCount(Elements.Length);
        FrameWords = Words + Bits.WordCount(NeedyCount);
        long itemBytes = (long)items.Length * Words * sizeof(ulong), rowBytes = (long)Elements.Length * FrameWords * sizeof(ulong);
        MemoryBudget.ThrowIfExceeded($"The table of {items.Length} items and {Elements.Length} options", itemBytes, memoryBudget);
        if (problem.HasRivalries)
        {
            long colorBytes = (long)problem.ColoredItems.Length * Words * sizeof(ulong);
            MemoryBudget.ThrowIfExceeded($"The table of pairs of {Elements.Length} options", itemBytes + rowBytes + colorBytes, memoryBudget);
            _rivalries = new Rivalries(problem, Elements, _elementOf);
        }

        bool hasRows = problem.HasRivalries || rowBytes <= Math.Min(MaxRowBytes, memoryBudget - itemBytes);
        Items = new Item[items.Length];
        for (int index = 0; index < items.Length; index++)
        {
            CancellationScope.ThrowIfCancellationRequested();
            bool isCounted = items[index].Least > 1 || (items[index].Most != 1 && items[index].Most < items[index].Options.Length);
            Items[index] = new Item(index, items[index], Elements.Length, isCounted ? CounterCount++ : -1);
        }

        var uses = items.Index().SelectMany(item => item.Item.Options.CountBy(static element => element).Select(use => (use.Key, Use: new Use(Items[item.Index], use.Value))))
            .ToLookup(static use => use.Key, static use => use.Use);
        CountedUses = [.. Enumerable.Range(0, Elements.Length).Select(element => uses[element].Where(static use => use.Item.Counter >= 0).ToArray())];
        PlainUses = hasRows ? [] : [.. Enumerable.Range(0, Elements.Length).Select(element => uses[element].Where(static use => use.Item.Counter < 0).ToArray())];
        Rows = hasRows ? [.. Enumerable.Range(0, Elements.Length).Select(element => BuildRow(element, uses[element]))] : null;
        IsEager = NeedyCount > 0 || Array.Exists(Items, static item => item.MostAtOnce > 1);
    }

    /// <summary>The options of each element.</summary>
    public int[][] Elements { get; }

    public Item[] Items { get; }

    public int NeedyCount { get; }

    public int CounterCount { get; }

    /// <summary>The words of a set of elements, and those of a frame.</summary>
    public int Words { get; }

    /// <inheritdoc cref="Words"/>
    public int FrameWords { get; }

    /// <summary>For each element, the bits of a frame that survive it, but for the counted items; null if they would take too much room.</summary>
    public ulong[][]? Rows { get; }

    public Use[][] CountedUses { get; }

    /// <summary>Without rows: for each element, the items that its row would stand for.</summary>
    public Use[][] PlainUses { get; }

    /// <summary>Whether a subset's frame says anything about the subset itself. If not, it is written only for lex-min ones.</summary>
    public bool IsEager { get; }

    /// <summary>Without a prescribed group: takes each option to its element.</summary>
    public Permutation ElementNumbers => new(_elementOf);

    /// <summary>How symmetries that normalise the prescribed group act on the elements.</summary>
    public PermutationGroup OnElements(PermutationGroup symmetries) => _isPrescribed
        ? symmetries.Induce(Elements.Length, OnElements)
        : symmetries.Relabel(ElementNumbers);

    public Permutation OnElements(Permutation symmetry) => new(Array.ConvertAll(Elements, options => _elementOf[symmetry[options[0]]]));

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

    /// <summary>The items in terms of elements, each listed as often as it uses the item.</summary>
    private static CoverItem[] ItemsOn(int[][] elements, CoverProblem problem, out int[] elementOf)
    {
        int[] numbers = elementOf = new int[problem.OptionCount];
        Array.Fill(numbers, -1);
        foreach (var (element, options) in elements.Index())
        {
            Array.ForEach(options, option => numbers[option] = element);
        }

        return [.. problem.Items.Select(item => item with { Options = ElementsOf(item.Options) })];

        int[] ElementsOf(int[] options) => [.. options.Select(option => numbers[option]).Where(static element => element >= 0).Order()];
    }

    /// <summary>For the order of the options, it only matters which ones share an item.</summary>
    private static CoverProblem WithColorsAsItems(CoverProblem problem) => problem.With(problem.ColoredItems.Select(static item => item.Unshared()));

    private static int[][] FittingOrbits(CoverProblem problem, PermutationGroup prescribed)
    {
        int[][] orbits = [.. prescribed.Orbits().Select(static orbit => orbit.ToArray())];
        var misfits = ItemsOn(orbits, problem, out int[] orbitOf)
            .SelectMany(static item => item.Options.CountBy(static orbit => orbit).Where(use => use.Value > item.Most).Select(static use => use.Key)).ToHashSet();
        foreach (var item in problem.ColoredItems)
        {
            var colorCounts = item.Renumber(option => orbitOf[option]).Colors.SelectMany(static users => users).CountBy(static orbit => orbit);
            misfits.UnionWith(colorCounts.Where(static colors => colors.Value > 1).Select(static colors => colors.Key));
        }

        return [.. orbits.Where((options, orbit) => !misfits.Contains(orbit) && !HasConflict(options, problem.Conflicts))];
    }

    private static bool HasConflict(int[] options, Graph? conflicts) =>
        conflicts is not null && options.Any(option => conflicts.Neighbors(option).ContainsAny(options));

    private ulong[] BuildRow(int element, IEnumerable<Use> uses)
    {
        Polling.Poll(element);
        ulong[] row = new ulong[FrameWords];
        Array.Fill(row, ulong.MaxValue);
        foreach (var (item, _) in uses.Where(static use => use.Item.Counter < 0))
        {
            if (item.Most == 1)
            {
                Bits.Except(row.AsSpan(0, Words), item.Elements, row.AsSpan(0, Words));
            }

            if (item.Least == 1)
            {
                Bits.Remove(row.AsSpan(Words), item.Index);
            }
        }

        if (_rivalries is not null)
        {
            Bits.Except(row.AsSpan(0, Words), _rivalries.Of(element), row.AsSpan(0, Words));
        }

        return row;
    }

    /// <summary>How often an element uses an item.</summary>
    internal readonly record struct Use(Item Item, int Times);

    internal sealed class Item
    {
        public Item(int index, CoverItem item, int elementCount, int counter)
        {
            (Index, Least, Most, Counter, Elements) = (index, item.Least, item.Most, counter, Bits.Create(elementCount));
            Array.ForEach(item.Options, element => Bits.Add(Elements, element));
            (FirstWord, LastWord) = (item.Options.FirstOrDefault() >> 6, item.Options.LastOrDefault(-1) >> 6);
            MostAtOnce = item.Options.CountBy(static element => element).Select(static use => use.Value).DefaultIfEmpty(1).Max();
        }

        public int Index { get; }

        public int Least { get; }

        public int Most { get; }

        /// <summary>Where a frame counts its uses; -1 if it needs no counter.</summary>
        public int Counter { get; }

        /// <summary>Those that use it.</summary>
        public ulong[] Elements { get; }

        public int FirstWord { get; }

        public int LastWord { get; }

        /// <summary>The most times that one element uses it.</summary>
        public int MostAtOnce { get; }
    }
}
