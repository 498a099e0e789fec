using System.Collections.Immutable;

namespace SymLex.Applications;

/// <summary>Which covers are asked for, with the options as numbers.</summary>
internal sealed class CoverQuestion(int optionCount, ImmutableArray<CoverItem> items, PermutationGroup? given = null, PermutationGroup? prescribed = null)
{
    private PermutationGroup? _symmetries;
    private HashSet<(string, int)>? _itemTexts;

    public int OptionCount => optionCount;

    public ImmutableArray<CoverItem> Items => items;

    /// <summary>The group that was asked for; null for all symmetries.</summary>
    public PermutationGroup? Given => given;

    public PermutationGroup? Prescribed => prescribed;

    /// <summary>The permutations of the options that map the items to items with the same bounds.</summary>
    public PermutationGroup Symmetries
    {
        get
        {
            Dictionary<(int, int), int> colors = [];
            return _symmetries ??= Automorphisms.OfBlocks(optionCount, items.Select(item =>
                (item.Options.AsEnumerable(), colors.TryAdd((item.Least, item.Most), colors.Count) ? colors.Count - 1 : colors[(item.Least, item.Most)])));
        }
    }

    public bool IsSymmetry(Permutation permutation) =>
        permutation.Degree == optionCount && (_itemTexts ??= [.. Texts(items)]).SetEquals(Texts(items.Select(item => item.Permute(permutation))));

    /// <summary>Whether a group is known to keep the items, without a look at its generators.</summary>
    public bool HasFound(PermutationGroup group) => ReferenceEquals(group, _symmetries);

    public CoverQuestion With(PermutationGroup? newGiven, PermutationGroup? newPrescribed) => new(optionCount, items, newGiven, newPrescribed) { _symmetries = _symmetries };

    public CoverQuestion Relabel(Permutation newLabels) =>
        new(optionCount, [.. items.Reverse().Select(item => item.Permute(newLabels))], given?.Relabel(newLabels), prescribed?.Relabel(newLabels));

    private static IEnumerable<(string, int)> Texts(IEnumerable<CoverItem> items) => items.CountBy(static item => item.Text).Select(static same => (same.Key, same.Value));
}
