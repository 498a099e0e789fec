namespace SymLex.Testing;

/// <summary>Plain operations on small sets, held as increasing arrays.</summary>
internal static class Sets
{
    private const int MaxListedElementCount = 20;

    // A sample comes from chains of growing sets. Each tries elements in a random order, and gives some of the sets that pass.
    private const int SampledChains = 300;
    private const int MostElementsPerChain = 2000;
    private const int SetsPerChain = 20;

    // A chain that may go anywhere takes an element that fails only while its set is smaller than this.
    private const int MostStraySize = 100;

    private enum Change
    {
        Add,
        Remove,
        Exchange,
    }

    /// <summary>All subsets that pass a test, in lex order; past 20 elements, a sample of them.</summary>
    public static IEnumerable<int[]> Passing(int elementCount, Trial trial, Func<int[], bool> test) =>
        CanList(elementCount) ? All(elementCount, trial).Where(test) : Sample(elementCount, trial, test);

    public static bool CanList(int elementCount) => elementCount <= MaxListedElementCount;

    /// <summary>A set with one element added, removed or exchanged at random.</summary>
    public static int[] Neighbor(int[] set, int elementCount, Random random)
    {
        var change = (Change)random.Next(Enum.GetValues<Change>().Length);
        int gone = random.Next(set.Length);
        var kept = change == Change.Add ? set : set.Where((_, position) => position != gone);
        int[] added = change == Change.Remove ? [] : [random.Next(elementCount)];
        return [.. kept.Union(added).Order()];
    }

    /// <summary>The least element that is greater than all of a set.</summary>
    public static int NextAfter(int[] set) => set.Length == 0 ? 0 : set[^1] + 1;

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
        for (int[]? set = []; set is not null; set = NextInLexOrder(set, elementCount))
        {
            yield return set;
            trial.Work++;
        }
    }

    /// <summary>Null after the last set.</summary>
    private static int[]? NextInLexOrder(int[] set, int elementCount)
    {
        int next = NextAfter(set);
        if (next < elementCount)
        {
            return [.. set, next];
        }

        // The set ends with the last element. That goes, and the one before it moves on.
        return set.Length >= 2 ? [.. set[..^2], set[^2] + 1] : null;
    }

    // Half of the chains of growing sets stay among those that pass, as a downset needs; the others go anywhere.
    private static IEnumerable<int[]> Sample(int elementCount, Trial trial, Func<int[], bool> test)
    {
        trial.HasSampled = true;
        int[] order = [.. Enumerable.Range(0, elementCount)];
        for (int chain = 0; chain < SampledChains; chain++)
        {
            trial.Random.Shuffle(order);
            var passed = PassingOnChain(order, mayStray: chain % 2 == 1, trial, test);
            for (int index = 0; index < passed.Count; index++)
            {
                bool isTaken = index == passed.Count - 1 || trial.Random.Next(passed.Count) < SetsPerChain;
                if (isTaken)
                {
                    yield return passed[index];
                }
            }
        }
    }

    /// <summary>Grows a set by elements in some order, and returns the sets on the way that pass.</summary>
    private static List<int[]> PassingOnChain(int[] order, bool mayStray, Trial trial, Func<int[], bool> test)
    {
        List<int[]> passed = test([]) ? [[]] : [];
        int[] set = [];
        foreach (int element in order.Take(MostElementsPerChain))
        {
            trial.Work++;
            int[] larger = [.. set.Append(element).Order()];
            if (test(larger))
            {
                passed.Add(larger);
                set = larger;
            }
            else if (mayStray && set.Length < MostStraySize)
            {
                set = larger;
            }
        }

        return passed;
    }
}
