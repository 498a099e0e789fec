namespace SymLex.Testing;

/// <summary>Plain operations on small sets, held as increasing arrays.</summary>
internal static class Sets
{
    private const int MaxListedElementCount = 20;
    private const int SampledChains = 300, SetsPerChain = 20;

    /// <summary>All subsets that pass a test, in lex order; past 20 elements, a sample of them.</summary>
    public static IEnumerable<int[]> Passing(int elementCount, Trial trial, Func<int[], bool> test) =>
        CanList(elementCount) ? All(elementCount, trial).Where(test) : Sample(elementCount, trial, test);

    public static bool CanList(int elementCount) => elementCount <= MaxListedElementCount;

    /// <summary>A set with one element added, removed or exchanged at random.</summary>
    public static int[] Neighbor(int[] set, int elementCount, Random random)
    {
        var (change, gone) = (random.Next(3), random.Next(set.Length));
        return [.. set.Where((_, position) => change == 0 || position != gone).Union(change == 1 ? [] : [random.Next(elementCount)]).Order()];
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

    private static IEnumerable<int[]> All(int elementCount, Trial trial)
    {
        for (int[]? set = []; set is not null; trial.Work++)
        {
            yield return set;
            int next = set is [.., int last] ? last + 1 : 0;
            set = next < elementCount ? [.. set, next] : set is [.. var rest, int previous, _] ? [.. rest, previous + 1] : null;
        }
    }

    // Half of the chains of growing sets stay among those that pass, as a downset needs; the others go anywhere.
    private static IEnumerable<int[]> Sample(int elementCount, Trial trial, Func<int[], bool> test)
    {
        trial.HasSampled = true;
        int[] order = [.. Enumerable.Range(0, elementCount)];
        for (int chain = 0; chain < SampledChains; chain++)
        {
            trial.Random.Shuffle(order);
            List<int[]> passed = test([]) ? [[]] : [];
            int[] set = [];
            foreach (int element in order.Take(2000))
            {
                trial.Work++;
                int[] larger = [.. set.Append(element).Order()];
                bool passes = test(larger);
                passed.AddRange(passes ? [larger] : []);
                set = passes || (chain % 2 == 1 && set.Length < 100) ? larger : set;
            }

            foreach (int[] sample in passed.Where((_, index) => index == passed.Count - 1 || trial.Random.Next(passed.Count) < SetsPerChain))
            {
                yield return sample;
            }
        }
    }
}
