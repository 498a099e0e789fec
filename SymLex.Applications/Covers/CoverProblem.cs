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

    private PermutationGroup? _symmetries;
    private HashSet<(string, int)>? _itemTexts;

    public int OptionCount => optionCount;

    public ImmutableArray<CoverItem> Items => items;

    public Graph? Conflicts => conflicts;

    /// <summary>The permutations of the options that keep the conflicts, and map the items to items with the same bounds.</summary>
    public PermutationGroup Symmetries => _symmetries ??= FindSymmetries();

    /// <summary>Whether all rules are about pairs of options, so that the solutions are the cliques of a graph.</summary>
    public bool IsPairwise => items.All(static item => item.Least == 0 && (item.Most == 1 || item.Most >= item.Options.Length));

    /// <summary>Stored files depend on this text.</summary>
    public string Text
    {
        get
        {
            string pairs = conflicts is null ? "" : $" conflicts={string.Join(' ', conflicts.Edges())}";
            return $"items={string.Join(' ', items.Select(static item => item.Text))}{pairs}";
        }
    }

    public bool IsSymmetry(Permutation permutation)
    {
        _itemTexts ??= [.. Texts(items)];
        return permutation.Degree == optionCount
            && conflicts?.IsAutomorphism(permutation) != false
            && _itemTexts.SetEquals(Texts(items.Select(item => item.Permute(permutation))));
    }

    /// <summary>Whether a group is known to keep the items, without a look at its generators.</summary>
    public bool HasFound(PermutationGroup group) => ReferenceEquals(group, _symmetries);

    public CoverProblem With(IEnumerable<CoverItem> moreItems) => new(optionCount, items.AddRange(moreItems), conflicts);

    public CoverProblem With(Func<int, int, bool> areCompatible) =>
        new(optionCount, items, Graph.FromAdjacency(optionCount, (first, second) => conflicts?.AreAdjacent(first, second) == true || !areCompatible(first, second)));

    public CoverProblem Relabel(Permutation newLabels) =>
        new(optionCount, [.. items.Reverse().Select(item => item.Permute(newLabels))], conflicts?.Relabel(newLabels));

    private static IEnumerable<(string, int)> Texts(IEnumerable<CoverItem> items) => items.CountBy(static item => item.Text).Select(static same => (same.Key, same.Value));

    private PermutationGroup FindSymmetries()
    {
        if (items.IsEmpty && conflicts is not null)
        {
            return conflicts.Automorphisms();
        }

        Dictionary<(int, int), int> colors = [];
        var ofItems = items.Select(item => (item.Options.AsEnumerable(), ColorOf((item.Least, item.Most))));
        var ofConflicts = (conflicts?.Edges() ?? []).Select(pair => (new[] { pair.First, pair.Second }.AsEnumerable(), ColorOf(ConflictBounds)));
        return Automorphisms.OfBlocks(optionCount, ofItems.Concat(ofConflicts));

        int ColorOf((int, int) bounds)
        {
            colors.TryAdd(bounds, colors.Count);
            return colors[bounds];
        }
    }
}
