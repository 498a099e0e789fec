using System.Collections.Immutable;

namespace SymLex.Applications;

/// <summary>The rules of a cover from which its symmetries are found, with the options as numbers.</summary>
/// <param name="optionCount">The number of options.</param>
/// <param name="items">The items.</param>
/// <param name="conflicts">The pairs of options that exclude each other whatever their items; null for none.</param>
internal sealed class CoverProblem(int optionCount, ImmutableArray<CoverItem> items, Graph? conflicts = null)
{
    // No item has these bounds, so a conflict is never mapped to an item.
    private static readonly (int Least, int Most) ConflictBounds = (-1, -1);

    // The same for the three kinds of blocks that stand for coloured items.
    private static readonly (int Least, int Most) AllColors = (-2, -2);
    private static readonly (int Least, int Most) OptionsOfColor = (-3, -3);
    private static readonly (int Least, int Most) ColorsOfItem = (-4, -4);

    private PermutationGroup? _symmetries;
    private HashSet<(string, int)>? _itemTexts;

    public int OptionCount => optionCount;

    public ImmutableArray<CoverItem> Items => items;

    public Graph? Conflicts => conflicts;

    /// <summary>The coloured items that some options can share. The others are among the plain items.</summary>
    public ImmutableArray<ColoredItem> ColoredItems { get; private init; } = [];

    /// <summary>Whether some options exclude each other, although no bound says so.</summary>
    public bool HasRivalries => conflicts is not null || !ColoredItems.IsEmpty;

    /// <summary>The permutations of the options that keep the conflicts, and map the items to items with the same bounds.</summary>
    public PermutationGroup Symmetries => _symmetries ??= FindSymmetries();

    /// <summary>Whether all rules are about pairs of options, so that the solutions are the cliques of a graph.</summary>
    public bool IsPairwise =>
        ColoredItems.IsEmpty && items.All(static item => item.Least == 0 && (item.Most == 1 || item.Most >= item.Options.Length));

    /// <summary>Stored files depend on this text.</summary>
    public string Text
    {
        get
        {
            string pairs = conflicts is null ? "" : $" conflicts={string.Join(' ', conflicts.Edges())}";
            string colors = ColoredItems.IsEmpty ? "" : $" colored={string.Join(' ', ColoredItems.Select(static item => item.Text))}";
            return $"items={string.Join(' ', items.Select(static item => item.Text))}{pairs}{colors}";
        }
    }

    public bool IsSymmetry(Permutation permutation)
    {
        _itemTexts ??= [.. Texts(items, ColoredItems)];
        return permutation.Degree == optionCount
            && conflicts?.IsAutomorphism(permutation) != false
            && _itemTexts.SetEquals(Texts(items.Select(item => item.Permute(permutation)), PermuteColoredItems(permutation)));
    }

    /// <summary>Whether a group is known to keep the items, without a look at its generators.</summary>
    public bool HasFound(PermutationGroup group) => ReferenceEquals(group, _symmetries);

    public CoverProblem With(IEnumerable<CoverItem> moreItems) =>
        new(optionCount, items.AddRange(moreItems), conflicts) { ColoredItems = ColoredItems };

    public CoverProblem With(IReadOnlyList<ColoredItem> moreItems)
    {
        var plain = moreItems.Where(static item => !item.IsShared).Select(static item => item.Unshared());
        var shared = moreItems.Where(static item => item.IsShared);
        return new(optionCount, items.AddRange(plain), conflicts) { ColoredItems = ColoredItems.AddRange(shared) };
    }

    public CoverProblem With(Func<int, int, bool> areCompatible)
    {
        return new(optionCount, items, Graph.FromAdjacency(optionCount, AreInConflict)) { ColoredItems = ColoredItems };

        bool AreInConflict(int first, int second) => conflicts?.AreAdjacent(first, second) == true || !areCompatible(first, second);
    }

    public CoverProblem Relabel(Permutation newLabels)
    {
        ImmutableArray<CoverItem> newItems = [.. items.Reverse().Select(item => item.Permute(newLabels))];
        return new(optionCount, newItems, conflicts?.Relabel(newLabels)) { ColoredItems = [.. PermuteColoredItems(newLabels)] };
    }

    /// <summary>The text of each item, with the number of items that have it.</summary>
    private static IEnumerable<(string, int)> Texts(IEnumerable<CoverItem> items, IEnumerable<ColoredItem> coloredItems) => items
        .Select(static item => item.Text)
        .Concat(coloredItems.Select(static item => item.Text))
        .CountBy(static text => text)
        .Select(static same => (same.Key, same.Value));

    private IEnumerable<ColoredItem> PermuteColoredItems(Permutation permutation) =>
        ColoredItems.Select(item => item.Renumber(option => permutation[option]));

    private PermutationGroup FindSymmetries()
    {
        if (items.IsEmpty && ColoredItems.IsEmpty && conflicts is not null)
        {
            return conflicts.Automorphisms();
        }

        Dictionary<(int, int), int> kinds = [];
        var ofItems = items.Select(item => (item.Options.AsEnumerable(), KindOf((item.Least, item.Most))));
        var conflictingPairs = conflicts?.Edges() ?? [];
        var ofConflicts = conflictingPairs.Select(pair => (new[] { pair.First, pair.Second }.AsEnumerable(), KindOf(ConflictBounds)));
        if (ColoredItems.IsEmpty)
        {
            return Automorphisms.OfBlocks(optionCount, ofItems.Concat(ofConflicts));
        }

        // Each pair of an item and a colour is a further point, after the options.
        List<(IEnumerable<int>, int)> blocks = [.. ofItems, .. ofConflicts];
        int pointCount = optionCount;
        foreach (var item in ColoredItems)
        {
            blocks.Add((Enumerable.Range(pointCount, item.Colors.Length), KindOf(ColorsOfItem)));
            foreach (int[] options in item.Colors)
            {
                blocks.Add(([.. options, pointCount], KindOf(OptionsOfColor)));
                pointCount++;
            }
        }

        blocks.Add((Enumerable.Range(optionCount, pointCount - optionCount), KindOf(AllColors)));
        return Automorphisms.OfBlocks(pointCount, blocks).Induce(optionCount, symmetry => new(symmetry.Images[..optionCount]));

        int KindOf((int, int) bounds)
        {
            kinds.TryAdd(bounds, kinds.Count);
            return kinds[bounds];
        }
    }
}
