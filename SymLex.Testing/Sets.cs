namespace SymLex.Testing;

/// <summary>Plain operations on small sets, held as increasing arrays.</summary>
internal static class Sets
{
    private const int MaxListedElementCount = 20;

    /// <summary>All subsets, in lex order, so that each comes after its prefixes.</summary>
    public static IEnumerable<int[]> All(int elementCount)
    {
        if (elementCount > MaxListedElementCount)
        {
            throw new ArgumentException($"This law lists all subsets, which takes at most {MaxListedElementCount} elements, but there are {elementCount}.");
        }

        return Extensions([]);

        IEnumerable<int[]> Extensions(int[] set) =>
            Enumerable.Range(0, elementCount).Where(next => set is [] || next > set[^1]).SelectMany(next => Extensions([.. set, next])).Prepend(set);
    }

    public static IEnumerable<int[]> WithOneLess(int[] set) => set.Select(gone => Array.FindAll(set, element => element != gone));

    public static int[] Image(int[] set, Permutation permutation) => [.. set.Select(element => permutation[element]).Order()];

    public static int Mask(ReadOnlySpan<int> set)
    {
        int mask = 0;
        foreach (int element in set)
        {
            mask |= 1 << element;
        }

        return mask;
    }

    public static string Format(ReadOnlySpan<int> set) => $"{{{string.Join(',', set.ToArray())}}}";
}
