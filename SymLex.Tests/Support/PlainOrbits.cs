namespace SymLex.Tests;

/// <summary>Classes of sets by the definition, as lines of text in lex order.</summary>
internal static class PlainOrbits
{
    public static Comparer<int[]> LexOrder { get; } = Comparer<int[]>.Create((left, right) => left.AsSpan().SequenceCompareTo(right));

    public static IEnumerable<int[]> AllSubsets(int count) =>
        Enumerable.Range(0, 1 << count).Select(mask => Enumerable.Range(0, count).Where(element => (mask >> element & 1) != 0).ToArray());

    public static int[] Image(Permutation symmetry, IEnumerable<int> set) => [.. set.Select(element => symmetry[element]).Order()];

    public static bool IsKeptBy(PermutationGroup group, int[] set) =>
        group.Generators.All(generator => Image(generator, set).SequenceEqual(set));

    public static string Line(IEnumerable<int> representative, object size) => $"{{{string.Join(',', representative)}}} x{size}";

    public static string[] Of(IEnumerable<int[]> sets, PermutationGroup group)
    {
        Permutation[] symmetries = [.. group.Elements()];
        var seen = new SortedSet<int[]>(LexOrder);
        var lines = new List<string>();
        foreach (int[] set in sets.Order(LexOrder).Where(set => !seen.Contains(set)))
        {
            lines.Add(Line(set, symmetries.Count(symmetry => seen.Add(Image(symmetry, set)))));
        }

        return [.. lines];
    }

    public static IEnumerable<SizeCount> BySize(IEnumerable<int[]> sets, PermutationGroup group) => sets
        .GroupBy(set => set.Length)
        .OrderBy(same => same.Key)
        .Select(same => new SizeCount(same.Key, Of(same, group).Length, same.Count()));

    public static string[] Lines(this Search<System.Collections.Immutable.ImmutableArray<int>> search, SearchOptions options) =>
        [.. search.Enumerate(options).Select(orbit => Line(orbit.Representative, orbit.Size))];
}
